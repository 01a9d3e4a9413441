/** MySQL's and SQL Server's functions for one part of a date. */

import { isNull } from '../values.js';
import {
  DAY,
  dayOfYearAt,
  monthNumber,
  monthStart,
  quarterAt,
  SECOND,
  weekAt,
  weekdayAt,
  weekYearAt,
  within,
} from './calendar.js';
import { dateAt, durationText, readTime, readTimeOfDay, tryDuration } from './instants.js';
import { readInteger } from './operands.js';

function partOf<Part>(value: unknown, partAt: (time: number) => Part): Part | null {
  const time = readTime(value);
  return time === null ? null : partAt(time);
}

export function quarterOf(value: unknown): number | null {
  return partOf(value, quarterAt);
}

export function dayOfYear(value: unknown): number | null {
  return partOf(value, dayOfYearAt);
}

/** Sunday is 1. */
export function dayOfWeek(value: unknown): number | null {
  return partOf(value, (time) => (weekdayAt(time) % 7) + 1);
}

/** Monday is 0. */
export function weekdayOf(value: unknown): number | null {
  return partOf(value, (time) => weekdayAt(time) - 1);
}

export function isoWeekOf(value: unknown): number | null {
  return partOf(value, weekAt);
}

function byWeekMode(
  value: unknown,
  given: readonly unknown[],
  partAt: (time: number, mode: number) => number,
): number | null {
  const mode = isNull(value) ? null : given.length ? readInteger(given[0]) : 0;
  return mode === null ? null : partOf(value, (time) => partAt(time, mode & 7));
}

export function weekOf(value: unknown, ...mode: unknown[]): number | null {
  return byWeekMode(value, mode, weekAt);
}

/** The week's year and its number as one number, such as 202053. */
export function yearWeekOf(value: unknown, ...mode: unknown[]): number | null {
  return byWeekMode(value, mode, (time, bits) => weekYearAt(time, bits) * 100 + weekAt(time, bits | 2));
}

export function lastDayOfMonth(value: unknown): Date | null {
  return partOf(value, (time) => dateAt(monthStart(monthNumber(time) + 1) - DAY));
}

/** 1 January 1970 in MySQL's count of days. */
const DAYS_TO_1970 = 719_528;

export function dayNumberOf(value: unknown): number | null {
  return partOf(value, (time) => Math.floor(time / DAY) + DAYS_TO_1970);
}

export function secondOfDay(value: unknown): number | null {
  const duration = tryDuration(value);
  if (duration !== null) return duration / SECOND;
  const time = readTimeOfDay(value);
  return time === null ? null : within(time, DAY, 1) / SECOND;
}

/** Whole seconds as `hh:mm:ss`, with as many hours as there are. */
export function writeDuration(value: unknown): string | null {
  const seconds = readInteger(value);
  if (seconds === null || !Number.isSafeInteger(seconds)) return null;
  return durationText(seconds * SECOND);
}
