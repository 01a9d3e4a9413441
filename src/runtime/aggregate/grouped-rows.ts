/** Aggregates that hold their rows keep those of all groups together, as an object for each would miss the processor's cache on every row. */
import { reportWork } from '../progress.js';
import { sortManyPositions } from '../sort/sort-many-positions.js';
import { compareSortKeys, type SortOrder } from '../sort/sort-order.js';
import { toNumber } from '../values.js';
import type { Accumulator } from './accumulator.js';
import { quantileOf, readFraction } from './quantile.js';

/** The group of each row, in arrival order. */
class Groups {
  length: number = 0;
  #groups: Int32Array = new Int32Array(16);
  #count: number = 0;
  #starts?: Int32Array;

  add(group: number): number {
    if (this.length === this.#groups.length) this.#groups = grown(this.#groups, new Int32Array(this.length * 4));
    if (group >= this.#count) this.#count = group + 1;
    this.#groups[this.length] = group;
    return this.length++;
  }

  /** A stable counting sort of one item for each row into `sorted`. Without `items` they are the rows' positions. */
  sort<Items extends Int32Array | Float64Array>(sorted: Items, items?: Items): Items {
    const groups = this.#groups;
    const starts = new Int32Array(this.#count + 2);
    reportWork(this.length);
    for (let row = 0; row < this.length; row++) starts[groups[row] + 2]++;
    for (let at = 2; at < starts.length; at++) starts[at] += starts[at - 1];
    for (let row = 0; row < this.length; row++) sorted[starts[groups[row] + 1]++] = items ? items[row] : row;
    this.#starts = starts;
    return sorted;
  }

  /** Where a group's sorted items start, and those of the one before end. */
  startOf(group: number): number {
    return this.#starts?.[Math.min(group, this.#count)] ?? 0;
  }
}

function grown<Items extends Int32Array | Float64Array>(items: Items, larger: Items): Items {
  larger.set(items);
  return larger;
}

/** MEDIAN or QUANTILE_CONT for all groups, in one array of numbers. */
export class GroupedQuantiles {
  readonly #groups: Groups = new Groups();
  readonly #fractions: (number | null)[] = [];
  #numbers: Float64Array = new Float64Array(16);
  #sorted?: Float64Array;

  add(group: number, value: unknown, second: unknown = 0.5): void {
    if (second !== this.#fractions[group]) this.#fractions[group] = readFraction(second, this.#fractions[group]);
    const number = typeof value === 'number' && value === value ? value : toNumber(value);
    if (number === null) return;
    const row = this.#groups.add(group);
    if (row === this.#numbers.length) this.#numbers = grown(this.#numbers, new Float64Array(row * 4));
    this.#numbers[row] = number;
  }

  /** Call it after the last `add`. */
  result(group: number): unknown {
    const groups = this.#groups;
    this.#sorted ??= groups.sort(new Float64Array(groups.length), this.#numbers);
    return quantileOf(this.#sorted.subarray(groups.startOf(group), groups.startOf(group + 1)), this.#fractions[group]);
  }
}

/** Holds the rows of all groups in one set of lists, for an aggregate with ORDER BY. */
export class GroupedRows {
  readonly #groups: Groups = new Groups();
  readonly #values: unknown[] = [];
  /** Empty while every row has had `#second`, as is usual for a separator or a fraction. */
  #seconds: unknown[] = [];
  #second: unknown;
  readonly #keys: unknown[][];
  /** Rows often come in the order of their first key, and then no group needs a sort. */
  #isSorted: boolean = true;
  /** The rows by group, from the first result on. */
  #positions?: Int32Array;

  constructor(
    readonly create: () => Accumulator,
    readonly orders: readonly SortOrder[],
  ) {
    this.#keys = orders.map(() => []);
  }

  add(group: number, value: unknown, second: unknown, keys: readonly unknown[]): void {
    const row = this.#groups.add(group);
    this.#values.push(value);
    if (row === 0) this.#second = second;
    else if (this.#seconds.length > 0) this.#seconds.push(second);
    else if (second !== this.#second) this.#seconds = new Array(row).fill(this.#second).concat([second]);
    for (let at = 0; at < keys.length; at++) this.#keys[at].push(keys[at]);
    if (!this.#isSorted) return;
    const isPlain = typeof keys[0] === 'number' || typeof keys[0] === 'string';
    const order = isPlain && row > 0 ? compareSortKeys(this.#keys[0][row - 1], keys[0], this.orders[0]) : -1;
    this.#isSorted = isPlain && (order < 0 || (order === 0 && keys.length === 1));
  }

  #orderOf(positions: Int32Array, start: number, end: number): ArrayLike<number> {
    const keys = this.#keys.map((list) => {
      const own: unknown[] = [];
      for (let at = start; at < end; at++) own.push(list[positions[at]]);
      return own;
    });
    return sortManyPositions(keys, this.orders);
  }

  /** Call it after the last `add`. */
  result(group: number): unknown {
    this.#positions ??= this.#groups.sort(new Int32Array(this.#groups.length));
    const positions = this.#positions;
    const [start, end] = [this.#groups.startOf(group), this.#groups.startOf(group + 1)];
    const order = this.#isSorted ? undefined : this.#orderOf(positions, start, end);
    const accumulator = this.create();
    for (let at = 0; at < end - start; at++) {
      reportWork();
      const row = positions[start + (order ? order[at] : at)];
      accumulator.add(this.#values[row], this.#seconds.length > 0 ? this.#seconds[row] : this.#second);
    }
    return accumulator.result();
  }
}
