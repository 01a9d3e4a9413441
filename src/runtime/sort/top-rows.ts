import { sortableKindOf } from '../order.js';
import { reportWork } from '../progress.js';
import { compareSortKeys, type SortOrder } from './sort-order.js';

interface Kept {
  entry: unknown[];
  arrival: number;
}

/**
 * The `count` entries that sort first in each partition, the earlier arrival winning a tie. An entry is the sort
 * keys, then anything else. Partitions are numbered from 0 in order of first appearance.
 */
export class TopRows {
  /** For each partition, the first key of its worst entry if it is full and that key is a number, else NaN. */
  readonly bounds: number[] = [];
  /** A full partition is a heap with its worst entry on top. */
  readonly #partitions: Kept[][] = [];
  readonly #count: number;
  readonly #orders: readonly SortOrder[];
  #arrivals = 0;

  constructor(count: number, orders: readonly SortOrder[]) {
    this.#count = count;
    this.#orders = orders;
  }

  /** False if the first key alone rules the row out. */
  accepts(partition: number, firstKey: unknown): boolean {
    const heap = this.#partitions[partition];
    if (!heap || heap.length < this.#count) return this.#count > 0;
    return !this.#orders.length || compareSortKeys(firstKey, heap[0].entry[0], this.#orders[0]) <= 0;
  }

  /** Whether it now holds one more entry. */
  add(partition: number, entry: unknown[]): boolean {
    if (!this.#count) return false;
    for (let key = 0; key < this.#orders.length; key++) if (typeof entry[key] !== 'number') sortableKindOf(entry[key]);
    const arrival = this.#arrivals++;
    let heap = this.#partitions[partition];
    if (!heap) {
      heap = this.#partitions[partition] = [];
      this.bounds[partition] = Number.NaN;
    }
    const grows = heap.length < this.#count;
    if (grows) {
      if (heap.push({ entry, arrival }) < this.#count) return true;
      for (let index = heap.length >> 1; index--; ) this.#sink(heap, index);
    } else {
      if (this.#compareEntries(entry, heap[0].entry) >= 0) return false;
      heap[0].entry = entry;
      heap[0].arrival = arrival;
      this.#sink(heap, 0);
    }
    const worst = heap[0].entry[0];
    this.bounds[partition] = typeof worst === 'number' && this.#orders.length ? worst : Number.NaN;
    return grows;
  }

  /** The entries of the only partition, in order. */
  sorted(): unknown[][] {
    return this.#entries((left: Kept, right: Kept): number => this.#compare(left, right));
  }

  inArrivalOrder(): unknown[][] {
    return this.#entries((left: Kept, right: Kept): number => {
      reportWork();
      return left.arrival - right.arrival;
    });
  }

  #entries(compare: (left: Kept, right: Kept) => number): unknown[][] {
    const all: Kept[] = [];
    for (const heap of this.#partitions) for (const kept of heap) all.push(kept);
    return all.sort(compare).map((kept: Kept): unknown[] => kept.entry);
  }

  #compareEntries(left: unknown[], right: unknown[]): number {
    const orders = this.#orders;
    let difference = 0;
    for (let key = 0; !difference && key < orders.length; key++) {
      difference = compareSortKeys(left[key], right[key], orders[key]);
    }
    return difference;
  }

  #compare(left: Kept, right: Kept): number {
    reportWork();
    return this.#compareEntries(left.entry, right.entry) || left.arrival - right.arrival;
  }

  #sink(heap: Kept[], start: number): void {
    const kept = heap[start];
    let index = start;
    for (let child = 2 * index + 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && this.#compare(heap[child + 1], heap[child]) > 0) child++;
      if (this.#compare(heap[child], kept) < 0) break;
      heap[index] = heap[child];
      index = child;
    }
    heap[index] = kept;
  }
}
