/** What the binder is told about tables: from a schema, from their rows, or nothing at all. */
import type { Table, TableAddress } from '../plan/table.js';
import { isObject } from '../runtime/input/columns.js';
import { childNames, followPath } from '../runtime/input/table-path.js';
import { objectRows } from '../runtime/input/tables.js';
import { checkedTableData } from '../snapshot/table-data.js';
import { type Declarations, type Depth, declaredTable, entryFor, USUAL_ROW_COUNT, withData } from './describe.js';
import { ObjectRows, type TableForm } from './form.js';

export interface Catalog {
  /** The same object for the same address. */
  readonly find: (address: TableAddress) => Table | undefined;
  /** What could have been meant by a path that leads nowhere. */
  readonly candidates: (path: readonly string[]) => (readonly string[])[];
  /** The code will meet rows that it was not planned for, and cannot be generated again. */
  readonly isAheadOfTime: boolean;
  /** At run time, its tables have the columns of their rows as well as those of the schema. */
  readonly isBeyondSchema?: boolean;
  /** The catalog to try next if a query does not bind with this one. */
  readonly fallback?: () => Catalog | undefined;
}

function createCatalog(
  tables: unknown,
  { schema }: Declarations,
  isAheadOfTime: boolean,
  describe: (address: TableAddress) => Table | undefined,
): Catalog {
  const found = new Map<string, Table | undefined>();
  const keyOf = ({ path, parameter }: TableAddress): string => JSON.stringify(parameter ?? path);
  const find = (address: TableAddress): Table | undefined => {
    const key = keyOf(address);
    if (found.has(key)) return found.get(key);
    const table = describe(address);
    // Two spellings of one table must share it, or an iterable would be read twice.
    const resolvedKey = keyOf(table ?? address);
    const shared = found.get(resolvedKey) ?? table;
    found.set(key, shared).set(resolvedKey, shared);
    return shared;
  };
  const candidates = (path: readonly string[]): (readonly string[])[] => {
    if (tables === undefined) return Object.keys(schema ?? {}).map((name) => name.split('.'));
    const end = followPath(tables, path);
    if (isObject(end.value) && Array.isArray(end.value.rows) && 'columns' in end.value) return [end.path];
    return childNames(end.value).map((name) => [...end.path, name]);
  };
  return { find, candidates, isAheadOfTime };
}

/** For a call's own tables. A sample usually shows every column, so more is read only if the query does not bind. */
export function runTimeCatalog(
  tables: unknown,
  declarations: Declarations,
  load: (address: TableAddress) => TableForm | undefined,
  depth: Depth,
): Catalog {
  const catalog = createCatalog(tables, declarations, false, (address) => {
    const form = load(address);
    return form && withData({ ...declaredTable(address, declarations), path: address.path }, form, depth);
  });
  const next = depth === 'sample' ? 'allRows' : depth === 'allRows' && declarations.schema && 'beyondSchema';
  return {
    ...catalog,
    isBeyondSchema: depth === 'beyondSchema',
    fallback: () => (next ? runTimeCatalog(tables, declarations, load, next) : undefined),
  };
}

/** For a schema alone, with code that is generated again if the tables turn out to need it. */
export function schemaCatalog(declarations: Declarations): Catalog {
  return createCatalog(undefined, declarations, false, (address) => {
    const isAllowed = entryFor(declarations.schema, address.path) || address.parameter !== undefined;
    return isAllowed ? { ...declaredTable(address, declarations), path: address.path } : undefined;
  });
}

/**
 * An empty sample says nothing, so names are taken as written. Where that cannot settle a query, `staysEmpty` gives
 * code for an empty table, which refuses any other.
 */
export function buildTimeCatalog(
  options: Declarations & { readonly samples?: unknown },
  staysEmpty: boolean = false,
): Catalog {
  const { schema, samples, rowCounts } = options;
  let hasEmptySample = false;
  const catalog = createCatalog(samples, options, true, (address) => {
    const { parameter } = address;
    const { path, value } = followPath(samples, address.path);
    if (path.length < address.path.length) {
      const isAllowed = entryFor(schema, address.path) || parameter !== undefined || (!schema && samples === undefined);
      return isAllowed ? declaredTable(address, options) : undefined;
    }
    const name = path.join('.');
    const declared = { ...declaredTable({ path, parameter }, options), path };
    const data = checkedTableData(value, name);
    // A header without rows still names the columns.
    const rows = data.columns && data.rows.length === 0 ? [[]] : data.rows;
    hasEmptySample ||= rows.length === 0;
    if (rows.length === 0 && !staysEmpty) return declared;
    const form = new ObjectRows(objectRows({ ...data, rows }, name));
    form.checkRows(name);
    const table = withData(declared, form, 'beyondSchema');
    // Samples are often a few rows of something larger.
    return { ...table, rowCount: entryFor(rowCounts, path)?.entry ?? Math.max(table.rowCount, USUAL_ROW_COUNT) };
  });
  return { ...catalog, fallback: () => (hasEmptySample && !staysEmpty ? buildTimeCatalog(options, true) : undefined) };
}
