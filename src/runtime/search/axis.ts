import { NULL, TEXT } from '../kinds.js';
import { reportWork } from '../progress.js';
import { sortManyPositions } from '../sort/sort-many-positions.js';
import type { Term } from './equal-keys.js';
import { type SortedKeys, sortedKeys } from './sorted-keys.js';
import { type Comparable, classOf, comparable } from './values.js';

/** The coordinate of a row whose comparison is NULL. It is below every limit. */
export const NEVER = -1;
/** The coordinate of a row that cannot be placed. It is above every limit, so the row is always a candidate. */
export const UNSURE = 2 ** 30 - 1;

/**
 * Turns one inequality into whole numbers, whatever the kinds of its values: a row satisfies it if its coordinate is at
 * least the probe's limit. An axis serves the probes of one class, as the class decides how text is read.
 */
export class Axis {
  /** By position in `rows`. */
  readonly coordinates: Int32Array;
  /** By coordinate, the positions of the rows that are neither `NEVER` nor `UNSURE`. */
  readonly placed: Int32Array;
  /** The class that a probe is compared with. */
  readonly #heldClass: number;
  readonly #keys: SortedKeys;
  readonly #isBelow: boolean;
  /** Whether rows that equal the probe belong with those below it. */
  readonly #equalsGoBelow: boolean;

  constructor({ list, operator }: Term, rows: readonly number[], probeClass: number) {
    this.#isBelow = operator === '<' || operator === '<=';
    this.#equalsGoBelow = operator === '<=' || operator === '>';
    // Text is read differently beside each class, so only the first class that the rows have can be placed.
    const isTextProbe = probeClass === TEXT;
    const sample = isTextProbe ? rows.find((row) => classOf(list[row]) !== NULL) : undefined;
    this.#heldClass = sample === undefined ? probeClass : classOf(list[sample]);
    this.coordinates = new Int32Array(rows.length);
    const keys: Comparable[] = [];
    const owners: number[] = [];
    for (let at = 0; at < rows.length; at++) {
      reportWork();
      const value = list[rows[at]];
      const key = comparable(value, probeClass);
      if (key === null) this.coordinates[at] = NEVER;
      else if (key === undefined || (isTextProbe && classOf(value) !== this.#heldClass)) this.coordinates[at] = UNSURE;
      else owners[keys.push(key) - 1] = at;
    }
    const order = sortManyPositions([keys], [{ descending: false, nullsFirst: true }]);
    this.#keys = sortedKeys(keys, order);
    this.placed = new Int32Array(order.length);
    for (let rank = 0; rank < order.length; rank++) {
      const coordinate = this.#isBelow ? order.length - 1 - rank : rank;
      this.coordinates[owners[order[rank]]] = coordinate;
      this.placed[coordinate] = owners[order[rank]];
    }
  }

  /** The least coordinate that satisfies the probe, or `undefined` if the probe cannot be placed. */
  limitFor(probe: unknown): number | undefined {
    const key = comparable(probe, this.#heldClass);
    if (key === undefined) return undefined;
    if (key === null) return UNSURE;
    const below = this.#keys.countBelow(key, this.#equalsGoBelow);
    return this.#isBelow ? this.placed.length - below : below;
  }
}
