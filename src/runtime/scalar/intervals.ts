/** An interval is a value as its text, such as `'1 year 2 months'`. A difference of dates is a number of days. */
import { describe, fail } from '../query-error.js';
import { isBlank, isNull } from '../values.js';
import { AVERAGE_MONTH, DAY, dayAt, HOUR, MINUTE, monthNumber, monthStart, SECOND, within } from './calendar.js';
import { findUnit, readUnit } from './date-units.js';
import { dateAt, MAX_TIME, readTime } from './instants.js';
import { MAX_PATTERN_LENGTH, memoized, readNumber, readText } from './operands.js';

export interface Interval {
  readonly months: number;
  readonly milliseconds: number;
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
  let months = 0;
  let milliseconds = 0;
  while (part.lastIndex < body.length) {
    const match = part.exec(body);
    if (!match) return undefined;
    const [, mark, hours, minutes, seconds = 0, amount, name] = match;
    const sign = (mark === '-') !== lower.endsWith(' ago') ? -1 : 1;
    if (hours) milliseconds += sign * (+hours * HOUR + +minutes * MINUTE + +seconds * SECOND);
    else {
      const unit = findUnit(name.length === 1 ? (LETTERS[name] ?? name) : name);
      if (!unit?.months && !unit?.milliseconds) return undefined;
      months += sign * +amount * unit.months;
      milliseconds += sign * +amount * unit.milliseconds;
    }
  }
  return Number.isFinite(months + milliseconds) ? { months, milliseconds: Math.round(milliseconds) } : undefined;
}

const intervalIn = /* @__PURE__ */ memoized(parseInterval);

export function readInterval(value: unknown): Interval | null {
  const found = typeof value === 'string' && intervalIn(value);
  if (found || isNull(value) || isBlank(value)) return found || null;
  return fail('TYPE', `Cannot read ${describe(value)} as an interval`, "write one as INTERVAL '1 day 2 hours'");
}

/** `INTERVAL amount unit` as a value. */
export function intervalOf(amount: unknown, unitName: unknown): string | null {
  const count = isNull(unitName) ? null : readNumber(amount);
  return count === null ? null : `${count} ${readUnit(readText(unitName), true).name}`;
}

export function scaleInterval(value: unknown, factor: unknown): string | null {
  const count = isNull(value) ? null : readNumber(factor);
  const interval = count === null ? null : readInterval(value);
  if (!interval || count === null) return null;
  return `${interval.months * count} months ${interval.milliseconds * count} milliseconds`;
}

function daysOf(months: number, milliseconds: number): number {
  if (months) fail('TYPE', 'Months and years have no fixed number of days', 'use days, or add the INTERVAL to a date');
  return milliseconds / DAY + 0;
}

export function intervalDays(value: unknown): number | null {
  const interval = readInterval(value);
  return interval && daysOf(interval.months, interval.milliseconds);
}

/** A day that the new month lacks becomes its last. NaN if the result is far out of range. */
export function addMonths(time: number, months: number): number {
  if (!months) return time;
  // Far past the range of dates the calendar's integers would wrap around.
  if (Math.abs(time + months * AVERAGE_MONTH) > 1.1 * MAX_TIME) return Number.NaN;
  if (months % 1) fail('INVALID_QUERY', `Cannot add ${months} months`, 'use whole months, or days');
  const month = monthNumber(time) + months;
  const day = monthStart(month) + (dayAt(time) - 1) * DAY;
  return Math.min(day, monthStart(month + 1) - DAY) + within(time, DAY, 1);
}

/** Ten thousand years. A larger number is an epoch time or a mistake, and no difference of dates. */
const MOST_DAYS = 3_652_425;

export function isDays(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) <= MOST_DAYS;
}

function shift(value: unknown, months: number, milliseconds: number): Date | number | null {
  if (isDays(value)) return daysOf(months, Math.round(value * DAY) + milliseconds);
  const time = readTime(value);
  return time === null ? null : dateAt(addMonths(time, months) + milliseconds);
}

/** Adds all the months at once, and then the rest. A number of days stays one. */
export function shiftDate(value: unknown, by: unknown): Date | number | null {
  const interval = isNull(value) ? null : readInterval(by);
  return interval && shift(value, interval.months, interval.milliseconds);
}

export function shiftDateBack(value: unknown, by: unknown): Date | number | null {
  const interval = isNull(value) ? null : readInterval(by);
  return interval && shift(value, -interval.months, -interval.milliseconds);
}

/** `shiftDate` for an interval of one unit, whose amount may differ for each row. */
export function addInterval(value: unknown, amount: unknown, unitName: unknown): Date | number | null {
  if (isNull(value) || isNull(amount) || isNull(unitName)) return null;
  const { months, milliseconds } = readUnit(unitName, true);
  const count = readNumber(amount);
  return count === null
    ? null
    : shift(value, months && count * months, milliseconds && Math.round(count * milliseconds));
}

export function addUnits(unitName: unknown, amount: unknown, value: unknown): Date | null {
  const time = isNull(unitName) || isNull(amount) ? null : readTime(value);
  return time === null ? null : (addInterval(new Date(time), amount, unitName) as Date | null);
}
