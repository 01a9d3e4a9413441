/** The leaves of a formula that generated code computes in scaled integers. NaN sends it to the general arithmetic. */
import type { Carries, Carry } from '../totals.js';
import { addToSum, finishSum } from '../totals.js';
import type { Exact } from './arithmetic.js';
import { Decimal, SHORT, tenTo } from './decimal.js';

const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/** A decimal or its text, as a count of 10^-`scale`. `isStrict` refuses a lesser scale, where the result's scale can show. */
export function unitsOf(value: unknown, scale: number, isStrict?: boolean): number {
  let units = 0;
  let own = 0;
  if (typeof value === 'string') {
    const { length } = value;
    const start = +(value.charCodeAt(0) === MINUS);
    if (length === start || length > 16) return Number.NaN;
    for (let at = start; at < length; at++) {
      const digit = value.charCodeAt(at) ^ ZERO;
      if (digit < 10) units = units * 10 + digit;
      else if (digit === (POINT ^ ZERO) && own === 0 && at < length - 1) own = length - at - 1;
      else return Number.NaN;
    }
    if (start) units = 0 - units;
  } else if (value instanceof Decimal && typeof value.units === 'number') {
    ({ units, scale: own } = value);
  } else return Number.NaN;
  const scaled =
    own === scale ? units : own > scale || isStrict || !own ? Number.NaN : units * (tenTo(scale - own) as number);
  return Math.abs(scaled) < SHORT ? scaled : Number.NaN;
}

/** `unitsOf` for the operand of a cast to a decimal, which may be a float. */
export function castUnitsOf(value: unknown, scale: number): number {
  if (typeof value !== 'number') return unitsOf(value, scale);
  const factor = tenTo(scale) as number;
  const units = Math.round(value * factor);
  return units / factor === value && Math.abs(units) < SHORT ? units : Number.NaN;
}

/** The quotient, rounded half away from zero. NaN for a divisor of 0. */
export function roundUnits(units: number, divisor: number): number {
  const size = Math.floor((2 * Math.abs(units) + Math.abs(divisor)) / (2 * Math.abs(divisor)));
  return divisor ? (units < 0 === divisor < 0 ? size : 0 - size) : Number.NaN;
}

/** SUM of a formula keeps two totals: its units, and whatever it could not compute in them. */
export function finishUnits(
  units: number,
  scale: number,
  total: number,
  carries: Carries,
  group: number,
): Exact | null {
  if (Object.is(units, -0)) return finishSum(total, carries, group);
  const sum = new Decimal(units, scale);
  if (Object.is(total, -0)) return sum;
  const all = [{ sum: 0, error: 0, ...(carries[group] as Carry | undefined) }];
  return finishSum(addToSum(total, sum, all, 0), all, 0);
}
