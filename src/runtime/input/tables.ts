import { reportWork } from '../progress.js';
import { describe, fail } from '../query-error.js';
import { columnNames, failRow, hasColumn, isObject, isOtherContainer, type Row } from './columns.js';

export interface TableData {
  readonly rows: readonly unknown[];
  /** Set where rows are arrays. */
  readonly columns?: readonly string[];
}

/** An iterable may be endless. */
function counted(row: unknown): unknown {
  reportWork();
  return row;
}

/** The rows of each iterable that a call has read. An iterator under two names would be empty the second time. */
export type Drained = Map<unknown, unknown[]>;

/** Any accepted form of table. An iterable is read here, once. */
export function tableData(table: unknown, name: string, drained?: Drained): TableData {
  if (Array.isArray(table)) return { rows: table };
  if (isObject(table) && !isOtherContainer(table)) {
    // Arrow's own rows have lost the types of its dates and decimals.
    if (table.getChildAt) fail('INVALID_INPUT', `Table ${describe(name)} is Arrow's`, 'pass snapshot(table)');
    if (Symbol.iterator in table) {
      const rows = drained?.get(table) ?? Array.from(table as Iterable<unknown>, counted);
      drained?.set(table, rows);
      return { rows };
    }
    const { columns, rows } = table;
    if (Array.isArray(columns) && Array.isArray(rows) && columns.every((column) => typeof column === 'string')) {
      if (new Set(columns).size < columns.length) fail('INVALID_INPUT', `Table ${describe(name)} has a column twice`);
      return { columns, rows };
    }
  }
  return fail('INVALID_INPUT', `Table ${describe(name)} is not a list of rows or { columns, rows }`);
}

export function objectRows({ columns, rows }: TableData, name: string): readonly unknown[] {
  if (!columns) return rows;
  return Array.from(rows, (row, at) =>
    Array.isArray(row)
      ? Object.fromEntries(columns.map((column, position) => [column, row[position]]))
      : failRow(name, rows, at),
  );
}

export function tableAt(tables: unknown, path: readonly string[]): unknown {
  const step = (parent: unknown, child: string): unknown =>
    hasColumn(parent, child)
      ? (parent as Row)[child]
      : fail('UNKNOWN_TABLE', `There is no table ${describe(path.join('.'))}`);
  return path.reduce(step, tables);
}

/** A table for precompiled code, which reads rows as objects. */
export function readTable(tables: unknown, path: readonly string[], drained?: Drained): readonly unknown[] {
  const name = path.join('.');
  return objectRows(tableData(tableAt(tables, path), name, drained), name);
}

/** Without a schema, the names that a query takes as written are checked on each call. */
export function readTableWith(
  tables: unknown,
  path: readonly string[],
  names: readonly string[],
  drained?: Drained,
): readonly unknown[] {
  const name = path.join('.');
  return rowsWith(tableData(tableAt(tables, path), name, drained), name, names);
}

export function rowsWith(data: TableData, table: string, names: readonly string[]): readonly unknown[] {
  const rows = objectRows(data, table);
  for (const name of names) {
    if (data.columns?.includes(name) ?? (!rows.length || rows.some((row) => hasColumn(row, name)))) continue;
    if (rows.length && !isObject(rows[0])) failRow(table, rows, 0);
    fail('UNKNOWN_COLUMN', `Table ${describe(table)} has no column ${describe(name)}`);
  }
  return rows;
}

/** Reports a column that would have changed what a name means. At run time the query is then bound again. */
export function forbidColumns(table: string, rows: readonly unknown[], absent: readonly string[]): void {
  const name = columnNames(rows).find((column) => absent.includes(column));
  if (name === undefined) return;
  const message = `Table ${describe(table)} has a column ${describe(name)}, which the query takes from elsewhere`;
  fail('AMBIGUOUS_COLUMN', message, 'write the table before the name');
}

/** Where position matters, a `*` was fixed when the query was built, and must not drop a column. */
export function checkStar(table: string, rows: readonly unknown[], known: readonly string[]): readonly unknown[] {
  const extra = columnNames(rows, known)[known.length];
  if (extra === undefined) return rows;
  return fail(
    'INVALID_INPUT',
    `Table ${describe(table)} has a column ${describe(extra)} that * did not cover when the query was built`,
    'add it to the schema or the samples, or list the columns in the query',
  );
}

/** For code that was built for an empty sample, and does not know the table's columns. */
export function checkEmpty(table: string, rows: readonly unknown[]): readonly unknown[] {
  if (rows.length === 0) return rows;
  return fail(
    'INVALID_INPUT',
    `The query needs the columns of table ${describe(table)}, whose sample was empty when it was built`,
    'build it with a schema, or with a sample that has rows',
  );
}
