/** Functions of arrays. Positions count from 1, or from -1 at the end. An input is never changed. */
import { equal, greater, greaterOrEqual, less, lessOrEqual, not, notEqual } from '../comparison.js';
import { KeyTable } from '../keys/key-table.js';
import { anyOf } from '../keys/value-set.js';
import { reportWork } from '../progress.js';
import { describe, fail } from '../query-error.js';
import { isCollection, isTypedArray } from '../realms.js';
import { compareSortKeys } from '../sort/sort-order.js';
import { keyIn, type Reading } from '../types/reading.js';
import { isBlank, isNull, orNull, type Truth, toText } from '../values.js';
import { parseJson } from './json-text.js';
import { ListSearch } from './list-search.js';
import { asResult, checkLength, readInteger, readText } from './operands.js';

type List = readonly unknown[];

const MAX_ARRAY_LENGTH = 20_000_000;

/** PostgreSQL's `{a,"b c",NULL}`, of one dimension. */
function parseArrayLiteral(text: string): List | undefined {
  if (text.at(-1) !== '}') return undefined;
  const body = text.slice(1, -1).trim();
  const element = /\s*(?:"([^"\\]*(?:\\.[^"\\]*)*)"\s*|([^\s",{}][^",{}]*))(?:,(?!$)|$)/sy;
  const elements: unknown[] = [];
  while (element.lastIndex < body.length) {
    const match = element.exec(body);
    if (!match) return undefined;
    const bare = match[2]?.trim();
    elements.push(bare === undefined ? match[1].replace(/\\(.)/gs, '$1') : /^null$/i.test(bare) ? null : bare);
  }
  return elements;
}

/** An array, a collection, or text that spells an array as JSON or PostgreSQL does. `undefined` for anything else. */
export function tryList(value: unknown): List | undefined {
  if (Array.isArray(value)) return value;
  if (typeof value !== 'string') return isCollection(value) ? [...value] : undefined;
  const text = value.trim();
  if (text[0] === '[') return parseJson(text) as List | undefined;
  return text[0] === '{' ? parseArrayLiteral(text) : undefined;
}

/** `null` for NULL and blank text. */
export function readList(value: unknown): List | null {
  return (
    tryList(value) ??
    (isNull(value) || isBlank(value) ? null : fail('TYPE', `Cannot read ${describe(value)} as an array`))
  );
}

/** What UNNEST reads. */
export function elementsOf(list: unknown): List {
  return readList(list) ?? [];
}

export function cardinality(list: unknown): number | null {
  return readList(list)?.length ?? null;
}

/** With a dimension it is PostgreSQL's, to which an empty array has none. */
export function arrayLength(list: unknown, ...dimension: unknown[]): number | null {
  if (!dimension.length) return cardinality(list);
  const depth = isNull(list) ? null : readInteger(dimension[0]);
  // PostgreSQL's arrays have at most six.
  if (depth === null || depth < 1 || depth > 6) return null;
  let inner: unknown = readList(list);
  for (let level = 1; level < depth; level++) inner = Array.isArray(inner) && inner[0];
  return (Array.isArray(inner) && inner.length) || null;
}

export function elementAt(list: unknown, position: unknown): unknown {
  const index = isNull(list) ? null : readInteger(position);
  if (index === null) return null;
  // `readList` would copy a typed array, and those tend to be long.
  const elements = isTypedArray(list) ? list : readList(list);
  return index ? asResult(elements?.at(index > 0 ? index - 1 : index)) : null;
}

/** Both ends are included. */
export function sliceArray(list: unknown, from: unknown, to: unknown): List | null {
  if (isNull(list) || isNull(from) || isNull(to)) return null;
  const first = readInteger(from);
  const last = readInteger(to);
  if (first === null || last === null) return null;
  return readList(list)?.slice(first > 0 ? first - 1 : first, last < 0 ? last + 1 || undefined : last) ?? null;
}

type Test = (left: unknown, right: unknown, operator?: unknown) => Truth;

/** `value IN (list)`, where a list that is no array or Set stands for itself. */
export function createMemberOf(): Test {
  const search = new ListSearch((list) => typeof list === 'object' && tryList(list));
  return (value, list) => {
    const elements = search.read(list);
    if (!elements || (Array.isArray(value) && !elements.some(Array.isArray))) return equal(value, list);
    return search.has(value, elements);
  };
}

function comparisonFor(operator: unknown): typeof equal {
  if (operator === '=') return equal;
  if (operator === '<>') return notEqual;
  if (operator === '<') return less;
  return operator === '<=' ? lessOrEqual : operator === '>' ? greater : greaterOrEqual;
}

export function createAnyElement(): Test {
  const search = new ListSearch(readList);
  return (value, list, operator) => {
    const elements = search.read(list);
    return (
      elements && (operator === '=' ? search.has(value, elements) : anyOf(value, elements, comparisonFor(operator)))
    );
  };
}

export function createAllElements(): Test {
  const search = new ListSearch(readList);
  return (value, list, operator) => {
    const elements = search.read(list);
    if (!elements || operator === '<>') return elements && not(search.has(value, elements));
    const comparison = comparisonFor(operator);
    return not(anyOf(value, elements, (left: unknown, right: unknown): Truth => not(comparison(left, right))));
  };
}

/** Unlike `= ANY`, it is false and not NULL where only a NULL element might match. */
export function createArrayContains(): Test {
  const search = new ListSearch(readList);
  return (list, value) => {
    const elements = isNull(value) ? null : search.read(list);
    return elements && search.has(value, elements) === true;
  };
}

export function createArraysOverlap(): Test {
  const [lefts, rights] = [new ListSearch(readList), new ListSearch(readList)];
  return (left, right) => {
    if (isNull(left) || isNull(right)) return null;
    const [first, second] = [lefts.read(left), rights.read(right)];
    if (!first || !second) return null;
    const [search, longer, shorter] = first.length < second.length ? [rights, second, first] : [lefts, first, second];
    return shorter.some((element: unknown): boolean => search.has(element, longer) === true);
  };
}

function isSame(left: unknown, right: unknown): boolean {
  return equal(left, right) ?? (isNull(left) && isNull(right));
}

export function arrayPosition(list: unknown, value: unknown): number | null {
  return elementsOf(list).findIndex((element: unknown): boolean => isSame(element, value)) + 1 || null;
}

export function arrayRemove(reading: Reading | undefined, list: unknown, value: unknown): List | null {
  const key = keyIn(reading, value);
  return readList(list)?.filter((element: unknown): boolean => !isSame(keyIn(reading, element), key)) ?? null;
}

/** A NULL counts as an empty array, unless both are NULL. */
export function concatArrays(left: unknown, right: unknown): List | null {
  const [first, second] = [readList(left), readList(right)];
  if ((first?.length ?? 0) + (second?.length ?? 0) > MAX_ARRAY_LENGTH) {
    fail('LIMIT_EXCEEDED', `Cannot build an array of more than ${MAX_ARRAY_LENGTH} elements`);
  }
  return first && second ? first.concat(second) : (first ?? second);
}

export function arrayAppend(list: unknown, value: unknown): List | null {
  return concatArrays(list, [orNull(value)]);
}

export function arrayPrepend(value: unknown, list: unknown): List | null {
  return concatArrays([orNull(value)], list);
}

/** Keeps the first of equal elements, and no NULL. */
export function arrayDistinct(reading: Reading | undefined, list: unknown): List | null {
  const seen = new KeyTable();
  return (
    readList(list)?.filter(
      (element: unknown): boolean => !isNull(element) && seen.size === seen.add(keyIn(reading, element)),
    ) ?? null
  );
}

export function arraySort(reading: Reading | undefined, list: unknown): List | null {
  const order = { descending: false, nullsFirst: false };
  const elements = readList(list);
  const compare = (left: unknown, right: unknown): number => {
    reportWork();
    return compareSortKeys(keyIn(reading, left), keyIn(reading, right), order);
  };
  return elements && Array.from(elements, orNull).sort(compare);
}

/** A NULL separator splits into characters, and a part that equals `nullText` is NULL. */
export function stringToArray(value: unknown, separator: unknown, nullText?: unknown): List | null {
  const text = toText(value);
  if (!text) return text === null ? null : [];
  const between = toText(separator);
  const marker = toText(nullText);
  const parts = between === null ? [...text] : between ? text.split(between) : [text];
  return marker === null ? parts : parts.map((part: string): string | null => (part === marker ? null : part));
}

/** Skips NULL elements, unless there is a text to write for them. */
export function arrayToString(list: unknown, separator: unknown, nullText?: unknown): string | null {
  const elements = isNull(separator) ? null : readList(list);
  if (!elements) return null;
  const between = readText(separator);
  let joined: string | undefined;
  for (const element of elements) {
    const text = toText(element) ?? toText(nullText);
    if (text !== null) joined = joined === undefined ? text : joined + between + text;
    checkLength(joined?.length ?? 0);
  }
  return joined ?? '';
}
