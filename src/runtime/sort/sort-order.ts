import { compareOrder } from '../order.js';
import { isDate } from '../realms.js';
import { isNull } from '../values.js';

export interface SortOrder {
  readonly descending: boolean;
  /** Where NULLs go, whatever the direction. */
  readonly nullsFirst: boolean;
  /** `NOCASE`, or a locale. It applies to text only. */
  readonly collation?: string;
}

/** `compareSortKeys`, which reads a collation only if it is given `collate`. */
export function compareKeys(left: unknown, right: unknown, order: SortOrder, collate?: typeof compareText): number {
  let difference: number;
  if (typeof left === 'number' && typeof right === 'number' && !Number.isNaN(left - right)) {
    difference = left < right ? -1 : +(left > right);
  } else if (typeof left === 'string' && typeof right === 'string') {
    difference = left === right ? 0 : collate ? collate(left, right, order) : left < right ? -1 : 1;
  } else if (isDate(left) && isDate(right)) {
    // Ten times as fast as `<` on the dates themselves.
    return compareKeys(left.getTime(), right.getTime(), order);
  } else {
    difference = compareOrder(left, right);
    if (isNull(left) || isNull(right)) return order.nullsFirst ? difference : -difference;
  }
  return order.descending ? 0 - difference : difference;
}

export function compareText(left: string, right: string, { collation }: SortOrder): number {
  if (!collation) return left < right ? -1 : 1;
  // Engines keep the collator behind localeCompare, where a new Intl.Collator would cost more than a small sort.
  if (collation !== 'NOCASE') return left.localeCompare(right, collation);
  return compareOrder(left.toLowerCase(), right.toLowerCase());
}

/** Negative if `left` sorts first, zero for a tie. */
export function compareSortKeys(left: unknown, right: unknown, order: SortOrder): number {
  return compareKeys(left, right, order, compareText);
}
