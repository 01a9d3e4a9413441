/** Date functions. They take `Date`s and ISO text, work in UTC, and return new `Date`s. */
import { fail } from '../query-error.js';
import { isNull } from '../values.js';
import {
  AVERAGE_MONTH,
  DAY,
  dayAt,
  HOUR,
  MINUTE,
  monthAt,
  monthNumber,
  monthStart,
  SECOND,
  within,
  yearAt,
} from './calendar.js';
import { type DateUnit, readUnit } from './date-units.js';
import { readTime, readTimeOfDay } from './instants.js';
import { readNumber } from './operands.js';

/** How far from 1970 a `Date` reaches. */
const MAX_TIME = 8.64e15;
/** Units of a fixed length are counted from the Monday before 1970, so that weeks start on Mondays. */
const MONDAY = -259_200_000;

function dateAt(time: number): Date {
  return Math.abs(time) <= MAX_TIME ? new Date(time) : fail('LIMIT_EXCEEDED', 'The date is out of range');
}

export function currentTimestamp(): Date {
  return new Date();
}

export function extract(unitName: unknown, value: unknown): number | null {
  if (isNull(unitName) || isNull(value)) return null;
  const unit = readUnit(unitName, false);
  const time = unit.milliseconds && unit.milliseconds < DAY ? readTimeOfDay(value) : readTime(value);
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

export function truncateDate(unitName: unknown, value: unknown): Date | null {
  if (isNull(unitName) || isNull(value)) return null;
  const unit = readUnit(unitName, true);
  const time = readTime(value);
  if (time === null) return null;
  const period = periodAt(time, unit);
  return dateAt(unit.months ? monthStart(period * unit.months) : period * unit.milliseconds + MONDAY);
}

/** Counts the boundaries crossed, not the whole units between. */
export function dateDifference(unitName: unknown, from: unknown, to: unknown): number | null {
  if (isNull(unitName) || isNull(from) || isNull(to)) return null;
  const unit = readUnit(unitName, true);
  const start = readTime(from);
  const end = readTime(to);
  return start === null || end === null ? null : periodAt(end, unit) - periodAt(start, unit);
}

function addMonths(time: number, months: number): number {
  // Far past the range of dates the calendar's integers would wrap around.
  if (Math.abs(time + months * AVERAGE_MONTH) > 1.1 * MAX_TIME) return Number.NaN;
  if (months % 1) fail('INVALID_QUERY', `Cannot add ${months} months`, 'use whole months, or days');
  const month = monthNumber(time) + months;
  const day = monthStart(month) + (dayAt(time) - 1) * DAY;
  return Math.min(day, monthStart(month + 1) - DAY) + within(time, DAY, 1);
}

/** A day that the new month lacks becomes its last. */
export function addInterval(value: unknown, amount: unknown, unitName: unknown): Date | null {
  if (isNull(value) || isNull(amount) || isNull(unitName)) return null;
  const unit = readUnit(unitName, true);
  const time = readTime(value);
  const count = readNumber(amount);
  if (time === null || count === null) return null;
  return dateAt(unit.months ? addMonths(time, count * unit.months) : time + Math.round(count * unit.milliseconds));
}
