import type { Store } from '../../snapshot/store.js';

/** A registered symbol, so that two copies of the package recognise each other's snapshots. */
export const STORE: unique symbol = /* @__PURE__ */ Symbol.for('rowjit.snapshot');

/** The storage of a snapshot, or `undefined` for any other value. Importing this file adds no storage to a bundle. */
export function storeOf(table: unknown): Store | undefined {
  return (table as { readonly [STORE]?: Store } | null | undefined)?.[STORE];
}
