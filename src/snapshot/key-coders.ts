/** A coder numbers the keys of a column in ascending order, from 1. Code 0 stands for NULL. */
import { LARGEST_MAP } from '../runtime/keys/key-map.js';
import { reportWork } from '../runtime/progress.js';
import { type Codes, lowerBound } from './arrays.js';
import type { NumericColumn, TypedColumn } from './column.js';
import type { Dictionary } from './dictionary.js';
import { distinctValues, extentOf, isDense } from './statistics.js';

/** A string for a text column, and for the others a number as `values` would hold it. */
export type Key = number | string;

export interface KeyCoder<Probe extends Key = Key> {
  /** One more than the highest code. */
  readonly size: number;
  /** The key's code, or `size` if it has none. */
  find(key: Probe): number;
  /** The first code whose key is at least `key`, or else `size`. */
  ceiling(key: Probe): number;
  /** The code of each row. */
  encode(): Codes;
}

function encodeNumbers(coder: KeyCoder<number>, { values, nulls }: NumericColumn): Int32Array {
  const codes = new Int32Array(values.length);
  for (let at = 0; at < values.length; at++) {
    reportWork();
    if (nulls === undefined || nulls[at] === 0) codes[at] = coder.find(values[at]);
  }
  return codes;
}

/** Every integer in the column's range has a code, which a subtraction gives. */
class DenseCoder implements KeyCoder<number> {
  readonly size: number;
  readonly #column: NumericColumn;
  readonly #min: number;

  constructor(column: NumericColumn, min: number, max: number) {
    this.size = (max - min + 2) | 0;
    this.#column = column;
    this.#min = min | 0;
  }

  find(key: number): number {
    if ((key | 0) !== key) return this.size;
    const code = key - this.#min + 1;
    return code > 0 && code < this.size ? code : this.size;
  }

  ceiling(key: number): number {
    return Math.max(1, Math.min(Math.ceil(key) - this.#min + 1, this.size)) | 0;
  }

  encode(): Codes {
    return encodeNumbers(this, this.#column);
  }
}

const bits: Float64Array = new Float64Array(1);
const halves: Int32Array = new Int32Array(bits.buffer);

function hashOf(key: number): number {
  // Adding zero turns -0 into 0.
  bits[0] = key + 0;
  let hash = Math.imul(halves[1] ^ (halves[1] >>> 16), 0x85ebca6b) ^ halves[0];
  hash = Math.imul(hash ^ (hash >>> 16), 0x9e3779b1);
  return hash ^ (hash >>> 15);
}

/** Sorted distinct numbers, with an open-addressing table of their codes. */
class HashCoder implements KeyCoder<number> {
  readonly size: number;
  readonly #column: NumericColumn;
  readonly #keys: Float64Array;
  readonly #slots: Int32Array;

  constructor(column: NumericColumn, keys: Float64Array) {
    this.size = keys.length + 1;
    this.#column = column;
    this.#keys = keys;
    this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * this.size)));
    for (let at = 0; at < keys.length; at++) this.#slots[this.#slotOf(keys[at])] = at + 1;
  }

  #slotOf(key: number): number {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = hashOf(key) & mask;
    while (slots[slot] !== 0 && this.#keys[slots[slot] - 1] !== key) slot = (slot + 1) & mask;
    return slot;
  }

  find(key: number): number {
    return this.#slots[this.#slotOf(key)] || this.size;
  }

  ceiling(key: number): number {
    return lowerBound(this.#keys, key, 0, this.#keys.length) + 1;
  }

  encode(): Codes {
    return encodeNumbers(this, this.#column);
  }
}

class TextCoder implements KeyCoder<string> {
  readonly size: number;
  readonly #dictionary: Dictionary;
  #codes?: Map<string | null, number>;

  constructor(dictionary: Dictionary) {
    this.size = dictionary.values.length;
    this.#dictionary = dictionary;
  }

  find(key: string): number {
    return this.#codes ? (this.#codes.get(key) ?? this.size) : this.#findUnhashed(key);
  }

  #findUnhashed(key: string): number {
    const { values } = this.#dictionary;
    // A larger dictionary is searched.
    if (this.size <= LARGEST_MAP) {
      this.#codes = new Map();
      for (let code = 1; code < values.length; code++) this.#codes.set(values[code], code);
    }
    const code = this.ceiling(key);
    return values[code] === key ? code : this.size;
  }

  ceiling(key: string): number {
    return lowerBound(this.#dictionary.values as readonly string[], key, 1, this.size);
  }

  encode(): Codes {
    return this.#dictionary.codes;
  }
}

export function coderFor(column: TypedColumn): KeyCoder {
  if (column.kind === 'numerals') return coderFor(column.numbers());
  if (column.kind === 'text') return new TextCoder(column.dictionary());
  const { values, nulls } = column;
  const extent = extentOf(values, nulls);
  return isDense(values, extent)
    ? new DenseCoder(column, extent.min ?? 0, extent.max ?? 0)
    : new HashCoder(column, distinctValues(values, nulls, extent));
}
