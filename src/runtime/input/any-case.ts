/** For a `compile` call that a plugin replaced without a schema: names still match as they do at run time. */
import { describe, fail } from '../query-error.js';
import { columnNames, hasColumn, isObject, matchIgnoringCase, type Row, readColumn, readProperty } from './columns.js';
import { rowsWith, tableAt, tableData } from './tables.js';

/** The name as the rows spell it. If they lack it, it comes back unchanged, and the code that reads it reports that. */
function spelling(rows: readonly unknown[], name: string, ambiguous: 'UNKNOWN_TABLE' | 'AMBIGUOUS_COLUMN'): string {
  if (rows.some((row) => hasColumn(row, name))) return name;
  const [match = name, other] = matchIgnoringCase(columnNames(rows), name);
  return other ? fail(ambiguous, `${describe(name)} could be ${describe(match)} or ${describe(other)}`) : match;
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
): readonly unknown[] {
  const found: string[] = [];
  for (const step of path) found.push(spelling([found.reduce(readColumn, tables)], step, 'UNKNOWN_TABLE'));
  const data = tableData(tableAt(tables, found), found.join('.'));
  const named = data.columns ? [Object.fromEntries(data.columns.map((name) => [name, null]))] : data.rows;
  const columnFor = (name: string | null): string | undefined => {
    const spelt = name === null ? name : spelling(named, name, 'AMBIGUOUS_COLUMN');
    return spelt !== null && named.some((row) => hasColumn(row, spelt)) ? spelt : undefined;
  };
  const own = present.map(columnFor);
  const actual = present.map((name, at) => own[at] ?? columnFor(qualifiers[at] ?? null) ?? name);
  const rows = rowsWith(data, found.join('.'), actual);
  if (actual.every((column, at) => column === present[at])) return rows;
  return rows.map((row) => {
    if (!isObject(row)) return row;
    const copy: Row = Object.fromEntries(columnNames([row]).map((column) => [column, row[column]]));
    // Not enumerable, so that `*` does not see the second spelling.
    for (const [at, column] of present.entries()) {
      if (column === actual[at]) continue;
      const value = readColumn(row, actual[at]);
      Object.defineProperty(copy, column, { value: own[at] === undefined ? readProperty(value, column) : value });
    }
    return copy;
  });
}

export function hasColumnInAnyCase(row: unknown, name: string): boolean {
  return hasColumn(row, name) || matchIgnoringCase(columnNames([row]), name).length > 0;
}

export function failOuterName(name: string): never {
  const message = `${describe(name)} is both an alias in a subquery and a column of the query around it`;
  return fail('AMBIGUOUS_COLUMN', message, 'write its table first, rename the alias, or build with a schema');
}
