import { equal, spelledBy } from '../comparison.js';
import { Failure } from '../deferred.js';
import { BYTES, NULL, NUMBER, TEXT, UNCOMPARABLE } from '../kinds.js';
import { kindOf } from '../order.js';
import { reportWork } from '../progress.js';
import { isNull } from '../values.js';
import type { KeyMaps } from './key-map.js';
import { KeyTable, pairOf } from './key-table.js';

/** The id of keys that failed, or that cannot be compared. It also ends the chain of their rows. */
const FAILED = -2;
/** The heads of the chains are stored from this far on, after those of the two negative ids. */
const FIRST_HEAD = 2;

type Positions = Int32Array | number[];

/** A typed array is half the size, but slow to make. */
function positions(count: number): Positions {
  return (count > 500 ? new Int32Array(count) : new Array<number>(count)).fill(-1);
}

/**
 * Finds the rows whose keys equal a probe's, in their order, exactly as `=` would.
 *
 * While each key column holds one kind and is probed with that kind, `=` is plain equality. The first probe that
 * crosses kinds rebuilds the index with text filed under the number or date it spells. From then on each candidate is
 * checked with `=`, because '5' and '5.0' both equal 5 and not each other.
 *
 * A key that cannot be compared is no error until its pair of rows has passed every other condition. It matches any
 * key, with `failure` set.
 */
export class JoinIndex {
  /** Set if the latest match is only a candidate, because comparing its key threw. */
  failure?: Failure;
  readonly #columns: readonly unknown[][];
  readonly #newTable: () => KeyTable;
  /** Ids for each column's values, and between those for the combinations so far. */
  #ids!: KeyTable[];
  /** By id, the first row. The first chain is that of the failed keys, which every other runs into. */
  #heads!: Positions;
  /** By row, the next with the same id. */
  #links!: Positions;
  /** The kind of each column. It is empty where every match must be checked. */
  #kinds!: number[];
  /** The current probe. It is set only once keys of different kinds have met. */
  #probe?: readonly unknown[];
  /** The probe's own key has failed, so every row is a candidate. */
  #triesAll?: boolean;

  constructor(columns: readonly unknown[][], inputRows: number = 0, maps?: KeyMaps) {
    this.#columns = columns;
    // A few keys over a wide range are cheaper to hash than to address directly.
    this.#newTable = (): KeyTable => new KeyTable(Math.min(inputRows, columns[0].length * 10 + 32_768), maps);
  }

  /** Call it once the columns are filled. */
  build(): void {
    const columns = this.#columns;
    const count = columns[0].length;
    const heads = positions(FIRST_HEAD + count);
    const links = positions(count);
    heads[0] = FAILED;
    const values: unknown[] = [];
    this.#heads = heads;
    this.#links = links;
    this.#kinds = this.#probe ? [] : columns.map(commonKind);
    this.#ids = [];
    while (this.#ids.push(this.#newTable()) < columns.length * 2 - 1);
    const [ids] = this.#ids;
    // Rows are inserted in reverse, so that each chain is in row order.
    for (let at = count - 1; at >= 0; at--) {
      reportWork();
      const key = columns[0][at];
      let id: number;
      if (typeof key === 'number' && key === key && columns.length === 1) id = ids.addNumber(key);
      else {
        for (let column = 0; column < columns.length; column++) values[column] = columns[column][at];
        id = this.#idOf(values, true);
      }
      if (id === -1) continue;
      links[at] = heads[FIRST_HEAD + id];
      heads[FIRST_HEAD + id] = at;
    }
    if (heads[0] >= 0) this.#kinds = [];
  }

  /** The one id that stands for all the values; -1 if nothing can match them. */
  #idOf(values: readonly unknown[], adds: boolean): number {
    const ids = this.#ids;
    let id = 0;
    for (let column = 0; column < values.length && id >= 0; column++) {
      let value = values[column];
      if (isNull(value)) return -1;
      // Bytes, an array or an object beside a single value is an error, which only `=` itself can find.
      if (value instanceof Failure || (this.#probe && kindOfKey(value) >= BYTES)) return FAILED;
      if (this.#probe && typeof value === 'string') value = spelledBy(value) ?? value;
      try {
        const own = adds ? ids[column * 2].add(value) : ids[column * 2].get(value);
        if (column === 0 || own < 0) id = own;
        else
          id = adds ? ids[column * 2 - 1].addNumber(pairOf(id, own)) : ids[column * 2 - 1].getNumber(pairOf(id, own));
      } catch {
        return FAILED;
      }
    }
    return id;
  }

  #head(id: number): number {
    return this.#heads[FIRST_HEAD + id];
  }

  /** The `first` methods and `next` return a position, or -1 when there is none. */
  firstNumber(key: number): number {
    return this.#kinds[0] === NUMBER ? this.#head(this.#ids[0].getNumber(key)) : this.first([key]);
  }

  firstText(key: string): number {
    return this.#kinds[0] === TEXT ? this.#head(this.#ids[0].getText(key)) : this.first([key]);
  }

  first(values: readonly unknown[]): number {
    if (this.#probe) {
      this.#probe = values;
      const id = this.#idOf(values, false);
      this.#triesAll = id === FAILED;
      return this.#check(this.#triesAll ? 0 : this.#head(id));
    }
    let id = 0;
    for (let column = 0; column < values.length && id >= 0; column++) {
      const kind = kindOfKey(values[column]);
      if (kind === NULL || this.#kinds[column] === NULL) return -1;
      if (kind !== this.#kinds[column]) id = FAILED;
    }
    id ||= this.#idOf(values, false);
    if (id !== FAILED) return this.#head(id);
    this.#probe = values;
    this.build();
    return this.first(values);
  }

  next(at: number): number {
    return this.#probe ? this.#check(this.#after(at)) : this.#links[at];
  }

  #after(at: number): number {
    return this.#triesAll ? at + 1 : this.#links[at];
  }

  /** The first match from the candidate on. */
  #check(candidate: number): number {
    for (let at = candidate; ; at = this.#after(at)) {
      if (at === -1) at = this.#heads[0];
      if (at < 0 || at === this.#links.length) return -1;
      if (this.#matches(at)) return at;
    }
  }

  #matches(at: number): boolean {
    reportWork();
    this.failure = undefined;
    return (this.#probe as readonly unknown[]).every((value, column) => {
      const key = this.#columns[column][at];
      try {
        const suspect = value instanceof Failure ? value : key;
        if (!(suspect instanceof Failure)) return equal(value, key);
        this.failure = suspect;
      } catch (error) {
        this.failure = new Failure(error);
      }
      return true;
    });
  }
}

function kindOfKey(value: unknown): number {
  try {
    return value instanceof Failure ? UNCOMPARABLE : kindOf(value);
  } catch {
    return UNCOMPARABLE;
  }
}

/** A column of several kinds cannot be compared by plain equality. */
function commonKind(values: readonly unknown[]): number {
  let common = NULL;
  for (let at = 0; at < values.length; at++) {
    const kind = kindOfKey(values[at]);
    if (kind !== NULL && kind !== common) common = common === NULL ? kind : UNCOMPARABLE;
  }
  return common;
}
