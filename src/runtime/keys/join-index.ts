import { equal, spelledBy } from '../comparison.js';
import { Failure } from '../deferred.js';
import { BYTES, NULL, NUMBER, TEXT, UNCOMPARABLE } from '../kinds.js';
import { kindOf } from '../order.js';
import { reportWork } from '../progress.js';
import type { KeyTable } from './key-table.js';
import { PlainJoinIndex } from './plain-join-index.js';

/** The id of keys that failed, or that cannot be compared. It also ends the chain of their rows, which every other runs into. */
const FAILED = -2;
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
export class JoinIndex extends PlainJoinIndex {
  /** Set if the latest match is only a candidate, because comparing its key threw. */
  failure?: Failure;
  /** The kind of each column. It is empty where every match must be checked. */
  #kinds!: number[];
  /** The current probe. It is set only once keys of different kinds have met. */
  #probe?: readonly unknown[];
  /** The probe's own key has failed, so every row is a candidate. */
  #triesAll?: boolean;

  override build(): void {
    super.build();
    this.#kinds = this.#probe || this.heads[0] >= 0 ? [] : this.columns.map(commonKind);
  }

  protected override idIn(table: KeyTable, value: unknown, adds: boolean): number {
    // Bytes, an array or an object beside a single value is an error, which only `=` itself can find.
    if (value instanceof Failure || (this.#probe && kindOfKey(value) >= BYTES)) return FAILED;
    try {
      return super.idIn(table, this.#probe && typeof value === 'string' ? (spelledBy(value) ?? value) : value, adds);
    } catch {
      return FAILED;
    }
  }

  override firstNumber(key: number): number {
    return this.#kinds[0] === NUMBER ? this.head(this.ids[0].getNumber(key)) : this.first([key]);
  }

  override firstText(key: string): number {
    return this.#kinds[0] === TEXT ? this.head(this.ids[0].getText(key)) : this.first([key]);
  }

  override first(values: readonly unknown[]): number {
    if (this.#probe) {
      this.#probe = values;
      const id = this.idOf(values, false);
      this.#triesAll = id === FAILED;
      return this.#check(this.#triesAll ? 0 : this.head(id));
    }
    let id = 0;
    for (let column = 0; column < values.length && id >= 0; column++) {
      const kind = kindOfKey(values[column]);
      if (kind === NULL || this.#kinds[column] === NULL) return -1;
      if (kind !== this.#kinds[column]) id = FAILED;
    }
    id ||= this.idOf(values, false);
    if (id !== FAILED) return this.head(id);
    this.#probe = values;
    this.build();
    return this.first(values);
  }

  override next(at: number): number {
    return this.#probe ? this.#check(this.#after(at)) : this.links[at];
  }

  #after(at: number): number {
    return this.#triesAll ? at + 1 : this.links[at];
  }

  /** The first match from the candidate on. */
  #check(candidate: number): number {
    for (let at = candidate; ; at = this.#after(at)) {
      if (at === -1) at = this.heads[0];
      if (at < 0 || at === this.links.length) return -1;
      if (this.#matches(at)) return at;
    }
  }

  #matches(at: number): boolean {
    reportWork();
    this.failure = undefined;
    return (this.#probe as readonly unknown[]).every((value, column) => {
      const key = this.columns[column][at];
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
