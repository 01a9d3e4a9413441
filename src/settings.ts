/** Checks the options that run time and build time share, and fills in their defaults. */

import { debugPrinter } from './debug.js';
import { suggest } from './errors/suggest.js';
import type { ColumnType, CommonOptions, DebugInfo, DialectName, Properties } from './options.js';
import { isObject } from './runtime/input/columns.js';
import { describe, fail } from './runtime/query-error.js';
import { isPlainObject } from './runtime/realms.js';
import { READERS } from './runtime/types/declared-types.js';
import { propertiesOf } from './types/schema.js';

/** Whether the module exports a function of that name. It is `maybe` if the module cannot be read at build time. */
export type FunctionModule = (name: string) => boolean | 'maybe';

export interface Settings
  extends Pick<
    CommonOptions,
    'schema' | 'rowCounts' | 'dialect' | 'maxRows' | 'maxRecursion' | 'onWarning' | 'timeout' | 'limit'
  > {
  readonly rowMode: 'object' | 'array';
  readonly optimize: boolean;
  readonly jit?: boolean;
  /** The code is for finding the place of an error. */
  readonly isTraced?: boolean;
  /** The code hands over each row as it is made, for the command line. */
  readonly streamsRows?: boolean;
  readonly debug?: (info: DebugInfo) => void;
  /** The caller's own functions. Precompiled code imports them, and then any unknown name is taken for one. */
  readonly functionNames: readonly string[] | FunctionModule;
}

const OPTION_NAMES: readonly string[] = [
  'schema',
  'rowCounts',
  'dialect',
  'rowMode',
  'optimize',
  'debug',
  'onWarning',
  'maxRows',
  'maxRecursion',
  'timeout',
  'limit',
];
export const DIALECT_NAMES: readonly DialectName[] = ['postgres', 'mysql', 'sqlite', 'duckdb'];
const TYPE_NAMES: readonly string[] = [...Object.keys(READERS), 'any'];
const TYPE = /^([a-z]+)\??(?:\[\]\??){0,2}$/;
/** It also ends the check of a schema that holds itself. */
const MAX_SCHEMA_DEPTH = 32;

export function expectOption(isRight: boolean, name: string, expected: string, value: unknown, hint?: string): void {
  if (!isRight) fail('INVALID_INPUT', `The option ${describe(name)} must be ${expected}, not ${describe(value)}`, hint);
}

/** The entries of an option that is a plain object. */
export function entriesOf(value: unknown, name: string): [string, unknown][] {
  const hint = name.startsWith('schema.') ? "write { users: { id: 'number' } }" : undefined;
  expectOption(isObject(value) && !(Symbol.iterator in value), name, 'a plain object', value, hint);
  return Object.entries(value as object);
}

export function checkOptionNames(options: unknown, names: readonly string[]): void {
  for (const [name] of entriesOf(options, 'options')) {
    if (!names.includes(name))
      fail('INVALID_INPUT', `There is no option ${describe(name)}`, suggest(name, names, 'options'));
  }
}

export function readCount(value: unknown, name: string): number {
  const count = value === Number.POSITIVE_INFINITY ? Number.MAX_SAFE_INTEGER : (value as number);
  expectOption(Number.isInteger(count) && count >= 0, name, 'a whole number from 0', value);
  return count;
}

function readTimeout(value: unknown): number | undefined {
  if (value === undefined || value === Number.POSITIVE_INFINITY) return undefined;
  expectOption(typeof value === 'number' && value > 0, 'timeout', 'a number of milliseconds above 0', value);
  return value as number;
}

/** A checked copy, so that the caller's later changes do not reach it. */
function copyOf<Value>(
  value: unknown,
  name: string,
  read: (value: unknown, name: string) => Value,
): Record<string, Value> {
  return Object.fromEntries(entriesOf(value, name).map(([key, item]) => [key, read(item, `${name}.${key}`)]));
}

function readType(type: unknown, name: string, depth: number): ColumnType {
  if (depth > MAX_SCHEMA_DEPTH) fail('INVALID_INPUT', `A schema may be nested at most ${MAX_SCHEMA_DEPTH} deep`);
  if (Array.isArray(type) && type.length === 1) return [readType(type[0], `${name}[0]`, depth + 1)];
  if (isPlainObject(type)) return readProperties(type, name, depth + 1);
  const isType = typeof type === 'string' && TYPE_NAMES.includes(TYPE.exec(type)?.[1] ?? '');
  const hint = `the types are ${TYPE_NAMES.join(', ')}, with ? where NULL is allowed; nested data is written "string[]", {"city": "string"} or [{"id": "number"}]`;
  expectOption(isType, name, 'a type', type, hint);
  return type as ColumnType;
}

function readProperties(value: unknown, name: string, depth: number = 0): Properties {
  const properties = copyOf(value, name, (type, inner) => readType(type, inner, depth));
  const names = new Set<string>();
  for (const property of propertiesOf(properties)) {
    if (names.has(property.name)) fail('INVALID_INPUT', `${describe(`${name}.${property.name}`)} is declared twice`);
    names.add(property.name);
  }
  return properties;
}

export function readSettings(options: CommonOptions, otherNames: readonly string[]): Settings {
  checkOptionNames(options, [...OPTION_NAMES, ...otherNames]);
  const { schema, rowCounts, rowMode = 'object', optimize = true, debug = false, maxRows, maxRecursion } = options;
  expectOption(rowMode === 'object' || rowMode === 'array', 'rowMode', "'object' or 'array'", rowMode);
  expectOption(typeof optimize === 'boolean', 'optimize', 'true or false', optimize);
  expectOption(typeof debug === 'boolean' || typeof debug === 'function', 'debug', 'true, false or a function', debug);
  const { dialect, onWarning } = options;
  expectOption(
    dialect === undefined || DIALECT_NAMES.includes(dialect),
    'dialect',
    "'postgres', 'mysql', 'sqlite' or 'duckdb'",
    dialect,
  );
  const isListener = onWarning === undefined || onWarning === false || typeof onWarning === 'function';
  expectOption(isListener, 'onWarning', 'a function or false', onWarning);
  return {
    onWarning,
    timeout: readTimeout(options.timeout),
    schema: schema === undefined ? schema : copyOf(schema, 'schema', readProperties),
    rowCounts: rowCounts === undefined ? rowCounts : copyOf(rowCounts, 'rowCounts', readCount),
    dialect,
    rowMode,
    optimize,
    debug: typeof debug === 'function' ? debug : debugPrinter(debug),
    maxRows: maxRows === undefined ? maxRows : readCount(maxRows, 'maxRows'),
    maxRecursion: maxRecursion === undefined ? maxRecursion : readCount(maxRecursion, 'maxRecursion'),
    limit: options.limit === undefined ? undefined : readCount(options.limit, 'limit'),
    functionNames: [],
  };
}
