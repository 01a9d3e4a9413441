/** An INTERVAL is no kind of value. It moves a date, is passed to a function as its text, or stands for its days. */
import { operators } from '../functions/operators.js';
import type * as syntax from '../parse/syntax.js';
import { type Expression, literal } from '../plan/expression.js';
import { isDateUnit, parseInterval } from '../runtime/index.js';
import type { Environment } from './environment.js';
import { arithmetic, bindExpression, call } from './expression.js';

interface Duration {
  readonly amount: Expression;
  readonly unit: string;
}

/** Whether the node is an INTERVAL, a cast to one, or a multiple of one. */
export function isInterval(node: syntax.Expression): boolean {
  if (node.kind === 'cast') return node.type.name === 'INTERVAL';
  if (node.kind === 'unary') return node.operator === '-' && isInterval(node.operand);
  if (node.kind !== 'binary') return node.kind === 'interval';
  if (node.operator === '*') return isInterval(node.left) !== isInterval(node.right);
  return node.operator === '/' && isInterval(node.left) && !isInterval(node.right);
}

/** The amount and the unit of an INTERVAL that has just one, such as `INTERVAL n DAY` or `n * INTERVAL '3 days'`. */
export function bindDuration(node: syntax.Expression, environment: Environment): Duration | undefined {
  if (node.kind === 'binary' && node.operator === '*' && isInterval(node)) {
    const [interval, factor] = isInterval(node.left) ? [node.left, node.right] : [node.right, node.left];
    const one = bindDuration(interval, environment);
    return one && { ...one, amount: arithmetic('*', one.amount, bindExpression(factor, environment)) };
  }
  if (node.kind !== 'interval') return undefined;
  const { amount, unit } = node;
  if (unit) return { amount: bindExpression(amount, environment), unit: unit.text };
  const [, count, word] =
    /^\s*([+-]?\d+(?:\.\d+)?)\s+(\w+)\s*$/.exec(amount.kind === 'literal' ? `${amount.value}` : '') ?? [];
  return word && isDateUnit(word) ? { amount: literal(Number(count)), unit: word } : undefined;
}

/** The text of an interval, such as '1 year 2 months'. Any other node is bound as it is, and may give such text. */
export function bindIntervalText(node: syntax.Expression, environment: Environment): Expression {
  const bind = (part: syntax.Expression): Expression => bindExpression(part, environment);
  const scale = (interval: syntax.Expression, factor: Expression): Expression =>
    call(operators.scaleInterval, bindIntervalText(interval, environment), factor);
  if (!isInterval(node)) return bind(node);
  if (node.kind === 'unary') return scale(node.operand, literal(-1));
  if (node.kind === 'binary') {
    if (node.operator === '/') return scale(node.left, arithmetic('/', literal(1), bind(node.right)));
    return isInterval(node.left) ? scale(node.left, bind(node.right)) : scale(node.right, bind(node.left));
  }
  if (node.kind === 'interval' && node.unit)
    return call(operators.interval, bind(node.amount), literal(node.unit.text));
  const text = bindIntervalText(
    node.kind === 'interval' ? node.amount : (node as syntax.ExpressionOf<'cast'>).operand,
    environment,
  );
  if (text.kind !== 'literal' || typeof text.value !== 'string' || parseInterval(text.value)) return text;
  return environment.binder.invalid(
    node,
    'An INTERVAL needs an amount and a unit',
    "write INTERVAL '3' DAY; the units are YEAR, QUARTER, MONTH, WEEK, DAY, HOUR, MINUTE, SECOND and MILLISECOND",
  );
}

/** An interval as a number of days, which is also what the difference of two dates is. */
export function bindDays(node: syntax.Expression, environment: Environment): Expression {
  return call(operators.intervalDays, bindIntervalText(node, environment));
}

function isSumOfIntervals(node: syntax.Expression): node is syntax.ExpressionOf<'binary'> {
  if (node.kind !== 'binary' || (node.operator !== '+' && node.operator !== '-')) return false;
  return isInterval(node.right) && (isInterval(node.left) || isSumOfIntervals(node.left));
}

/** `date + node` or `date - node`, where the node is an interval, a sum of intervals, or a number of days. */
export function bindShift(
  date: Expression,
  isBack: boolean,
  node: syntax.Expression,
  environment: Environment,
): Expression {
  if (isSumOfIntervals(node)) {
    return bindShift(
      bindShift(date, isBack, node.left, environment),
      isBack !== (node.operator === '-'),
      node.right,
      environment,
    );
  }
  const duration = bindDuration(node, environment);
  if (!duration && isInterval(node)) {
    return call(isBack ? operators.shiftDateBack : operators.shiftDate, date, bindIntervalText(node, environment));
  }
  const { amount, unit } = duration ?? { amount: bindExpression(node, environment), unit: 'day' };
  return call(operators.addInterval, date, isBack ? call(operators.negate, amount) : amount, literal(unit));
}

/** `date ± INTERVAL …`, if the node is that. */
export function bindIntervalSum(node: syntax.ExpressionOf<'binary'>, environment: Environment): Expression | undefined {
  const { operator, left, right } = node;
  if (operator !== '+' && operator !== '-') return undefined;
  const isShift = (part: syntax.Expression): boolean => isInterval(part) || isSumOfIntervals(part);
  if (isShift(right)) return bindShift(bindExpression(left, environment), operator === '-', right, environment);
  if (operator === '+' && isShift(left)) return bindShift(bindExpression(right, environment), false, left, environment);
  return undefined;
}
