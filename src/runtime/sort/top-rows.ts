import { sortableKindOf } from '../order.js';
import { reportWork } from '../progress.js';
import { compareSortKeys, type SortOrder } from './sort-order.js';

const MOST_RING_STEPS = 8;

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
  /**
   * A full partition is a ring, sorted from its worst entry at `#starts`. Rows that come nearly in order each enter it
   * in a step or two. Other rows turn it into a heap with its worst entry on top, and its start is then -1.
   */
  readonly #partitions: Kept[][] = [];
  readonly #starts: number[] = [];
  /** The first key of each full partition's worst entry. A flat list spares most rows a walk through the entries. */
  readonly #worstKeys: unknown[] = [];
  readonly #count: number;
  readonly #orders: readonly SortOrder[];
  #arrivals = 0;

  constructor(count: number, orders: readonly SortOrder[]) {
    this.#count = count;
    this.#orders = orders;
  }

  /** False if the first key alone rules the row out. */
  accepts(partition: number, firstKey: unknown): boolean {
    const worst = this.#worstKeys[partition];
    return worst === undefined ? this.#count > 0 : compareSortKeys(firstKey, worst, this.#orders[0]) <= 0;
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
      this.#starts[partition] = 0;
      this.#worstKeys[partition] = undefined;
    }
    const grows = heap.length < this.#count;
    let start = this.#starts[partition];
    if (grows) {
      if (heap.push({ entry, arrival }) < this.#count) return true;
      if (heap.length > 1) heap.sort((left: Kept, right: Kept): number => this.#compare(right, left));
    } else {
      const replaced = heap[Math.max(start, 0)];
      const byFirstKey = this.#orders.length && compareSortKeys(entry[0], this.#worstKeys[partition], this.#orders[0]);
      if ((byFirstKey || this.#compareEntries(entry, replaced.entry)) >= 0) return false;
      replaced.entry = entry;
      replaced.arrival = arrival;
      if (start < 0) this.#sink(heap, 0);
      else start = this.#turn(heap, start);
      this.#starts[partition] = start;
    }
    const worst = heap[Math.max(start, 0)].entry[0];
    if (this.#orders.length) this.#worstKeys[partition] = worst ?? null;
    this.bounds[partition] = typeof worst === 'number' && this.#orders.length ? worst : Number.NaN;
    return grows;
  }

  /** Moves a ring's new entry back from the best end to its place. It gives the new start, or -1 for a heap. */
  #turn(ring: Kept[], start: number): number {
    const kept = ring[start];
    for (let at = start, steps = 1; steps < ring.length; steps++) {
      const before = (at || ring.length) - 1;
      if (this.#compare(kept, ring[before]) < 0) break;
      if (steps > MOST_RING_STEPS) {
        for (let index = ring.length >> 1; index--; ) this.#sink(ring, index);
        return -1;
      }
      ring[at] = ring[before];
      ring[before] = kept;
      at = before;
    }
    return start + 1 < ring.length ? start + 1 : 0;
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
