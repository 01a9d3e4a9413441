import { JoinIndex } from '../keys/join-index.js';
import type { KeyMaps } from '../keys/key-map.js';
import { KeyTable, pairOf } from '../keys/key-table.js';
import { NULL, NUMBER, TEXT } from '../kinds.js';
import { reportWork } from '../progress.js';
import { isBytes } from '../realms.js';
import { isNull } from '../values.js';
import { allRows, Cursor, NO_ROWS } from './cursor.js';
import { classOf, OTHER } from './values.js';

/** A comparison between a list of held values and one of the probe's values, with the held one on its left. */
export interface Term {
  /** As in the plan's `SearchTerm`. */
  readonly operator: '=' | 'is' | '<>' | '&&' | '<' | '<=' | '>' | '>=';
  readonly list: unknown[];
  /** The position of the other value in the probe. */
  readonly probe: number;
}

/** A rare value to hash in place of NULL. It is of the list's own kind, as mixed kinds make a slower index. */
function standInForNull(list: readonly unknown[]): unknown {
  const kind = classOf(list.find((value) => !isNull(value)));
  return kind === TEXT ? '\0' : kind === NUMBER || kind === NULL ? -Number.MAX_VALUE : new Date(-8.64e15);
}

/** Comparing a nested value or an instance of a class can fail, so those are left to the join's conditions. */
function isUnhashed(value: unknown): boolean {
  return classOf(value) === OTHER && !isBytes(value);
}

/** Finds the rows whose keys equal the probe's. Unlike the `JoinIndex` within it, it fails on no value. */
export class EqualKeys extends Cursor {
  /** The rows with a key that cannot be hashed. `first` leaves them out, so its caller must add them to every search. */
  readonly unhashed: number[] = [];
  /** Whether the last probe's keys could be hashed. If not, every row is a candidate. */
  isExact: boolean = true;
  readonly #terms: readonly Term[];
  readonly #nulls: readonly unknown[];
  readonly #index: JoinIndex;
  readonly #keys: unknown[];
  readonly #newTable: () => KeyTable;
  readonly #ids: KeyTable[] = [];
  #everyRow?: number[];
  #current: number = -1;

  constructor(terms: readonly Term[], inputRows: number, maps?: KeyMaps) {
    super();
    this.#terms = terms;
    this.#nulls = terms.map(({ operator, list }) => (operator === 'is' ? standInForNull(list) : null));
    this.#keys = terms.map(() => null);
    this.#newTable = (): KeyTable => new KeyTable(inputRows, maps);
    const lists = terms.map(({ list }, at) => {
      const standIn = this.#nulls[at];
      return standIn === null ? list : list.map((value) => (isNull(value) ? standIn : value));
    });
    const hashed = lists.map((list) =>
      list.some(isUnhashed) ? list.map((key) => (isUnhashed(key) ? null : key)) : list,
    );
    if (hashed.some((list, at) => list !== lists[at])) {
      this.unhashed = allRows(lists[0].length).filter((row) => lists.some((list) => isUnhashed(list[row])));
    }
    this.#index = new JoinIndex(hashed, inputRows, maps);
    this.#index.build();
  }

  first(probe: readonly unknown[]): number {
    const keys = this.#keys;
    this.#current = -1;
    this.isExact = true;
    for (let at = 0; at < keys.length; at++) {
      const key = probe[this.#terms[at].probe];
      keys[at] = isNull(key) ? this.#nulls[at] : key;
      if (isUnhashed(key)) this.isExact = false;
    }
    if (!this.isExact) {
      this.#everyRow ??= allRows(this.#terms[0].list.length);
      return this.scan(this.#everyRow);
    }
    this.scan(NO_ROWS);
    const [key] = keys;
    if (keys.length > 1) this.#current = this.#index.first(keys);
    else if (typeof key === 'number') this.#current = this.#index.firstNumber(key);
    else this.#current = typeof key === 'string' ? this.#index.firstText(key) : this.#index.first(keys);
    return this.#current;
  }

  protected advance(): number {
    if (this.#current >= 0) this.#current = this.#index.next(this.#current);
    return this.#current;
  }

  /** Numbers the last probe's keys from 0. Probes with one number find the same rows. */
  probeNumber(): number {
    const ids = this.#ids;
    while (ids.length < this.#keys.length * 2) ids.push(this.#newTable());
    let id = ids[0].add(this.#keys[0]);
    for (let at = 1; at < this.#keys.length; at++)
      id = ids[at * 2 + 1].addNumber(pairOf(id, ids[at * 2].add(this.#keys[at])));
    return id;
  }
}

/** What a cursor keeps for the rows with each combination of equal keys. Without keys, all rows are one partition. */
export class Partitions<Partition> {
  readonly #known: Partition[] = [];

  constructor(
    readonly keys: EqualKeys | undefined,
    rowCount: number,
    readonly make: (rows: readonly number[]) => Partition,
  ) {
    if (!keys) this.#known.push(make(allRows(rowCount)));
  }

  find(probe: readonly unknown[]): Partition | undefined {
    const { keys } = this;
    if (!keys) return this.#known[0];
    let row = keys.first(probe);
    if (row < 0) return undefined;
    const id = keys.isExact ? keys.probeNumber() : -1;
    if (id >= 0 && id < this.#known.length) return this.#known[id];
    const rows: number[] = [];
    for (; row >= 0; row = keys.next()) rows.push(row);
    reportWork(rows.length);
    const partition = this.make(rows);
    if (id >= 0) this.#known.push(partition);
    return partition;
  }
}
