/** Reads values by their declared types, for `schema` and for a snapshot's `types`. NULLs stay as they are. */

import { columnNames, hasColumn, matchIgnoringCase, type Row } from '../input/columns.js';
import { reportWork } from '../progress.js';
import { isBytes, isCollection, isDate, isObject, plain } from '../realms.js';
import { textOfBytes, tryCastBoolean, tryCastInteger, tryCastTimestamp } from '../scalar/casts.js';
import { tryDuration, tryTime } from '../scalar/instants.js';
import { failConversion, isBlank, isNull, parseNumber, toNumber, toOutside, toText } from '../values.js';
import { LOCAL_DAY } from './traits.js';
import { traitsOf } from './value-traits.js';

export type Reader = (value: unknown) => unknown;

/** The date or the text that a driver's object stands for. Any other value stays as it is. */
function unwrap(value: unknown): unknown {
  if (!isObject(value) || isDate(value) || ArrayBuffer.isView(value) || Array.isArray(value)) return value;
  // Day.js, Moment and Firestore have `toDate`, and Luxon has `toJSDate`.
  const toDate = value.toDate ?? value.toJSDate;
  if (typeof toDate === 'function') return toDate.call(value);
  // Decimal, Long, ObjectId and Temporal's plain dates all spell their value.
  const text: unknown = typeof value.toString === 'function' && value.toString();
  return typeof text === 'string' && !text.startsWith('[object ') ? text : plain(value);
}

function failMisfit(value: unknown, type: string): never {
  return failConversion(value, type, 'correct the value or its declared type');
}

function converted(raw: unknown, cast: Reader, type: string): unknown {
  if (isNull(raw)) return raw;
  const value = unwrap(raw);
  return cast(value) ?? (isNull(value) || isBlank(value) ? null : failMisfit(value, type));
}

function numberIn(value: unknown): number | bigint | boolean | undefined {
  if (typeof value === 'string') return parseNumber(value);
  return typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean' ? value : undefined;
}

export function asNumber(value: unknown): unknown {
  return converted(value, (given) => (numberIn(given) === undefined ? null : toNumber(given)), 'a number');
}

export function asString(value: unknown): unknown {
  return converted(
    value,
    (given) => (isObject(given) && !isDate(given) ? (isBytes(given) ? textOfBytes(given) : null) : toText(given)),
    'a string',
  );
}

export function asBoolean(value: unknown): unknown {
  return converted(value, tryCastBoolean, 'a boolean');
}

export function asBigint(value: unknown): unknown {
  const whole = converted(value, tryCastInteger, 'a bigint');
  return isNull(whole) ? whole : BigInt(whole as number);
}

export function asDate(value: unknown): unknown {
  if (typeof value === 'number' && !isNull(value))
    failConversion(value, 'a date', 'epoch numbers need TO_TIMESTAMP(seconds), EPOCH_MS(milliseconds) or new Date');
  const time = isObject(value) && value.epochMilliseconds;
  return converted(
    typeof time === 'number' ? new Date(time) : value,
    (given) => toOutside(tryCastTimestamp(given)),
    'a date',
  );
}

/** For the types that only say how to read a value, which comes back as it went in. */
function checked(raw: unknown, fits: (value: unknown) => boolean, type: string): unknown {
  const value = plain(raw);
  return isNull(value) || fits(value) || isBlank(value) ? raw : failMisfit(value, type);
}

function isDecimal(value: unknown): boolean {
  return typeof value !== 'boolean' && numberIn(value) !== undefined;
}

export function asInteger(value: unknown): unknown {
  return checked(value, (given) => isDecimal(given) && Number(given) % 1 === 0, 'an integer');
}

export function asDecimal(value: unknown): unknown {
  return checked(value, isDecimal, 'a decimal');
}

export function asDay(value: unknown): unknown {
  return checked(value, (given) => traitsOf(given) === LOCAL_DAY || (tryTime(given) ?? 1) % 86_400_000 === 0, 'a day');
}

export function asTime(value: unknown): unknown {
  return checked(value, (given) => tryDuration(given) !== null, 'a time');
}

/** An array is copied only if one of its elements changes. */
export function listReader(read: Reader): Reader {
  return (list: unknown): unknown => {
    if (isNull(list)) return list;
    const elements = Array.isArray(list) ? list : isCollection(list) ? [...list] : failMisfit(list, 'an array');
    reportWork(elements.length);
    const changed = elements.map((element) => read(element));
    return changed.every((element, at) => Object.is(element, elements[at])) ? list : changed;
  };
}

/** An object is copied only if one of its properties changes. */
export function objectReader(properties: readonly (readonly [name: string, read: Reader])[]): Reader {
  return (object: unknown): unknown => {
    if (isNull(object)) return object;
    if (!isObject(object) || Array.isArray(object)) return failMisfit(object, 'an object');
    let copy: Map<string, unknown> | undefined;
    for (const [declared, read] of properties) {
      const name = hasColumn(object, declared) ? declared : matchIgnoringCase(columnNames([object]), declared)[0];
      const given = name && object[name];
      const value = name && read(given);
      if (Object.is(value, given)) continue;
      copy ??= new Map(columnNames([object]).map((key) => [key, (object as Row)[key]]));
      copy.set(name, value);
    }
    return copy ? Object.fromEntries(copy) : object;
  };
}
