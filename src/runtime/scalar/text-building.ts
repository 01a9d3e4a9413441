/** Making new text. Whatever can grow checks its length before it is built. */

import { isWhole } from '../arithmetic.js';
import { fail } from '../query-error.js';
import { isBytes } from '../realms.js';
import { isNull, type Numeric } from '../values.js';
import { advance, countPoints, widthAt } from './code-points.js';
import { checkLength, readInteger, readText } from './operands.js';
import { round } from './rounding.js';

export function upperCase(value: unknown): string | null {
  return isNull(value) ? null : readText(value).toUpperCase();
}

export function lowerCase(value: unknown): string | null {
  return isNull(value) ? null : readText(value).toLowerCase();
}

function append(left: string, right: string): string {
  checkLength(left.length + right.length);
  return left + right;
}

/** `||` */
export function concatenate(left: unknown, right: unknown): string | null {
  return isNull(left) || isNull(right) ? null : append(readText(left), readText(right));
}

function joinPresent(separator: string, values: unknown[]): string {
  let joined: string | undefined;
  for (const value of values) {
    if (!isNull(value)) joined = joined === undefined ? readText(value) : append(joined + separator, readText(value));
  }
  return joined ?? '';
}

/** CONCAT, which skips NULLs. */
export function joinText(...values: unknown[]): string {
  return joinPresent('', values);
}

export function joinTextWith(separator: unknown, ...values: unknown[]): string | null {
  return isNull(separator) ? null : joinPresent(readText(separator), values);
}

export function replaceText(value: unknown, search: unknown, replacement: unknown): string | null {
  if (isNull(value) || isNull(search) || isNull(replacement)) return null;
  const text = readText(value);
  const before = readText(search);
  const after = readText(replacement);
  if (!before) return text;
  // `replaceAll` is the faster on short text, but it reads `$` as a reference and takes much memory for each match.
  if (text.length + after.length < 1000 && !after.includes('$')) return text.replaceAll(before, after);
  const parts = text.split(before);
  checkLength(text.length + (parts.length - 1) * (after.length - before.length));
  return parts.join(after);
}

function copies(text: string, count: number): string {
  if (!text || count <= 0) return '';
  checkLength(text.length * count);
  return text.repeat(count);
}

export function repeatText(value: unknown, times: unknown): string | null {
  const count = isNull(value) ? null : readInteger(times);
  return count === null ? null : copies(readText(value), count);
}

function pad(value: unknown, length: unknown, fill: unknown[], atStart: boolean): string | null {
  const given = fill.length ? fill[0] : ' ';
  const wanted = isNull(value) || isNull(given) ? null : readInteger(length);
  if (wanted === null) return null;
  const text = readText(value);
  const filler = readText(given);
  const missing = wanted - countPoints(text, text.length);
  if (missing <= 0 || !filler) return text.slice(0, advance(text, 0, wanted));
  const size = countPoints(filler, filler.length);
  const padding = copies(filler, Math.floor(missing / size)) + filler.slice(0, advance(filler, 0, missing % size));
  return atStart ? append(padding, text) : append(text, padding);
}

export function padStart(value: unknown, length: unknown, ...fill: unknown[]): string | null {
  return pad(value, length, fill, true);
}

export function padEnd(value: unknown, length: unknown, ...fill: unknown[]): string | null {
  return pad(value, length, fill, false);
}

function reversed(text: string): string {
  if (text.length < 4096) return [...text].reverse().join('');
  // By halves, since an array of all its characters would take many times the memory of the text.
  const half = text.length >> 1;
  const middle = half + widthAt(text, half);
  return reversed(text.slice(middle)) + reversed(text.slice(0, middle));
}

export function reverseText(value: unknown): string | null {
  return isNull(value) ? null : reversed(readText(value));
}

/** A word is a run of letters and digits. */
export function capitalizeWords(value: unknown): string | null {
  return (
    lowerCase(value)?.replace(/(?<![\p{L}\p{N}\p{M}])\p{L}/gu, (letter: string): string => letter.toUpperCase()) ?? null
  );
}

/** Drops the marks that Unicode can separate from their letters. */
export function removeAccents(value: unknown): string | null {
  return isNull(value)
    ? null
    : readText(value)
        .normalize('NFD')
        .replace(/[\u0300-\u036f]/g, '')
        .normalize();
}

/** Replaces each character of `from` with the one at its place in `to`, or drops it if `to` is shorter. */
export function translateText(value: unknown, from: unknown, to: unknown): string | null {
  if (isNull(value) || isNull(from) || isNull(to)) return null;
  const after = [...readText(to)];
  // Reversed, so that the first of a repeated character counts.
  const changes = new Map([...readText(from)].map((character, at) => [character, after[at] ?? ''] as const).reverse());
  let text = '';
  for (const character of readText(value)) text += changes.get(character) ?? character;
  return text;
}

export function fromCodePoints(...points: unknown[]): string | null {
  const numbers = points.some(isNull) ? [null] : points.map(readInteger);
  if (numbers.includes(null)) return null;
  const wrong = numbers.find((point) => (point as number) < 0 || (point as number) > 0x10ffff);
  return wrong ? fail('TYPE', `There is no character ${wrong}`) : String.fromCodePoint(...(numbers as number[]));
}

/** A number's 64 bits, or the bytes of anything else. */
export function toHex(value: unknown): string | null {
  if (isNull(value)) return null;
  if (typeof value === 'number' || typeof value === 'bigint') {
    const whole = round(value) as Numeric;
    return isWhole(whole) ? BigInt.asUintN(64, BigInt(whole)).toString(16).toUpperCase() : null;
  }
  const bytes = isBytes(value) ? value : new TextEncoder().encode(readText(value));
  checkLength(2 * bytes.length);
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0'))
    .join('')
    .toUpperCase();
}
