import type { Comparable } from './values.js';

/** Keys in ascending order, which can say how many of them come before a given one. */
export interface SortedKeys {
  /** The number of keys that are less than `key`, or with `orEqual` at most `key`. */
  countBelow(key: Comparable, orEqual: boolean): number;
}

class AnyKeys implements SortedKeys {
  readonly #keys: ArrayLike<Comparable>;
  #last: number = 0;

  constructor(keys: ArrayLike<Comparable>) {
    this.#keys = keys;
  }

  countBelow(key: Comparable, orEqual: boolean): number {
    let low = 0;
    // Probes often come in order, so the first steps try the keys around the last answer.
    for (let high = this.#keys.length, near = this.#last - 1; low < high; near++) {
      const middle = near <= this.#last + 1 && near >= low && near < high ? near : (low + high) >>> 1;
      if (orEqual ? this.#keys[middle] <= key : this.#keys[middle] < key) low = middle + 1;
      else high = middle;
    }
    this.#last = low;
    return low;
  }
}

const KEYS_PER_BUCKET = 4;

/** Buckets of equal width narrow the search first, as a binary search of many keys waits for memory at each step. */
class NumberKeys implements SortedKeys {
  readonly #keys: Float64Array;
  /** The number of keys before each bucket. */
  readonly #starts: Int32Array;
  readonly #least: number;
  readonly #scale: number;

  constructor(keys: Float64Array) {
    this.#keys = keys;
    this.#starts = new Int32Array(Math.ceil(keys.length / KEYS_PER_BUCKET) + 2);
    this.#least = keys[0];
    this.#scale = (this.#starts.length - 2) / (keys[keys.length - 1] - keys[0]);
    for (let at = 0; at < keys.length; at++) this.#starts[this.#bucketOf(keys[at]) + 1]++;
    for (let at = 1; at < this.#starts.length; at++) this.#starts[at] += this.#starts[at - 1];
  }

  /** Keys without a finite, positive width between them all go in one bucket. */
  #bucketOf(key: number): number {
    if (!(this.#scale > 0 && this.#scale < Infinity)) return 0;
    return Math.max(Math.min((key - this.#least) * this.#scale, this.#starts.length - 2), 0) | 0;
  }

  countBelow(key: Comparable, orEqual: boolean): number {
    const keys = this.#keys;
    if (typeof key !== 'number') return new AnyKeys(keys).countBelow(key, orEqual);
    const bucket = this.#bucketOf(key);
    let low = this.#starts[bucket];
    for (let high = this.#starts[bucket + 1]; low < high; ) {
      const middle = (low + high) >>> 1;
      if (orEqual ? keys[middle] <= key : keys[middle] < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** `order` lists the positions of the keys in ascending order. */
export function sortedKeys(keys: readonly Comparable[], order: Uint32Array): SortedKeys {
  if (keys.some((key) => typeof key !== 'number')) return new AnyKeys(Array.from(order, (at) => keys[at]));
  const numbers = new Float64Array(order.length);
  for (let rank = 0; rank < order.length; rank++) numbers[rank] = keys[order[rank]] as number;
  return new NumberKeys(numbers);
}
