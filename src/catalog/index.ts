/** What the binder is told about tables: from a schema, from their rows, or nothing at all. */
import type { ValueType } from '../functions/declaration.js';
import type { CommonOptions } from '../options.js';
import type { Table, TableColumn } from '../plan/table.js';
import { isObject } from '../runtime/input/columns.js';
import { objectRows } from '../runtime/input/tables.js';
import { ObjectRows, type TableForm } from './form.js';
import { NO_SAMPLE, SampledColumn, sampleAt } from './sample.js';
import { checkedTableData } from './table-data.js';
import { childNames, followPath, matchName } from './table-path.js';

export interface Catalog {
  /** The same object for the same path. */
  readonly find: (path: readonly string[]) => Table | undefined;
  /** What could have been meant by a path that leads nowhere. */
  readonly candidates: (path: readonly string[]) => string[];
  /** The code will meet rows that it was not planned for, and cannot be generated again. */
  readonly isAheadOfTime: boolean;
}

type Declarations = Pick<CommonOptions, 'schema' | 'rowCounts'>;

/** The size to plan for when none is known. */
const USUAL_ROW_COUNT = 10_000;

function entryFor<Entry>(
  entries: Readonly<Record<string, Entry>> = {},
  path: readonly string[],
): { path: readonly string[]; entry: Entry } | undefined {
  const names = Object.keys(entries);
  const whole = matchName(names, path.join('.'));
  if (whole !== undefined) return { path: path.length > 1 ? whole.split('.') : [whole], entry: entries[whole] };
  const last = matchName(names, path[path.length - 1]);
  return last === undefined ? undefined : { path: [...path.slice(0, -1), last], entry: entries[last] };
}

function declaredTable(path: readonly string[], { schema, rowCounts }: Declarations): Table {
  const declared = entryFor(schema, path);
  const columns = Object.entries(declared?.entry ?? {}).map(
    ([name, type]): TableColumn => ({
      name,
      key: name,
      type: type.replace('?', '') as ValueType,
      nullable: type.endsWith('?'),
    }),
  );
  return {
    path: declared?.path ?? path,
    knowledge: declared ? 'schema' : 'none',
    columns,
    declared: columns.map(({ name }) => name),
    allColumns: () => columns,
    rowCount: entryFor(rowCounts, path)?.entry ?? USUAL_ROW_COUNT,
    form: 'objects',
    sample: NO_SAMPLE,
  };
}

/** Adds what the rows show to what is declared. `thorough` reads all rows for their names, not a sample. */
function withData(declared: Table, form: TableForm, thorough: boolean): Table {
  const { header, length } = form;
  const positions = form.sample(declared.path.join('.'));
  const sample = sampleAt(form, positions);
  const typed =
    thorough && !header
      ? sampleAt(
          form,
          Array.from({ length }, (_, at) => at),
        )
      : sample;
  const known = declared.declared;
  const describe = (names: readonly string[]): TableColumn[] =>
    names.map((name, at) => {
      const key = header ? header.indexOf(name) : name;
      return at < known.length ? { ...declared.columns[at], key } : new SampledColumn(name, key, typed);
    });
  let all: TableColumn[] | undefined;
  const allColumns = (): TableColumn[] => {
    all ??= describe(form.names(known));
    return all;
  };
  const common = { path: declared.path, declared: known, allColumns, form: form.name, rowCount: length, sample };
  if (declared.knowledge === 'schema' && !(thorough && length))
    return { ...common, knowledge: 'schema', columns: describe(known) };
  if (header) return { ...common, knowledge: 'header', columns: allColumns() };
  const columns = thorough || sample.length === length ? allColumns() : describe(form.names([], positions));
  return { ...common, knowledge: length ? 'sample' : 'empty', columns };
}

function createCatalog(
  tables: unknown,
  { schema }: Declarations,
  isAheadOfTime: boolean,
  describe: (path: readonly string[]) => Table | undefined,
): Catalog {
  const found = new Map<string, Table | undefined>();
  const find = (path: readonly string[]): Table | undefined => {
    const key = JSON.stringify(path);
    if (found.has(key)) return found.get(key);
    const table = describe(path);
    // Two spellings of one table must share it, or an iterable would be read twice.
    const resolvedKey = JSON.stringify(table?.path ?? path);
    const shared = found.get(resolvedKey) ?? table;
    found.set(key, shared).set(resolvedKey, shared);
    return shared;
  };
  const candidates = (path: readonly string[]): string[] => {
    if (tables === undefined) return Object.keys(schema ?? {});
    const end = followPath(tables, path);
    if (isObject(end.value) && Array.isArray(end.value.rows) && 'columns' in end.value) return [end.path.join('.')];
    return childNames(end.value).map((name) => [...end.path, name].join('.'));
  };
  return { find, candidates, isAheadOfTime };
}

/** For a call's own tables. `load` gives the data at a path, if there is any. */
export function runTimeCatalog(
  tables: unknown,
  declarations: Declarations,
  load: (path: readonly string[]) => TableForm | undefined,
  thorough: boolean,
): Catalog {
  return createCatalog(tables, declarations, false, (path) => {
    const data = load(path);
    return data && withData({ ...declaredTable(path, declarations), path }, data, thorough);
  });
}

/** For a schema alone, with code that is generated again if the tables turn out to need it. */
export function schemaCatalog(declarations: Declarations): Catalog {
  return createCatalog(undefined, declarations, false, (path) => {
    const table = declaredTable(path, declarations);
    return table.knowledge === 'schema' ? { ...table, path } : undefined;
  });
}

export function buildTimeCatalog(options: Declarations & { readonly samples?: unknown }): Catalog {
  const { schema, samples, rowCounts } = options;
  return createCatalog(samples, options, true, (written) => {
    const { path, value } = followPath(samples, written);
    if (path.length < written.length) {
      const table = declaredTable(written, options);
      return table.knowledge === 'schema' || (!schema && samples === undefined) ? table : undefined;
    }
    const declared = { ...declaredTable(path, options), path };
    const data = checkedTableData(value, path.join('.'));
    // A header without rows still names the columns.
    const rows = data.columns && data.rows.length === 0 ? [[]] : data.rows;
    if (rows.length === 0) return declared;
    const table = withData(declared, new ObjectRows(objectRows({ ...data, rows }, path.join('.'))), true);
    // Samples are often a few rows of something larger.
    return { ...table, rowCount: entryFor(rowCounts, path)?.entry ?? Math.max(table.rowCount, USUAL_ROW_COUNT) };
  });
}
