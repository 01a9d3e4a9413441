import { describe, fail } from '../query-error.js';
import { isNull, type Truth } from '../values.js';
import { checkLength, failChoice, MAX_TEXT_LENGTH, readText } from './operands.js';

type Compile = (pattern: string, flags: string) => RegExp;
type RegexpLike = (value: unknown, pattern: unknown, ...flags: unknown[]) => Truth;
type RegexpReplace = (value: unknown, pattern: unknown, replacement: unknown, ...flags: unknown[]) => string | null;

/** Engines compile lazily, so a pattern can also fail when it is used. */
function failRegexp(pattern: string, error: unknown): never {
  // The engine's message repeats the whole pattern before the reason.
  const reason = (error as Error).message.split(': ').at(-1);
  const code = error instanceof SyntaxError ? 'INVALID_QUERY' : 'LIMIT_EXCEEDED';
  return fail(code, `The regular expression ${describe(pattern)} failed: ${reason}`);
}

/** The function remembers its last pattern, which is usually its only one. */
function createCompiler(choices: string): Compile {
  let lastPattern: string | undefined;
  let lastFlags = '';
  let regexp: RegExp;
  return (pattern: string, flags: string): RegExp => {
    if (pattern === lastPattern && flags === lastFlags) return regexp;
    for (const flag of flags) if (!choices.includes(flag)) failChoice('flag', flag, [...choices]);
    try {
      regexp = new RegExp(pattern, [...new Set(`${flags}u`)].join(''));
    } catch (error) {
      failRegexp(pattern, error);
    }
    lastPattern = pattern;
    lastFlags = flags;
    return regexp;
  };
}

export function createRegexpLike(): RegexpLike {
  const compile = createCompiler('imsu');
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

/** SQL's `\1`, `\&` and `\\` in JavaScript's spelling. Two digits, so that a digit after it stays text. */
function translateReference(_: string, name: string): string {
  return name === '\\' ? name : name === '&' ? '$&' : `$0${name}`;
}

function replace(text: string, regexp: RegExp, replacement: string): string {
  try {
    return text.replace(regexp, replacement);
  } catch (error) {
    return failRegexp(regexp.source, error);
  }
}

export function createRegexpReplace(): RegexpReplace {
  const compile = createCompiler('gimsu');
  return (value: unknown, pattern: unknown, replacement: unknown, ...flags: unknown[]): string | null => {
    const given = flags.length ? flags[0] : '';
    if (isNull(value) || isNull(pattern) || isNull(replacement) || isNull(given)) return null;
    const text = readText(value);
    const regexp = compile(readText(pattern), readText(given));
    let after = readText(replacement);
    if (after.includes('\\')) after = after.replace(/\\([1-9&\\])/g, translateReference);
    if (text.length * after.length > MAX_TEXT_LENGTH) {
      // Count the matches first, so that too long a result is refused before it takes the memory.
      const matches = replace(text, regexp, '.').length - replace(text, regexp, '').length;
      checkLength(matches * after.length);
    }
    const result = replace(text, regexp, after);
    checkLength(result.length);
    return result;
  };
}
