/** Reading a `Date` or ISO text as milliseconds from 1970. */

import { fail } from '../query-error.js';
import { isDate } from '../realms.js';
import { isWritten, parseDate } from '../values.js';
import { DAY, HOUR, MINUTE, monthStart, SECOND } from './calendar.js';
import { unconverted } from './operands.js';

/** How far from 1970 a `Date` reaches. */
export const MAX_TIME = 8.64e15;

export function dateAt(time: number): Date {
  return Math.abs(time) <= MAX_TIME ? new Date(time) : fail('LIMIT_EXCEEDED', 'The date is out of range');
}

/** Anything but digits gives a number so far below zero that a time of day made with it is negative. */
function digitsAt(text: string, start: number, count: number): number {
  let number = 0;
  for (let offset = start; offset < start + count; offset++) {
    const digit = text.charCodeAt(offset) - 48;
    if (digit < 0 || digit > 9) return -DAY;
    number = number * 10 + digit;
  }
  return number;
}

/** The time of day in `YYYY-MM-DD hh:mm:ss[.sss][Z]`; negative for any other text. */
function parseClock(text: string): number {
  const length = text[text.length - 1] === 'Z' ? text.length - 1 : text.length;
  if (length !== 19 && (length !== 23 || text[19] !== '.')) return -1;
  if ((text[10] !== 'T' && text[10] !== ' ') || text[13] !== ':' || text[16] !== ':') return -1;
  const hour = digitsAt(text, 11, 2);
  const minute = digitsAt(text, 14, 2);
  const second = digitsAt(text, 17, 2);
  if (hour > 23 || minute > 59 || second > 59) return -1;
  return hour * HOUR + minute * MINUTE + second * SECOND + (length === 19 ? 0 : digitsAt(text, 20, 3));
}

/** The usual spellings are read in place. `parseDate` takes the others, and decides what is no date. */
function parseTime(text: string): number | null {
  if (text.length >= 10 && text[4] === '-' && text[7] === '-') {
    const year = digitsAt(text, 0, 4);
    const month = digitsAt(text, 5, 2);
    const day = digitsAt(text, 8, 2);
    const clock = text.length === 10 ? 0 : parseClock(text);
    if (year >= 0 && month > 0 && month <= 12 && day > 0 && clock >= 0) {
      const midnight = monthStart(year * 12 + month - 1) + (day - 1) * DAY;
      if (day <= 28 || midnight < monthStart(year * 12 + month)) return midnight + clock;
    }
  }
  // Arithmetic asks about every number that is held as text, and few of those have a hyphen.
  return text.includes('-', 4) ? (parseDate(text)?.getTime() ?? null) : null;
}

/** `null` for NULL and for whatever is no date. */
export function tryTime(value: unknown): number | null {
  if (typeof value === 'string') return parseTime(value);
  const time = isDate(value) ? Math.floor(value.getTime()) : Number.NaN;
  return time === time ? time : null;
}

/** `tryTime` for a comparison, in which the microseconds of a file's date count. */
export function tryComparedTime(value: unknown): number | null {
  return isWritten(value) ? value.getTime() : tryTime(value);
}

/** The same for a constant. Text with microseconds gives `null`, and so takes the general comparison. */
export function tryExactTime(value: unknown): number | null {
  return typeof value === 'string' && /\.\d{4}/.test(value) ? null : tryComparedTime(value);
}

/** Also takes a time of day, `hh:mm:ss`, as one on the first day of 1970. */
export function tryClock(value: unknown): number | null {
  return tryTime(value) ?? (typeof value === 'string' ? parseTime(`1970-01-01 ${value.trim()}`) : null);
}

export function readTime(value: unknown): number | null {
  return tryTime(value) ?? unconverted(value, 'a date');
}

export function readTimeOfDay(value: unknown): number | null {
  return tryClock(value) ?? unconverted(value, 'a time');
}

/** The date that ISO text stands for when it is compared with one. Any other value stays as it is. */
export function asDateBeside(value: unknown, other: unknown): unknown {
  const time = isDate(other) && typeof value === 'string' ? parseTime(value) : null;
  return time === null ? value : new Date(time);
}
