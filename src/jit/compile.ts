import { debugPrinter } from '../debug.js';
import type { Explanation, Options } from '../options.js';
import { entriesOf, expectOption, readSettings, type Settings } from '../settings.js';
import { addCached, findCached } from './cache.js';
import { type Callbacks, Prepared } from './prepared.js';

/** By name: arrays or other iterables of objects, `{ columns, rows }`, or objects that hold such tables. */
export type Tables = object;

/** An array for `?`, or an object for `:name`. */
export type Parameters = readonly unknown[] | object;

export interface CompiledQuery<Row = Record<string, unknown>> {
  (tables?: Tables, parameters?: Parameters): Row[];
  /** Without tables it uses the schema, or else takes names as they are written. */
  explain(tables?: Tables): Explanation;
}

function readOptions(options: Options): Settings & Callbacks {
  const settings = readSettings(options, ['functions']);
  if (options.functions === undefined) return settings;
  const entries = entriesOf(options.functions, 'functions');
  for (const [name, value] of entries)
    expectOption(typeof value === 'function', `functions.${name}`, 'a function', value);
  return { ...settings, functionNames: entries.map(([name]) => name), functions: Object.fromEntries(entries) };
}

/** Parses the query at once. Its code is generated for the tables of each call, or at once with a schema. */
export function compile<Row = Record<string, unknown>>(sql: string, options: Options = {}): CompiledQuery<Row> {
  const { functions, ...settings } = readOptions(options);
  const callbacks = { functions, debug: settings.debug, onWarning: settings.onWarning };
  const prepared = new Prepared(sql, settings);
  if (settings.schema) prepared.prepareForSchema(callbacks);
  const run = (tables?: Tables, parameters?: Parameters): Row[] => prepared.run(tables, parameters, callbacks) as Row[];
  return Object.assign(run, { explain: (tables?: Tables): Explanation => prepared.explain(tables) });
}

const DEFAULT_SETTINGS: Settings = /* @__PURE__ */ readSettings({}, []);

/** The environment is read only when code is generated, as that takes longer than a small query. */
const NO_CALLBACKS: Callbacks = {
  get debug(): Callbacks['debug'] {
    return debugPrinter(false);
  },
};

function queryWithOptions(sql: string, tables: unknown, parameters: unknown, options: Options): unknown[] {
  const { functions, debug, onWarning, ...settings } = readOptions(options);
  const key = `${JSON.stringify(settings)}${!debug}${typeof onWarning}${typeof sql === 'string' && sql}`;
  const prepared = findCached(key, sql) ?? addCached(key, new Prepared(sql, settings));
  return prepared.run(tables, parameters, { functions, debug, onWarning });
}

/** Runs a query, which is compiled on its first use and then kept in a cache. */
export function query<Row = Record<string, unknown>>(
  sql: string,
  tables?: Tables,
  parameters?: Parameters,
  options?: Options,
): Row[] {
  if (options !== undefined) return queryWithOptions(sql, tables, parameters, options) as Row[];
  const prepared = findCached(sql, sql) ?? addCached(sql, new Prepared(sql, DEFAULT_SETTINGS));
  return prepared.run(tables, parameters, NO_CALLBACKS) as Row[];
}
