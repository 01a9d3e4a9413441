/** How an index sees values. It never fails on one: what it cannot place is left for the join's conditions to judge. */

import { parseKey } from '../decimal/decimal.js';
import { DATE, NULL, NUMBER, TEXT } from '../kinds.js';
import { isDate } from '../realms.js';
import { tryComparedTime } from '../scalar/instants.js';
import { isBlank, isNull, LongNumber } from '../values.js';

/** The class, beyond the kinds of `order.ts`, of whatever an index cannot place. */
export const OTHER = 4;

/** Values of one class all compare in the same way with any given value. */
export function classOf(value: unknown): number {
  if (typeof value === 'string') return TEXT;
  if (isNull(value)) return NULL;
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return NUMBER;
  return isDate(value) ? DATE : OTHER;
}

export type Comparable = number | bigint | string;

/**
 * What JavaScript's `<` can compare in place of a value that meets one of the class `other`. It is `null` where the
 * comparison is NULL, and `undefined` where only SQL's own comparison can tell.
 */
export function comparable(value: unknown, other: number): Comparable | null | undefined {
  const own = classOf(value);
  if (own === NULL) return null;
  if (own === OTHER || other === OTHER) return undefined;
  if (own === NUMBER) {
    if (other !== NUMBER && other !== TEXT) return undefined;
    return typeof value === 'boolean' ? +value : (value as Comparable);
  }
  if (own !== TEXT) return other === NUMBER ? undefined : (value as Date).getTime();
  const text = value as string;
  if (other === TEXT) return text;
  if (isBlank(text)) return null;
  if (other !== NUMBER) return tryComparedTime(text) ?? undefined;
  const key = parseKey(text);
  return key instanceof LongNumber ? undefined : key;
}
