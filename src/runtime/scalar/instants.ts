/** Reading a `Date` or ISO text as milliseconds from 1970. */

import { fail } from '../query-error.js';
import { isDate, plain } from '../realms.js';
import { dateWithin, parseDate, withMicroseconds } from '../values.js';
import { DAY, HOUR, MINUTE, monthStart, SECOND, timeOfDay, toMicroseconds } from './calendar.js';
import { unconverted } from './operands.js';

/** How far from 1970 a `Date` reaches. */
export const MAX_TIME = 8.64e15;

export function checkTime(time: number): number {
  return Math.abs(time) <= MAX_TIME ? time : fail('LIMIT_EXCEEDED', 'The date is out of range');
}

export function dateAt(time: number): Date {
  return dateWithin(checkTime(time));
}

/** The codes of the characters in ISO text. */
const SPACE = 32;
const PLUS = 43;
const HYPHEN = 45;
const POINT = 46;
const ZERO = 48;
const COLON = 58;
const LETTER_T = 84;
const LETTER_Z = 90;

/** Above 9 for any other character. */
function digitAt(text: string, offset: number): number {
  return text.charCodeAt(offset) ^ ZERO;
}

/** Anything but two digits gives a number above every field's range. */
function pairAt(text: string, offset: number): number {
  const tens = digitAt(text, offset);
  const ones = digitAt(text, offset + 1);
  return tens < 10 && ones < 10 ? tens * 10 + ones : 10_000;
}

/** Stands for text that is no time of day. NaN would make V8 box every result. */
const NO_CLOCK = 2 ** 29;

/** The milliseconds that a fraction and an offset after the seconds add. */
function parseEnding(text: string): number {
  const { length } = text;
  let at = 19;
  let fraction = 0;
  if (at < length && text.charCodeAt(at) === POINT) {
    for (let weight = 100; ++at < length; weight = (weight / 10) | 0) {
      const digit = digitAt(text, at);
      if (digit > 9) break;
      fraction += digit * weight;
    }
    if (at === 20) return NO_CLOCK;
  }
  if (at === length) return fraction;
  const mark = text.charCodeAt(at);
  if (at + 1 === length) return mark === LETTER_Z ? fraction : NO_CLOCK;
  const hasMinutes = at + 6 === length && text.charCodeAt(at + 3) === COLON;
  if ((mark !== PLUS && mark !== HYPHEN) || (!hasMinutes && at + 3 !== length)) return NO_CLOCK;
  const hours = pairAt(text, at + 1);
  const minutes = hasMinutes ? pairAt(text, at + 4) : 0;
  const offset = hours * HOUR + minutes * MINUTE;
  return hours > 23 || minutes > 59 ? NO_CLOCK : mark === PLUS ? fraction - offset : fraction + offset;
}

/** `YYYY-MM-DD` and `YYYY-MM-DD hh:mm:ss…`, else NaN. It is one function so that V8 inlines all its helpers. */
function parseUsual(text: string): number {
  const { length } = text;
  if ((length !== 10 && length < 19) || text.charCodeAt(4) !== HYPHEN || text.charCodeAt(7) !== HYPHEN)
    return Number.NaN;
  let clock = 0;
  if (length > 10) {
    const separator = text.charCodeAt(10);
    const hour = pairAt(text, 11);
    const minute = pairAt(text, 14);
    const second = pairAt(text, 17);
    const isSpelled =
      (separator === LETTER_T || separator === SPACE) && text.charCodeAt(13) === COLON && text.charCodeAt(16) === COLON;
    if (!isSpelled || hour > 23 || minute > 59 || second > 59) return Number.NaN;
    // Most text ends as `toISOString` writes it.
    const isStandard = length === 24 && text.charCodeAt(19) === POINT && text.charCodeAt(23) === LETTER_Z;
    const hundredths = isStandard ? pairAt(text, 20) : 100;
    const last = hundredths < 100 ? digitAt(text, 22) : 10;
    clock = hour * HOUR + minute * MINUTE + second * SECOND + (last < 10 ? hundredths * 10 + last : parseEnding(text));
  }
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  if (year >= 10_000 || month < 1 || month > 12 || day < 1 || clock >= NO_CLOCK) return Number.NaN;
  const midnight = monthStart(year * 12 + month - 1) + (day - 1) * DAY;
  return day <= 28 || midnight < monthStart(year * 12 + month) ? midnight + clock : Number.NaN;
}

