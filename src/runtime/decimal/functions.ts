/** The overloads of the functions of numbers, for an argument that may be a decimal. */

import { negate, quotient, remainder } from '../arithmetic.js';
import { fail } from '../query-error.js';
import { plain } from '../realms.js';
import { tryCastInteger } from '../scalar/casts.js';
import { absolute, ceiling, floor } from '../scalar/numbers.js';
import { readInteger, unconverted } from '../scalar/operands.js';
import { round, significant, truncate } from '../scalar/rounding.js';
import { scaleOf } from '../types/value-traits.js';
import { isNull, type Numeric, parseNumber } from '../values.js';
import { calculateExactly, type Exact, tryExact } from './arithmetic.js';
import { Decimal, decimalOf, MAX_DIGITS, parseDecimal, tenTo } from './decimal.js';
import { decimalRemainder, negated, type Rounding, rescaled, wholeQuotient } from './operations.js';

function rounded(
  value: unknown,
  rounding: Rounding,
  places: readonly unknown[],
  otherwise: (value: unknown, ...places: unknown[]) => Numeric | null,
): Exact | null {
  const exact = tryExact(value);
  // Among decimals of several scales, a whole numeral is one too.
  const isNumeral =
    typeof value === 'string' &&
    exact !== undefined &&
    scaleOf(value) === 0 &&
    typeof places[0] === 'number' &&
    places[0] > 0;
  if (!(exact instanceof Decimal || isNumeral)) return otherwise(exact ?? value, ...places);
  const digits = places.length ? readInteger(places[0]) : 0;
  return digits === null ? null : rescaled(decimalOf(exact), digits, rounding);
}

export function roundExactly(value: unknown, ...digits: unknown[]): Exact | null {
  return rounded(value, 'nearest', digits, round);
}

export function truncateExactly(value: unknown, ...digits: unknown[]): Exact | null {
  return rounded(value, 'towardZero', digits, truncate);
}

export function floorExactly(value: unknown): Exact | null {
  return rounded(value, 'down', [], floor);
}

export function ceilingExactly(value: unknown): Exact | null {
  return rounded(value, 'up', [], ceiling);
}

export function negateExactly(value: unknown): Exact | null {
  const exact = tryExact(value);
  return exact instanceof Decimal ? negated(exact) : negate(exact ?? value);
}

export function absoluteExactly(value: unknown): Exact | null {
  const exact = tryExact(value);
  return exact instanceof Decimal ? (exact.units < 0 ? negated(exact) : exact) : absolute(exact ?? value);
}

export function moduloExactly(left: unknown, right: unknown): Exact | null {
  return calculateExactly(undefined, left, right, decimalRemainder, remainder);
}

export function quotientExactly(left: unknown, right: unknown): Exact | null {
  return calculateExactly(undefined, left, right, wholeQuotient, quotient);
}

/** An infinity stays the number that it is. */
function tryDecimal(raw: unknown): Decimal | number | null {
  if (raw instanceof Decimal) return raw;
  const value = plain(raw);
  if (typeof value === 'string') {
    const isTooLong = Math.abs(Number(/e(.*)/i.exec(value)?.[1] ?? 0)) + value.length > MAX_DIGITS;
    return parseNumber(value) === undefined || (isTooLong && !Number.isFinite(Number(value)))
      ? null
      : parseDecimal(value);
  }
  if (typeof value === 'number')
    return Number.isFinite(value) ? decimalOf(significant(value)) : isNull(value) ? null : value;
  return typeof value === 'bigint' ? decimalOf(value) : typeof value === 'boolean' ? decimalOf(+value) : null;
}

export function tryCastDecimal(value: unknown, precision?: number, scale: number = 0): Decimal | number | null {
  const exact = tryDecimal(value);
  if (precision === undefined) return exact;
  const sized = exact instanceof Decimal ? rescaled(exact, scale, 'nearest') : null;
  const bound = tenTo(Math.min(precision, 2 * MAX_DIGITS));
  return sized && sized.units < bound && -sized.units < bound ? sized : null;
}

export function castDecimal(value: unknown, precision?: number, scale?: number): Decimal | number | null {
  const cast = tryCastDecimal(value, precision, scale);
  const exact = cast ?? tryDecimal(value);
  if (cast !== null || exact === null) return cast ?? unconverted(value, 'a number');
  const type = `DECIMAL(${precision}, ${scale ?? 0})`;
  return fail('TYPE', `${plain(exact)} is too large for ${type}`, 'give it more digits, or write DECIMAL alone');
}

/** A column that is declared `decimal` may hold floats, which are read as the decimals that they stand for. */
export function asExact(value: unknown): unknown {
  return tryDecimal(value) ?? value;
}

export function tryCastRounded(value: unknown): Numeric | null {
  return tryCastInteger(roundExactly(tryDecimal(value)));
}

/** The cast to an integer of the dialects that round. */
export function castRounded(value: unknown): Numeric | null {
  return tryCastRounded(value) ?? unconverted(value, 'an integer');
}

/** A float that is half-way goes to the even integer, and a decimal away from zero. */
export function tryCastNearest(value: unknown): Numeric | null {
  return tryCastRounded(typeof value === 'number' && Math.abs(value % 2) === 0.5 ? Math.trunc(value) : value);
}

export function castNearest(value: unknown): Numeric | null {
  return tryCastNearest(value) ?? unconverted(value, 'an integer');
}
