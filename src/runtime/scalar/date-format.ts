/** Writing dates: STRFTIME, DATE_FORMAT and TO_CHAR. */

import { fail } from '../query-error.js';
import { failConversion, isNull } from '../values.js';
import { DAY, HOUR, SECOND } from './calendar.js';
import { duckdbFormat, mysqlFormat, postgresFormat, sqliteFormat } from './date-codes.js';
import type { Format, Slot } from './date-fields.js';
import { fromEpochSeconds } from './date-making.js';
import { readTime, readTimeOfDay, tryComparedTime, tryDuration, tryTime } from './instants.js';
import { Interval, readInterval } from './intervals.js';
import { formatNumber } from './number-format.js';
import { memoized, readText } from './operands.js';
import { modifiedTime } from './sqlite-dates.js';

type Writer = (time: number) => string;
type Formatter = (value: unknown, format: unknown) => string | null;

function ordinalSuffix(number: number): string {
  return (Math.floor(number / 10) % 10 !== 1 && ['th', 'st', 'nd', 'rd'][number % 10]) || 'th';
}

function writeSlot({ names, width, fill, letters, isOrdinal }: Slot, value: number): string {
  let text = names
    ? names[value - 1].padEnd(width)
    : (value < 0 ? '-' : '') + `${Math.abs(value)}`.padStart(width, fill);
  if (isOrdinal) text += ordinalSuffix(value);
  return letters ? (letters === 'upper' ? text.toUpperCase() : text.toLowerCase()) : text;
}

function write(format: Format, time: number): string {
  let text = '';
  for (const part of format) text += typeof part === 'string' ? part : writeSlot(part, part.valueAt(time));
  return text;
}

/** An interval's hours go past 24, and each of its parts has its own sign. */
function writeInterval(format: Format, { months, days, milliseconds }: Interval): string {
  const years = Math.trunc(months / 12);
  const counts: Partial<Record<string, number>> = {
    ofEra: years,
    Y: years,
    y: years % 100,
    m: months % 12,
    d: days,
    j: months * 30 + days,
    H: Math.trunc(milliseconds / HOUR),
    ofDay: Math.trunc(milliseconds / SECOND),
  };
  const valueIn = ({ code, valueAt, names }: Slot): number =>
    counts[code] ??
    (isOfClock(code)
      ? valueAt(Math.abs(milliseconds)) * (milliseconds < 0 && !names ? -1 : 1)
      : fail(
          'INVALID_QUERY',
          'This format needs a date, and not an interval',
          'an interval has YYYY, MM, DD, HH24, MI and SS',
        ));
  return format.map((part) => (typeof part === 'string' ? part : writeSlot(part, valueIn(part) + 0))).join('');
}

function isOfClock(code: string): boolean {
  return /^([HIpMS]$|fraction|ofDay|dottedHalf)/.test(code);
}

/** A power of two, and over eleven years. */
const DAYS_REMEMBERED = 4096;
/** Fewer calls do not repay the making of the cache. */
const CALLS_BEFORE_CACHE = 100;
const NO_DAYS: Float64Array = /* @__PURE__ */ new Float64Array(0);

/** Text that only the day decides is written once for each day. Grouping by it is then quick too, as it is hashed once. */
function writerFor(format: Format): Writer {
  const showsClock = format.some(
    (part) => typeof part !== 'string' && (isOfClock(part.code) || /^[sJ]$/.test(part.code)),
  );
  if (showsClock) return (time: number): string => write(format, time);
  let calls = 0;
  let days = NO_DAYS;
  let texts: string[] = [];
  const remember = (time: number, day: number, slot: number): string => {
    const text = write(format, time);
    if (++calls < CALLS_BEFORE_CACHE) return text;
    if (days === NO_DAYS) {
      days = new Float64Array(DAYS_REMEMBERED).fill(Number.NaN);
      texts = new Array(DAYS_REMEMBERED);
    }
    days[slot] = day;
    // A property's name is interned, so the days of a month share one string.
    [texts[slot]] = Object.keys({ [text]: 0 });
    return text;
  };
  return (time: number): string => {
    const day = Math.floor(time / DAY) | 0;
    const slot = day & (DAYS_REMEMBERED - 1);
    return slot < days.length && days[slot] === day ? texts[slot] : remember(time, day, slot);
  };
}

