import { STORE } from '../runtime/input/snapshot-brand.js';
import type { Store } from './store.js';

/** An unchanging copy of a table, stored by column. It is a table like any other, and iterates as new rows. */
export interface Snapshot<Row = Record<string, unknown>> extends Iterable<Row> {
  readonly length: number;
  /** The columns' names, in order of first appearance. */
  readonly columns: readonly string[];
}

class StoredTable implements Snapshot {
  readonly length: number;
  readonly columns: readonly string[];
  readonly #store: Store;

  constructor(store: Store) {
    this.length = store.length;
    this.columns = Object.freeze([...store.names]);
    this.#store = store;
    Object.freeze(this);
  }

  get [STORE](): Store {
    return this.#store;
  }

  *[Symbol.iterator](): Iterator<Record<string, unknown>> {
    for (let position = 0; position < this.length; position++) yield this.#store.row(position);
  }
}

export function snapshotOf(store: Store): Snapshot {
  return new StoredTable(store);
}
