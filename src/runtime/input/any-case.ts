/** For precompiled code without a schema, which must find the tables and columns that the run-time compiler would. */
import { describe, fail } from '../query-error.js';
import { columnNames, hasColumn, isObject, matchIgnoringCase, type Row, readColumn, readProperty } from './columns.js';
import { storeOf } from './snapshot-brand.js';
import { type Drained, rowsWith, tableAt, tableData } from './tables.js';

/** The name as the rows spell it, if they have it. */
function spelling(
  rows: readonly unknown[],
  name: string,
  ambiguous: 'UNKNOWN_TABLE' | 'AMBIGUOUS_COLUMN',
): string | undefined {
  if (rows.some((row) => hasColumn(row, name))) return name;
  const [match, other] = matchIgnoringCase(columnNames(rows), name);
  return other ? fail(ambiguous, `${describe(name)} could be ${describe(match)} or ${describe(other)}`) : match;
}

/** A step that is missing stays as written, so that reading the table reports it. */
function pathInAnyCase(tables: unknown, path: readonly string[]): string[] {
  const found: string[] = [];
  for (const step of path) found.push(spelling([found.reduce(readColumn, tables)], step, 'UNKNOWN_TABLE') ?? step);
  return found;
}

/** A row's columns in a plain object. A getter still runs only if the query reads it. */
function copyOf(row: Row): Row {
  const copy = {};
  for (const name of columnNames([row])) {
    const own = Object.getOwnPropertyDescriptor(row, name);
    Object.defineProperty(copy, name, own && 'value' in own ? own : { get: () => row[name], enumerable: true });
  }
  return copy;
}

/**
 * `readTableWith`, for names in any case. A name that the rows lack is looked for inside the column that is named as its
 * qualifier, as in `address.city`. Only in those two cases are the rows copied.
 */
export function readTableInAnyCase(
  tables: unknown,
  path: readonly string[],
  present: readonly string[] = [],
  qualifiers: readonly (string | null)[] = [],
  drained?: Drained,
): readonly unknown[] {
  const found = pathInAnyCase(tables, path);
  const data = tableData(tableAt(tables, found), found.join('.'), drained);
  const named = data.columns ? [Object.fromEntries(data.columns.map((name) => [name, null]))] : data.rows;
  const columnFor = (name?: string | null): string | undefined =>
    typeof name === 'string' ? spelling(named, name, 'AMBIGUOUS_COLUMN') : undefined;
  const own = present.map(columnFor);
  const actual = present.map((name, at) => own[at] ?? columnFor(qualifiers[at]) ?? name);
  const rows = rowsWith(data, found.join('.'), actual);
  if (actual.every((column, at) => column === present[at])) return rows;
  return rows.map((row) => {
    if (!isObject(row)) return row;
    const copy = copyOf(row);
    // Not enumerable, so that `*` does not see the second spelling.
    for (const [at, column] of present.entries()) {
      if (column === actual[at]) continue;
      const value = readColumn(row, actual[at]);
      Object.defineProperty(copy, column, { value: own[at] === undefined ? readProperty(value, column) : value });
    }
    return copy;
  });
}

/** The columns that a table names apart from its rows, so that its `*` has them even when it is empty. */
export function headerOf(tables: unknown, path: readonly string[]): readonly string[] {
  const table = tableAt(tables, pathInAnyCase(tables, path)) as { readonly columns: readonly string[] };
  return storeOf(table) || !(Symbol.iterator in table) ? table.columns : [];
}

export function hasColumnInAnyCase(row: unknown, name: string): boolean {
  return hasColumn(row, name) || matchIgnoringCase(columnNames([row]), name).length > 0;
}

export function failOuterName(name: string): never {
  const message = `${describe(name)} is both an alias in a subquery and a column of the query around it`;
  return fail('AMBIGUOUS_COLUMN', message, 'write its table first, rename the alias, or build with a schema');
}
