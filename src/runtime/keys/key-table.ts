import { contentKey } from '../content.js';
import { BYTES, NULL, NUMBER } from '../kinds.js';
import { kindOf } from '../order.js';
import { isDate } from '../realms.js';
import { LongNumber } from '../values.js';
import { type KeyMap, type KeyMaps, store } from './key-map.js';

const NO_SLOTS: Int32Array = /* @__PURE__ */ new Int32Array(0);
const PLAIN_MAPS: KeyMaps = { numbers: () => new Map(), texts: () => new Map(), plainKey };

/** V8 keeps this many slots within the array object. A longer one takes as long to make as a few hundred lookups. */
const FREE_SLOTS = 16;
const FEWEST_ROWS_WORTH_SLOTS = 250;
/** With more numbers than this outside the slots, the few that fall inside do not repay more slots. */
const MOST_OUTLIERS = 250;

/**
 * Numbers values from 0 in order of first appearance, with GROUP BY's equality. Each kind of key has the structure that
 * suits it. Generated code calls the method for the kind it has just checked, so that each stays small enough to inline.
 */
export class KeyTable {
  size: number = 0;
  /** Whole numbers below its length index this directly. It holds id + 1. */
  #dense: Int32Array = NO_SLOTS;
  #numbers?: KeyMap<number>;
  #dates?: KeyMap<number>;
  #texts?: KeyMap<string>;
  #others?: KeyMap<unknown>;
  #denseLimit: number;
  readonly #maps: KeyMaps;

  /** The size of the query's input bounds the memory that is spent on indexing numbers directly. */
  constructor(
    readonly inputRows: number = 0,
    maps: KeyMaps = PLAIN_MAPS,
  ) {
    this.#denseLimit = inputRows > FEWEST_ROWS_WORTH_SLOTS ? inputRows * 2 : FREE_SLOTS;
    this.#maps = maps;
  }

  /** The `get` methods return -1 if the key is absent. */
  getNumber(key: number): number {
    const dense = this.#dense;
    const index = key | 0;
    if (index === key && index >= 0 && index < dense.length) return dense[index] - 1;
    return key === key ? (this.#numbers?.get(key) ?? -1) : this.get(null);
  }

  getText(key: string): number {
    return this.#texts?.get(key) ?? -1;
  }

  get(key: unknown): number {
    if (typeof key === 'string') return this.getText(key);
    // A join repeats the same object, which is far quicker to find by its identity than by its content.
    const known = (isDate(key) ? this.#dates?.get(key.getTime()) : this.#others?.get(key)) ?? -1;
    if (known >= 0) return known;
    const plain = this.#maps.plainKey(key);
    if (typeof plain === 'number') return this.getNumber(plain);
    return this.#others?.get(plain) ?? -1;
  }

  setNumber(key: number, id: number): void {
    if ((key | 0) !== key || key < 0 || key >= this.#denseLimit) {
      this.#numbers = store(this.#numbers ?? this.#maps.numbers(), key, id);
      if (this.#numbers.size > MOST_OUTLIERS) this.#denseLimit = this.#dense.length;
      return;
    }
    if (key >= this.#dense.length) {
      const grown = new Int32Array(Math.min(key * 4 + FREE_SLOTS, this.#denseLimit));
      grown.set(this.#dense);
      this.#dense = grown;
    }
    this.#dense[key | 0] = id + 1;
  }

  #insert(key: unknown): number {
    const id = this.size++;
    const plain = this.#maps.plainKey(key);
    if (typeof key === 'string') this.#texts = store(this.#texts ?? this.#maps.texts(this.inputRows), key, id);
    else if (typeof plain === 'number') this.setNumber(plain, id);
    else if (isDate(plain)) this.#dates = store(this.#dates ?? this.#maps.numbers(), plain.getTime(), id);
    else this.#others = store(store(this.#others ?? new Map(), plain, id), key, id);
    return id;
  }

  addNumber(key: number): number {
    const id = this.getNumber(key);
    return id < 0 ? this.#insert(key) : id;
  }

  addText(key: string): number {
    const id = this.getText(key);
    return id < 0 ? this.#insert(key) : id;
  }

  add(key: unknown): number {
    const id = this.get(key);
    return id < 0 ? this.#insert(key) : id;
  }
}

/** The canonical form of a key: 5 for 5n, 1 for true, `null` for every NULL, text for nested values. */
export function plainKey(key: unknown): unknown {
  const kind = kindOf(key);
  if (kind === NULL) return null;
  if (kind >= BYTES) return contentKey(key);
  if (kind !== NUMBER) return key;
  if (key instanceof LongNumber) return key.text;
  // A bigint equals a number only if that is exact, which comparing the two shows.
  const number = Number(key);
  return number < (key as bigint) || number > (key as bigint) ? key : number;
}

/** A pairing function for two ids. Its result is small while both are, so that few combinations index an array directly. */
export function pairOf(first: number, second: number): number {
  return first < second ? second * second + first : first * first + first + second;
}
