/** The rare paths of the SUM, MIN and MAX that generated code does inline. */
import { add } from './arithmetic.js';
import { compareOrder } from './order.js';
import { isNull, type Numeric } from './values.js';

/**
 * What to add to a group's running total for a value that is no plain number. Bigints are summed apart, in `exact`.
 * A total starts at -0 and only NULLs leave it there, so no count is needed to tell a sum of nothing.
 */
export function addend(numeric: Numeric, exact: bigint[], group: number): number {
  if (typeof numeric !== 'bigint') return numeric + 0;
  exact[group] = (exact[group] ?? 0n) + numeric;
  return 0;
}

export function finishSum(total: number, exact: readonly bigint[], group: number): Numeric | null {
  if (Object.is(total, -0)) return null;
  return group < exact.length && exact[group] !== undefined ? (add(exact[group], total) as Numeric) : total;
}

/** The lesser (`direction` -1) or greater (1) of the two, skipping NULLs. */
export function extreme(best: unknown, value: unknown, direction: number): unknown {
  if (isNull(value)) return best;
  return compareOrder(value, best) * direction > 0 || isNull(best) ? value : best;
}
