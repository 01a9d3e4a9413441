/** SQLite's date functions, which take a time and then modifiers of it. With no argument, the time is now. */
import { describe, fail } from '../query-error.js';
import { isNull, parseNumber } from '../values.js';
import { DAY, dayAt, MINUTE, SECOND, weekdayAt, within } from './calendar.js';
import { JULIAN_EPOCH } from './date-fields.js';
import { checkClock, dateOrNull, truncateTime } from './dates.js';
import { checkTime, dateAt, readTime, tryClock, tryTime } from './instants.js';
import { addMonths, parseInterval } from './intervals.js';
import { memoized, readText } from './operands.js';

type Modifier = (time: number, next: string | undefined) => number;
type DateFunction<Result> = (...values: unknown[]) => Result | null;

/** The Julian days of the years 0 to 9999. Any other number is more likely an epoch time. */
const FIRST_JULIAN_DAY = 1_721_059.5;
const LAST_JULIAN_DAY = 5_373_484.5;
/** SQLite puts a time of day on 1 January 2000. */
const YEAR_2000 = 946_684_800_000;

function startTime(value: unknown, modifier: string | undefined, now: Date | undefined): number | null {
  const time = tryTime(value);
  if (time !== null) return time;
  if (typeof value === 'string' && value.toLowerCase() === 'now') return checkClock(now).getTime();
  const number =
    typeof value === 'string'
      ? Number(parseNumber(value))
      : typeof value === 'bigint' || typeof value === 'number'
        ? Number(value)
        : Number.NaN;
  const isJulian = number >= FIRST_JULIAN_DAY && number < LAST_JULIAN_DAY;
  if (number === number && (modifier === 'unixepoch' || (modifier === 'auto' && !isJulian)))
    return Math.round(number * SECOND);
  if (isJulian) return Math.round((number - JULIAN_EPOCH) * DAY);
  const clock = tryClock(value);
  return clock === null ? readTime(value) : YEAR_2000 + Math.floor(clock);
}

function localOffset(time: number): number {
  return -new Date(time).getTimezoneOffset() * MINUTE;
}

function parseModifier(text: string): Modifier {
  if (/^(unixepoch|auto|julianday|floor|ceiling|subsec(ond)?)$/.test(text)) return (time) => time;
  if (text === 'localtime') return (time) => time + localOffset(time);
  if (text === 'utc') return (time) => time - localOffset(time - localOffset(time));
  const [, unit, weekday] = /^(?:start of (day|month|year)|weekday ([0-6]))$/.exec(text) ?? [];
  if (unit) return (time) => truncateTime(unit, dateAt(time)) as number;
  if (weekday) return (time) => time + ((+weekday + 7 - weekdayAt(time)) % 7) * DAY;
  const hint = "write one as '-7 days', 'start of month', 'weekday 1' or 'unixepoch'";
  const { months, rest: milliseconds } =
    parseInterval(text) ?? fail('INVALID_QUERY', `Unknown date modifier ${describe(text)}`, hint);
  const rest = milliseconds + Math.round((months % 1) * 30 * DAY);
  if (!months) return (time) => time + rest;
  return (time, next) => {
    const moved = addMonths(time, Math.trunc(months));
    // The days that the new month lacks run over into the next, unless `floor` follows.
    return moved + (next === 'floor' ? 0 : (dayAt(time) - dayAt(moved)) * DAY) + rest;
  };
}

const normalized = /* @__PURE__ */ memoized((text: string): string => text.trim().toLowerCase());
const modifierOf = /* @__PURE__ */ memoized(parseModifier);

export function modifiedTime(value: unknown, modifiers: readonly unknown[], now: Date | undefined): number | null {
  if (isNull(value) || modifiers.some(isNull)) return null;
  const texts = modifiers.map((modifier: unknown): string => normalized(readText(modifier)));
  if (texts.includes('localtime') || texts.includes('utc')) checkClock(now);
  const start = startTime(value, texts[0], now);
  if (start === null) return null;
  const apply = (time: number, text: string, at: number): number => checkTime(modifierOf(text)(time, texts[at + 1]));
  return texts.reduce(apply, checkTime(start));
}

function dateFunction<Result>(
  now: Date | undefined,
  finish: (time: number, keepsFraction: boolean) => Result,
): DateFunction<Result> {
  return (...values: unknown[]): Result | null => {
    const plain = values.length === 1 ? tryTime(values[0]) : null;
    if (plain !== null) return finish(plain, false);
    const time = modifiedTime(values.length ? values[0] : 'now', values.slice(1), now);
    return time === null
      ? null
      : finish(
          time,
          values.some((value) => typeof value === 'string' && /^subsec/i.test(value)),
        );
  };
}

export function createDayStart(now?: Date): DateFunction<number> {
  return dateFunction(now, (time) => time - within(time, DAY, 1));
}

export function createDate(now?: Date): DateFunction<Date> {
  const dayStart = createDayStart(now);
  return (...values: unknown[]): Date | null => dateOrNull(dayStart(...values));
}

export function createDateTime(now?: Date): DateFunction<Date> {
  return dateFunction(now, (time, keepsFraction) => new Date(keepsFraction ? time : time - within(time, SECOND, 1)));
}

export function createTime(now?: Date): DateFunction<string | null> {
  return dateFunction(now, (time, keepsFraction) => new Date(time).toISOString().slice(-13, keepsFraction ? -1 : -5));
}

export function createJulianDay(now?: Date): DateFunction<number> {
  return dateFunction(now, (time) => (time + JULIAN_EPOCH * DAY) / DAY);
}

export function createUnixEpoch(now?: Date): DateFunction<number> {
  return dateFunction(now, (time, keepsFraction) => (keepsFraction ? time / SECOND : Math.floor(time / SECOND)));
}
