/** The `snapshots` option: tables that precompiled code reads by column, as their schema says they are stored. */
import { declaredStorage } from '../catalog/declared-storage.js';
import type { Catalog } from '../catalog/index.js';
import type { Schema } from '../options.js';
import type { Storage, Table, TableAddress } from '../plan/table.js';
import { matchName } from '../runtime/input/table-path.js';
import { describe, fail } from '../runtime/query-error.js';
import { expectOption } from '../settings.js';

function asSnapshot(table: Table): Table {
  const storage = (name: string): Storage => declaredStorage(table.columns.find((known) => known.name === name));
  return { ...table, form: 'snapshot', storage };
}

export function readSnapshotNames(names: unknown, schema: Schema = {}): readonly string[] {
  if (names === undefined) return [];
  const isList = Array.isArray(names) && names.every((name) => typeof name === 'string');
  expectOption(isList, 'snapshots', "a list of tables, as in ['orders']", names);
  for (const name of names as string[]) {
    if (!Object.hasOwn(schema, name))
      fail('INVALID_INPUT', `The snapshot ${describe(name)} is not in the schema`, "add it, with its columns' types");
  }
  return names as string[];
}

export function withSnapshots(catalog: Catalog, names: readonly string[]): Catalog {
  const copies = new Map<Table, Table>();
  const find = (address: TableAddress): Table | undefined => {
    const table = catalog.find(address);
    const isNamed = (name: string | undefined): boolean => name !== undefined && matchName(names, name) !== undefined;
    if (!table || table.parameter !== undefined || !(isNamed(table.path.join('.')) || isNamed(table.path.at(-1))))
      return table;
    if (!copies.has(table)) copies.set(table, asSnapshot(table));
    return copies.get(table);
  };
  const fallback = (): Catalog | undefined => {
    const next = catalog.fallback?.();
    return next && withSnapshots(next, names);
  };
  return { ...catalog, find, fallback };
}
