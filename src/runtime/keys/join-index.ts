import { equal } from '../comparison.js';
import { kindOf, NULL, NUMBER, TEXT } from '../order.js';
import { spelledBy } from '../values.js';
import { KeyTable, pairOf } from './key-table.js';

const MIXED = -1;

/**
 * Finds the rows whose keys equal a probe's, in their order, exactly as `=` would.
 *
 * While each key column holds one kind and is probed with that kind, `=` is plain equality. The first probe that
 * crosses kinds rebuilds the index with text filed under the number or date it spells. From then on each candidate is
 * checked with `=`, because '5' and '5.0' both equal 5 and not each other.
 */
export class JoinIndex {
  readonly #columns: readonly unknown[][];
  readonly #inputRows: number;
  #links: number[] = [];
  /** For several columns: ids for each one's values, and for their combinations. */
  #ids: KeyTable[] = [];
  #heads!: KeyTable;
  #kinds: number[] = [];
  /** Set once kinds have crossed. */
  #probe?: readonly unknown[];
  /** The kind that the only key column can be probed with directly. */
  #directKind: number = MIXED;

  constructor(columns: readonly unknown[][], inputRows: number = 0) {
    this.#columns = columns;
    this.#inputRows = inputRows;
  }

  /** Call it once the columns are filled. */
  build(): void {
    this.#links = new Array(this.#columns[0].length).fill(-1);
    this.#kinds = this.#columns.map(commonKind);
    this.#directKind = this.#kinds[0];
    this.#build();
  }

  #build(): void {
    const columns = this.#columns;
    const heads = new KeyTable(this.#inputRows);
    this.#heads = heads;
    this.#ids = Array.from({ length: columns.length * 2 - 1 }, () => new KeyTable(this.#inputRows));
    const values: unknown[] = [];
    // Backwards, so that each chain runs forwards.
    for (let at = this.#links.length - 1; at >= 0; at--) {
      for (let column = 0; column < columns.length; column++) values[column] = columns[column][at];
      const key = this.#combine(values, 'add');
      if (key === null) continue;
      this.#links[at] = heads.get(key);
      heads.set(key, at);
    }
  }

  /** The one key that stands for all the values; `null` if nothing can match them. */
  #combine(values: readonly unknown[], method: 'add' | 'get'): unknown {
    let key = 0;
    for (let column = 0; column < values.length; column++) {
      let value = values[column];
      if (kindOf(value) === NULL) return null;
      if (this.#probe && typeof value === 'string') value = spelledBy(value) ?? value;
      if (values.length === 1) return value;
      const id = this.#ids[column * 2][method](value);
      if (column > 1) key = this.#ids[column * 2 - 1][method](key);
      if (id < 0 || key < 0) return null;
      key = column ? pairOf(key, id) : id;
    }
    return key;
  }

  /** The `first` methods and `next` return a position, or -1 when there is none. */
  firstNumber(key: number): number {
    return this.#directKind === NUMBER ? this.#heads.getNumber(key) : this.first([key]);
  }

  firstText(key: string): number {
    return this.#directKind === TEXT ? this.#heads.getText(key) : this.first([key]);
  }

  first(values: readonly unknown[]): number {
    for (let column = 0; column < values.length && !this.#probe; column++) {
      const kind = kindOf(values[column]);
      if (kind === NULL || this.#kinds[column] === NULL) return -1;
      if (kind === this.#kinds[column]) continue;
      this.#probe = values;
      this.#directKind = MIXED;
      this.#build();
    }
    this.#probe &&= values;
    return this.#check(this.#heads.get(this.#combine(values, 'get')));
  }

  next(at: number): number {
    return this.#probe === undefined ? this.#links[at] : this.#check(this.#links[at]);
  }

  #check(candidate: number): number {
    let at = candidate;
    while (at >= 0 && this.#probe?.some((value, column) => !equal(value, this.#columns[column][at]))) {
      at = this.#links[at];
    }
    return at;
  }
}

function commonKind(values: readonly unknown[]): number {
  let common = NULL;
  for (let at = 0; at < values.length; at++) {
    const kind = kindOf(values[at]);
    if (kind !== NULL && kind !== common) common = common === NULL ? kind : MIXED;
  }
  return common;
}
