import { describe, fail, QueryError } from '../query-error.js';
import { isNull, type Truth } from '../values.js';
import { checkLength, checkPattern, failChoice, MAX_TEXT_LENGTH, readText } from './operands.js';
import { relaxPattern, similarAsRegexp } from './regexp-syntax.js';

type Compile = (pattern: string, flags: string) => RegExp;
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
  let regexp: RegExp;
  return (pattern: string, flags: string): RegExp => {
    if (pattern === lastPattern && flags === lastFlags) return regexp;
    checkPattern(pattern);
    for (const flag of flags) if (!choices.includes(flag)) failChoice('flag', flag, [...choices]);
    try {
      regexp = compilePattern(pattern, flags.replaceAll('c', ''));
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
    const regexp = compile(readText(pattern), readText(given));
    try {
      return regexp.test(text);
    } catch (error) {
      return failRegexp(regexp.source, error);
    }
  };
}

export function createSimilarTo(): RegexpLike {
  const matches = createRegexpLike();
  let last: readonly [pattern: unknown, mark: unknown, source: string] | undefined;
  return (value: unknown, pattern: unknown, ...escapeCharacter: unknown[]): Truth => {
    const mark = escapeCharacter.length ? escapeCharacter[0] : '\\';
    if (isNull(value) || isNull(pattern) || isNull(mark)) return null;
    if (!last || pattern !== last[0] || mark !== last[1]) {
      checkPattern(readText(pattern));
      last = [pattern, mark, similarAsRegexp(readText(pattern), readText(mark))];
    }
    return matches(value, last[2], 's');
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
    const regexp = compile(readText(pattern), readText(given));
    let after = readText(replacement);
    if (after.includes('\\')) after = after.replace(/\\([1-9&\\])/g, translateReference);
    return replace(text, regexp, after);
  };
}
