/** Date functions. They take `Date`s and ISO text, work in UTC, and return new `Date`s. */

import { fail } from '../query-error.js';
import { dateWithin, isNull } from '../values.js';
import {
  DAY,
  dayAt,
  HOUR,
  MINUTE,
  millisecondsIn,
  monthAt,
  monthNumber,
  monthStart,
  SECOND,
  toMicroseconds,
  within,
  yearAt,
} from './calendar.js';
import { type DateUnit, readUnit } from './date-units.js';
import { checkTime, dateAt, readPreciseTime, readTime, readTimeOfDay, tryDuration } from './instants.js';
import { Interval, isDays, readSpan } from './intervals.js';
import { instantOf, readZone } from './zones.js';

/** Units of a fixed length are counted from the Monday before 1970, so that weeks start on Mondays. */
const MONDAY = -259_200_000;

/** A call is folded without a clock, so failing here leaves what depends on the moment or the machine for run time. */
export function checkClock(now: Date | undefined): Date {
  return now ?? fail('TYPE', 'Cannot read "now" as a date');
}

export function currentTimestamp(): Date {
  return new Date();
}

/** A part of an interval, as PostgreSQL takes it. */
export function extractFromInterval(unitName: unknown, value: unknown): number | null {
  const interval = isNull(unitName) ? null : readSpan(value);
  if (!interval) return null;
  const unit = readUnit(unitName, false);
  const { months, days, milliseconds, rest } = interval;
  if (unit.name === 'epoch') return ((Math.trunc(months / 12) * 365.25 + (months % 12) * 30) * DAY + rest) / SECOND + 0;
  if (unit.months >= 12) return Math.trunc(months / unit.months) + 0;
  if (unit.months) return Math.trunc((months % 12) / unit.months) + (unit.months > 1 ? Math.sign(months) || 1 : 0);
  if (unit.milliseconds === DAY) return days;
  if (unit.milliseconds === HOUR) return Math.trunc(milliseconds / HOUR) + 0;
  if (!unit.milliseconds || unit.milliseconds > DAY) fail('INVALID_QUERY', `An interval has no ${unit.name}`);
  return Math.sign(milliseconds) * unit.extract(Math.abs(milliseconds)) + 0;
}

/** Also takes the number of days that is a difference of dates. */
export function extract(unitName: unknown, value: unknown): number | null {
  if (isNull(unitName) || isNull(value)) return null;
  const unit = readUnit(unitName, false);
  const isOfSpan = unit.name === 'epoch' || (unit.milliseconds > 0 && unit.milliseconds <= DAY);
  if (isOfSpan && isDays(value))
    return unit.name === 'epoch' ? unit.extract(millisecondsIn(value)) : extractFromInterval(unitName, value);
  if (isOfSpan && tryDuration(value) !== null) return extractFromInterval(unitName, value);
  const isOfClock = unit.milliseconds > 0 && unit.milliseconds < DAY;
  const time = (isOfClock ? readTimeOfDay : isOfSpan ? readPreciseTime : readTime)(value);
  return time === null ? null : unit.extract(time);
}

export function yearOf(value: unknown): number | null {
  const time = readTime(value);
  return time === null ? null : yearAt(time);
}

export function monthOf(value: unknown): number | null {
  const time = readTime(value);
  return time === null ? null : monthAt(time);
}

export function dayOf(value: unknown): number | null {
  const time = readTime(value);
  return time === null ? null : dayAt(time);
}

function clockPart(value: unknown, cycle: number, unit: number): number | null {
  const duration = tryDuration(value);
  if (duration !== null) return Math.floor((unit === HOUR ? Math.abs(duration) : Math.abs(duration) % cycle) / unit);
  const time = readTimeOfDay(value);
  return time === null ? null : within(time, cycle, unit);
}

export function hourOf(value: unknown): number | null {
  return clockPart(value, DAY, HOUR);
}

export function minuteOf(value: unknown): number | null {
  return clockPart(value, HOUR, MINUTE);
}

export function secondOf(value: unknown): number | null {
  return clockPart(value, MINUTE, SECOND);
}

