import { operators } from '../functions/operators.js';
import type * as syntax from '../parse/syntax.js';
import { type Expression, literal } from '../plan/expression.js';
import { isDateUnit } from '../runtime/index.js';
import type { Environment } from './environment.js';
import { bindExpression, call } from './expression.js';

interface Duration {
  readonly amount: Expression;
  readonly unit: string;
}

/** One duration for `INTERVAL '3' DAY`, and one for each pair in `INTERVAL '1 day 2 hours'`. */
export function bindInterval(node: syntax.ExpressionOf<'interval'>, environment: Environment): Duration[] {
  const { amount, unit } = node;
  const words = amount.kind === 'literal' && typeof amount.value === 'string' ? amount.value.trim().split(/\s+/) : [''];
  const durations: Duration[] = [];
  if (unit) durations.push({ amount: bindExpression(amount, environment), unit: unit.text });
  for (let at = 0; !unit && at < words.length; at += 2)
    durations.push({ amount: literal(words[at]), unit: words[at + 1] ?? '' });
  if (durations.every((duration) => isDateUnit(duration.unit))) return durations;
  return environment.binder.invalid(
    unit ?? node,
    'An INTERVAL needs an amount and a unit',
    "write INTERVAL '3' DAY; the units are YEAR, QUARTER, MONTH, WEEK, DAY, HOUR, MINUTE, SECOND and MILLISECOND",
  );
}

/** `date ± INTERVAL …`, if the node is that. */
export function bindIntervalSum(node: syntax.ExpressionOf<'binary'>, environment: Environment): Expression | undefined {
  const { operator, left, right } = node;
  const [date, interval] = operator === '+' && left.kind === 'interval' ? [right, left] : [left, right];
  if (interval.kind !== 'interval' || (operator !== '+' && operator !== '-')) return undefined;
  const start = bindExpression(date, environment);
  return bindInterval(interval, environment).reduce(
    (sum, { amount, unit }) =>
      call(operators.addInterval, sum, operator === '+' ? amount : call(operators.negate, amount), literal(unit)),
    start,
  );
}
