import { BYTES, bytesAsText, DATE, kindOf, NULL, TEXT } from '../order.js';
import { fail } from '../query-error.js';
import { NumberMap } from './number-map.js';

const NO_SLOTS: Int32Array = /* @__PURE__ */ new Int32Array(0);
/** V8 throws a RangeError when a Map grows past this. */
const LARGEST_MAP = 2 ** 24;

/**
 * Values to positions, with GROUP BY's equality. Each kind of key has the structure that suits it, made on first use.
 * Generated code calls the method for the kind it has just checked, so that each stays small enough to inline.
 */
export class KeyTable {
  /** How many keys `add` has numbered. */
  size: number = 0;
  /** Text keys. */
  texts?: Map<unknown, number>;
  /** Small integers index this directly. It holds value + 1. */
  #dense: Int32Array = NO_SLOTS;
  readonly #denseLimit: number;
  #numbers?: NumberMap;
  #dates?: NumberMap;
  #others?: Map<unknown, number>;

  /** `rows` is the size of the query's input, which bounds the memory spent on indexing integers directly. */
  constructor(rows: number = 0) {
    this.#denseLimit = Math.min(rows * 8 + 256, 2 ** 26);
  }

  /** The `get` methods return -1 if the key is absent. */
  getNumber(key: number): number {
    const index = key | 0;
    if (index !== key || index < 0 || index >= this.#denseLimit) return this.#getSparse(key);
    return index < this.#dense.length ? this.#dense[index] - 1 : -1;
  }

  #getSparse(key: number): number {
    return key !== key ? this.get(null) : (this.#numbers?.get(key) ?? -1);
  }

  getText(key: string): number {
    return this.texts?.get(key) ?? -1;
  }

  get(key: unknown): number {
    if (typeof key === 'string') return this.getText(key);
    const plain = plainKey(key);
    if (typeof plain === 'number') return this.getNumber(plain);
    return (plain instanceof Date ? this.#dates?.get(plain.getTime()) : this.#others?.get(plain)) ?? -1;
  }

  set(key: unknown, value: number): number {
    const plain = plainKey(key);
    if (typeof key === 'string') {
      this.texts = store(this.texts, key, value);
    } else if (plain instanceof Date) {
      this.#dates ??= new NumberMap();
      this.#dates.set(plain.getTime(), value);
    } else if (typeof plain !== 'number') {
      this.#others = store(this.#others, plain, value);
    } else if ((plain | 0) !== plain || plain < 0 || plain >= this.#denseLimit) {
      this.#numbers ??= new NumberMap();
      this.#numbers.set(plain, value);
    } else {
      if (plain >= this.#dense.length) {
        const grown = new Int32Array(plain < 16 ? 16 : Math.min(plain * 3 + 256, this.#denseLimit));
        grown.set(this.#dense);
        this.#dense = grown;
      }
      this.#dense[plain | 0] = value + 1;
    }
    return value;
  }

  /** The `add` methods number keys from 0, in order of first appearance. */
  addNumber(key: number): number {
    const id = this.getNumber(key);
    return id < 0 ? this.set(key, this.size++) : id;
  }

  addText(key: string): number {
    const id = this.getText(key);
    return id < 0 ? this.set(key, this.size++) : id;
  }

  add(key: unknown): number {
    const id = this.get(key);
    return id < 0 ? this.set(key, this.size++) : id;
  }
}

/** One spelling for keys that are equal: 5 for 5n, 1 for true, `null` for every NULL. */
function plainKey(key: unknown): unknown {
  if (typeof key === 'number') return key === key ? key : null;
  const kind = kindOf(key);
  if (kind === TEXT || kind === DATE) return key;
  if (kind === NULL) return null;
  if (kind === BYTES) return bytesAsText(key as Uint8Array);
  // A bigint equals a number only if it survives the round trip.
  const number = Number(key);
  return typeof key === 'bigint' && !(Number.isFinite(number) && BigInt(number) === key) ? key : number;
}

function store(map: Map<unknown, number> = new Map(), key: unknown, value: number): Map<unknown, number> {
  if (map.size === LARGEST_MAP) fail('LIMIT_EXCEEDED', `More than ${LARGEST_MAP} different text keys`);
  return map.set(key, value);
}

/** One number for two ids. It is small while both are, so that few combinations index an array directly. */
export function pairOf(first: number, second: number): number {
  return first < second ? second * second + first : first * first + first + second;
}
