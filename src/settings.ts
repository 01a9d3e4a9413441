/** Checks the options that run time and build time share, and fills in their defaults. */

import { debugPrinter } from './debug.js';
import { suggest } from './errors/suggest.js';
import type { CommonOptions, DebugInfo, DialectName, Schema } from './options.js';
import { isObject } from './runtime/input/columns.js';
import { describe, fail } from './runtime/query-error.js';

export interface Settings
  extends Pick<
    CommonOptions,
    'schema' | 'rowCounts' | 'dialect' | 'maxRows' | 'maxRecursion' | 'onWarning' | 'timeout'
  > {
  readonly rowMode: 'object' | 'array';
  readonly optimize: boolean;
  /** The code is for finding the place of an error. */
  readonly isTraced?: boolean;
  readonly debug?: (info: DebugInfo) => void;
  /** The caller's own functions; `any` where they come from a module that is not at hand. */
  readonly functionNames: readonly string[] | 'any';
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
];
export const DIALECT_NAMES: readonly DialectName[] = ['postgres', 'mysql', 'sqlite'];
const TYPE_NAMES: readonly string[] = ['number', 'string', 'boolean', 'bigint', 'date', 'any'];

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

function readType(type: unknown, name: string): Schema[string][string] {
  const isType = typeof type === 'string' && TYPE_NAMES.includes(type.replace(/\?$/, ''));
  expectOption(isType, name, 'a type', type, `the types are ${TYPE_NAMES.join(', ')}, with ? where NULL is allowed`);
  return type as Schema[string][string];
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
    "'postgres', 'mysql' or 'sqlite'",
    dialect,
  );
  const isListener = onWarning === undefined || onWarning === false || typeof onWarning === 'function';
  expectOption(isListener, 'onWarning', 'a function or false', onWarning);
  return {
    onWarning,
    timeout: readTimeout(options.timeout),
    schema: schema === undefined ? schema : copyOf(schema, 'schema', (table, name) => copyOf(table, name, readType)),
    rowCounts: rowCounts === undefined ? rowCounts : copyOf(rowCounts, 'rowCounts', readCount),
    dialect,
    rowMode,
    optimize,
    debug: typeof debug === 'function' ? debug : debugPrinter(debug),
    maxRows: maxRows === undefined ? maxRows : readCount(maxRows, 'maxRows'),
    maxRecursion: maxRecursion === undefined ? maxRecursion : readCount(maxRecursion, 'maxRecursion'),
    functionNames: [],
  };
}
