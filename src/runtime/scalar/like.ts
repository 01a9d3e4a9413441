import { describe, fail } from '../query-error.js';
import { isNull, type Truth } from '../values.js';
import { widthAt } from './code-points.js';
import { ANY_TEXT, readPattern, type Syntax, segmentsOf, type Token } from './like-pattern.js';
import { checkPattern, readText } from './operands.js';

type Fold = (text: string) => string;
type Like = (value: unknown, pattern: unknown, ...escapeCharacter: unknown[]) => Truth;

/** The literal texts between the `%`s, if the pattern holds nothing else: `%a%` gives `['', 'a', '']`. */
export function likeSegments(pattern: string, escapeCharacter = '', syntax?: Syntax): string[] | undefined {
  const tokens = readPattern(pattern, escapeCharacter, syntax);
  return tokens && segmentsOf(tokens);
}

function matchesSegments(text: string, segments: readonly string[]): boolean {
  const last = segments.length - 1;
  if (last === 0) return text === segments[0];
  let offset = segments[0].length;
  if (offset && !text.startsWith(segments[0])) return false;
  for (let index = 1; index < last; index++) {
    offset = text.indexOf(segments[index], offset);
    if (offset < 0) return false;
    offset += segments[index].length;
  }
  const suffix = segments[last];
  return !suffix || (offset + suffix.length <= text.length && text.endsWith(suffix));
}

/** Lower case, one code point for one and whatever its neighbours: `toLowerCase` is neither for İ and Σ. */
function foldCase(text: string): string {
  const lower = text.toLowerCase();
  if (lower.length === text.length && !lower.includes('ς')) return lower;
  return text.replace(/İ/g, 'i').toLowerCase().replace(/ς/g, 'σ');
}

function foldAscii(text: string): string {
  return /[^\0-\x7f]/.test(text) ? text.replace(/[A-Z]+/g, foldCase) : text.toLowerCase();
}

function foldToken(token: Token, fold: Fold): Token {
  if (typeof token !== 'number' || token === ANY_TEXT) return token;
  return fold(String.fromCodePoint(token)).codePointAt(0) as number;
}

function accepts(token: Token, point: number, ignoreCase: boolean): boolean {
  if (typeof token === 'number') return token === point;
  for (const [low, high] of token.ranges) {
    if (point >= low && point <= high) return !token.negated;
    // The text is in lower case, and a range keeps the case it was written in.
    const upper = ignoreCase ? String.fromCodePoint(point).toUpperCase() : '';
    const other = upper.length === widthAt(upper, 0) ? (upper.codePointAt(0) as number) : point;
    if (other >= low && other <= high) return !token.negated;
  }
  return token.negated;
}

/** Only the latest `%` is ever retried, which bounds the steps by text length × pattern length. */
function matchesTokens(text: string, tokens: readonly Token[], ignoreCase: boolean): boolean {
  let index = 0;
  let retryIndex = 0;
  let retryOffset = 0;
  for (let offset = 0; offset < text.length; ) {
    if (index < tokens.length && tokens[index] === ANY_TEXT) {
      retryIndex = ++index;
      retryOffset = offset;
      if (index === tokens.length) return true;
    } else if (index < tokens.length && accepts(tokens[index], text.codePointAt(offset) as number, ignoreCase)) {
      index++;
      offset += widthAt(text, offset);
    } else if (retryIndex) {
      index = retryIndex;
      offset = retryOffset += widthAt(text, retryOffset);
    } else return false;
  }
  return index === tokens.length || (index === tokens.length - 1 && tokens[index] === ANY_TEXT);
}

/** The function remembers its last pattern, which is usually its only one. */
function createMatcher(syntax: Syntax, fold?: Fold): Like {
  let lastPattern: string | undefined;
  let lastEscape = '';
  let tokens: Token[] = [];
  let segments: string[] | undefined;
  return (value: unknown, pattern: unknown, ...escapeCharacter: unknown[]): Truth => {
    const given = escapeCharacter.length ? escapeCharacter[0] : '';
    if (isNull(value) || isNull(pattern) || isNull(given)) return null;
    const source = readText(pattern);
    const mark = readText(given);
    if (source !== lastPattern || mark !== lastEscape) {
      checkPattern(source);
      tokens =
        readPattern(source, mark, syntax) ?? fail('INVALID_QUERY', `ESCAPE takes one character, not ${describe(mark)}`);
      if (fold) tokens = tokens.map((token: Token): Token => foldToken(token, fold));
      segments = segmentsOf(tokens);
      lastPattern = source;
      lastEscape = mark;
    }
    const text = fold ? fold(readText(value)) : readText(value);
    return segments ? matchesSegments(text, segments) : matchesTokens(text, tokens, fold !== undefined);
  };
}

export function createLike(): Like {
  return createMatcher('classes');
}

export function createLikeIgnoringCase(): Like {
  return createMatcher('classes', foldCase);
}

export function createPlainLike(): Like {
  return createMatcher('plain');
}

export function createPlainLikeIgnoringCase(): Like {
  return createMatcher('plain', foldCase);
}

export function createPlainLikeIgnoringAsciiCase(): Like {
  return createMatcher('plain', foldAscii);
}

export function createGlob(): Like {
  return createMatcher('glob');
}
