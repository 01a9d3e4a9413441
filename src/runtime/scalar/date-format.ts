/** Writing dates: STRFTIME, DATE_FORMAT and TO_CHAR. */
import { failConversion, isNull } from '../values.js';
import { DAY } from './calendar.js';
import { type Format, mysqlFormat, postgresFormat, type Slot, strftimeFormat } from './date-fields.js';
import { fromEpochSeconds } from './date-making.js';
import { readTime, readTimeOfDay, tryTime } from './instants.js';
import { formatNumber } from './number-format.js';
import { memoized, readText } from './operands.js';
import { modifiedTime } from './sqlite-dates.js';

type Writer = (time: number) => string;
type Formatter = (value: unknown, format: unknown) => string | null;

function ordinalSuffix(number: number): string {
  return (Math.floor(number / 10) % 10 !== 1 && ['th', 'st', 'nd', 'rd'][number % 10]) || 'th';
}

function writeSlot({ valueAt, names, width, fill, letters, isOrdinal }: Slot, time: number): string {
  const value = valueAt(time);
  let text = names
    ? names[value - 1].padEnd(width)
    : (value < 0 ? '-' : '') + `${Math.abs(value)}`.padStart(width, fill);
  if (isOrdinal) text += ordinalSuffix(value);
  return letters ? (letters === 'upper' ? text.toUpperCase() : text.toLowerCase()) : text;
}

function write(format: Format, time: number): string {
  let text = '';
  for (const part of format) text += typeof part === 'string' ? part : writeSlot(part, time);
  return text;
}

/** A power of two, and over eleven years. */
const DAYS_REMEMBERED = 4096;
/** Fewer calls do not repay the making of the cache. */
const CALLS_BEFORE_CACHE = 100;
const NO_DAYS: Float64Array = /* @__PURE__ */ new Float64Array(0);

/** Text that only the day decides is written once for each day. Grouping by it is then quick too, as it is hashed once. */
function writerFor(format: Format): Writer {
  const showsClock = format.some((part) => typeof part !== 'string' && /^([HIpMSsJ]$|mi|ofDay)/.test(part.code));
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

/** SQLite puts the format first and DuckDB the date, and both work. SQLite's modifiers may follow. */
export function createFormatDate(now?: Date): (first: unknown, ...rest: unknown[]) => string | null {
  const writerOf = createWriters(strftimeFormat);
  let lastFormat: string | undefined;
  let lastWriter: Writer;
  const formatAny = (first: unknown, second: unknown, modifiers: unknown[]): string | null => {
    if (isNull(first) || isNull(second)) return null;
    const isFormatFirst = hasCodes(first) || (!hasCodes(second) && tryTime(first) === null);
    const time = modifiedTime(isFormatFirst ? second : first, modifiers, now);
    if (time === null) return null;
    const format = readText(isFormatFirst ? first : second);
    lastWriter = writerOf(format);
    lastFormat = hasCodes(format) ? format : undefined;
    return lastWriter(time);
  };
  return (first: unknown, ...rest: unknown[]): string | null => {
    const isUsual = rest.length === 1 && lastFormat !== undefined;
    const time = isUsual ? tryTime(first === lastFormat ? rest[0] : rest[0] === lastFormat ? first : null) : null;
    return time === null ? formatAny(first, rest.length ? rest[0] : 'now', rest.slice(1)) : lastWriter(time);
  };
}

/** Also takes a time of day. */
function createFormatter(readFormat: (format: string) => Format): Formatter {
  const writerOf = createWriters(readFormat);
  return (value: unknown, format: unknown): string | null => {
    const time = isNull(format) ? null : readTimeOfDay(value);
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
  const isNumeric = memoized((format: string): boolean => /[09]/.test(format) && !/YY|MM|DD|HH/i.test(format));
  return (value: unknown, format: unknown): string | null => {
    if (isNull(value) || isNull(format)) return null;
    if (isNumeric(readText(format))) return formatNumber(value, readText(format));
    // So small a number is likely the days between two dates, and no epoch time.
    if (typeof value === 'number' && Math.abs(value) < 1e6)
      failConversion(value, 'a date', 'for a difference of dates, use EXTRACT(DAY FROM a - b), and HOUR and MINUTE');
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

const namedFormat = /* @__PURE__ */ memoized(strftimeFormat);
