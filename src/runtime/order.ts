/** The one order of all values, for ORDER BY, MIN and MAX. It converts no text. */
import { describe, fail } from './query-error.js';
import { isNull, isWritten } from './values.js';

export const NULL = 0;
export const NUMBER = 1;
export const DATE = 2;
export const TEXT = 3;
export const BYTES = 4;

/** The kinds, numbered in the order they sort. Any other value is a TYPE error. */
export function kindOf(value: unknown): number {
  if (typeof value === 'string') return TEXT;
  if (isNull(value)) return NULL;
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return NUMBER;
  if (value instanceof Date) return DATE;
  if (value instanceof Uint8Array) return BYTES;
  return fail(
    'TYPE',
    `Cannot compare, sort or group by ${describe(value)}`,
    Array.isArray(value) ? 'use IN (?) or UNNEST' : 'use one of its properties',
  );
}

/** Text that is equal, and sorts, as the bytes do. */
export function bytesAsText(bytes: Uint8Array): string {
  return bytes.reduce((text, byte) => text + String.fromCharCode(byte), '');
}

/** Negative, zero or positive. */
export function compareOrder(left: unknown, right: unknown): number {
  const kind = kindOf(left);
  const difference = kind - kindOf(right);
  if (difference === DATE - TEXT && isWritten(left)) return left.compareWithText(right as string);
  if (difference === TEXT - DATE && isWritten(right)) return 0 - right.compareWithText(left as string);
  if (difference || kind === NULL) return difference;
  if (kind === BYTES) return compareOrder(bytesAsText(left as Uint8Array), bytesAsText(right as Uint8Array));
  if (kind === DATE) return Math.sign((left as Date).getTime() - (right as Date).getTime());
  // Within one kind JavaScript's own `<` is right, even across numbers, bigints and booleans.
  return (left as number) < (right as number) ? -1 : (left as number) > (right as number) ? 1 : 0;
}
