/** Operators on 64-bit integers. JavaScript's 32-bit operators are the fast path. */
import { isWhole } from '../arithmetic.js';
import { describe, fail } from '../query-error.js';
import { isNull, type Numeric, narrow, toNumeric } from '../values.js';
import { castInteger } from './casts.js';

function isSmall(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

function wide(left: unknown, right: unknown, operation: (left: bigint, right: bigint) => bigint): Numeric | null {
  if (isNull(left) || isNull(right)) return null;
  const first = castInteger(left);
  const second = castInteger(right);
  if (first === null || second === null) return null;
  return narrow(BigInt.asIntN(64, operation(BigInt.asIntN(64, BigInt(first)), BigInt(second))));
}

function and(left: bigint, right: bigint): bigint {
  return left & right;
}

function or(left: bigint, right: bigint): bigint {
  return left | right;
}

function xor(left: bigint, right: bigint): bigint {
  return left ^ right;
}

/** A negative count shifts the other way. Past 64 nothing more changes, but the bigint would go on growing. */
function shiftUp(value: bigint, count: bigint): bigint {
  return value << (count > 64n ? 64n : count < -64n ? -64n : count);
}

function shiftDown(value: bigint, count: bigint): bigint {
  return shiftUp(value, -count);
}

export function bitAnd(left: unknown, right: unknown): Numeric | null {
  return isSmall(left) && isSmall(right) ? left & right : wide(left, right, and);
}

export function bitOr(left: unknown, right: unknown): Numeric | null {
  return isSmall(left) && isSmall(right) ? left | right : wide(left, right, or);
}

export function bitXor(left: unknown, right: unknown): Numeric | null {
  if (isSmall(left) && isSmall(right)) return left ^ right;
  // `x ^ 2` on a fraction is nearly always meant as a power.
  const fraction =
    isNull(left) || isNull(right) ? undefined : [left, right].find((value) => !isWhole(toNumeric(value) ?? 0));
  if (fraction === undefined) return wide(left, right, xor);
  return fail('TYPE', `^ is exclusive or, which cannot take ${describe(fraction)}`, 'for a power, write POWER(x, y)');
}

export function bitNot(value: unknown): Numeric | null {
  return bitXor(value, -1);
}

export function shiftLeft(value: unknown, count: unknown): Numeric | null {
  // 31 bits and 21 more are still a safe integer.
  if (isSmall(value) && isSmall(count) && count >= 0 && count <= 21) return value * (1 << count) + 0;
  return wide(value, count, shiftUp);
}

export function shiftRight(value: unknown, count: unknown): Numeric | null {
  return isSmall(value) && isSmall(count) && count >= 0 && count < 32 ? value >> count : wide(value, count, shiftDown);
}
