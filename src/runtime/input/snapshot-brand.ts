/** What the runtime itself reads of a snapshot's `Store`. */
export interface Stored {
  readonly names: readonly string[];
}

/** A registered symbol, so that two copies of the package recognise each other's snapshots. */
export const STORE: unique symbol = /* @__PURE__ */ Symbol.for('rowjit.snapshot');

/** The storage of a snapshot, or `undefined` for any other value. Importing this file adds no storage to a bundle. */
export function storeOf<Store extends Stored = Stored>(table: unknown): Store | undefined {
  return (table as { readonly [STORE]?: Store } | null | undefined)?.[STORE];
}
