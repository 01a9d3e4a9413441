/** Chooses between exact arithmetic and that of floats. */
import { plain } from '../realms.js';
import { DAY } from '../scalar/calendar.js';
import { tryDuration } from '../scalar/instants.js';
import type { ShownType, TypePair } from '../types/shown-type.js';
import { BOOLEAN, FLOAT, NUMBERS, PLAIN_TEXT, SPAN } from '../types/traits.js';
import { scaleOf } from '../types/value-traits.js';
import { isNull, type Numeric, toNumeric, toOutside } from '../values.js';
import { Decimal, decimalOf, parseExact } from './decimal.js';

export type Exact = Numeric | Decimal;

/** The number that a value is or spells. A time of day is its length in days, as a difference of dates is. */
export function tryExact(raw: unknown): Exact | undefined {
  if (typeof raw === 'number') return raw === raw ? raw : undefined;
  if (raw instanceof Decimal || typeof raw === 'bigint') return raw;
  const value = plain(raw);
  if (typeof value !== 'string') return typeof value === 'boolean' ? +value : undefined;
  const scale = value.length < 16 ? scaleOf(value) : -1;
  if (scale >= 0) return scale ? new Decimal(Math.round(Number(value) * 10 ** scale) + 0, scale) : Number(value) + 0;
  const duration = tryDuration(value);
  return duration === null ? parseExact(value) : duration / DAY;
}

/** A TYPE error if the value is no number. */
export function toExact(value: unknown): Exact | null {
  return tryExact(value) ?? toNumeric(value);
}

/** Whether the type's numbers are floats, even the whole ones. The binder gives a parameter the type of text, so it is exact. */
export function holdsFloats(type: ShownType): boolean {
  return !type.isAll((NUMBERS & ~FLOAT & ~SPAN) | BOOLEAN | PLAIN_TEXT);
}

function isFloat(given: unknown, value: Exact, type: ShownType | undefined): boolean {
  if (typeof value !== 'number') return false;
  if (!Number.isFinite(value)) return true;
  return type && typeof given === 'number' ? holdsFloats(type) : value % 1 !== 0;
}

/** `exactly` applies where a decimal meets no float. Without types, a whole number is no float. */
export function calculateExactly<Other>(
  types: TypePair | undefined,
  left: unknown,
  right: unknown,
  exactly: (left: Decimal, right: Decimal) => Exact | null,
  otherwise: (left: unknown, right: unknown) => Other,
): Exact | Other | null {
  if (isNull(left) || isNull(right)) return null;
  const [one, other] = [tryExact(left), tryExact(right)];
  if (one === undefined || other === undefined) return otherwise(toOutside(one ?? left), toOutside(other ?? right));
  if (!(one instanceof Decimal || other instanceof Decimal)) {
    const result = otherwise(one, other);
    // Integers that are held as text are exact at any size.
    const hasRounded = typeof result === 'number' && Math.abs(result) >= 2 ** 53 && (one !== left || other !== right);
    if (!hasRounded || isFloat(left, one, types?.left) || isFloat(right, other, types?.right)) return result;
    return otherwise(BigInt(one), BigInt(other));
  }
  if (isFloat(left, one, types?.left) || isFloat(right, other, types?.right))
    return otherwise(toOutside(one), toOutside(other));
  return exactly(decimalOf(one), decimalOf(other));
}
