import { anyOf, setOf, type ValueSet } from '../keys/value-set.js';
import { reportWork } from '../progress.js';
import { isDate } from '../realms.js';
import type { Truth } from '../values.js';

type List = readonly unknown[];

export const LONG_LIST = 32;
/** A set costs about as much to make as this many scans. */
const SCANS_BEFORE_SET = 8;

/** Comparing any other can fail, and a set would not fail where a scan does. */
function isSingle(value: unknown): boolean {
  return Object(value) !== value || isDate(value);
}

export function isAmong(value: unknown, elements: List): Truth {
  reportWork(elements.length);
  const type = typeof value;
  if (type !== 'string' && type !== 'number') return anyOf(value, elements);
  for (let at = 0; at < elements.length; at++) {
    const element = elements[at];
    if (element === value) return true;
    if (typeof element !== type || element !== element || value !== value) return anyOf(value, elements);
  }
  return false;
}

/** One operand of one call, in one run of a query. While it stays the same, it is read once, and hashed if it is a long list. */
export class ListSearch<Operand = List | null> {
  #given: unknown = this;
  #operand!: Operand;
  #list?: List;
  #scans: number = 0;
  #set?: ValueSet;

  constructor(readonly reader: (given: unknown) => Operand) {}

  read(given: unknown): Operand {
    if (given !== this.#given) {
      this.#operand = this.reader(given);
      this.#given = given;
    }
    return this.#operand;
  }

  /** `undefined` where the caller should scan the list. */
  lookUp(value: unknown, list: List): Truth | undefined {
    if (list.length < LONG_LIST) return undefined;
    if (list !== this.#list) [this.#list, this.#scans, this.#set] = [list, 0, undefined];
    if (++this.#scans === SCANS_BEFORE_SET && list.every(isSingle)) this.#set = setOf(list);
    return isSingle(value) ? this.#set?.has(value) : undefined;
  }

  /** `value = ANY (list)`. */
  has(value: unknown, list: List): Truth {
    const known = this.lookUp(value, list);
    return known === undefined ? isAmong(value, list) : known;
  }
}
