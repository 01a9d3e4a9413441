/** How the dialect's engine writes a value as text, where the query's text shows its type. */
import { operators } from '../functions/operators.js';
import { dateKindOf } from '../plan/date-kind.js';
import { compare, type Expression, literal } from '../plan/expression.js';
import type { Binder } from './binder.js';
import { builtIn } from './call.js';
import { unlessAnyNull } from './call-forms.js';
import { call, choose, once } from './expression.js';

/** The most digits after the point that a DECIMAL of MySQL has. */
const MOST_DIGITS = 30;

/** The digits after the point of `ROUND(x, 2)` or `CAST(x AS DECIMAL(9, 2))`, which a decimal keeps even if they are zeros. */
function scaleOf(value: Expression): number | undefined {
  const { name = '' } = value.kind === 'call' ? value.callee : {};
  const digits = value.operands[name === 'ROUND' ? 1 : name === 'CAST AS DECIMAL' ? 2 : -1];
  const scale = digits?.kind === 'literal' && Number.isInteger(digits.value) ? (digits.value as number) : 0;
  return scale > 0 && scale <= MOST_DIGITS ? scale : undefined;
}

export function asText(value: Expression, binder: Binder): Expression {
  const { hasDateTypes, roundedText } = binder.dialect;
  const kind = hasDateTypes && dateKindOf(value);
  if (kind) return call(operators.dateText, value, literal(kind === 'day'));
  const scale = roundedText === 'scale' && scaleOf(value);
  if (scale) return unlessAnyNull([value], { binder }, ([held]) => builtIn('PRINTF', literal(`%.${scale}f`), held));
  if (roundedText !== 'real' || value.kind !== 'call' || value.callee.name !== 'ROUND') return value;
  return once(value, { binder }, (held) => {
    const ending = choose([compare('=', held, builtIn('FLOOR', held)), literal('.0'), literal('')], binder);
    return call(operators.concatenate, held, ending);
  });
}
