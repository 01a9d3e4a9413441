/** The equality of arrays, plain objects and bytes: by what they hold. */

import { reportWork } from './progress.js';
import { describe, fail, failType } from './query-error.js';
import { isBytes, isDate, isPlainObject, plain } from './realms.js';
import { cureFor, isNull, LongNumber } from './values.js';

const MAX_NESTING = 1000;
/** Parts that are shared count each time, so this also ends a walk that would take exponential time. */
const MAX_CONTENT_LENGTH = 20_000_000;

export function failUncomparable(value: unknown): never {
  return failType(value, `Cannot compare or sort by ${describe(value)}`, cureFor(value) ?? 'use one of its properties');
}

function appendContent(start: string, raw: unknown, depth: number): string {
  const value = plain(raw);
  reportWork();
  if (depth > MAX_NESTING || start.length > MAX_CONTENT_LENGTH) {
    fail('LIMIT_EXCEEDED', 'A value is cyclic, too deep or too large');
  }
  if (typeof value === 'string') return `${start}${value.length}"${value}`;
  if (isNull(value)) return `${start},`;
  if (isDate(value)) return `${start}${value.getTime()}@`;
  if (isBytes(value)) return `${start}#${value.join()}#`;
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') {
    // A large number prints rounded, so it is spelled as the bigint that it equals.
    const printsExactly = typeof value === 'number' && !(Number.isInteger(value) && value * value > 1e30);
    return `${start}${printsExactly ? value : BigInt(value)};`;
  }
  if (value instanceof LongNumber) return `${start}${value};`;
  let key = `${start}[`;
  if (Array.isArray(value)) {
    for (const element of value) key = appendContent(key, element, depth + 1);
    return `${key}]`;
  }
  if (!isPlainObject(value)) failUncomparable(value);
  for (const name of Object.keys(value).sort()) {
    if (value[name] !== undefined) key = appendContent(`${key}${name.length}"${name}`, value[name], depth + 1);
  }
  return `${key}}`;
}

/**
 * Text that two values share exactly if they are equal. Parts are equal as GROUP BY's keys are: NULL equals NULL, and
 * text equals no number. The order of properties does not count, and one that is `undefined` is absent.
 */
export function contentKey(value: unknown): string {
  return appendContent('', value, 0);
}
