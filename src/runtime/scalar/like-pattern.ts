/** Reading a LIKE pattern. */
import { MAX_PATTERN_LENGTH } from './operands.js';

/** Pairs of code points, each the ends of a range. */
export interface CharacterClass {
  readonly negated: boolean;
  readonly ranges: readonly (readonly [number, number])[];
}

/** A code point, `ANY_TEXT` or a class. `_` is the class that excludes nothing. */
export type Token = number | CharacterClass;

/** `classes` and `plain` are LIKE with and without `[a-z]`. `glob` has classes, and `*` and `?` for `%` and `_`. */
export type Syntax = 'classes' | 'plain' | 'glob';

export const ANY_TEXT = -1;

/** A character of the pattern. An escaped one is held as its code point, so that it never equals `%`, `_` or `[`. */
type Item = string | number;

function pointOf(item: Item): number {
  return typeof item === 'number' ? item : (item.codePointAt(0) as number);
}

function readClass(items: Item[]): CharacterClass {
  const negated = items[0] === '^' && items.length > 1;
  const ranges: [number, number][] = [];
  for (let index = negated ? 1 : 0; index < items.length; index++) {
    const low = pointOf(items[index]);
    if (items[index + 1] === '-' && index + 2 < items.length) index += 2;
    ranges.push([low, pointOf(items[index])]);
  }
  return { negated, ranges };
}

/** `undefined` if the pattern is too long or the escape is more than one character. */
export function readPattern(pattern: string, escapeCharacter: string, syntax: Syntax = 'classes'): Token[] | undefined {
  if (pattern.length > MAX_PATTERN_LENGTH || !/^.?$/su.test(escapeCharacter)) return undefined;
  const characters = [...pattern];
  const items: Item[] = [];
  for (let index = 0; index < characters.length; index++) {
    const character = characters[index];
    items.push(character === escapeCharacter ? pointOf(characters[++index] ?? character) : character);
  }
  const lastClose = syntax === 'plain' ? -1 : items.lastIndexOf(']');
  const [anyText, anyCharacter] = syntax === 'glob' ? '*?' : '%_';
  const tokens: Token[] = [];
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (item === '[' && index < lastClose && items[index + 1] !== ']') {
      const close = items.indexOf(']', index);
      tokens.push(readClass(items.slice(index + 1, close)));
      index = close;
    } else if (item === anyCharacter) tokens.push({ negated: true, ranges: [] });
    else if (item !== anyText) tokens.push(pointOf(item));
    else if (tokens.at(-1) !== ANY_TEXT) tokens.push(ANY_TEXT);
  }
  return tokens;
}

export function segmentsOf(tokens: readonly Token[]): string[] | undefined {
  const segments = [''];
  for (const token of tokens) {
    if (token === ANY_TEXT) segments.push('');
    // A search by code unit would find a lone surrogate inside a pair.
    else if (typeof token !== 'number' || (token >= 0xd800 && token <= 0xdfff)) return undefined;
    else segments[segments.length - 1] += String.fromCodePoint(token);
  }
  return segments;
}
