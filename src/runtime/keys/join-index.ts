import { equal } from '../comparison.js';
import { Failure } from '../deferred.js';
import { ARRAY, kindOf, NULL, NUMBER, TEXT } from '../order.js';
import { reportWork } from '../progress.js';
import { isNull, isWritten, spelledBy } from '../values.js';
import type { KeyMaps } from './key-map.js';
import { KeyTable, pairOf } from './key-table.js';

const MIXED = -1;
/** The id of keys that failed, or that cannot be compared. */
const FAILED = -2;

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
  /** Why the latest match is in doubt. */
  failure?: Failure;
  readonly #columns: readonly unknown[][];
  readonly #newTable: () => KeyTable;
  /** Ids for each column's values, and between those for the combinations so far. */
  #ids!: KeyTable[];
  /** By id, the first row. */
  #heads!: Positions;
  /** By row, the next with the same id. */
  #links!: Positions;
  #kinds!: number[];
  /** The current probe. It is set only once keys of different kinds have met. */
  #probe?: readonly unknown[];
  /** The chain of rows with failed keys, which every other chain runs into. */
  #firstFailed: number = -1;
  /** The probe's own key has failed, so every row is a candidate. */
  #triesAll: boolean = false;

  constructor(columns: readonly unknown[][], inputRows: number = 0, maps?: KeyMaps) {
    this.#columns = columns;
    // A few keys over a wide range are cheaper to hash than to address directly.
    this.#newTable = (): KeyTable => new KeyTable(Math.min(inputRows, columns[0].length * 10 + 32_768), maps);
  }

  /** Call it once the columns are filled. */
  build(): void {
    const columns = this.#columns;
    const count = columns[0].length;
    const heads = positions(count);
    const links = positions(count);
    const values: unknown[] = [];
    this.#heads = heads;
    this.#links = links;
    this.#kinds = columns.map((column) => (this.#probe ? MIXED : commonKind(column)));
    this.#ids = [];
    while (this.#ids.push(this.#newTable()) < columns.length * 2 - 1);
    const [ids] = this.#ids;
    const kind = columns.length > 1 ? MIXED : this.#kinds[0];
    const failed: number[] = [];
    // Rows are inserted in reverse, so that each chain is in row order.
    for (let at = count - 1; at >= 0; at--) {
      reportWork();
      const key = columns[0][at];
      let id: number;
      if (kind === NUMBER && typeof key === 'number' && key === key) id = ids.addNumber(key);
      else {
        for (let column = 0; column < columns.length; column++) values[column] = columns[column][at];
        id = this.#idOf(values, true);
      }
      if (id === FAILED) failed.push(at);
      if (id < 0) continue;
      links[at] = heads[id];
      heads[id] = at;
    }
    if (failed.length === 0) return;
    this.#kinds.fill(MIXED);
    this.#firstFailed = failed[failed.length - 1];
    for (let at = 0; at < count; at++) if (links[at] < 0) links[at] = this.#firstFailed;
    for (const [position, at] of failed.entries()) links[at] = failed[position - 1] ?? -1;
  }

  /** The one id that stands for all the values; -1 if nothing can match them. */
  #idOf(values: readonly unknown[], adds: boolean): number {
    const ids = this.#ids;
    let id = 0;
    for (let column = 0; column < values.length && id >= 0; column++) {
      let value = values[column];
      if (isNull(value)) return -1;
      if (value instanceof Failure) return FAILED;
      // An array or an object beside a single value is an error, which only `=` itself can find.
      if (this.#probe && kindOrMixed(value) >= ARRAY) return FAILED;
      if (this.#probe && typeof value === 'string') value = spelledBy(value) ?? value;
      // Text is filed under whole milliseconds, so a date with microseconds must be too.
      else if (this.#probe && isWritten(value)) value = new Date(+value);
      let own: number;
      try {
        own = adds ? ids[column * 2].add(value) : ids[column * 2].get(value);
      } catch {
        return FAILED;
      }
      if (column === 0 || own < 0) id = own;
      else id = adds ? ids[column * 2 - 1].addNumber(pairOf(id, own)) : ids[column * 2 - 1].getNumber(pairOf(id, own));
    }
    return id;
  }

  #head(id: number): number {
    return id < 0 ? -1 : this.#heads[id];
  }

  /** The `first` methods and `next` return a position, or -1 when there is none. */
  firstNumber(key: number): number {
    return this.#kinds[0] === NUMBER ? this.#head(this.#ids[0].getNumber(key)) : this.first([key]);
  }

  firstText(key: string): number {
    return this.#kinds[0] === TEXT ? this.#head(this.#ids[0].getText(key)) : this.first([key]);
  }

  first(values: readonly unknown[]): number {
    for (let column = 0; column < values.length && !this.#probe; column++) {
      const kind = kindOrMixed(values[column]);
      if (kind === NULL || this.#kinds[column] === NULL) return -1;
      if (kind === this.#kinds[column] && kind !== MIXED) continue;
      this.#probe = values;
      this.build();
    }
    const id = this.#idOf(values, false);
    if (!this.#probe && id !== FAILED) return this.#head(id);
    const wasPlain = !this.#probe;
    this.#probe = values;
    if (wasPlain) this.build();
    this.#triesAll = id === FAILED;
    return this.#check(this.#triesAll ? this.#after(-1) : id < 0 ? this.#firstFailed : this.#heads[id]);
  }

  next(at: number): number {
    return this.#probe === undefined ? this.#links[at] : this.#check(this.#after(at));
  }

  #after(at: number): number {
    if (!this.#triesAll) return this.#links[at];
    return at + 1 < this.#links.length ? at + 1 : -1;
  }

  #check(candidate: number): number {
    let at = candidate;
    while (at >= 0 && !this.#matches(at)) at = this.#after(at);
    return at;
  }

  #matches(at: number): boolean {
    reportWork();
    this.failure = undefined;
    return (this.#probe as readonly unknown[]).every((value, column) => {
      const key = this.#columns[column][at];
      try {
        if (!(value instanceof Failure || key instanceof Failure)) return equal(value, key);
        this.failure = (value instanceof Failure ? value : key) as Failure;
      } catch (error) {
        this.failure = new Failure(error);
      }
      return true;
    });
  }
}

function kindOrMixed(value: unknown): number {
  try {
    return value instanceof Failure ? MIXED : kindOf(value);
  } catch {
    return MIXED;
  }
}

function commonKind(values: readonly unknown[]): number {
  let common = NULL;
  for (let at = 0; at < values.length; at++) {
    const kind = kindOrMixed(values[at]);
    if (kind !== NULL && kind !== common) common = common === NULL ? kind : MIXED;
  }
  return common;
}