/** The usual spellings are read in place. `parseDate` takes the others, and decides what is no date. */
function parseTime(text: string): number | null {
  const time = parseUsual(text);
  if (time === time) return time;
  // Arithmetic asks about every number that is held as text, and few of those have a hyphen.
  return text.includes('-', 4) ? tryTime(parseDate(text)) : null;
}

/** `null` for NULL and for whatever is no date. */
export function tryTime(value: unknown): number | null {
  if (typeof value === 'string') return parseTime(value);
  if (!isDate(value)) {
    const text = plain(value);
    return typeof text === 'string' ? parseTime(text) : null;
  }
  const time = Math.floor(value.getTime());
  return time === time ? time : null;
}

/** `tryTime` with the microseconds, as a fraction. */
export function tryComparedTime(value: unknown): number | null {
  const time = tryTime(value);
  if (time === null || isDate(value)) return time === null ? null : (value as Date).getTime();
  const text = plain(value) as string;
  return text.length > 23 && digitAt(text, 23) < 10 ? withMicroseconds(time, text) : time;
}

/** Also takes a time of day, `hh:mm:ss`, as one on the first day of 1970. */
export function tryClock(raw: unknown): number | null {
  const value = plain(raw);
  return (
    tryComparedTime(value) ??
    (typeof value === 'string' && value.includes(':')
      ? tryComparedTime(`1970-01-01 ${value.trim().replace(/^\d:/, '0$&')}`)
      : null)
  );
}

export function readTime(value: unknown): number | null {
  return tryTime(value) ?? unconverted(value, 'a date');
}

export function readPreciseTime(value: unknown): number | null {
  return tryComparedTime(value) ?? unconverted(value, 'a date');
}

export function readTimeOfDay(value: unknown): number | null {
  return tryClock(value) ?? unconverted(value, 'a time');
}

/** The milliseconds of `[-]h:mm[:ss]` with any number of hours, as SEC_TO_TIME writes it. Otherwise `null`. */
export function tryDuration(value: unknown): number | null {
  const parts =
    typeof value === 'string' &&
    value[4] !== '-' &&
    /^(-?)(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,6})?))?$/.exec(value);
  if (!parts) return null;
  const size = Number(parts[2]) * HOUR + Number(parts[3]) * MINUTE + Math.round(Number(parts[4] ?? 0) * 1e6) / 1000;
  return parts[1] ? 0 - size : size;
}

/** `[-]hh:mm:ss`, with any number of hours, and a fraction if there is one. */
export function durationText(milliseconds: number): string {
  const microseconds = Math.round(Math.abs(milliseconds) * 1000);
  const seconds = Math.floor(microseconds / 1e6);
  const pairs = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  const fraction = `.${`${microseconds % 1e6}`.padStart(6, '0')}`.replace(/\.?0*$/, '');
  return (milliseconds < 0 ? '-' : '') + pairs.map((count) => `${count}`.padStart(2, '0')).join(':') + fraction;
}

/** A time of day goes round the clock. One that is negative or past a day is a duration, and does not. */
export function shiftedTime(start: number, milliseconds: number): string {
  const end = toMicroseconds(start + milliseconds);
  return durationText(start >= 0 && start < DAY ? timeOfDay(end) : end);
}

/** The time of a parameter that is a date, which text is then compared with as a date. Otherwise `null`. */
export function timeOfDate(value: unknown): number | null {
  return isDate(value) ? tryComparedTime(value) : null;
}
