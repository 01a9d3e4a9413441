/** The one order of all values, for ORDER BY, MIN and MAX. It converts no text. */

import { contentKey, failUncomparable } from './content.js';
import { ARRAY, BYTES, DATE, NULL, NUMBER, OBJECT, TEXT } from './kinds.js';
import { isBytes, isDate, isPlainObject, plain } from './realms.js';
import { isNull, LongNumber } from './values.js';

/** A value of no kind, such as an instance of a class, is a TYPE error. */
export function kindOf(value: unknown): number {
  if (typeof value === 'string') return TEXT;
  if (isNull(value)) return NULL;
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return NUMBER;
  if (isDate(value)) return DATE;
  if (isBytes(value)) return BYTES;
  if (value instanceof LongNumber) return NUMBER;
  return Array.isArray(value) ? ARRAY : isPlainObject(value) ? OBJECT : failUncomparable(value);
}

/** `kindOf` for a value that must have an order. */
export function sortableKindOf(value: unknown): number {
  const kind = kindOf(value);
  return kind === OBJECT ? failUncomparable(value) : kind;
}

/** By the first element that differs. A NULL element is the greatest, as in PostgreSQL. */
function compareArrays(left: ArrayLike<unknown>, right: ArrayLike<unknown>): number {
  for (let at = 0; at < left.length && at < right.length; at++) {
    const element = plain(left[at]);
    // Making the key fails on a cycle or a huge value, which the comparison could not finish.
    if (Array.isArray(element)) contentKey(element);
    const order = +isNull(element) - +isNull(right[at]) || compareOrder(element, plain(right[at]));
    if (order) return order;
  }
  return left.length - right.length;
}

/** Negative, zero or positive. */
export function compareOrder(left: unknown, right: unknown): number {
  const kind = sortableKindOf(left);
  const difference = kind - sortableKindOf(right);
  if (difference || kind === NULL) return difference;
  if (kind >= BYTES) return compareArrays(left as unknown[], right as unknown[]);
  if (kind === DATE) return (left as Date).getTime() - (right as Date).getTime();
  if (left instanceof LongNumber) return left.compareTo(right);
  if (right instanceof LongNumber) return -right.compareTo(left);
  // Within one kind JavaScript's own `<` is right, even across numbers, bigints and booleans.
  return (left as number) < (right as number) ? -1 : (left as number) > (right as number) ? 1 : 0;
}
