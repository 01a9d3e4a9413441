/** The data of the worker's tables. Their names are the page's to give. */
import { type Snapshot, snapshot } from 'rowjit';
import { readTables, type TableOptions } from 'rowjit/files';
import { EXAMPLE_SOURCE, type NamedTable, type TableSummary } from '../messages.js';
import { fieldsOf } from './columns.js';
import { SHOP } from './shop.js';

type Holder = Record<string, object>;

const files: Map<number, ReadonlyMap<string, Snapshot>> = new Map();
const shopSnapshots: Record<string, object> = {};

export function exampleTables(): TableSummary[] {
  return Object.entries(SHOP).map(([path, rows]) => summaryOf(EXAMPLE_SOURCE, path, rows));
}

function summaryOf(source: number, path: string, table: Snapshot | readonly object[]): TableSummary {
  return { source, path, length: table.length, columns: fieldsOf(table, path) };
}

export async function readFile(source: number, bytes: Blob, options: TableOptions): Promise<TableSummary[]> {
  const tables = await readTables(bytes, options);
  const summaries = [...tables].map(([path, table]) => summaryOf(source, path, table));
  files.set(source, tables);
  return summaries;
}

export function forget(source: number): void {
  files.delete(source);
}

/** A file's table is a snapshot whatever the switch says: as plain rows it would lose its types and its doubts. */
export function dataOf({ source, path }: NamedTable, asSnapshot: boolean): object {
  if (source !== EXAMPLE_SOURCE) return files.get(source)?.get(path) as Snapshot;
  if (!asSnapshot) return SHOP[path];
  shopSnapshots[path] ??= snapshot(SHOP[path]);
  return shopSnapshots[path];
}

export function tablesFor(named: readonly NamedTable[], asSnapshots: boolean): object {
  // Holders have no prototype, so that `__proto__` is a name like any other.
  const root: Holder = Object.create(null);
  for (const table of named) {
    let holder = root;
    for (const part of table.name.slice(0, -1)) {
      holder[part] ??= Object.create(null);
      holder = holder[part] as Holder;
    }
    holder[table.name[table.name.length - 1]] = dataOf(table, asSnapshots);
  }
  return root;
}
