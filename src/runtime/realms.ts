/**
 * Tests for built-in classes that also pass values from another realm (`node:vm`, Jest, an iframe), where `instanceof`
 * fails. This realm's own values are settled without reading their tag.
 */

function isForeign(value: unknown, className: string): boolean {
  return (
    typeof value === 'object' &&
    !(value instanceof Object) &&
    Object.prototype.toString.call(value) === `[object ${className}]`
  );
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || isForeign(value, 'Date');
}

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || isForeign(value, 'Uint8Array');
}

export function isSet(value: unknown): value is Set<unknown> {
  return value instanceof Set || isForeign(value, 'Set');
}

/** Any typed array but bytes, which are one value. */
export function isTypedArray(value: unknown): value is Iterable<unknown> & { at(index: number): unknown } {
  return ArrayBuffer.isView(value) && 'length' in value && !isBytes(value);
}

/** What is read as an array without being one. */
export function isCollection(value: unknown): value is Iterable<unknown> {
  return isSet(value) || isTypedArray(value);
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || isForeign(value, 'Map');
}

export function isPromise(value: unknown): value is Promise<unknown> {
  return value instanceof Promise || isForeign(value, 'Promise');
}

export function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null;
}

/** An object literal or parsed JSON, as opposed to an array or an instance of a class. */
export function isPlainObject(value: unknown): value is Readonly<Record<string, unknown>> {
  if (!isObject(value)) return false;
  // Some drivers make rows from an empty prototype of their own, which passes this test too.
  const prototype: unknown = Object.getPrototypeOf(value);
  return !prototype || !Object.getPrototypeOf(prototype);
}

/**
 * The text that an instance of a class stands for, as a Decimal, an ObjectId or a Day.js does. Any other value is itself. So is a
 * typed array: Arrow's decimals are, and their text has lost its scale.
 */
export function plain(value: unknown): unknown {
  if (!isObject(value) || typeof value.toJSON !== 'function') return value;
  const { toJSON } = value;
  const text: unknown = isDate(value) || ArrayBuffer.isView(value) || isPlainObject(value) || toJSON.call(value);
  return typeof text === 'string' ? text : value;
}
