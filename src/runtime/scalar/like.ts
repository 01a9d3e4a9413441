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

/** Far below the size at which engines refuse a regular expression. */
const LONGEST_SEARCH = 1000;

/**
 * A search for one run of ASCII in either case, which makes no lower-case copy of each text. With one run, nothing can
 * backtrack. The Kelvin sign and İ are the only other letters that fold to ASCII.
 */
function searchIgnoringCase(segments: readonly string[], fold: Fold): RegExp | undefined {
  const [needle, ...others] = segments.filter(Boolean);
  if (!needle || others.length || needle.length > LONGEST_SEARCH || /[^ -~]/.test(needle)) return undefined;
  const plain = needle.replace(/[^\w ]/g, '\\$&');
  const source = fold === foldCase ? plain.replaceAll('k', '[k\u212a]').replaceAll('i', '[iİ]') : plain;
  return new RegExp(`${segments[0] ? '^' : ''}${source}${segments.at(-1) ? '$' : ''}`, 'i');
}

/** In LIKE, `[bug]` is one letter of three. Whoever has such tags in their text may well mean the tag. */
function refusingWrittenClasses(
  pattern: string,
  mark: string,
  tokens: readonly Token[],
  fold?: Fold,
): (text: string) => boolean {
  const classes = [...pattern.matchAll(/\[[^[\]]{1,100}\]/g)].flatMap(({ 0: written, index }) =>
    pattern[index - 1] === mark || pattern[index - 1] === '[' ? [] : (fold?.(written) ?? written),
  );
  return (text: string): boolean => {
    const folded = fold ? fold(text) : text;
    const written = classes.length > 0 && classes.find((one) => folded.includes(one));
    if (!written) return matchesTokens(folded, tokens, fold !== undefined);
    const cause = `In a pattern, ${describe(written)} matches one character, but the text ${describe(text)} holds it as written`;
    return fail('INVALID_QUERY', cause, 'write [[] to match the bracket itself');
  };
}

function compileLike(pattern: string, mark: string, syntax: Syntax, fold?: Fold): (text: string) => boolean {
  checkPattern(pattern);
  const written =
    readPattern(pattern, mark, syntax) ?? fail('INVALID_QUERY', `ESCAPE takes one character, not ${describe(mark)}`);
  const tokens = fold ? written.map((token: Token): Token => foldToken(token, fold)) : written;
  const segments = segmentsOf(tokens);
  if (syntax === 'classes' && !segments) return refusingWrittenClasses(pattern, mark, tokens, fold);
  const search = segments && fold && searchIgnoringCase(segments, fold);
  if (search) return (text: string): boolean => search.test(text);
  return (text: string): boolean => {
    const folded = fold ? fold(text) : text;
    return segments ? matchesSegments(folded, segments) : matchesTokens(folded, tokens, fold !== undefined);
  };
}

/** The function remembers its last pattern, which is usually its only one. */
function createMatcher(syntax: Syntax, fold?: Fold): Like {
  let lastPattern: string | undefined;
  let lastEscape = '';
  let matches: (text: string) => boolean;
  return (value: unknown, pattern: unknown, ...escapeCharacter: unknown[]): Truth => {
    const given = escapeCharacter.length ? escapeCharacter[0] : '';
    if (isNull(value) || isNull(pattern) || isNull(given)) return null;
    const source = readText(pattern);
    const mark = readText(given);
    if (source !== lastPattern || mark !== lastEscape) {
      matches = compileLike(source, mark, syntax, fold);
      lastPattern = source;
      lastEscape = mark;
    }
    return matches(readText(value));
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
