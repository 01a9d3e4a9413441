import { reportWork } from '../progress.js';
import { CodeSorter } from '../sort/code-sorter.js';
import { sortByKey } from '../sort/sort-by-key.js';
import type { SortOrder } from '../sort/sort-order.js';

/** Rows sorted by partition and keys. A row's `index` is its place in that order, and its `position` in the input. */
export class WindowRows {
  readonly count: number;
  readonly keys: readonly unknown[][];
  readonly orders: readonly SortOrder[];
  /** The input position of the row at each index. */
  readonly positions: Uint32Array;
  /** By index: 1 for the first of a group of peers, and after the last row. */
  readonly peerBreaks: Uint8Array;
  /** The index after each partition. */
  readonly #partitionEnds: number[] = [];

  /** `partitions` numbers each row's partition. */
  constructor(count: number, partitions: number[] | null, keys: readonly unknown[][], orders: readonly SortOrder[]) {
    const sorter = new CodeSorter(count);
    if (partitions) sortByKey(sorter, partitions, { descending: false, nullsFirst: true });
    for (let end = 0; end < count; ) {
      end = sorter.breaks.indexOf(1, end + 1);
      this.#partitionEnds.push(end);
    }
    for (let key = 0; key < keys.length; key++) sortByKey(sorter, keys[key], orders[key]);
    this.count = count;
    this.keys = keys;
    this.orders = orders;
    this.positions = sorter.positions;
    this.peerBreaks = sorter.breaks;
  }

  /** Visits each partition with its first index and the one after its last. */
  eachPartition(visit: (first: number, end: number) => void): void {
    let first = 0;
    for (const end of this.#partitionEnds) {
      reportWork(end - first);
      visit(first, end);
      first = end;
    }
  }
}
