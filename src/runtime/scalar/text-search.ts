/** The searches of text that other engines add to standard SQL's. */
import { isCollection } from '../realms.js';
import { isNull, type Truth } from '../values.js';
import { cardinality, createArrayContains } from './arrays.js';
import { advance, countPoints } from './code-points.js';
import { readInteger, readText } from './operands.js';
import { textLength } from './text-parts.js';

/** Plain text with no wildcards, or an element of an array. */
export function containsPart(value: unknown, needle: unknown): Truth {
  if (typeof value === 'string' && typeof needle === 'string') return value.includes(needle);
  if (isNull(value) || isNull(needle)) return null;
  return Array.isArray(value) || isCollection(value)
    ? createArrayContains()(value, needle)
    : readText(value).includes(readText(needle));
}

/** The number of a list's elements, or of a text's characters. */
export function lengthOfEither(value: unknown): number | null {
  return Array.isArray(value) || isCollection(value) ? cardinality(value) : textLength(value);
}

/** The first position of the needle from a start on, or 0. */
export function locateText(needle: unknown, value: unknown, ...start: unknown[]): number | null {
  const first = isNull(needle) || isNull(value) ? null : start.length ? readInteger(start[0]) : 1;
  if (first === null) return null;
  const text = readText(value);
  const offset = text.indexOf(readText(needle), advance(text, 0, first - 1));
  const position = offset < 0 ? 0 : countPoints(text, offset) + 1;
  // MariaDB finds no empty needle past the last character, unless the text is empty too.
  return first < 1 || position < first || (first > 1 && offset === text.length) ? 0 : position;
}

/** What lies before the nth separator, or after the nth from the end. */
export function substringIndex(value: unknown, separator: unknown, occurrence: unknown): string | null {
  const count = isNull(value) || isNull(separator) ? null : readInteger(occurrence);
  if (count === null) return null;
  const between = readText(separator);
  const parts = between ? readText(value).split(between) : [];
  return (count < 0 ? parts.slice(count) : parts.slice(0, count)).join(between);
}

/** The position in a list with commas between, or 0. */
export function findInSet(needle: unknown, list: unknown): number | null {
  if (isNull(needle) || isNull(list)) return null;
  return list === '' ? 0 : readText(list).split(',').indexOf(readText(needle)) + 1;
}
