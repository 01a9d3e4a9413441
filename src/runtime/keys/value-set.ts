import { equal, spelledBy } from '../comparison.js';
import { ARRAY, BYTES, DATE, NULL, NUMBER, OBJECT, TEXT } from '../kinds.js';
import { kindOf } from '../order.js';
import { describe, fail } from '../query-error.js';
import { plain } from '../realms.js';
import { isBlank, type Truth } from '../values.js';
import type { KeyMaps } from './key-map.js';
import { KeyTable, plainKey } from './key-table.js';

const CONVERTIBLE: number = (1 << NUMBER) | (1 << DATE);
const NESTED: number = (1 << ARRAY) | (1 << OBJECT);
const SINGLE: number = CONVERTIBLE | (1 << TEXT);
const NUMBERS_OR_NULL: number = (1 << NUMBER) | (1 << NULL);

/** The right side of IN. It follows `=` exactly, NULLs and text that spells a number or a date included. */
export class ValueSet {
  /** One bit for each small whole number, so that a set which filters a scan stays in the processor's cache. */
  readonly #bits: Int32Array;
  readonly #keys: KeyTable;
  readonly #texts: string[] = [];
  /** One bit for each kind that is present. */
  #kinds: number = 0;
  /** What the texts spell, worked out when a number or a date first meets them. NULL stands for blank text. */
  #spelled?: KeyTable;
  /** As keys its booleans are 1 and 0, which do not equal 'true' and 'false'. */
  #truths?: Set<boolean>;

  constructor(inputRows: number = 0, maps?: KeyMaps) {
    this.#bits = new Int32Array(Math.max(inputRows >> 3, 16));
    this.#keys = new KeyTable(inputRows, maps);
  }

  /** The keys that take more than a bit. */
  get size(): number {
    return this.#keys.size;
  }

  #isBit(value: number): boolean {
    return (value | 0) === value && value >= 0 && value >> 5 < this.#bits.length;
  }

  #includesNumber(value: number): boolean {
    return this.#isBit(value) ? ((this.#bits[value >> 5] >> value) & 1) === 1 : this.#keys.getNumber(value) >= 0;
  }

  #includes(value: unknown): boolean {
    const key = plainKey(value);
    return typeof key === 'number' ? this.#includesNumber(key) : this.#keys.get(value) >= 0;
  }

  addNumber(value: number): void {
    this.#kinds |= value === value ? 1 << NUMBER : 1 << NULL;
    if (this.#isBit(value)) this.#bits[value >> 5] |= 1 << value;
    else this.#keys.addNumber(value);
  }

  addText(value: string): void {
    const known = this.#keys.size;
    this.#kinds |= 1 << TEXT;
    if (this.#keys.addText(value) !== known) return;
    this.#texts.push(value);
  }

  add(raw: unknown): void {
    const value = plain(raw);
    const key = plainKey(value);
    if (typeof value === 'boolean') this.#truths = (this.#truths ?? new Set<boolean>()).add(value);
    this.#kinds |= 1 << kindOf(value);
    if (typeof key === 'number') this.addNumber(key);
    else if (typeof value === 'string') this.addText(value);
    else this.#keys.add(value);
  }

  hasNumber(value: number): Truth {
    const isPlain = (this.#kinds | (1 << NULL)) === NUMBERS_OR_NULL && value === value;
    return isPlain ? this.#includesNumber(value) || (this.#kinds === NUMBERS_OR_NULL ? null : false) : this.has(value);
  }

  hasText(value: string): Truth {
    return this.#kinds === 1 << TEXT ? this.#keys.getText(value) >= 0 : this.has(value);
  }

  has(raw: unknown): Truth {
    const value = plain(raw);
    if (this.#kinds === 0) return false;
    if (this.#kinds === 1 << NULL) return null;
    const kind = kindOf(value);
    if (kind === NULL) return null;
    if (this.#includes(value)) return true;
    if (this.#kinds & ~((1 << NULL) | (kind >= ARRAY ? NESTED : kind === BYTES ? 1 << BYTES : SINGLE))) {
      fail(
        'TYPE',
        `IN cannot compare ${describe(value)} with ${kind >= BYTES ? 'single values' : 'arrays or objects'}`,
        'use = ANY(…), UNNEST or a property',
      );
    }
    if (kind === TEXT && this.#kinds & CONVERTIBLE) {
      if (isBlank(value)) return null;
      const spelled = spelledBy(value as string) ?? value;
      if (typeof spelled === 'boolean' ? this.#truths?.has(spelled) : this.#includes(spelled)) return true;
    } else if ((1 << kind) & CONVERTIBLE && this.#texts.length > 0) {
      this.#spelled ??= spellings(this.#texts);
      if (this.#spelled.get(value) >= 0 || (typeof value === 'boolean' && this.#spelled.get(`${value}`) >= 0))
        return true;
      if (this.#spelled.get(null) >= 0) return null;
    }
    return this.#kinds & (1 << NULL) ? null : false;
  }
}

function spellings(texts: Iterable<string>): KeyTable {
  const spelled = new KeyTable();
  for (const text of texts) {
    const value = isBlank(text) ? null : spelledBy(text);
    if (value !== undefined) spelled.add(typeof value === 'boolean' ? `${value}` : value);
  }
  return spelled;
}

export function setOf(values: readonly unknown[], inputRows: number = 0, maps?: KeyMaps): ValueSet {
  const set = new ValueSet(values.length + inputRows, maps);
  for (const value of values) set.add(value);
  return set;
}

/** `value <comparison> ANY (values)`, one by one. */
export function anyOf(value: unknown, values: readonly unknown[], comparison: typeof equal = equal): Truth {
  let result: Truth = false;
  for (const other of values) {
    const truth = comparison(value, other);
    if (truth) return true;
    if (truth === null) result = null;
  }
  return result;
}
