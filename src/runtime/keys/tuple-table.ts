import { reportWork } from '../progress.js';
import { checkKeyCount } from './key-map.js';
import { KeyTable, plainKey } from './key-table.js';

/** Numbers above this are their own keys. Those below it stand in for other values. */
export const LEAST_OWN_KEY = -1e300;

/** A slot holds an id + 1 in these bits, and some of its hash in the others, which spares most looks at a tuple that differs. */
const ID_BITS = 2 ** 25 - 1;
const NO_SLOTS: Int32Array = /* @__PURE__ */ new Int32Array(0);

/** Numbers tuples of numbers from 0 in order of first appearance, in one table that makes no object for a tuple. */
export class TupleTable {
  size: number = 0;
  /** The caller writes a tuple here, without NaN or -0, and then calls `add`. */
  readonly probe: Float64Array;
  readonly #probeWords: Int32Array;
  #tuples: Float64Array;
  /** By a small first number, the id + 1 of the first tuple that had it. It often determines the rest, which then needs no hash. */
  #firsts: Int32Array = NO_SLOTS;
  #slots: Int32Array = new Int32Array(256);
  #hashed: number = 0;
  #others?: KeyTable;

  constructor(
    readonly width: number,
    readonly inputRows: number,
  ) {
    this.probe = new Float64Array(width);
    this.#probeWords = new Int32Array(this.probe.buffer);
    this.#tuples = new Float64Array(width * 64);
  }

  /** The number that stands for any value in a tuple. */
  numberFor(value: unknown): number {
    const plain = plainKey(value);
    if (typeof plain === 'number' && plain > LEAST_OWN_KEY) return plain + 0;
    this.#others ??= new KeyTable();
    return LEAST_OWN_KEY * (this.#others.add(value) + 2);
  }

  #isProbe(id: number): boolean {
    const { probe, width } = this;
    const tuples = this.#tuples;
    for (let at = 0; at < width; at++) if (tuples[id * width + at] !== probe[at]) return false;
    return true;
  }

  /** Each growth copies or hashes all tuples again, so it is steep until there is room for one from each row. */
  #roomFor(count: number): number {
    return Math.max(count * 2, Math.min(count * 16, this.inputRows));
  }

  #append(): number {
    const { probe, width, size } = this;
    if (size * width === this.#tuples.length) {
      const grown = new Float64Array(this.#roomFor(size) * width);
      grown.set(this.#tuples);
      this.#tuples = grown;
    }
    checkKeyCount(size);
    for (let at = 0; at < width; at++) this.#tuples[size * width + at] = probe[at];
    return this.size++;
  }

  #hashOf(words: Int32Array, start: number): number {
    let hash = 0;
    for (let at = start, end = start + 2 * this.width; at < end; at++) {
      hash = Math.imul(hash ^ words[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0x85ebca6b);
    return hash ^ (hash >>> 16);
  }

  #growSlots(): void {
    const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * this.#roomFor(this.#hashed))));
    const words = new Int32Array(this.#tuples.buffer);
    const mask = slots.length - 1;
    reportWork(this.size);
    for (let id = 0; id < this.size; id++) {
      const first = this.#tuples[id * this.width];
      if (this.#isSmall(first) && this.#firsts[first | 0] === id + 1) continue;
      const hash = this.#hashOf(words, 2 * id * this.width);
      let at = hash & mask;
      while (slots[at] !== 0) at = (at + 1) & mask;
      slots[at] = (hash & ~ID_BITS) | (id + 1);
    }
    this.#slots = slots;
  }

  #addByHash(): number {
    const slots = this.#slots;
    const hash = this.#hashOf(this.#probeWords, 0);
    const mask = slots.length - 1;
    let at = hash & mask;
    for (let slot = slots[at]; slot !== 0; slot = slots[at]) {
      if (((slot ^ hash) & ~ID_BITS) === 0 && this.#isProbe((slot & ID_BITS) - 1)) return (slot & ID_BITS) - 1;
      at = (at + 1) & mask;
    }
    const id = this.#append();
    slots[at] = (hash & ~ID_BITS) | (id + 1);
    if (++this.#hashed * 2 > slots.length) this.#growSlots();
    return id;
  }

  #isSmall(number: number): boolean {
    return (number | 0) === number && number >= 0 && number <= this.inputRows;
  }

  add(): number {
    const first = this.probe[0];
    if (!this.#isSmall(first)) return this.#addByHash();
    if (this.#firsts === NO_SLOTS) this.#firsts = new Int32Array(this.inputRows + 1);
    const id = this.#firsts[first | 0] - 1;
    if (id >= 0) return this.#isProbe(id) ? id : this.#addByHash();
    this.#firsts[first | 0] = this.size + 1;
    return this.#append();
  }
}
