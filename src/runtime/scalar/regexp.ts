import { describe, fail, QueryError } from '../query-error.js';
import { timedRegExp } from '../regexp/timed.js';
import { isNull, type Truth } from '../values.js';
import { advance, widthAt } from './code-points.js';
import { checkLength, checkPattern, failChoice, MAX_TEXT_LENGTH, memoized, readInteger, readText } from './operands.js';
import { relaxPattern, similarAsRegexp } from './regexp-syntax.js';

type Matchers = (text: string) => RegExp;
type Compile = (pattern: string, flags: string) => Matchers;
type RegexpLike = (value: unknown, pattern: unknown, ...flags: unknown[]) => Truth;
type RegexpReplace = (value: unknown, pattern: unknown, replacement: unknown, ...flags: unknown[]) => string | null;

const MAX_MATCHES = 2_000_000;

/** Engines compile lazily, so a pattern can also fail when it is used. */
function failRegexp(pattern: string, error: unknown): never {
  if (error instanceof QueryError) throw error;
  // The engine's message repeats the whole pattern before the reason.
  const reason = (error as Error).message.split(': ').at(-1);
  const code = error instanceof SyntaxError ? 'INVALID_QUERY' : 'LIMIT_EXCEEDED';
  return fail(code, `The regular expression ${describe(pattern)} failed: ${reason}`);
}

/** A pattern that JavaScript takes keeps JavaScript's meaning. Only another is read as the SQL engines would. */
function compilePattern(pattern: string, flags: string): RegExp {
  const withFlags = (source: string, more: string): RegExp =>
    new RegExp(source, [...new Set(`${flags}${more}u`)].join(''));
  try {
    return withFlags(pattern, '');
  } catch {
    const [prefix, inlineFlags] = /^\(\?([ims]+)\)/.exec(pattern) ?? ['', ''];
    return withFlags(relaxPattern(pattern.slice(prefix.length)), inlineFlags);
  }
}

/** The function remembers its last pattern, which is usually its only one. */
function createCompiler(choices: string): Compile {
  let lastPattern: string | undefined;
  let lastFlags = '';
  let regexp: Matchers;
  return (pattern: string, flags: string): Matchers => {
    if (pattern === lastPattern && flags === lastFlags) return regexp;
    checkPattern(pattern);
    for (const flag of flags) if (!choices.includes(flag)) failChoice('flag', flag, [...choices]);
    try {
      regexp = timedRegExp(compilePattern(pattern, flags.replaceAll('c', '')));
    } catch (error) {
      failRegexp(pattern, error);
    }
    lastPattern = pattern;
    lastFlags = flags;
    return regexp;
  };
}

export function createRegexpLike(): RegexpLike {
  const compile = createCompiler('imsuc');
  return (value: unknown, pattern: unknown, ...flags: unknown[]): Truth => {
    const given = flags.length ? flags[0] : '';
    if (isNull(value) || isNull(pattern) || isNull(given)) return null;
    const text = readText(value);
    const regexp = compile(readText(pattern), readText(given))(text);
    try {
      return regexp.test(text);
    } catch (error) {
      return failRegexp(regexp.source, error);
    }
  };
}

export function createSimilarTo(): RegexpLike {
  const matches = createRegexpLike();
  const translatorFor = memoized((mark: string) =>
    memoized((pattern: string): string => similarAsRegexp(pattern, mark)),
  );
  return (value: unknown, pattern: unknown, ...escapeCharacter: unknown[]): Truth => {
    const mark = escapeCharacter.length ? escapeCharacter[0] : '\\';
    if (isNull(value) || isNull(pattern) || isNull(mark)) return null;
    checkPattern(readText(pattern));
    return matches(value, translatorFor(readText(mark))(readText(pattern)), 's');
  };
}

/** SQL's `\1`, `\&` and `\\` in JavaScript's spelling. Two digits, so that a digit after it stays text. */
function translateReference(_: string, name: string): string {
  return name === '\\' ? name : name === '&' ? '$&' : `$0${name}`;
}

/** Counts first where the text is long, so that too much work is refused before it takes the memory. */
function checkMatches(text: string, regexp: RegExp, replacement: string): void {
  if (!regexp.global || (text.length < MAX_MATCHES && text.length * replacement.length < MAX_TEXT_LENGTH)) return;
  let count = 0;
  for (const _ of text.matchAll(regexp)) {
    if (++count > MAX_MATCHES) fail('LIMIT_EXCEEDED', `Cannot replace more than ${MAX_MATCHES} matches in one text`);
    checkLength(count * replacement.length);
  }
}

