/**
 * The one rule of SUM, and the slow path of MIN and MAX. Generated code, accumulators and running sums all keep a plain
 * running total for each group, and call `addToSum` at least where a plain addition would not do.
 */
import type { Decimal } from './decimal/decimal.js';
import { compareOrder } from './order.js';
import { keyIn, type Reading } from './types/reading.js';
import { isNull, type Numeric, numberOrNull } from './values.js';

/** The part of a sum that its running total cannot hold exactly. Most sums never have one. */
export interface Carry {
  /** The numbers that took the total past 2^53, as their rounded sum and its rounding error. */
  sum: number;
  error: number;
  bigints?: bigint;
  decimals?: Decimal;
}

/** By group. */
export type Carries = Carry[];

/** Neumaier's summation, which is exact for integers. */
function carryNumber(carry: Carry, amount: number): void {
  const { sum } = carry;
  carry.sum += amount;
  carry.error += Math.abs(sum) < Math.abs(amount) ? amount - carry.sum + sum : sum - carry.sum + amount;
}

/**
 * The new running total. A total starts at -0 and any addition moves it from there, so no count is needed to tell a
 * sum of nothing. Integers add up exactly, and the sum is rounded once, at the end.
 */
export function addToSum(total: number, amount: Numeric | Decimal, carries: Carries, group: number): number {
  if (typeof amount === 'number' && Math.abs(total + amount) < 2 ** 53) return total + (amount + 0);
  carries[group] ??= { sum: 0, error: 0 };
  const carry = carries[group];
  if (typeof amount !== 'number') {
    if (typeof amount === 'bigint') carry.bigints = (carry.bigints ?? 0n) + amount;
    else carry.decimals = amount.plus(carry.decimals ?? 0);
    return total + 0;
  }
  carryNumber(carry, total);
  carryNumber(carry, amount);
  return 0;
}

function plainSum(total: number, { sum, error, bigints }: Carry): Numeric | null {
  // Beside an infinity the error is NaN.
  if (![sum, error, total].every(Number.isInteger)) {
    return numberOrNull(sum + Number(bigints ?? 0) + ((error || 0) + total));
  }
  const exact = BigInt(sum) + BigInt(error) + BigInt(total);
  return bigints === undefined ? Number(exact) : exact + bigints;
}

/** A decimal or else a bigint, if one was added and the numbers add up to a whole one. */
export function finishSum(total: number, carries: Carries, group: number): Numeric | Decimal | null {
  if (Object.is(total, -0)) return null;
  const carry = group < carries.length && carries[group];
  if (!carry) return numberOrNull(total);
  const sum = plainSum(total, carry);
  const { decimals } = carry;
  if (!decimals || sum === null) return sum;
  // Fractions among decimals were most likely meant as decimals, and their sum is good for 15 digits.
  return Number.isInteger(Number(sum))
    ? decimals.plus(sum)
    : Number((Number(sum) + decimals.outside()).toPrecision(15));
}

/** The lesser (`direction` -1) or greater (1) of the two, skipping NULLs. */
export function extreme(best: unknown, value: unknown, direction: number, reading?: Reading): unknown {
  const key = keyIn(reading, value);
  if (isNull(key)) return best;
  return compareOrder(key, keyIn(reading, best)) * direction > 0 || isNull(best) ? value : best;
}
