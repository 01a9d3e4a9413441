/** Intervals. The difference of two dates is held as a plain number of days, which every function here takes too. */

import { describe, fail } from '../query-error.js';
import { plain } from '../realms.js';
import { Computed, isBlank, isNull } from '../values.js';
import {
  AVERAGE_MONTH,
  DAY,
  dayAt,
  HOUR,
  MINUTE,
  millisecondsIn,
  monthNumber,
  monthStart,
  SECOND,
  timeOfDay,
  toMicroseconds,
} from './calendar.js';
import { type DateUnit, findUnit, readUnit } from './date-units.js';
import { dateAt, durationText, MAX_TIME, readPreciseTime, shiftedTime, tryDuration } from './instants.js';
import { MAX_PATTERN_LENGTH, memoized, readNumber } from './operands.js';

export class Interval extends Computed {
  /** An AGE also has its length in milliseconds, which its months alone do not tell, and the time at which it starts. */
  constructor(
    readonly months: number,
    readonly days: number,
    readonly milliseconds: number,
    readonly elapsed?: number,
    readonly start?: number,
  ) {
    super();
  }

  /** Its days and its time, as milliseconds. */
  get rest(): number {
    return this.days * DAY + this.milliseconds;
  }

  /** NaN if it has months of no known length. */
  get length(): number {
    return this.elapsed ?? (this.months ? Number.NaN : this.rest);
  }

  /** A month counts 30 days, as in PostgreSQL. */
  key(): number {
    return (this.elapsed ?? this.months * 30 * DAY + this.rest) / DAY + 0;
  }

  outside(): number {
    if (isNull(this.length))
      fail('TYPE', 'Months and years have no fixed number of days', 'use days, or add the INTERVAL to a date');
    return this.length / DAY + 0;
  }

  /** As PostgreSQL writes it. */
  toJSON(): string {
    const counts = [Math.trunc(this.months / 12), this.months % 12, this.days];
    let isAfterMinus = false;
    const signed = (size: number, text: string): string => {
      const sign = size < 0 ? '-' : isAfterMinus ? '+' : '';
      isAfterMinus = size < 0;
      return sign + text;
    };
    const parts = counts.flatMap((count, at) =>
      count ? signed(count, `${Math.abs(count)} ${['year', 'mon', 'day'][at]}${count === 1 ? '' : 's'}`) : [],
    );
    const { milliseconds } = this;
    if (milliseconds || parts.length === 0) parts.push(signed(milliseconds, durationText(Math.abs(milliseconds))));
    return parts.join(' ');
  }
}

/** A fraction of a day goes to the time. */
function intervalFrom(months: number, days: number, milliseconds: number, elapsed?: number): Interval {
  const whole = Math.trunc(days) + 0;
  return new Interval(months + 0, whole, toMicroseconds(milliseconds + (days - whole) * DAY), elapsed);
}

function inUnits(count: number, { months, milliseconds }: DateUnit): Interval {
  const isOfDays = milliseconds >= DAY;
  return intervalFrom(
    months && count * months,
    isOfDays ? count * (milliseconds / DAY) : 0,
    milliseconds && !isOfDays ? count * milliseconds : 0,
  );
}

function sumOf(one: Interval, other: Interval): Interval {
  const elapsed = one.elapsed === undefined && other.elapsed === undefined ? Number.NaN : one.length + other.length;
  const { months, days, milliseconds } = other;
  return intervalFrom(
    one.months + months,
    one.days + days,
    one.milliseconds + milliseconds,
    isNull(elapsed) ? undefined : elapsed,
  );
}

/** These letters mean other units to SQL Server, so only an interval's text takes them. */
const LETTERS: Readonly<Record<string, string>> = { y: 'year', w: 'week', m: 'minute' };

/** ISO 8601's `P1Y2MT3H` with words for the letters that it uses twice. */
function spellDuration(text: string): string {
  const [date, time = ''] = text.slice(1).split('t');
  return `${date.replace('m', 'month')} ${time}`;
}

