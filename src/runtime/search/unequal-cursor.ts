import { NULL } from '../kinds.js';
import { reportWork } from '../progress.js';
import { Cursor, NO_ROWS } from './cursor.js';
import { type EqualKeys, Partitions, type Term } from './equal-keys.js';
import type { RangeTotals } from './range-totals.js';
import { classOf, comparable, OTHER } from './values.js';

/** Totals cost about as much to prepare as this many scans. */
const SCANS_BEFORE_TOTALS = 8;

interface Partition {
  readonly rows: readonly number[];
  /** For each of the rows, the next with another value. */
  readonly skips: Int32Array;
  probes: number;
  /** Set if its values are all of one class. It gives the totals of the rows with any value but the one. */
  totals?: { readonly ofClass: number; readonly takeAllBut: (key: unknown) => void };
}

/** What `===` can compare in place of a value. Two with one key are equal. */
function keyOf(value: unknown): unknown {
  const own = classOf(value);
  if (own === OTHER) return Number.NaN;
  const key = comparable(value, own);
  return typeof key === 'bigint' && BigInt(Number(key)) === key ? Number(key) : key;
}

/** Finds the rows whose value is not the probe's, among those whose keys equal the probe's if there are keys. */
export class UnequalCursor extends Cursor {
  readonly #partitions: Partitions<Partition>;
  #partition?: Partition;
  #value: unknown;
  #at: number = 0;

  constructor(
    readonly term: Term,
    keys?: EqualKeys,
    readonly totals?: RangeTotals,
  ) {
    super();
    this.#partitions = new Partitions(keys, term.list.length, (rows) => {
      const skips = new Int32Array(rows.length).fill(rows.length);
      for (let at = rows.length - 2; at >= 0; at--)
        skips[at] = this.#isSame(term.list[rows[at]], term.list[rows[at + 1]]) ? skips[at + 1] : at + 1;
      return { rows, skips, probes: 0 };
    });
  }

  #isSame(one: unknown, other: unknown): boolean {
    return classOf(one) === classOf(other) && keyOf(one) === keyOf(other);
  }

  #totalsOf({ rows }: Partition): Partition['totals'] {
    const { list } = this.term;
    const known = rows.filter((row) => classOf(list[row]) !== NULL);
    const ofClass = classOf(list[known[0]]);
    if (ofClass === OTHER || known.some((row) => classOf(list[row]) !== ofClass)) return undefined;
    const ids = new Map<unknown, number>();
    const groups: number[][] = [];
    for (const row of known) {
      reportWork();
      const key = keyOf(list[row]);
      if (!ids.has(key)) ids.set(key, groups.push([]) - 1);
      groups[ids.get(key) as number].push(row);
    }
    const take = this.totals?.allButOne(groups);
    return take && { ofClass, takeAllBut: (key) => take(ids.get(key) ?? groups.length) };
  }

  first(probe: readonly unknown[]): number {
    const value = probe[this.term.probe];
    const partition = classOf(value) === NULL ? undefined : this.#partitions.find(probe);
    if (partition && this.totals && ++partition.probes === SCANS_BEFORE_TOTALS)
      partition.totals = this.#totalsOf(partition);
    const totals = partition?.totals?.ofClass === classOf(value) ? partition.totals : undefined;
    totals?.takeAllBut(keyOf(value));
    [this.#partition, this.#value, this.#at] = [totals ? undefined : partition, value, 0];
    return this.scan(NO_ROWS);
  }

  protected advance(): number {
    const { rows = NO_ROWS, skips } = this.#partition ?? {};
    while (skips && this.#at < rows.length) {
      const value = this.term.list[rows[this.#at]];
      if (classOf(value) !== NULL && !this.#isSame(value, this.#value)) return rows[this.#at++];
      this.#at = skips[this.#at];
    }
    return -1;
  }
}
