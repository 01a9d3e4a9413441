/** Each TRY_CAST gives NULL for what does not convert. Its CAST then tells a NULL from a failure. */

import { isBytes, isDate, plain } from '../realms.js';
import { dateWithin, type Numeric, narrow, parseNumber, parseTruth, type Truth, toText } from '../values.js';
import { DAY, timeOfDay, within } from './calendar.js';
import { advance } from './code-points.js';
import { plainDecimal } from './decimal-text.js';
import { durationText, readTime, tryClock, tryComparedTime, tryDuration, tryTime } from './instants.js';
import { unconverted } from './operands.js';
import { truncate } from './rounding.js';

function tryNumeric(raw: unknown): Numeric | null {
  const value = plain(raw);
  if (typeof value === 'number') return value === value ? value + 0 : null;
  if (typeof value === 'string') {
    const decimal = plainDecimal(value);
    return tryNumeric(decimal === value ? parseNumber(value) : decimal);
  }
  return typeof value === 'bigint' ? narrow(value) : typeof value === 'boolean' ? +value : null;
}

export function tryCastInteger(raw: unknown): Numeric | null {
  const value = plain(raw);
  const number = tryNumeric(value);
  if (typeof number !== 'number') return number;
  if (!Number.isFinite(number)) return null;
  // So many digits may have been rounded on the way to a double, so drop the fraction from the text instead.
  if (typeof value === 'string' && value.length > 16 && !/e/i.test(value) && value.includes('.')) {
    return tryNumeric(value.split('.')[0]) ?? 0;
  }
  const whole = truncate(number) as number;
  return Number.isSafeInteger(whole) ? whole : BigInt(whole);
}

export function castInteger(value: unknown): Numeric | null {
  return tryCastInteger(value) ?? unconverted(value, 'an integer');
}

export function tryCastDouble(value: unknown): number | null {
  const number = tryNumeric(value);
  return number === null ? null : Number(number);
}

export function castDouble(value: unknown): number | null {
  return tryCastDouble(value) ?? unconverted(value, 'a number');
}

export function tryCastBoolean(value: unknown): Truth {
  const word = typeof value === 'string' ? parseTruth(value) : undefined;
  if (word !== undefined) return word;
  const number = tryNumeric(value);
  return number === null ? null : number !== 0;
}

export function castBoolean(value: unknown): Truth {
  return tryCastBoolean(value) ?? unconverted(value, 'a boolean');
}

/** `null` unless they are UTF-8. */
export function textOfBytes(bytes: Uint8Array): string | null {
  try {
    return new TextDecoder('utf-8', { ignoreBOM: true, fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

function tryText(raw: unknown): string | null {
  const value = plain(raw);
  if (typeof value === 'string') return value;
  if (isBytes(value)) return textOfBytes(value);
  return isDate(value) || tryNumeric(value) !== null ? toText(value) : null;
}

export function tryCastText(value: unknown, length?: number): string | null {
  const text = tryText(value);
  return text === null || length === undefined ? text : text.slice(0, advance(text, 0, length));
}

export function castText(value: unknown, length?: number): string | null {
  // What did not convert is NULL, or else `toText` fails on it with a hint for arrays and objects.
  return tryCastText(value, length) ?? toText(value);
}

/** A date as PostgreSQL and MySQL write it. Any other value stays as it is. */
export function timestampText(value: unknown): unknown {
  return isDate(value) ? (toText(value)?.replace(/T(.*?)(?:\.000)?Z$/, ' $1') ?? null) : value;
}

export function tryCastBinary(value: unknown): Uint8Array | null {
  if (isBytes(value)) return value;
  const text = tryText(value);
  return text === null ? null : new TextEncoder().encode(text);
}

export function castBinary(value: unknown): Uint8Array | null {
  return tryCastBinary(value) ?? unconverted(value, 'bytes');
}

export function tryCastDate(value: unknown): Date | null {
  const time = tryTime(value);
  return time === null ? null : new Date(time - within(time, DAY, 1));
}

export function castDate(value: unknown): Date | null {
  return tryCastDate(value) ?? unconverted(value, 'a date');
}

export function startOfDay(value: unknown): number | null {
  const time = readTime(value);
  return time === null ? null : Math.floor(time / DAY) * DAY + 0;
}

export function tryCastTimestamp(value: unknown): Date | null {
  const time = tryComparedTime(value);
  return time === null ? null : dateWithin(time);
}

export function castTimestamp(value: unknown): Date | null {
  return tryCastTimestamp(value) ?? unconverted(value, 'a date');
}

export function tryCastTime(value: unknown): string | null {
  const time = tryClock(value);
  return time === null ? null : durationText(timeOfDay(time));
}

export function castTime(value: unknown): string | null {
  return tryCastTime(value) ?? unconverted(value, 'a time');
}

/** What a window's frame measures an interval from. A time of day counts from 1970. */
export function onTimeLine(value: unknown): Date | null {
  const duration = tryDuration(value);
  return duration === null ? castTimestamp(value) : dateWithin(duration);
}
