import { equal } from '../comparison.js';
import { DATE, kindOf, NULL, NUMBER, TEXT } from '../order.js';
import { isBlank, spelledBy, type Truth } from '../values.js';
import { KeyTable } from './key-table.js';

const CONVERTIBLE: number = (1 << NUMBER) | (1 << DATE);

/** The right side of IN. It follows `=` exactly, NULLs and text that spells a number or a date included. */
export class ValueSet {
  readonly #keys: KeyTable;
  /** One bit for each kind that is present. */
  #kinds: number = 0;
  /** What the texts spell, worked out when a number or a date first meets them. NULL stands for blank text. */
  #spelled?: KeyTable;

  constructor(inputRows: number = 0) {
    this.#keys = new KeyTable(inputRows);
  }

  addNumber(value: number): void {
    this.#kinds |= value === value ? 1 << NUMBER : 1 << NULL;
    this.#keys.addNumber(value);
  }

  addText(value: string): void {
    this.#kinds |= 1 << TEXT;
    this.#keys.addText(value);
  }

  add(value: unknown): void {
    this.#kinds |= 1 << kindOf(value);
    this.#keys.add(value);
  }

  hasNumber(value: number): Truth {
    return this.#kinds === 1 << NUMBER && value === value ? this.#keys.getNumber(value) >= 0 : this.has(value);
  }

  hasText(value: string): Truth {
    return this.#kinds === 1 << TEXT ? this.#keys.getText(value) >= 0 : this.has(value);
  }

  has(value: unknown): Truth {
    if (this.#kinds === 0) return false;
    const kind = kindOf(value);
    if (kind === NULL) return null;
    if (this.#keys.get(value) >= 0) return true;
    if (kind === TEXT && this.#kinds & CONVERTIBLE) {
      if (isBlank(value)) return null;
      if (this.#keys.get(spelledBy(value as string) ?? value) >= 0) return true;
    } else if ((1 << kind) & CONVERTIBLE && this.#keys.texts) {
      this.#spelled ??= spellings(this.#keys.texts.keys() as Iterable<string>);
      if (this.#spelled.get(value) >= 0) return true;
      if (this.#spelled.get(null) >= 0) return null;
    }
    return this.#kinds & (1 << NULL) ? null : false;
  }
}

function spellings(texts: Iterable<string>): KeyTable {
  const spelled = new KeyTable();
  for (const text of texts) {
    const value = isBlank(text) ? null : spelledBy(text);
    if (value !== undefined) spelled.add(value);
  }
  return spelled;
}

export function setOf(values: readonly unknown[], inputRows: number = 0): ValueSet {
  const set = new ValueSet(values.length + inputRows);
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