/** Reads amounts with units, a time such as `02:30`, a closing `ago`, and ISO 8601 durations. */
export function parseInterval(text: string): Interval | undefined {
  const lower = text.trim().toLowerCase();
  const body = (lower[0] === 'p' ? spellDuration(lower).trim() : lower).replace(/ ago$/, '');
  if (!body || body.length > MAX_PATTERN_LENGTH) return undefined;
  const part =
    /([-+]?) *(?:(\d+):(\d\d?)(?::(\d\d?(?:\.\d+)?))?|((?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)\s*([a-z]+))[\s,]*/y;
  let total = new Interval(0, 0, 0);
  while (part.lastIndex < body.length) {
    const match = part.exec(body);
    if (!match) return undefined;
    const [, mark, hours, minutes, seconds = 0, amount, name] = match;
    const sign = (mark === '-') !== lower.endsWith(' ago') ? -1 : 1;
    const unit = findUnit(hours ? 'ms' : name.length === 1 ? (LETTERS[name] ?? name) : name);
    if (!unit?.months && !unit?.milliseconds) return undefined;
    total = sumOf(
      total,
      inUnits(sign * (hours ? +hours * HOUR + +minutes * MINUTE + +seconds * SECOND : +amount), unit),
    );
  }
  return Number.isFinite(total.key()) ? total : undefined;
}

const intervalIn = /* @__PURE__ */ memoized(parseInterval);

export function tryCastInterval(raw: unknown): Interval | null {
  if (raw instanceof Interval) return raw;
  const value = plain(raw);
  return (typeof value === 'string' && intervalIn(value)) || null;
}

export function readInterval(value: unknown): Interval | null {
  const found = tryCastInterval(value);
  if (found || isNull(value) || isBlank(value)) return found;
  return fail('TYPE', `Cannot read ${describe(value)} as an interval`, "write one as INTERVAL '1 day 2 hours'");
}

function spanOf(days: number): Interval {
  const length = millisecondsIn(days);
  const whole = Math.trunc(length / DAY);
  return intervalFrom(0, whole, length - whole * DAY);
}

/** Also takes a number of days. */
export function readSpan(value: unknown): Interval | null {
  return isDays(value) ? spanOf(value) : readInterval(value);
}

/** `INTERVAL amount unit`. */
export function intervalOf(amount: unknown, unitName: unknown): Interval | null {
  const count = isNull(unitName) ? null : readNumber(amount);
  return count === null ? null : inUnits(count, readUnit(unitName, true));
}

/** From years, months, weeks, days, hours, minutes and seconds. */
export function makeInterval(...parts: unknown[]): Interval | null {
  const numbers = parts.some(isNull) ? [null] : parts.map(readNumber);
  if (numbers.includes(null)) return null;
  const [years = 0, months = 0, weeks = 0, days = 0, hours = 0, minutes = 0, seconds = 0] = numbers as number[];
  return intervalFrom(years * 12 + months, weeks * 7 + days, hours * HOUR + minutes * MINUTE + seconds * SECOND);
}

function scaled({ months, days, milliseconds, elapsed }: Interval, scale: (size: number) => number): Interval {
  return intervalFrom(
    months && scale(months),
    days && scale(days),
    milliseconds && scale(milliseconds),
    elapsed && scale(elapsed),
  );
}

export function multiplyInterval(value: unknown, factor: unknown): Interval | null {
  const count = isNull(value) ? null : readNumber(factor);
  const interval = count === null ? null : readInterval(value);
  return interval && scaled(interval, (size) => size * (count as number));
}

export function divideInterval(value: unknown, divisor: unknown): Interval | null {
  const count = isNull(value) ? null : readNumber(divisor);
  const interval = count ? readInterval(value) : null;
  return interval && scaled(interval, (size) => size / (count as number));
}

export function negateInterval(value: unknown): Interval | null {
  return multiplyInterval(value, -1);
}

export function addIntervals(left: unknown, right: unknown): Interval | null {
  const one = isNull(right) ? null : readInterval(left);
  const other = one && readInterval(right);
  return one && other && sumOf(one, other);
}

export function subtractIntervals(left: unknown, right: unknown): Interval | null {
  return isNull(left) ? null : addIntervals(left, negateInterval(right));
}

/** Negative, zero or positive. An AGE is compared with months by the calendar. */
export function compareIntervals(left: unknown, right: unknown): number | null {
  const one = isNull(right) ? null : readInterval(left);
  const other = one && readInterval(right);
  if (!one || !other) return null;
  if (!isNull(one.length - other.length)) return one.length - other.length;
  const lengthFrom = (start: number, { months, rest }: Interval): number => addMonths(start, months) + rest - start;
  if (one.start !== undefined) return one.length - lengthFrom(one.start, other);
  return other.start === undefined ? one.key() - other.key() : lengthFrom(other.start, one) - other.length;
}

/** A day that the new month lacks becomes its last. NaN if the result is far out of range. */
export function addMonths(time: number, months: number): number {
  if (!months) return time;
  // Far past the range of dates the calendar's integers would wrap around.
  if (Math.abs(time + months * AVERAGE_MONTH) > 1.1 * MAX_TIME) return Number.NaN;
  if (months % 1) fail('INVALID_QUERY', `Cannot add ${months} months`, 'use whole months, or days');
  const month = monthNumber(time) + months;
  const day = monthStart(month) + (dayAt(time) - 1) * DAY;
  return Math.min(day, monthStart(month + 1) - DAY) + timeOfDay(time);
}

/** Ten thousand years. A larger number is an epoch time or a mistake, and no difference of dates. */
const MOST_DAYS = 3_652_425;

export function isDays(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) <= MOST_DAYS;
}

type Moved = Date | number | string | null;

function shift(value: unknown, by: unknown, sign: number): Moved {
  const interval = isNull(value) ? null : readInterval(by);
  if (!interval) return null;
  if (isDays(value)) return toMicroseconds(millisecondsIn(value) + sign * interval.outside() * DAY) / DAY + 0;
  const duration = tryDuration(value);
  if (duration !== null) return shiftedTime(duration, sign * interval.rest);
  const time = readPreciseTime(value);
  return time === null ? null : dateAt(addMonths(time, sign * interval.months) + sign * interval.rest);
}

/** Adds all the months at once, and then the rest. A number of days stays one, and so does a time of day. */
export function shiftDate(value: unknown, by: unknown): Moved {
  return shift(value, by, 1);
}

export function shiftDateBack(value: unknown, by: unknown): Moved {
  return shift(value, by, -1);
}

export function addUnits(unitName: unknown, amount: unknown, value: unknown): Date | null {
  const time = isNull(unitName) || isNull(amount) ? null : readPreciseTime(value);
  return time === null ? null : (shiftDate(dateAt(time), intervalOf(amount, unitName)) as Date | null);
}
