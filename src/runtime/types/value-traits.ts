/** What one value shows about the type of its column. */

import { isDate, plain } from '../realms.js';
import { DAY } from '../scalar/calendar.js';
import { tryDuration } from '../scalar/instants.js';
import { isBlank, isNull, parseDate } from '../values.js';
import { isLocalMidnight } from './days.js';
import * as traits from './traits.js';

const SPACE = 32;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const COLON = 58;
const LETTER_T = 84;
const LETTER_Z = 90;

/** The digits after the point of a plain numeral, which has no leading zero, plus sign, exponent or space. Otherwise -1. */
export function scaleOf(text: string): number {
  const { length } = text;
  const start = +(text.charCodeAt(0) === MINUS);
  let point = length;
  for (let at = start; at < length; at++) {
    const code = text.charCodeAt(at);
    if ((code ^ ZERO) < 10) continue;
    if (code !== POINT || point < length) return -1;
    point = at;
  }
  if (point === start || point === length - 1 || (point > start + 1 && text.charCodeAt(start) === ZERO)) return -1;
  return point < length ? length - point - 1 : 0;
}

/** The form that the text has if it is a date, from a look at three characters. */
export function dateFormOf(text: string): number {
  const { length } = text;
  if (length === 10 && text.charCodeAt(4) === MINUS) return traits.DAY_TEXT;
  const separator = length > 18 && text.charCodeAt(10);
  if (length === 19 && text.charCodeAt(16) === COLON)
    return separator === LETTER_T ? traits.LOCAL_ISO_TEXT : separator === SPACE ? traits.SQL_TEXT : traits.OFFSET_TEXT;
  if (separator !== LETTER_T || text.charCodeAt(length - 1) !== LETTER_Z) return traits.OFFSET_TEXT;
  return length === 24 ? traits.UTC_MILLISECONDS_TEXT : length === 20 ? traits.UTC_SECONDS_TEXT : traits.OFFSET_TEXT;
}

/** Gives NULL for text that is no date. Code that has bytes to spare passes the fast parser. */
export type TimeReader = (text: string) => unknown;

/** `scale` is that of `scaleOf`. */
export function traitsOfText(text: string, scale: number, readTime: TimeReader = parseDate): number {
  // Minus zero counts as a decimal, so that each integer has one spelling.
  if (scale >= 0) return scale || (text.length === 2 && text === '-0') ? traits.DECIMAL_TEXT : traits.INTEGER_TEXT;
  if (text.charCodeAt(0) > COLON && text.charCodeAt(0) < 128) return traits.WORDS;
  if (text.includes('-', 4) && !isNull(readTime(text))) return dateFormOf(text);
  return isBlank(text) ? 0 : tryDuration(text) === null ? traits.WORDS : traits.TIME_TEXT;
}

export function traitsOfTime(time: number): number {
  return isLocalMidnight(time) ? (time % DAY ? traits.LOCAL_DAY : traits.DAY) : traits.INSTANT;
}

/** None for NULL and blank text. */
export function traitsOf(value: unknown): number {
  if (typeof value === 'string') return traitsOfText(value, scaleOf(value));
  if (isNull(value)) return 0;
  if (typeof value === 'number') return Number.isInteger(value) ? traits.WHOLE : traits.FLOAT;
  if (typeof value === 'bigint') return traits.BIGINT;
  if (typeof value === 'boolean') return traits.BOOLEAN;
  if (isDate(value)) return traitsOfTime(value.getTime());
  const text = plain(value);
  return text === value ? traits.OTHER : traitsOf(text) | traits.INSTANCE;
}
