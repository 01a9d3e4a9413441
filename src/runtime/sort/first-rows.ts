import { sortableKindOf } from '../order.js';
import { compareSortKeys, type SortOrder } from './sort-order.js';

/** `TopRows` for a count of 1. It keeps all entries in one flat list, so that a row that wins leaves no object behind. */
export class FirstRows {
  readonly bounds: number[] = [];
  /** For each partition, its entry's arrival and then its values. */
  readonly #cells: unknown[] = [];
  readonly #orders: readonly SortOrder[];
  #width: number = 0;
  #arrivals: number = 0;

  constructor(orders: readonly SortOrder[]) {
    this.#orders = orders;
  }

  accepts(partition: number, firstKey: unknown): boolean {
    if (partition >= this.bounds.length) return true;
    return compareSortKeys(firstKey, this.#cells[partition * this.#width + 1], this.#orders[0]) <= 0;
  }

  add(partition: number, entry: unknown[]): boolean {
    const isNew = partition >= this.bounds.length;
    this.#width = entry.length + 1;
    const start = partition * this.#width + 1;
    let difference = isNew ? -1 : 0;
    for (let key = 0; key < this.#orders.length; key++) {
      if (typeof entry[key] !== 'number') sortableKindOf(entry[key]);
      difference ||= compareSortKeys(entry[key], this.#cells[start + key], this.#orders[key]);
    }
    if (difference >= 0) return false;
    this.#cells[start - 1] = this.#arrivals++;
    for (let at = 0; at < entry.length; at++) this.#cells[start + at] = entry[at];
    this.bounds[partition] = typeof entry[0] === 'number' ? entry[0] : Number.NaN;
    return isNew;
  }

  inArrivalOrder(): unknown[][] {
    const starts = new Int32Array(this.#arrivals);
    for (let at = 0; at < this.#cells.length; at += this.#width) starts[this.#cells[at] as number] = at + 1;
    const entries: unknown[][] = [];
    for (const start of starts) if (start) entries.push(this.#cells.slice(start, start + this.#width - 1));
    return entries;
  }
}
