/** Arithmetic on any values but decimals and times of day, for which see `types/arithmetic.ts`. Generated code does it inline when both sides are plain numbers. */

import { fail } from './query-error.js';
import { plain } from './realms.js';
import { DAY, toMicroseconds } from './scalar/calendar.js';
import { dateAt, tryComparedTime } from './scalar/instants.js';
import { isBlank, isNull, type Numeric, numberOrNull, toNumber, toNumeric } from './values.js';

const MAX_PRODUCT_BITS = 65_536;

export function isWhole(value: Numeric): boolean {
  return typeof value === 'bigint' || Number.isInteger(value);
}

/** Exact where a bigint meets an integer. If one side is NULL the result is too, and the other is not checked. */
function calculate(
  left: unknown,
  right: unknown,
  inexact: (left: number, right: number) => number,
  exact?: (left: bigint, right: bigint) => bigint | null,
): Numeric | null {
  if (isNull(left) || isNull(right)) return null;
  const first = toNumeric(left);
  const second = toNumeric(right);
  if (first === null || second === null) return null;
  if (exact && (typeof first === 'bigint' || typeof second === 'bigint') && isWhole(first) && isWhole(second)) {
    return exact(BigInt(first), BigInt(second));
  }
  return numberOrNull(inexact(Number(first), Number(second)));
}

function addDays(time: number, days: unknown, sign: number): Date | null {
  const count = toNumber(days);
  return count === null ? null : dateAt(time + sign * count * DAY);
}

/** Also joins two texts, and adds days to a date. */
export function add(one: unknown, other: unknown): Numeric | string | Date | null {
  const [left, right] = [plain(one), plain(other)];
  if (typeof left === 'string' && typeof right === 'string') return left + right;
  const leftTime = tryComparedTime(left);
  const time = leftTime ?? tryComparedTime(right);
  if (time !== null) return addDays(time, leftTime === null ? left : right, 1);
  return calculate(
    left,
    right,
    (first, second) => first + second,
    (first, second) => first + second,
  );
}

/** Also gives the days between two dates, and takes days from a date. */
export function subtract(left: unknown, right: unknown): Numeric | Date | null {
  const end = tryComparedTime(left);
  if (end !== null) {
    const start = tryComparedTime(right);
    return start === null ? addDays(end, right, -1) : toMicroseconds(end - start) / DAY;
  }
  return isBlank(left) && tryComparedTime(right) !== null ? null : subtractNumbers(left, right);
}

function subtractNumbers(left: unknown, right: unknown): Numeric | null {
  return calculate(
    left,
    right,
    (first, second) => first - second,
    (first, second) => first - second,
  );
}

/** Squaring doubles the digits, so a short query could otherwise compute for hours. */
function exactProduct(first: bigint, second: bigint): bigint {
  const product = first * second;
  return BigInt.asIntN(MAX_PRODUCT_BITS, product) === product
    ? product
    : fail('LIMIT_EXCEEDED', `A product has more than ${MAX_PRODUCT_BITS} bits`);
}

export function multiply(left: unknown, right: unknown): Numeric | null {
  return calculate(left, right, (first, second) => first * second, exactProduct);
}

export function divide(left: unknown, right: unknown): Numeric | null {
  return calculate(left, right, (first, second) => (second === 0 ? Number.NaN : first / second));
}

export function remainder(left: unknown, right: unknown): Numeric | null {
  return calculate(
    left,
    right,
    (first, second) => first % second,
    (first, second) => (second === 0n ? null : first % second),
  );
}

/** `DIV`: the quotient, toward zero. */
export function quotient(left: unknown, right: unknown): Numeric | null {
  return calculate(
    left,
    right,
    (first, second) => (second === 0 ? Number.NaN : Math.trunc(first / second)),
    (first, second) => (second === 0n ? null : first / second),
  );
}

export function negate(value: unknown): Numeric | null {
  return subtractNumbers(0, value);
}
