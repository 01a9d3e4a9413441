import type { Analysis } from '../analyze/steps.js';
import { dialectNamed } from '../bind/dialects/index.js';
import { debugPrinter } from '../debug.js';
import type { Explanation, Options } from '../options.js';
import { withTimeout } from '../runtime/timeout.js';
import { entriesOf, expectOption, readSettings, type Settings } from '../settings.js';
import { checkExpressions, placingErrors } from '../tag/expression.js';
import { checkedText, checkHoles, isFragment, parametersFor, type SqlFragment } from '../tag/fragment.js';
import { analyze } from './analyze.js';
import { addCached, findCached } from './cache.js';
import { type Callbacks, Prepared } from './prepared.js';

/** By name: arrays or other iterables of objects, `{ columns, rows }`, or objects that hold such tables. */
export type Tables = object;

/** An array for `?`, or an object for `:name`. */
export type Parameters = readonly unknown[] | object;

export interface CompiledQuery<Row = Record<string, unknown>> {
  (tables?: Tables, parameters?: Parameters): Row[];
  /** Without tables it uses the schema, or else takes names as they are written. */
  explain(tables?: Tables, parameters?: Parameters): Explanation;
  /** Runs the query with counters, and gives its rows with what each step of the plan did. */
  analyze(tables?: Tables, parameters?: Parameters): Analysis<Row>;
}

function readOptions(options: Options): Settings & Callbacks {
  const common = readSettings(options, ['functions', 'jit']);
  const { jit } = options;
  expectOption(jit === undefined || typeof jit === 'boolean', 'jit', 'true or false', jit);
  const settings = jit === false ? { ...common, jit } : common;
  if (options.functions === undefined) return settings;
  const entries = entriesOf(options.functions, 'functions');
  for (const [name, value] of entries)
    expectOption(typeof value === 'function', `functions.${name}`, 'a function', value);
  return { ...settings, functionNames: entries.map(([name]) => name), functions: Object.fromEntries(entries) };
}

/** A row of `rowMode: 'array'`. */
export type ArrayRow = unknown[];

type ArrayOptions = Options & { readonly rowMode: 'array' };

/** Anything that is no fragment passes as text, for `Prepared` to check. */
function textOf(sql: string | SqlFragment, dialect?: Options['dialect']): string {
  if (!isFragment(sql)) return sql;
  checkExpressions(sql, dialect);
  return checkedText(sql);
}

function prepare(sql: string | SqlFragment, settings: Settings): Prepared {
  const text = textOf(sql, settings.dialect);
  if (isFragment(sql)) checkHoles(sql, dialectNamed(settings.dialect).bracketsAreLists);
  return new Prepared(text, settings);
}

/** Parses the query at once. Its code is generated for the tables of each call, or at once with a schema. */
export function compile<Row = ArrayRow>(sql: string | SqlFragment, options: ArrayOptions): CompiledQuery<Row>;
export function compile<Row = Record<string, unknown>>(
  sql: string | SqlFragment,
  options?: Options,
): CompiledQuery<Row>;
export function compile(sql: string | SqlFragment, options: Options = {}): CompiledQuery<unknown> {
  const { functions, ...settings } = readOptions(options);
  const { timeout } = settings;
  const callbacks = { functions, debug: settings.debug, onWarning: settings.onWarning };
  const prepared = prepare(sql, settings);
  if (settings.schema) placingErrors(sql, settings.dialect, () => prepared.prepareForSchema(callbacks));
  const valuesFor = (parameters?: Parameters): unknown =>
    typeof sql === 'string' ? parameters : parametersFor(sql, parameters);
  const run = (tables?: Tables, parameters?: Parameters): unknown[] =>
    typeof sql === 'string'
      ? prepared.run(tables, parameters, callbacks)
      : placingErrors(sql, settings.dialect, () => prepared.run(tables, valuesFor(parameters), callbacks));
  const runTimed: typeof run = (tables, parameters) => withTimeout(timeout as number, () => run(tables, parameters));
  return Object.assign(timeout === undefined ? run : runTimed, {
    explain: (tables?: Tables, parameters?: Parameters): Explanation =>
      placingErrors(sql, settings.dialect, () => prepared.explain(tables, valuesFor(parameters))),
    analyze(tables?: Tables, parameters?: Parameters): Analysis<unknown> {
      const work = (): Analysis<unknown> =>
        placingErrors(sql, settings.dialect, () =>
          analyze(prepared.sql, settings, tables, valuesFor(parameters), functions),
        );
      return timeout === undefined ? work() : withTimeout(timeout, work);
    },
  });
}

const DEFAULT_SETTINGS: Settings = /* @__PURE__ */ readSettings({}, []);

/** The environment is read only when code is generated, as that takes longer than a small query. */
const NO_CALLBACKS: Callbacks = {
  get debug(): Callbacks['debug'] {
    return debugPrinter(false);
  },
};

function queryWithOptions(
  sql: string | SqlFragment,
  tables: unknown,
  parameters: unknown,
  options: Options,
): unknown[] {
  const { functions, debug, onWarning, timeout, ...settings } = readOptions(options);
  const text = textOf(sql, settings.dialect);
  // The code is the same for every timeout, so a caller may pass the time that it has left.
  const key = `${JSON.stringify(settings)}${!debug}${typeof onWarning}${!timeout}${typeof text === 'string' && text}`;
  const prepared = findCached(key, text) ?? addCached(key, prepare(sql, { ...settings, timeout }));
  const run = (): unknown[] => prepared.run(tables, parameters, { functions, debug, onWarning });
  return timeout === undefined ? run() : withTimeout(timeout, run);
}

/** Runs a query, which is compiled on its first use and then kept in a cache. */
export function query<Row = ArrayRow>(
  sql: string | SqlFragment,
  tables: Tables | undefined,
  parameters: Parameters | undefined,
  options: ArrayOptions,
): Row[];
export function query<Row = Record<string, unknown>>(
  sql: string | SqlFragment,
  tables?: Tables,
  parameters?: Parameters,
  options?: Options,
): Row[];
export function query(sql: string | SqlFragment, tables?: Tables, given?: Parameters, options?: Options): unknown[] {
  if (!isFragment(sql)) return cachedQuery(sql, tables, given, options);
  return placingErrors(sql, options?.dialect, () => cachedQuery(sql, tables, parametersFor(sql, given), options));
}

function cachedQuery(sql: string | SqlFragment, tables: unknown, parameters: unknown, options?: Options): unknown[] {
  if (options !== undefined) return queryWithOptions(sql, tables, parameters, options);
  const text = textOf(sql);
  const prepared = findCached(text, text) ?? addCached(text, prepare(sql, DEFAULT_SETTINGS));
  return prepared.run(tables, parameters, NO_CALLBACKS);
}
