import { reportWork } from '../progress.js';
import { CodeSorter } from '../sort/code-sorter.js';
import { sortByKey } from '../sort/sort-by-key.js';
import type { SortOrder } from '../sort/sort-order.js';

/** Rows sorted by partition and keys. A row's `index` is its place in that order, and its `position` in the input. */
export class WindowRows {
  /** The sort waits until it is needed, as an aggregate of whole partitions does without. */
  #sorter?: CodeSorter;
  /** The index after each partition. */
  readonly #partitionEnds: number[] = [];

  /** `partitions` numbers each row's partition. */
  constructor(
    readonly count: number,
    readonly partitions: number[] | null,
    readonly keys: readonly unknown[][],
    readonly orders: readonly SortOrder[],
  ) {
    // A key that cannot be ordered is an error whether or not a function reads the order.
    if (keys.length > 0) this.#sorted();
  }

  #sorted(): CodeSorter {
    if (this.#sorter) return this.#sorter;
    const { count, partitions, keys, orders } = this;
    const sorter = new CodeSorter(count);
    if (partitions) sortByKey(sorter, partitions, { descending: false, nullsFirst: true });
    for (let end = 0; end < count; ) {
      end = sorter.breaks.indexOf(1, end + 1);
      this.#partitionEnds.push(end);
    }
    for (let key = 0; key < keys.length; key++) sortByKey(sorter, keys[key], orders[key]);
    this.#sorter = sorter;
    return sorter;
  }

  /** The input position of the row at each index. */
  get positions(): Uint32Array {
    return this.#sorted().positions;
  }

  /** By index: 1 for the first of a group of peers, and after the last row. */
  get peerBreaks(): Uint8Array {
    return this.#sorted().breaks;
  }

  /** Visits each partition with its first index and the one after its last. */
  eachPartition(visit: (first: number, end: number) => void): void {
    this.#sorted();
    let first = 0;
    for (const end of this.#partitionEnds) {
      reportWork(end - first);
      visit(first, end);
      first = end;
    }
  }
}
