/** Dates from numbers, and numbers from dates. */

import { fail } from '../query-error.js';
import { isNull, toNumber } from '../values.js';
import { DAY, HOUR, MINUTE, monthStart, SECOND } from './calendar.js';
import { tryCastTimestamp } from './casts.js';
import { checkClock, extract } from './dates.js';
import { dateAt, readTime, tryTime } from './instants.js';
import { isDays } from './intervals.js';
import { readNumber } from './operands.js';

function fromEpoch(value: unknown, milliseconds: number): Date | null {
  const count = readNumber(value);
  return count === null ? null : dateAt(count * milliseconds);
}

/** A date or ISO text stays the instant that it is. */
export function fromEpochSeconds(value: unknown): Date | null {
  return tryCastTimestamp(value) ?? fromEpoch(value, SECOND);
}

export function fromEpochMilliseconds(value: unknown): Date | null {
  if (tryTime(value) !== null) fail('TYPE', 'EPOCH_MS makes a date from a number', 'for the reverse, use UNIX_MILLIS');
  return fromEpoch(value, 1);
}

export function toEpochMilliseconds(value: unknown): number | null {
  return isDays(value) ? Math.round(value * DAY) + 0 : readTime(value);
}

/** Of a date, or of a difference of dates. */
export function toEpochSeconds(value: unknown): number | null {
  return extract('epoch', value);
}

const MAX_YEAR = 275_000;

/** Midnight of the day, or `null` if the calendar has no such day. */
export function tryCivilTime(year: number, month: number, day: number): number | null {
  if (![year, month, day].every(Number.isInteger) || Math.abs(year) > MAX_YEAR) return null;
  const time = monthStart(year * 12 + month - 1) + (day - 1) * DAY;
  return month >= 1 && month <= 12 && day >= 1 && time < monthStart(year * 12 + month) ? time : null;
}

/** From a year, a month and a day, and optionally an hour, a minute and a second. */
export function makeDate(...parts: unknown[]): Date | null {
  const numbers = parts.some(isNull) ? [null] : parts.map(toNumber);
  if (numbers.includes(null)) return null;
  const [year, month, day, hour = 0, minute = 0, second = 0] = numbers as number[];
  const midnight = tryCivilTime(year, month, day);
  if (midnight === null || Math.min(hour, minute, second) < 0 || hour >= 24 || Math.max(minute, second) >= 60) {
    fail('TYPE', `There is no date ${numbers.join(', ')}`);
  }
  return dateAt(midnight + hour * HOUR + minute * MINUTE + second * SECOND);
}

/** MySQL's MAKEDATE, from a year and a day of it. */
export function makeDateOfYear(year: unknown, dayOfYear: unknown): Date | null {
  const day = isNull(year) ? null : readNumber(dayOfYear);
  const first = day !== null && day >= 1 ? makeDate(year, 1, 1) : null;
  return first && dateAt(first.getTime() + (Math.trunc(day as number) - 1) * DAY);
}

export function createEpochNow(now?: Date): () => number {
  return (): number => Math.floor(checkClock(now).getTime() / SECOND);
}
