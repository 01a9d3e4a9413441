import { equal } from '../comparison.js';
import { isBlank, isNull, type Truth } from '../values.js';
import { JoinIndex } from './join-index.js';

/** Only such a value can make `=` unknown. */
function isDoubtful(value: unknown): boolean {
  return isNull(value) || isBlank(value);
}

/** The right side of `(a, b) IN (SELECT …)`. */
export class RowSet {
  readonly #columns: readonly unknown[][];
  readonly #index: JoinIndex;
  readonly #all: readonly number[];
  readonly #doubtful: readonly number[];

  constructor(columns: readonly unknown[][]) {
    this.#columns = columns;
    this.#index = new JoinIndex(columns, columns[0].length);
    this.#index.build();
    this.#all = columns[0].map((_, at) => at);
    this.#doubtful = this.#all.filter((at) => columns.some((column) => isDoubtful(column[at])));
  }

  /** Whether a row equals the values, for places where unknown counts as false. */
  includes(values: readonly unknown[]): boolean {
    const index = this.#index;
    let failure: JoinIndex['failure'];
    for (let at = index.first(values); at >= 0; at = index.next(at)) {
      if (!index.failure) return true;
      failure ??= index.failure;
    }
    return failure?.raise() ?? false;
  }

  has(values: readonly unknown[]): Truth {
    if (this.includes(values)) return true;
    const mayEqual = (at: number): boolean =>
      values.every((value, column) => equal(value, this.#columns[column][at]) !== false);
    return (values.some(isDoubtful) ? this.#all : this.#doubtful).some(mayEqual) ? null : false;
  }
}
