/** ROUND and TRUNC read a float at 15 significant digits, so 1.005 is a tie although its double lies just below one. */
import { isNull, type Numeric } from '../values.js';
import { readInteger, readNumeric } from './operands.js';

const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10];

/** A float without the error of its last bits, as PostgreSQL's cast reads it. No digit before the point is lost. */
export function significant(number: number): number {
  return number % 1 && Math.abs(number) < 1e15 ? Number(number.toPrecision(15)) : number + 0;
}

function shortenDigits(size: Numeric, digits: number, nearest: boolean): Numeric {
  const [mantissa, exponent = 0] = String(size).split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const dropped = fraction.length - Number(exponent) - digits;
  if (dropped <= 0 || size === Number.POSITIVE_INFINITY) return size;
  const unit = 10n ** BigInt(Math.min(dropped, mantissa.length + 1));
  const kept = (BigInt(whole + fraction) + (nearest ? unit / 2n : 0n)) / unit;
  return typeof size === 'bigint' ? kept * unit : kept ? Number(`${kept}e${-digits}`) : 0;
}

/** Far more than reading at 15 digits can move a number, as a share of it. */
const DOUBT = 1e-13;

function shortenSize(size: number, digits: number, nearest: boolean): number {
  if (digits >= 0 && Number.isInteger(size)) return size;
  const factor = digits >= 0 && digits < POWERS_OF_TEN.length ? POWERS_OF_TEN[digits] : Number.NaN;
  const scaled = size * factor;
  if (!(scaled < 1e12)) return shortenDigits(significant(size), digits, nearest) as number;
  // A decimal of up to 15 digits is what its nearest double prints as, and dividing gives that double. So comparing
  // with the quotient is comparing the printed digits.
  const above = nearest ? Math.floor(scaled) + 1 : Math.round(scaled);
  const threshold = (nearest ? above - 0.5 : above) / factor;
  const reaches = size >= threshold || (threshold - size < size * DOUBT && significant(size) >= threshold);
  return (reaches ? above : above - 1) / factor;
}

function shorten(value: unknown, places: unknown, nearest: boolean): Numeric | null {
  if (isNull(value) || isNull(places)) return null;
  const number = readNumeric(value);
  const digits = readInteger(places);
  if (number === null || digits === null) return null;
  if (typeof number === 'number') {
    const size = shortenSize(Math.abs(number), digits, nearest);
    return number < 0 ? 0 - size : size;
  }
  return number < 0n ? -shortenDigits(-number, digits, nearest) : shortenDigits(number, digits, nearest);
}

/** Half away from zero. */
export function round(value: unknown, ...digits: unknown[]): Numeric | null {
  return shorten(value, digits.length ? digits[0] : 0, true);
}

export function truncate(value: unknown, ...digits: unknown[]): Numeric | null {
  return shorten(value, digits.length ? digits[0] : 0, false);
}
