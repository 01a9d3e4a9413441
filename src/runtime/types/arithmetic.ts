/** The types of the arithmetic operators' results. Each must only gain traits as its arguments do: see `CombinedType`. */
import * as traits from './traits.js';

/** What could spell anything. */
const UNTYPED = traits.WORDS | traits.PLAIN_TEXT | traits.JSON_VALUE | traits.OTHER;
const INTEGERS = traits.WHOLE | traits.BIGINT;
const EXACT_NUMBERS = INTEGERS | traits.EXACT;

function asNumbers(type: number): number {
  return (
    (type & (traits.WHOLE | traits.INTEGER_TEXT | traits.BOOLEAN) && traits.WHOLE) |
    (type & (traits.EXACT | traits.DECIMAL_TEXT | traits.ANY_NUMERAL | UNTYPED) && traits.EXACT) |
    (type & (traits.FLOAT | UNTYPED) && traits.FLOAT) |
    (type & traits.BIGINT)
  );
}

function asDates(type: number): number {
  const instant = type & (traits.INSTANT | traits.INSTANT_TEXT | UNTYPED) && traits.INSTANT;
  const dates = (type & traits.WALL_CLOCK) | (type & traits.DAYS && traits.DAY) | instant;
  return dates && dates | traits.PRECISE;
}

function isSpan(type: number): number {
  return type & (traits.SPAN | traits.TIME_TEXT);
}

/** A float makes a float. Otherwise a decimal makes a decimal. */
function numberTraits(left: number, right: number): number {
  const [one, other] = [asNumbers(left), asNumbers(right)];
  const both = one && other && one | other;
  const isExact = one & EXACT_NUMBERS && other & EXACT_NUMBERS;
  return (
    (both & traits.FLOAT) | (isExact && both & traits.EXACT) | (one & INTEGERS && other & INTEGERS && both & INTEGERS)
  );
}

/** Also the type of a remainder, of SUM, and of the functions that keep their argument's kind of number. */
export function productTraits(left: number, right: number): number {
  const scaled = (isSpan(left) && asNumbers(right)) || (asNumbers(left) && isSpan(right));
  return numberTraits(left, right) | (scaled && traits.SPAN) | (isSpan(left) && isSpan(right) && traits.FLOAT);
}

/** The quotient of two integers is a float. */
export function quotientTraits(left: number, right: number): number {
  const product = productTraits(left, right);
  return (product & ~INTEGERS) | (product & INTEGERS && traits.FLOAT);
}

/** A rounded integer is exact, but is no longer divided as an integer. A rounded difference is a plain number. */
export function roundedTraits(value: number): number {
  const numbers = asNumbers(value);
  return (
    (numbers & (traits.FLOAT | traits.BIGINT)) |
    (numbers & EXACT_NUMBERS && traits.EXACT) |
    (isSpan(value) && traits.FLOAT)
  );
}

/** What a date or a time of day becomes when the right side is added or subtracted. */
function movedTraits(start: number, by: number): number {
  const dates = asDates(start);
  const hasTime = dates & traits.DAY && (isSpan(by) || asNumbers(by) & ~INTEGERS);
  const isMoved = asNumbers(by) | (by & traits.SPAN);
  return ((isMoved || isSpan(by)) && dates) | (hasTime && traits.WALL_CLOCK) | (isMoved && start & traits.TIME_TEXT);
}

function spanSum(left: number, right: number): number {
  const withNumber = (left & traits.SPAN && asNumbers(right)) || (asNumbers(left) && right & traits.SPAN);
  return (withNumber || (left & traits.SPAN && right & traits.SPAN)) && traits.SPAN;
}

export function sumTraits(left: number, right: number): number {
  const isTyped = (type: number): boolean =>
    [traits.NUMBERS, traits.TIME_TEXT].some((family) => traits.isAll(type, family));
  const isDated = traits.isAll(left, traits.DATES)
    ? isTyped(right)
    : isTyped(left) && traits.isAll(right, traits.DATES);
  const mayJoin = left & traits.TEXT && right & traits.TEXT && !isDated && !(isTyped(left) && isTyped(right));
  const moved = movedTraits(left, right) | movedTraits(right, left) | (left & right & traits.TIME_TEXT);
  return numberTraits(left, right) | spanSum(left, right) | moved | (mayJoin ? traits.PLAIN_TEXT : 0);
}

export function differenceTraits(left: number, right: number): number {
  const [end, start] = [asDates(left), asDates(right)];
  const hasTime = (end | start) & (traits.INSTANT | traits.WALL_CLOCK);
  const between = end && start && (end & start & traits.DAY && traits.WHOLE) | (hasTime && traits.SPAN);
  const ofTimes = isSpan(left) && right & traits.TIME_TEXT && traits.SPAN;
  return numberTraits(left, right) | spanSum(left, right) | movedTraits(left, right) | between | ofTimes;
}

/** A day that an interval moves may gain a time. A number of days stays one, and so does a time of day. */
export function shiftTraits(start: number): number {
  const dates = asDates(start);
  const days = start & traits.NUMBERS & ~traits.TEXT && traits.SPAN;
  return dates | (dates & traits.DAY && traits.WALL_CLOCK) | days | (start & traits.TIME_TEXT);
}

/** A day that has been moved is a wall clock, as is a TIMESTAMP. Any other date is an instant. */
function isClock(dates: number): number {
  return dates & traits.WALL_CLOCK;
}

function isInstant(dates: number): number {
  return dates & traits.INSTANT || (dates & traits.DAY && +!isClock(dates));
}

/** The type of DATE_TRUNC and its like: a wall clock stays one. */
export function clockTraits(start: number): number {
  const dates = asDates(start);
  return isClock(dates) | (isInstant(dates) && traits.INSTANT) | traits.PRECISE;
}

/** AT TIME ZONE turns each into the other. */
export function zonedTraits(start: number): number {
  const dates = asDates(start);
  return (isClock(dates) && traits.INSTANT) | (isInstant(dates) && traits.WALL_CLOCK) | traits.PRECISE;
}

/** For a dialect in which a quotient is never exact. */
export function floatTraits(value: number): number {
  return (value & ~traits.EXACT) | (value & traits.EXACT && traits.FLOAT);
}

/** For a dialect in which a day that has been moved is no day any more. */
export function timestampTraits(value: number): number {
  return (value & ~traits.DAY) | (value & traits.DAY && traits.WALL_CLOCK);
}
