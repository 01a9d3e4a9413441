/** Faster than `Map` over many rows, but slower to set up and larger in a bundle. */
import type { KeyMap, KeyMaps } from './key-map.js';
import { KeyTable, plainKey } from './key-table.js';

const bits: Float64Array = /* @__PURE__ */ new Float64Array(1);
const halves: Int32Array = /* @__PURE__ */ (() => new Int32Array(bits.buffer))();

/** Open addressing, which boxes no key. */
class NumberMap implements KeyMap<number> {
  size: number = 0;
  /** A key and its id + 1 side by side, so that a probe touches one cache line. Zero marks a free slot. */
  #slots: Float64Array = new Float64Array(128);

  #find(key: number): number {
    const slots = this.#slots;
    // Adding zero turns -0 into 0.
    bits[0] = key + 0;
    let hash = Math.imul(halves[1] ^ (halves[1] >>> 16), 0x85ebca6b) ^ halves[0];
    hash = Math.imul(hash ^ (hash >>> 16), 0x9e3779b1);
    const mask = slots.length - 2;
    let at = (hash ^ (hash >>> 15)) & mask;
    while (slots[at + 1] !== 0 && slots[at] !== key) at = (at + 2) & mask;
    return at;
  }

  #put(key: number, stored: number): void {
    const at = this.#find(key);
    this.#slots[at] = key;
    this.#slots[at + 1] = stored;
  }

  /** -1 if the key is absent. */
  get(key: number): number {
    return (this.#slots[this.#find(key) + 1] | 0) - 1;
  }

  set(key: number, id: number): void {
    const slots = this.#slots;
    this.#put(key, id + 1);
    if (++this.size * 4 <= slots.length) return;
    this.#slots = new Float64Array(slots.length * (slots.length < 2 ** 16 ? 4 : 2));
    for (let at = 0; at < slots.length; at += 2) if (slots[at + 1] !== 0) this.#put(slots[at], slots[at + 1]);
  }
}

const LONGEST_SHORT_TEXT = 20;
const MOST_SHORT_TEXTS = 5000;

const ZERO = 48;

/** The number of text such as an id from a database's driver, where each has one spelling. Otherwise -1. */
function integerIn(text: string): number {
  const { length } = text;
  let number = text.charCodeAt(0) ^ ZERO;
  if (length > 9 || number > 9 || number === 0) return -1;
  for (let at = 1; at < length; at++) {
    const digit = text.charCodeAt(at) ^ ZERO;
    if (digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

/** An object's keys are compared as pointers, but each text is interned first. That pays for a few short ones. */
class TextMap implements KeyMap<string> {
  size: number = 0;
  #short?: Record<string, number> = Object.create(null);
  readonly #others: Map<string, number> = new Map();
  #integers?: KeyTable;

  constructor(readonly inputRows: number) {}

  get(key: string): number | undefined {
    const integer = this.#integers === undefined ? -1 : integerIn(key);
    if (integer >= 0) return this.#integers?.getNumber(integer);
    const short = this.#short;
    return short === undefined || key.length > LONGEST_SHORT_TEXT ? this.#others.get(key) : short[key];
  }

  set(key: string, id: number): void {
    const short = this.#short;
    const integer = integerIn(key);
    if (integer >= 0) {
      this.#integers ??= new KeyTable(this.inputRows, fastMaps);
      this.#integers.setNumber(integer, id);
    } else if (short === undefined || key.length > LONGEST_SHORT_TEXT) this.#others.set(key, id);
    else short[key] = id;
    if (++this.size !== MOST_SHORT_TEXTS) return;
    for (const known in short) this.#others.set(known, short[known]);
    this.#short = undefined;
  }
}

const longs: BigInt64Array = /* @__PURE__ */ (() => new BigInt64Array(bits.buffer))();
/** The position of the high half in `halves`, which is 0 on big-endian machines. */
const HIGH: number = /* @__PURE__ */ (() => new Uint8Array(new Uint16Array([1]).buffer)[0])();

/** V8 reads the halves of a 64-bit bigint inline, where `Number` and `BigInt` each call into its runtime. */
function quickPlainKey(key: unknown): unknown {
  if (typeof key === 'number' && key === key) return key;
  if (typeof key !== 'bigint') return plainKey(key);
  longs[0] = key;
  if (longs[0] !== key) return plainKey(key);
  const high = halves[HIGH] * 2 ** 32;
  const low = halves[1 - HIGH] >>> 0;
  return high + low - high === low ? high + low : key;
}

export const fastMaps: KeyMaps = {
  numbers: () => new NumberMap(),
  texts: (inputRows) => new TextMap(inputRows),
  plainKey: quickPlainKey,
};
