/** The equality of arrays, plain objects and bytes: by what they hold. */
import { describe, fail, failType } from './query-error.js';
import { isBytes, isDate, isPlainObject } from './realms.js';
import { isNull } from './values.js';

const MAX_NESTING = 1000;
/** Parts that are shared count each time, so this also ends a walk that would take exponential time. */
const MAX_CONTENT_LENGTH = 20_000_000;

export function failUncomparable(value: unknown): never {
  const action = isPlainObject(value) ? 'order' : 'compare, sort or group by';
  return failType(value, `Cannot ${action} ${describe(value)}`, 'use one of its properties');
}

/** Text that is equal, and sorts, as the bytes do. */
export function bytesAsText(bytes: Uint8Array): string {
  return bytes.reduce((text, byte) => text + String.fromCharCode(byte), '');
}

function appendContent(start: string, value: unknown, depth: number): string {
  if (depth > MAX_NESTING) fail('LIMIT_EXCEEDED', `A value holds itself, or is nested over ${MAX_NESTING} deep`);
  if (start.length > MAX_CONTENT_LENGTH) fail('LIMIT_EXCEEDED', 'An array or object is too large to compare or write');
  if (typeof value === 'string') return `${start}${value.length}"${value}`;
  if (isNull(value)) return `${start},`;
  if (typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint') {
    // Large numbers print rounded, and must be spelled as the bigints that they equal.
    return `${start}${typeof value === 'number' && (Math.abs(value) < 1e15 || !Number.isInteger(value)) ? value : BigInt(value)};`;
  }
  if (isDate(value)) return `${start}${value.getTime()}@`;
  if (isBytes(value)) return `${start}${value.length}#${bytesAsText(value)}`;
  let key = start;
  if (Array.isArray(value)) {
    key += '[';
    for (const element of value) key = appendContent(key, element, depth + 1);
  } else if (isPlainObject(value)) {
    key += '{';
    for (const name of Object.keys(value).sort()) {
      if (value[name] !== undefined) key = appendContent(`${key}${name.length}"${name}`, value[name], depth + 1);
    }
  } else failUncomparable(value);
  return `${key}]`;
}

/**
 * Text that two values share exactly if they are equal. Parts are equal as GROUP BY's keys are: NULL equals NULL, and
 * text equals no number. The order of properties does not count, and one that is `undefined` is absent.
 */
export function contentKey(value: unknown): string {
  return appendContent('', value, 0);
}
