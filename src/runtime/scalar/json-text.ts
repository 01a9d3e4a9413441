/** Reading and writing JSON text. */
import { contentKey } from '../content.js';
import { describe, fail } from '../query-error.js';
import { isBytes, isDate } from '../realms.js';
import { isNull, narrow, toText } from '../values.js';
import { MAX_TEXT_LENGTH } from './operands.js';

/** Marks the digits of a long integer, which go through `JSON.parse` as text. */
const LONG_INTEGER = '\0integer ';

function markLongInteger(token: string): string {
  return /^-?[1-9]\d{15,399}$/.test(token) ? JSON.stringify(LONG_INTEGER + token) : token;
}

function reviveLongInteger(_: string, value: unknown): unknown {
  const isMarked = typeof value === 'string' && value.startsWith(LONG_INTEGER);
  return isMarked ? narrow(BigInt(value.slice(LONG_INTEGER.length))) : value;
}

/** `undefined` if the text is not JSON. Integers stay exact, as ids in JSON often pass 2^53. */
export function parseJson(text: string): unknown {
  if (text.length > MAX_TEXT_LENGTH) fail('LIMIT_EXCEEDED', `JSON text may have at most ${MAX_TEXT_LENGTH} characters`);
  try {
    const value: unknown = JSON.parse(text);
    if (!/(?:^|[:,[])\s*-?\d{16}/.test(text)) return value;
    return JSON.parse(text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[-+.\de]*/gi, markLongInteger), reviveLongInteger);
  } catch (error) {
    return error instanceof SyntaxError ? undefined : fail('LIMIT_EXCEEDED', 'The JSON text is nested too deeply');
  }
}

export function failJson(text: unknown): never {
  return fail('TYPE', `Cannot read ${describe(text)} as JSON`, 'JSON_VALID tells which values are JSON');
}

/** The array or object that text spells. Any other value stays as it is. */
export function readJson(value: unknown): unknown {
  return typeof value === 'string' && /^\s*[[{]/.test(value) ? (parseJson(value) ?? failJson(value)) : value;
}

function write(value: unknown): string {
  if (isNull(value)) return 'null';
  if (typeof value === 'bigint') return `${value}`;
  if (Array.isArray(value) || isBytes(value)) return `[${Array.from(value, write)}]`;
  if (typeof value !== 'object' || isDate(value)) return JSON.stringify(isDate(value) ? toText(value) : value);
  const entries = Object.entries(value as object).filter(([, member]) => member !== undefined);
  return `{${entries.map(([key, member]) => `${JSON.stringify(key)}:${write(member)}`)}}`;
}

/** Unlike `JSON.stringify`, it writes bigints. */
export function writeJson(value: unknown): string | null {
  // Making the key refuses a cycle, a huge value and an instance of a class.
  return isNull(value) ? null : contentKey(value) && write(value);
}
