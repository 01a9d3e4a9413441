/** Bounds that follow from a difference across a join, as in `ABS(a.time - b.time) < 60`. */

import type { ScalarFunction } from '../functions/declaration.js';
import { declareScalar } from '../functions/declare-scalar.js';
import { coercions } from '../functions/operators.js';
import { readsAny, readsOnly } from '../plan/dependencies.js';
import { type Column, type Expression, literal, uncoerced } from '../plan/expression.js';
import type { SearchTerm } from '../plan/search.js';
import { differenceLimit } from '../runtime/index.js';

const LIMIT: ScalarFunction = declareScalar(
  'DIFFERENCE_LIMIT',
  differenceLimit,
  ['number', 'number', 'number', 'number'],
  'any',
);

/** The term for `scale * difference <= sign * width`, where `scale` and `sign` are 1 or -1. */
function atMost(
  written: Expression,
  scale: number,
  width: Expression,
  sign: number,
  held: ReadonlySet<Column>,
): SearchTerm[] {
  const difference = uncoerced(written);
  if (difference.kind !== 'arithmetic' || difference.operator !== '-' || readsAny(width, held)) return [];
  return difference.operands.flatMap((own, at): SearchTerm[] => {
    const base = difference.operands[1 - at];
    if (!readsOnly(own, held) || readsAny(base, held)) return [];
    const direction = at === 0 ? scale : -scale;
    // Subtracting zero reads the value as the difference does: as a number or as a date.
    const asOperand = (operand: Expression): Expression => ({
      kind: 'call',
      callee: coercions.outside,
      operands: [{ ...difference, operands: [operand, literal(0)], type: undefined }],
    });
    const probe: Expression = {
      kind: 'call',
      callee: LIMIT,
      operands: [asOperand(base), width, literal(direction), literal(sign)],
    };
    return [{ held: asOperand(own), operator: direction > 0 ? '<=' : '>=', probe }];
  });
}

/** Terms that hold wherever `lesser <= greater` does. */
export function differenceTerms(lesser: Expression, greater: Expression, held: ReadonlySet<Column>): SearchTerm[] {
  const size = uncoerced(lesser);
  if (size.kind === 'call' && size.callee.name === 'ABS') {
    return [1, -1].flatMap((scale) => atMost(size.operands[0], scale, greater, 1, held));
  }
  return [...atMost(lesser, 1, greater, 1, held), ...atMost(greater, -1, lesser, -1, held)];
}