/** The number of the year, week, hour or other period that holds the time. */
function periodAt(time: number, unit: DateUnit): number {
  return Math.floor(unit.months ? monthNumber(time) / unit.months : (time - MONDAY) / unit.milliseconds);
}

function periodStart(time: number, unit: DateUnit): number {
  const period = periodAt(time, unit);
  return unit.months ? monthStart(period * unit.months) : period * unit.milliseconds + MONDAY;
}

export function truncateTime(unitName: unknown, value: unknown): number | null {
  if (isNull(unitName) || isNull(value)) return null;
  const unit = readUnit(unitName, true);
  if (unit.name === 'microsecond') return readPreciseTime(value);
  const time = readTime(value);
  return time === null ? null : checkTime(periodStart(time, unit));
}

export function dateOrNull(time: number | null): Date | null {
  return time === null ? null : dateWithin(time);
}

export function truncateDate(unitName: unknown, value: unknown): Date | null {
  return dateOrNull(truncateTime(unitName, value));
}

/** The instant at which the period starts on a zone's clocks. */
export function truncateDateInZone(unitName: unknown, value: unknown, zoneName: unknown): Date | null {
  if (isNull(unitName) || isNull(value) || isNull(zoneName)) return null;
  const unit = readUnit(unitName, true);
  const zone = readZone(zoneName);
  const time = readTime(value);
  if (time === null) return null;
  const offset = zone(time);
  const start = periodStart(time + offset, unit);
  // An hour that the clocks repeat is two periods, each with its own offset.
  return dateAt(unit.milliseconds && unit.milliseconds < DAY ? start - offset : instantOf(start, zone));
}

/** Counts the boundaries crossed, not the whole units between. */
export function dateDifference(unitName: unknown, from: unknown, to: unknown): number | null {
  if (isNull(unitName) || isNull(from) || isNull(to)) return null;
  const unit = readUnit(unitName, true);
  const start = readPreciseTime(from);
  const end = readPreciseTime(to);
  if (start === null || end === null) return null;
  return unit.milliseconds < 1 && !unit.months
    ? Math.round((end - start) * 1000) + 0
    : periodAt(end, unit) - periodAt(start, unit);
}

/** How many whole months lie between two times: one has passed when the day and the time of day come round. */
function wholeMonths(start: number, end: number): number {
  if (end < start) return 0 - wholeMonths(end, start);
  const [first, last] = [monthNumber(start), monthNumber(end)];
  return last - first - +(end - monthStart(last) < start - monthStart(first));
}

/** TIMESTAMPDIFF counts whole units, toward zero. */
export function wholeUnitsBetween(unitName: unknown, from: unknown, to: unknown): number | null {
  if (isNull(unitName) || isNull(from) || isNull(to)) return null;
  const unit = readUnit(unitName, true);
  const start = readPreciseTime(from);
  const end = readPreciseTime(to);
  if (start === null || end === null) return null;
  const microseconds = Math.round((end - start) * 1000);
  return (
    Math.trunc(unit.months ? wholeMonths(start, end) / unit.months : microseconds / (unit.milliseconds * 1000)) + 0
  );
}

/** MySQL's DATEDIFF, which has the later date first. */
export function daysSince(to: unknown, from: unknown): number | null {
  return dateDifference('day', from, to);
}

/** The difference in years, months, days and time. */
export function age(to: unknown, from: unknown): Interval | null {
  const end = isNull(from) ? null : readPreciseTime(to);
  const start = end === null ? null : readPreciseTime(from);
  if (start === null || end === null) return null;
  const [early, late, sign] = end < start ? [end, start, -1] : [start, end, 1];
  const months = wholeMonths(early, late);
  const last = monthNumber(late);
  // PostgreSQL borrows the days of the earlier date's month.
  const rest = late - monthStart(last) - (early - monthStart(last - months));
  return new Interval(
    sign * months + 0,
    sign * Math.floor(rest / DAY) + 0,
    toMicroseconds(sign * (rest % DAY)),
    toMicroseconds(end - start),
    start,
  );
}

/** `AGE(from)` counts to today's midnight. */
export function createAgeToday(now?: Date): (from: unknown) => Interval | null {
  return (from: unknown): Interval | null => (isNull(from) ? null : age(truncateDate('day', checkClock(now)), from));
}
