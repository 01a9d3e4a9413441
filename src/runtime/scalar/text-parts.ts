/** Measuring text, searching it and taking parts of it. Positions count code points, from 1. */
import { fail } from '../query-error.js';
import { isBytes } from '../realms.js';
import { isNull } from '../values.js';
import { advance, countPoints, retreat, widthAt, widthBefore } from './code-points.js';
import { readInteger, readText } from './operands.js';

export function textLength(value: unknown): number | null {
  if (typeof value === 'string') return countPoints(value, value.length);
  return isNull(value) ? null : isBytes(value) ? value.length : readText(value).length;
}

/** Positions before 1 hold nothing but count toward the length, as in standard SQL. */
export function substring(value: unknown, from: unknown, ...length: unknown[]): string | null {
  const most = length.length ? length[0] : Number.POSITIVE_INFINITY;
  if (isNull(value) || isNull(from) || isNull(most)) return null;
  const text = readText(value);
  const first = readInteger(from);
  const count = readInteger(most);
  if (first === null || count === null) return null;
  if (count < 0) fail('INVALID_QUERY', `A substring cannot have the length ${count}`);
  const start = advance(text, 0, first - 1);
  return text.slice(start, advance(text, start, first < 1 ? count + first - 1 : count));
}

/** MySQL's: a negative position counts from the end, and one outside the text gives nothing. */
export function substringFromEnd(value: unknown, from: unknown, ...length: unknown[]): string | null {
  return substringBy(value, from, length, (first: number, count: number, size: number): [number, number] => {
    const start = first < 0 ? size + first + 1 : first;
    return [start, start > 0 ? count : 0];
  });
}

/** SQLite's: a negative position counts from the end, and a negative length takes what lies before the position. */
export function substringEitherWay(value: unknown, from: unknown, ...length: unknown[]): string | null {
  return substringBy(value, from, length, (first: number, count: number, size: number): [number, number] => [
    (first < 0 ? size + first + 1 : first) + Math.min(count, 0),
    Math.abs(count),
  ]);
}

/** `place` gives the position and the length as standard SQL counts them. */
function substringBy(
  value: unknown,
  from: unknown,
  length: readonly unknown[],
  place: (first: number, count: number, size: number) => [number, number],
): string | null {
  if (isNull(value) || isNull(from) || length.some(isNull)) return null;
  const first = readInteger(from);
  const count = length.length ? readInteger(length[0]) : Number.POSITIVE_INFINITY;
  if (first === null || count === null) return null;
  const [start, size] = place(first, count, first < 0 ? (textLength(readText(value)) as number) : 0);
  return substring(value, start || 0, Math.max(size, 0));
}

/** A negative count leaves that many off the other end. */
export function leftPart(value: unknown, length: unknown): string | null {
  const count = isNull(value) ? null : readInteger(length);
  if (count === null) return null;
  const text = readText(value);
  return text.slice(0, count < 0 ? retreat(text, -count) : advance(text, 0, count));
}

export function rightPart(value: unknown, length: unknown): string | null {
  const count = isNull(value) ? null : readInteger(length);
  if (count === null) return null;
  const text = readText(value);
  return text.slice(count < 0 ? advance(text, 0, -count) : retreat(text, count));
}

/** A negative position counts from the end. */
export function splitPart(value: unknown, delimiter: unknown, position: unknown): string | null {
  const wanted = isNull(value) || isNull(delimiter) ? null : readInteger(position);
  if (wanted === null) return null;
  if (wanted === 0) fail('INVALID_QUERY', 'SPLIT_PART has no part 0', 'the first is 1 and the last is -1');
  const text = readText(value);
  const separator = readText(delimiter);
  if (!separator) return Math.abs(wanted) === 1 ? text : '';
  if (wanted < 0) return text.split(separator).at(wanted) ?? '';
  let start = 0;
  for (let part = 1; ; part++) {
    const end = text.indexOf(separator, start);
    if (part === wanted) return text.slice(start, end < 0 ? text.length : end);
    if (end < 0) return '';
    start = end + separator.length;
  }
}

function strip(value: unknown, characters: unknown[], leading: boolean, trailing: boolean): string | null {
  const given = characters.length ? characters[0] : ' ';
  if (isNull(value) || isNull(given)) return null;
  const text = readText(value);
  const unwanted = readText(given);
  let start = 0;
  let end = text.length;
  while (leading && start < end && holds(unwanted, text, start)) start += widthAt(text, start);
  while (trailing && start < end && holds(unwanted, text, end - widthBefore(text, end))) end -= widthBefore(text, end);
  return text.slice(start, end);
}

function holds(characters: string, text: string, offset: number): boolean {
  const point = text.codePointAt(offset);
  for (let index = 0; index < characters.length; index += widthAt(characters, index)) {
    if (characters.codePointAt(index) === point) return true;
  }
  return false;
}

export function trim(value: unknown, ...characters: unknown[]): string | null {
  return strip(value, characters, true, true);
}

export function trimStart(value: unknown, ...characters: unknown[]): string | null {
  return strip(value, characters, true, false);
}

export function trimEnd(value: unknown, ...characters: unknown[]): string | null {
  return strip(value, characters, false, true);
}

/** MySQL's TRIM, LTRIM or RTRIM, by that name. It removes copies of the whole part, and not each of its characters. */
export function trimWhole(value: unknown, part: unknown, name: unknown): string | null {
  if (isNull(value) || isNull(part) || isNull(name)) return null;
  const [text, piece] = [readText(value), readText(part)];
  let [start, end] = [0, text.length];
  while (piece && name !== 'RTRIM' && text.startsWith(piece, start)) start += piece.length;
  while (piece && name !== 'LTRIM' && end - piece.length >= start && text.endsWith(piece, end)) end -= piece.length;
  return text.slice(start, end);
}

/** 0 if the needle is not there. */
export function findText(value: unknown, needle: unknown): number | null {
  if (isNull(value) || isNull(needle)) return null;
  const text = readText(value);
  const offset = text.indexOf(readText(needle));
  return offset < 0 ? 0 : countPoints(text, offset) + 1;
}

export function positionIn(needle: unknown, value: unknown): number | null {
  return findText(value, needle);
}

export function startsWith(value: unknown, prefix: unknown): boolean | null {
  return isNull(value) || isNull(prefix) ? null : readText(value).startsWith(readText(prefix));
}

export function endsWith(value: unknown, suffix: unknown): boolean | null {
  return isNull(value) || isNull(suffix) ? null : readText(value).endsWith(readText(suffix));
}

/** 0 for empty text. */
export function firstCodePoint(value: unknown): number | null {
  return isNull(value) ? null : (readText(value).codePointAt(0) ?? 0);
}

/** In UTF-8. */
export function byteLength(value: unknown): number | null {
  return isNull(value) ? null : (isBytes(value) ? value : new TextEncoder().encode(readText(value))).length;
}
