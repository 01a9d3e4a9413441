/** The arithmetic operators, for operands that may be decimals, days, times of day or text. */

import { add, divide, isWhole, multiply, remainder, subtract } from '../arithmetic.js';
import { calculateExactly, type Exact, tryExact } from '../decimal/arithmetic.js';
import { Decimal } from '../decimal/decimal.js';
import { quotientExactly } from '../decimal/functions.js';
import {
  decimalDifference,
  decimalProduct,
  decimalQuotient,
  decimalRemainder,
  decimalSum,
} from '../decimal/operations.js';
import { isDate, plain } from '../realms.js';
import { DAY, toMicroseconds } from '../scalar/calendar.js';
import { tryCastTimestamp } from '../scalar/casts.js';
import { durationText, shiftedTime, tryDuration, tryTime } from '../scalar/instants.js';
import { atTimeZone, fromTimeZone } from '../scalar/zones.js';
import type { Numeric } from '../values.js';
import { isBlank, isNull, toNumber, toNumeric, toOutside } from '../values.js';
import { calendarDay } from './days.js';
import { CombinedType, type ShownType, type TypePair } from './shown-type.js';
import * as traits from './traits.js';
import { scaleOf } from './value-traits.js';

type Result = Exact | string | Date | null;

function textOf(value: unknown): unknown {
  return value instanceof Decimal ? value : plain(value);
}

/** Declared, computed and constant text is of a family by its value, and a column by its type. */
function familyOfText(type: ShownType, text: string): number {
  if (type.peek() & traits.PLAIN_TEXT || (type.isAll(0) && !isBlank(text)))
    return scaleOf(text) >= 0 ? traits.NUMBERS : tryDuration(text) === null ? 0 : traits.TIME_TEXT;
  return [traits.NUMBERS, traits.DATES, traits.TIME_TEXT].find((family) => type.isAll(family)) ?? 0;
}

/** `+` adds two texts if each is a numeral, a time or a date, and one has that type. It joins any others. */
function joins({ left, right }: TypePair, one: string, other: string): boolean {
  if ([left, right].every((type) => type.peek() & (traits.PLAIN_TEXT | traits.WORDS))) return true;
  const second = familyOfText(right, other);
  const first = second && familyOfText(left, one);
  return !first || (first === traits.DATES && second === traits.DATES);
}

/** Whether `+` adds two texts of these types if both are numerals. */
export function addsNumerals(types: TypePair): boolean {
  // Two columns of one table are read side by side, while their rows are in the processor's cache.
  if (types.left.peek() & types.right.peek() & traits.NUMERAL_TEXT)
    new CombinedType(types.left, types.right).isAll(traits.NUMBERS);
  return !joins(types, '0', '0');
}

function shiftedByDays(time: number, days: unknown, sign: number): string | null {
  const count = toNumber(days);
  return count === null ? null : shiftedTime(time, sign * count * DAY);
}

/** `add` would join two texts. */
function addValues(one: unknown, other: unknown): Result {
  return add(
    typeof one === 'string' && typeof other === 'string' ? (tryCastTimestamp(one) ?? toNumeric(one)) : one,
    other,
  );
}

export function addByType(types: TypePair, left: unknown, right: unknown): Result {
  const [one, other] = [textOf(calendarDay(types, left)), textOf(calendarDay(types, right))];
  if (typeof one === 'string' && typeof other === 'string' && joins(types, one, other)) return one + other;
  const [first, second] = [tryDuration(one), tryDuration(other)];
  if (first !== null && second !== null) return durationText(first + second);
  const [time, rest] = first === null ? [second, one] : [first, other];
  if (time !== null && tryTime(rest) === null) return shiftedByDays(time, rest, 1);
  return calculateExactly(types, one, other, decimalSum, addValues);
}

export function subtractByType(types: TypePair, left: unknown, right: unknown): Result {
  const [one, other] = [calendarDay(types, left), calendarDay(types, right)];
  if (isDate(one) && tryDuration(other) === null) return subtract(one, other);
  const [end, start] = [tryDuration(one), tryDuration(other)];
  if (end !== null) return start === null ? shiftedByDays(end, other, -1) : toMicroseconds(end - start) / DAY;
  return calculateExactly(types, one, other, decimalDifference, subtract);
}

export function multiplyByType(types: TypePair, left: unknown, right: unknown): Exact | null {
  return calculateExactly(types, left, right, decimalProduct, multiply);
}

export function divideByType(types: TypePair | undefined, left: unknown, right: unknown): Exact | null {
  return calculateExactly(types, left, right, decimalQuotient, divide);
}

export function remainderByType(types: TypePair, left: unknown, right: unknown): Exact | null {
  return calculateExactly(types, left, right, decimalRemainder, remainder);
}

/** `/` in the dialects where integers give an integer. The columns are read only once a quotient has a fraction to lose. */
export function divideIntegersByType(types: TypePair, left: unknown, right: unknown): Exact | null {
  if (typeof left === 'number' && typeof right === 'number' && left % right === 0) return left / right + 0;
  if (isNull(left) || isNull(right)) return null;
  const areWhole = [left, right].every((value) => isWhole(toOutside(tryExact(value) ?? 0) as Numeric));
  const truncates = areWhole && types.left.isAll(traits.INTEGERS) && types.right.isAll(traits.INTEGERS);
  return truncates ? quotientExactly(left, right) : divideByType(types, left, right);
}

/** AT TIME ZONE, where only the values show whether it is given a wall clock. */
export function atTimeZoneByType({ left }: TypePair, value: unknown, zone: unknown): Date | null {
  const isClock = left.peek() & traits.WALL_CLOCK && left.isAll(traits.WALL_CLOCK | traits.DAYS);
  return (isClock ? fromTimeZone : atTimeZone)(value, zone);
}