function replace(text: string, regexp: RegExp, replacement: string): string {
  try {
    checkMatches(text, regexp, replacement);
    const result = text.replace(regexp, replacement);
    checkLength(result.length);
    return result;
  } catch (error) {
    return failRegexp(regexp.source, error);
  }
}

export function createRegexpReplace(): RegexpReplace {
  const compile = createCompiler('gimsuc');
  return (value: unknown, pattern: unknown, replacement: unknown, ...flags: unknown[]): string | null => {
    const given = flags.length ? flags[0] : '';
    if (isNull(value) || isNull(pattern) || isNull(replacement) || isNull(given)) return null;
    const text = readText(value);
    const regexp = compile(readText(pattern), readText(given))(text);
    let after = readText(replacement);
    if (after.includes('\\')) after = after.replace(/\\([1-9&\\])/g, translateReference);
    return replace(text, regexp, after);
  };
}

type Search<Result> = (value: unknown, pattern: unknown, ...more: unknown[]) => Result | null;

/** `matchAll` would copy the expression for each row. */
function findMatches(
  regexp: RegExp,
  text: string,
  most: number = Number.POSITIVE_INFINITY,
  from: number = 1,
): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  regexp.lastIndex = advance(text, 0, from - 1);
  while (matches.length < most) {
    const match = regexp.exec(text);
    if (!match) break;
    if (matches.push(match) > MAX_MATCHES)
      fail('LIMIT_EXCEEDED', `Cannot find more than ${MAX_MATCHES} matches in one text`);
    if (!match[0]) regexp.lastIndex += widthAt(text, regexp.lastIndex);
  }
  return matches;
}

/** The arguments after the pattern are `numberCount` whole numbers, and then flags. They are read again only when they change. */
function createSearch<Result>(
  numberCount: number,
  use: (regexp: RegExp, text: string, numbers: readonly number[]) => Result,
): Search<Result> {
  const compile = createCompiler('gimsuc');
  let given: unknown[] = [];
  let numbers: (number | null)[];
  let matchers: Matchers | null;
  return (value: unknown, ...more: unknown[]): Result | null => {
    if (isNull(value)) return null;
    let isSame = more.length === given.length;
    for (let at = 0; isSame && at < more.length; at++) isSame = more[at] === given[at];
    if (!isSame) {
      given = [];
      numbers = more.some(isNull) ? [null] : more.slice(1, numberCount + 1).map(readInteger);
      matchers = numbers.includes(null)
        ? null
        : compile(readText(more[0]), `${readText(more[numberCount + 1] ?? '')}g`);
      given = more;
    }
    if (!matchers) return null;
    const text = readText(value);
    const regexp = matchers(text);
    try {
      regexp.lastIndex = 0;
      return use(regexp, text, numbers as number[]);
    } catch (error) {
      return failRegexp(regexp.source, error);
    }
  };
}

/** DuckDB's: the first match or one of its groups, and empty text if there is none. */
export function createRegexpExtract(): Search<string> {
  return createSearch(1, (regexp, text, numbers) => regexp.exec(text)?.[numbers[0] ?? 0] ?? '');
}

export function createRegexpExtractAll(): Search<(string | null)[]> {
  return createSearch(1, (regexp, text, [group = 0]) => findMatches(regexp, text).map((match) => match[group] ?? null));
}

/** The nth match from a position on. */
export function createRegexpSubstring(): Search<string | null> {
  return createSearch(
    2,
    (regexp, text, [from, wanted = 1]) => findMatches(regexp, text, wanted, from)[wanted - 1]?.[0] ?? null,
  );
}

/** The groups of the first match, or the match itself if it has none. */
export function createRegexpMatch(): Search<(string | null)[] | null> {
  return createSearch(0, (regexp, text) => {
    const match = regexp.exec(text);
    return match ? Array.from(match.length > 1 ? match.slice(1) : match, (part) => part ?? null) : null;
  });
}

export function createRegexpCount(): Search<number> {
  return createSearch(1, (regexp, text, [from]) => findMatches(regexp, text, undefined, from).length);
}

/** An empty match splits nothing at either end or just after another match, as in PostgreSQL. */
export function createRegexpSplit(): Search<string[]> {
  return createSearch(0, (regexp, text) => {
    const parts: string[] = [];
    let start = 0;
    for (const { 0: found, index } of findMatches(regexp, text)) {
      if (!found && (index === start || index === text.length)) continue;
      parts.push(text.slice(start, index));
      start = index + found.length;
    }
    return [...parts, text.slice(start)];
  });
}
