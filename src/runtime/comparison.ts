/** SQL's comparisons: three-valued, and text is read as the number or date that it meets. */

import { contentKey } from './content.js';
import { parseKey } from './decimal/decimal.js';
import { ARRAY, DATE, NUMBER, TEXT } from './kinds.js';
import { compareOrder, kindOf } from './order.js';
import { describe, fail } from './query-error.js';
import { isBytes, isDate, plain } from './realms.js';
import { cureFor, isBlank, isNull, parseDate, parseTruth, type Truth } from './values.js';

/** The number, date or boolean that text converts to when it is compared with one. */
export function spelledBy(text: string): unknown {
  return parseKey(text) ?? parseDate(text) ?? parseTruth(text);
}

/** Like `compareOrder`; `null` for unknown, and `undefined` where the two cannot be compared. */
function compare(one: unknown, other: unknown): number | null | undefined {
  const [left, right] = [plain(one), plain(other)];
  if (isNull(left) || isNull(right)) return null;
  const leftKind = kindOf(left);
  const rightKind = kindOf(right);
  if (leftKind === rightKind) return compareOrder(left, right);
  if (rightKind === TEXT) {
    const reversed = compare(right, left);
    return reversed && -reversed;
  }
  if (leftKind !== TEXT || (rightKind !== NUMBER && rightKind !== DATE)) return undefined;
  if (isBlank(left)) return null;
  const truth = typeof right === 'boolean' ? parseTruth(left as string) : undefined;
  const converted = truth ?? (rightKind === NUMBER ? parseKey : parseDate)(left as string);
  return converted === undefined ? undefined : compareOrder(converted, right);
}

function compareOrFail(left: unknown, right: unknown): number | null {
  const order = compare(left, right);
  if (order !== undefined) return order;
  return fail(
    'TYPE',
    `Cannot compare ${describe(left)} with ${describe(right)}`,
    isDate(left) || isDate(right) ? "write dates as '2024-01-31'" : cureFor(typeof left === 'object' ? left : right),
  );
}

/** TEXT for any single value, and ARRAY for an object too. */
function shapeOf(kind: number): number {
  return Math.min(Math.max(kind, TEXT), ARRAY);
}

export function equal(one: unknown, other: unknown): Truth {
  const [left, right] = [plain(one), plain(other)];
  if (isNull(left) || isNull(right)) return null;
  const shape = shapeOf(kindOf(left));
  // Bytes, an array or an object never equals a single value, so a query that asks is mistaken.
  if (shape !== shapeOf(kindOf(right))) {
    const hint = isBytes(left) || isBytes(right) ? 'use HEX(…) or a cast' : 'use IN (…), UNNEST or a property';
    fail('TYPE', `Cannot compare ${describe(left)} with ${describe(right)}`, hint);
  }
  if (shape === ARRAY) return contentKey(left) === contentKey(right);
  const order = compare(left, right);
  return order === null ? null : order === 0;
}

export function notEqual(left: unknown, right: unknown): Truth {
  return not(equal(left, right));
}

export function less(left: unknown, right: unknown): Truth {
  const order = compareOrFail(left, right);
  return order === null ? null : order < 0;
}

export function greater(left: unknown, right: unknown): Truth {
  const order = compareOrFail(left, right);
  return order === null ? null : order > 0;
}

export function lessOrEqual(left: unknown, right: unknown): Truth {
  return not(greater(left, right));
}

export function greaterOrEqual(left: unknown, right: unknown): Truth {
  return not(less(left, right));
}

export function not(truth: Truth): Truth {
  return truth === null ? null : !truth;
}

export function distinctFrom(left: unknown, right: unknown): boolean {
  return isNull(left) || isNull(right) ? isNull(left) !== isNull(right) : equal(left, right) !== true;
}
