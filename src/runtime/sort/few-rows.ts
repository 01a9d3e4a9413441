import { sortableKindOf } from '../order.js';
import { compareSortKeys, type SortOrder } from './sort-order.js';

/** `TopRows` for a small count. It keeps all entries in one flat list, so that a row that wins leaves no object behind. */
export class FewRows {
  readonly bounds: number[] = [];
  /** For each partition, `count` places in sorted order. A place has its entry's arrival, or -1 while it is free, and then its values. */
  readonly #cells: unknown[] = [];
  #width: number = 0;
  #arrivals: number = 0;

  constructor(
    readonly count: number,
    readonly orders: readonly SortOrder[],
  ) {}

  #lastPlace(partition: number): number {
    return ((partition + 1) * this.count - 1) * this.#width;
  }

  accepts(partition: number, firstKey: unknown): boolean {
    const last = this.#lastPlace(partition);
    if (partition >= this.bounds.length || this.#cells[last] === -1) return true;
    return compareSortKeys(firstKey, this.#cells[last + 1], this.orders[0]) <= 0;
  }

  #goesBefore(entry: readonly unknown[], place: number): boolean {
    let difference = this.#cells[place] === -1 ? -1 : 0;
    for (let key = 0; !difference && key < this.orders.length; key++)
      difference = compareSortKeys(entry[key], this.#cells[place + 1 + key], this.orders[key]);
    return difference < 0;
  }

  add(partition: number, entry: unknown[]): boolean {
    const cells = this.#cells;
    const width = entry.length + 1;
    this.#width = width;
    for (let key = 0; key < this.orders.length; key++) if (typeof entry[key] !== 'number') sortableKindOf(entry[key]);
    const last = this.#lastPlace(partition);
    while (cells.length < last + width) cells.push(-1);
    if (!this.#goesBefore(entry, last)) return false;
    const grows = cells[last] === -1;
    let place = last;
    for (; place > partition * this.count * width && this.#goesBefore(entry, place - width); place -= width)
      for (let at = place; at < place + width; at++) cells[at] = cells[at - width];
    cells[place] = this.#arrivals++;
    for (let at = 0; at < entry.length; at++) cells[place + 1 + at] = entry[at];
    const worst = cells[last + 1];
    this.bounds[partition] = cells[last] !== -1 && typeof worst === 'number' ? worst : Number.NaN;
    return grows;
  }

  inArrivalOrder(): unknown[][] {
    const cells = this.#cells;
    const starts = new Int32Array(this.#arrivals + 1);
    for (let at = 0; at < cells.length; at += this.#width) starts[(cells[at] as number) + 1] = at + 1;
    const entries: unknown[][] = [];
    for (let at = 1; at < starts.length; at++)
      if (starts[at]) entries.push(cells.slice(starts[at], starts[at] + this.#width - 1));
    return entries;
  }
}