function createWriters(readFormat: (format: string) => Format): (format: string) => Writer {
  return memoized((format: string): Writer => writerFor(readFormat(format)));
}

function hasCodes(value: unknown): boolean {
  return typeof value === 'string' && value.includes('%');
}

/** SQLite puts the format first and DuckDB the date, and each order has its engine's codes. SQLite's modifiers may follow. */
export function createFormatDate(now?: Date): (first: unknown, ...rest: unknown[]) => string | null {
  const [sqliteWriter, duckdbWriter] = [sqliteFormat, duckdbFormat].map(createWriters);
  let wasFormatFirst = true;
  let lastFormat: string | undefined;
  let lastWriter: Writer;
  const formatAny = (first: unknown, second: unknown, modifiers: unknown[]): string | null => {
    if (isNull(first) || isNull(second)) return null;
    const isFormatFirst = hasCodes(first) || (!hasCodes(second) && tryTime(first) === null);
    const date = isFormatFirst ? second : first;
    const time = (modifiers.length ? null : tryComparedTime(date)) ?? modifiedTime(date, modifiers, now);
    if (time === null) return null;
    const format = readText(isFormatFirst ? first : second);
    lastWriter = (isFormatFirst ? sqliteWriter : duckdbWriter)(format);
    wasFormatFirst = isFormatFirst;
    lastFormat = hasCodes(format) ? format : undefined;
    return lastWriter(time);
  };
  return (first: unknown, ...rest: unknown[]): string | null => {
    const isUsual = rest.length === 1 && lastFormat !== undefined && (wasFormatFirst ? first : rest[0]) === lastFormat;
    const time = isUsual ? tryComparedTime(wasFormatFirst ? rest[0] : first) : null;
    return time === null ? formatAny(first, rest.length ? rest[0] : 'now', rest.slice(1)) : lastWriter(time);
  };
}

/** Also takes a time of day, and an interval. */
function createFormatter(readFormat: (format: string) => Format): Formatter {
  const formatOf = memoized(readFormat);
  const writerOf = createWriters(formatOf);
  return (value: unknown, format: unknown): string | null => {
    if (isNull(format)) return null;
    const duration = tryDuration(value);
    if (value instanceof Interval || (duration !== null && (duration < 0 || duration >= DAY)))
      return writeInterval(formatOf(readText(format)), readInterval(value) as Interval);
    const time = readTimeOfDay(value);
    return time === null ? null : writerOf(readText(format))(time);
  };
}

export function createMysqlFormatter(): Formatter {
  return createFormatter(mysqlFormat);
}

export function createEpochFormatter(): Formatter {
  const formatDate = createMysqlFormatter();
  return (seconds: unknown, format: unknown): string | null =>
    isNull(format) ? null : formatDate(fromEpochSeconds(seconds), format);
}

/** A format with the digit patterns `9` or `0` is for numbers. */
export function createToChar(): Formatter {
  const formatDate = createFormatter(postgresFormat);
  const isNumeric = memoized(
    (format: string): boolean =>
      /[09#]|%\.?\d|^(FM)?RN$/i.test(format) && !/YY|MM|DD|HH|:SS/i.test(format.replace(/"[^"]*"/g, '')),
  );
  return (value: unknown, format: unknown): string | null => {
    if (isNull(value) || isNull(format)) return null;
    if (isNumeric(readText(format)))
      return formatNumber(value instanceof Interval ? value.outside() : value, readText(format));
    // So small a number is likely the days between two dates, and no epoch time.
    if (typeof value === 'number' && Math.abs(value) < 1e6)
      failConversion(value, 'a date', "for a number of days, write n * INTERVAL '1 day'");
    return formatDate(value, format);
  };
}

export function dayName(value: unknown): string | null {
  const time = readTime(value);
  return time === null ? null : write(namedFormat('%A'), time);
}

export function monthName(value: unknown): string | null {
  const time = readTime(value);
  return time === null ? null : write(namedFormat('%B'), time);
}

const namedFormat = /* @__PURE__ */ memoized(sqliteFormat);
