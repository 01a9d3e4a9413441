import { BYTES, bytesAsText, DATE, kindOf, NULL, TEXT } from '../order.js';
import { fail } from '../query-error.js';
import { NumberMap } from './number-map.js';

const NO_SLOTS: Int32Array = /* @__PURE__ */ new Int32Array(0);
/** V8 throws a RangeError when a Map grows past this. */
const LARGEST_MAP = 2 ** 24;
/** A dictionary compares pointers, but interns each text that it meets. That pays for short texts that repeat. */
const LONGEST_SHORT_TEXT = 16;
const LARGEST_DICTIONARY = 2 ** 16;
/** Up to this many keys or rows, a Map is done before anything faster is set up. */
const FEW = 256;

type Numbers = NumberMap | Map<number, number>;

/**
 * Values to positions, with GROUP BY's equality. Each kind of key has the structure that suits it, made on first use.
 * Generated code calls the method for the kind it has just checked, so that each stays small enough to inline.
 */
export class KeyTable {
  /** How many keys `add` has numbered. */
  size: number = 0;
  /** Integers below its length index this directly. It holds value + 1. */
  #dense: Int32Array = NO_SLOTS;
  /** How long `#dense` may get. It rises with each new number, so the array is never much larger than its use. */
  #denseLimit: number;
  #numbers?: Numbers;
  #dates?: Numbers;
  #shortTexts?: Record<string, number>;
  #shortTextRoom: number;
  #texts?: Map<unknown, number>;
  #others?: Map<unknown, number>;

  /** `rows` is the size of the query's input, which is how much memory may be spent from the start. */
  constructor(rows: number = 0) {
    this.#denseLimit = rows;
    this.#shortTextRoom = rows > FEW ? LARGEST_DICTIONARY : 0;
  }

  /** The `get` methods return -1 if the key is absent. */
  getNumber(key: number): number {
    const dense = this.#dense;
    const index = key | 0;
    if (index === key && index >= 0 && index < dense.length) return dense[index] - 1;
    return key === key ? (this.#numbers?.get(key) ?? -1) : this.get(null);
  }

  getText(key: string): number {
    return (key.length > LONGEST_SHORT_TEXT ? undefined : this.#shortTexts?.[key]) ?? this.#texts?.get(key) ?? -1;
  }

  get(key: unknown): number {
    if (typeof key === 'string') return this.getText(key);
    const plain = plainKey(key);
    if (typeof plain === 'number') return this.getNumber(plain);
    return (plain instanceof Date ? this.#dates?.get(plain.getTime()) : this.#others?.get(plain)) ?? -1;
  }

  #setNumber(key: number, value: number): void {
    const isIndex = (key | 0) === key && key >= 0;
    const length = key < 16 ? 16 : key * 1.5;
    if (
      isIndex &&
      key >= this.#dense.length &&
      (key < 16 || (length <= this.#denseLimit && this.#denseLimit > FEW * 8))
    ) {
      const grown = new Int32Array(length);
      const sparse = this.#numbers;
      grown.set(this.#dense);
      this.#dense = grown;
      this.#numbers = undefined;
      sparse?.forEach((position, known) => this.#setKnown(known, position));
    }
    this.#denseLimit += 12;
    this.#setKnown(key, value);
  }

  #setKnown(key: number, value: number): void {
    if ((key | 0) === key && key >= 0 && key < this.#dense.length) this.#dense[key | 0] = value + 1;
    else this.#numbers = storeNumber(this.#numbers, key, value);
  }

  /** The key must be absent. */
  #insert(key: unknown): number {
    const id = this.size++;
    if (typeof key === 'string') {
      if (key.length > LONGEST_SHORT_TEXT || this.#shortTextRoom-- <= 0) this.#texts = store(this.#texts, key, id);
      else {
        this.#shortTexts ??= Object.create(null) as Record<string, number>;
        this.#shortTexts[key] = id;
      }
      return id;
    }
    const plain = plainKey(key);
    if (typeof plain === 'number') this.#setNumber(plain, id);
    else if (plain instanceof Date) this.#dates = storeNumber(this.#dates, plain.getTime(), id);
    else this.#others = store(this.#others, plain, id);
    return id;
  }

  /** The `add` methods number keys from 0, in order of first appearance. */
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

/** One spelling for keys that are equal: 5 for 5n, 1 for true, `null` for every NULL. */
export function plainKey(key: unknown): unknown {
  if (typeof key === 'number') return key === key ? key : null;
  const kind = kindOf(key);
  if (kind === TEXT || kind === DATE) return key;
  if (kind === NULL) return null;
  if (kind === BYTES) return bytesAsText(key as Uint8Array);
  // A bigint equals a number only if it survives the round trip.
  const number = Number(key);
  return typeof key === 'bigint' && !(Number.isFinite(number) && BigInt(number) === key) ? key : number;
}

function storeNumber(map: Numbers = new Map(), key: number, value: number): Numbers {
  map.set(key, value);
  if (!(map instanceof Map) || map.size < FEW) return map;
  const grown = new NumberMap();
  for (const [known, position] of map) grown.set(known, position);
  return grown;
}

function store(map: Map<unknown, number> = new Map(), key: unknown, value: number): Map<unknown, number> {
  if (map.size === LARGEST_MAP) fail('LIMIT_EXCEEDED', `More than ${LARGEST_MAP} different text keys`);
  return map.set(key, value);
}

/** One number for two ids. It is small while both are, so that few combinations index an array directly. */
export function pairOf(first: number, second: number): number {
  return first < second ? second * second + first : first * first + first + second;
}
