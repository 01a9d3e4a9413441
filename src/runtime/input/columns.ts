/** What counts as a column: a row's own enumerable properties and its class's getters. */
import { describe, fail } from '../query-error.js';
import { isObject, isPlainObject } from '../realms.js';

export type Row = Readonly<Record<string, unknown>>;

export { isObject };

export function failRow(table: string, rows: readonly unknown[], at: number): never {
  return fail(
    'INVALID_INPUT',
    `Row ${at + 1} of table ${describe(table)} is ${describe(rows[at])}, not a row`,
    'rows are objects, or arrays in { columns, rows }',
  );
}

type Tagged = Row & { readonly [Symbol.toStringTag]?: string };

const WRONG_ROWS = {
  Array: ['an array', 'name the columns: pass { columns, rows }'],
  Map: ['a Map', 'turn each row into an object with Object.fromEntries'],
  Promise: ['a promise', 'await them first, with Promise.all'],
} as const;

/** Scans call this for the first row of each class. */
export function checkRow(table: string, rows: readonly unknown[], at: number): void {
  const row = rows[at];
  if (!isObject(row)) failRow(table, rows, at);
  checkRowType(table, row);
}

/** An array, a Map or a promise would silently read as NULLs. */
export function isOtherContainer(row: Tagged): boolean {
  const tag = row[Symbol.toStringTag];
  return Array.isArray(row) || tag === 'Map' || tag === 'Promise';
}

export function checkRowType(table: string, row: Tagged): void {
  if (!isOtherContainer(row)) return;
  const [cause, hint] = WRONG_ROWS[Array.isArray(row) ? 'Array' : (row[Symbol.toStringTag] as 'Map' | 'Promise')];
  fail('INVALID_INPUT', `A row of table ${describe(table)} is ${cause}`, hint);
}

/** `checkRow` with one message for every wrong row, which is smaller in a bundle. */
export function expectRow(table: string, rows: readonly unknown[], at: number): void {
  const row = rows[at];
  if (!isObject(row) || isOtherContainer(row)) failRow(table, rows, at);
}

export function getterNames(row: object): string[] {
  const owner: object | null = Object.getPrototypeOf(row);
  if (!owner || owner === Object.prototype) return [];
  const isGetter = (name: string): unknown => name !== '__proto__' && Object.getOwnPropertyDescriptor(owner, name)?.get;
  return Object.getOwnPropertyNames(owner).filter(isGetter).concat(getterNames(owner));
}

export function hasColumn(row: unknown, name: string): boolean {
  return (
    isObject(row) &&
    (Object.prototype.propertyIsEnumerable.call(row, name) || (name in row && getterNames(row).includes(name)))
  );
}

/** Reads a column whose name every object inherits, such as `constructor`, without finding the inherited value. */
export function readColumn(row: unknown, name: string): unknown {
  return hasColumn(row, name) ? (row as Row)[name] : null;
}

/** A property that is optional is missing from many rows, so this allocates nothing for most names. */
function hasNameInAnyCase(owner: object, name: string): boolean {
  for (const key in owner) if (key.length === name.length && key.toLowerCase() === name.toLowerCase()) return true;
  return false;
}

/** A step into nested data: the exact name, else the one that matches ignoring case, else NULL. */
export function readProperty(value: unknown, name: string): unknown {
  if (Array.isArray(value) && /^length$/i.test(name)) return value.length;
  if (!isObject(value) || ArrayBuffer.isView(value) || Array.isArray(value) || hasColumn(value, name)) {
    return readColumn(value, name);
  }
  if (isPlainObject(value) && !hasNameInAnyCase(value, name)) return null;
  const matches = matchIgnoringCase(columnNames([value]), name);
  if (matches.length > 1) {
    fail('AMBIGUOUS_COLUMN', `${describe(name)} could be ${describe(matches[0])} or ${describe(matches[1])}`);
  }
  return matches.length ? value[matches[0]] : null;
}

export function matchIgnoringCase(names: readonly string[], name: string): string[] {
  const lower = name.toLowerCase();
  return names.filter((candidate) => candidate.toLowerCase() === lower);
}

/** The known names, then those of all rows in order of first appearance. */
export function columnNames(rows: readonly unknown[], known: readonly string[] = []): string[] {
  const names = [...known];
  const seen = new Set(names);
  const add = (name: string): unknown => seen.has(name) || names.push(name) === seen.add(name).size;
  let lastOwner: unknown = Object.prototype;
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    if (!isObject(row)) continue;
    let position = 0;
    // Most rows have the known names in the same order, so one comparison for each key skips the Set.
    for (const name in row) if (names[position++] !== name && Object.hasOwn(row, name)) add(name);
    const owner: unknown = Object.getPrototypeOf(row);
    if (owner !== lastOwner) getterNames(row).forEach(add);
    lastOwner = owner;
  }
  return names;
}
