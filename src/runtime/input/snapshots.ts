import { describe, fail } from '../query-error.js';
import { type Stored, storeOf } from './snapshot-brand.js';
import { checkStar, tableAt } from './tables.js';

/** For precompiled code with the `snapshots` option. `known` are the columns that a `*` was built with. */
export function readSnapshot(tables: unknown, path: readonly string[], known?: readonly string[]): Stored {
  const name = path.join('.');
  const store =
    storeOf(tableAt(tables, path)) ??
    fail(
      'INVALID_INPUT',
      `Table ${describe(name)} is not a snapshot, as the query was built for`,
      'pass snapshot(rows)',
    );
  if (known) checkStar(name, [Object.fromEntries(store.names.map((column) => [column, null]))], known);
  return store;
}

/** The declared names, then the snapshot's others. */
export function storedNames(store: Stored, declared: readonly string[]): string[] {
  return [...new Set([...declared, ...store.names])];
}
