import { equal } from '../comparison.js';
import { reportWork } from '../progress.js';
import { isBlank, isNull, type Truth } from '../values.js';
import { JoinIndex } from './join-index.js';

const MOST_SORTS_KEPT = 64;

/** A letter for each value: `n` for NULL, `b` for blank text, `t` for other text and `v` for the rest. */
function sortsOf(values: readonly unknown[]): string {
  let sorts = '';
  for (const value of values)
    sorts += isNull(value) ? 'n' : isBlank(value) ? 'b' : typeof value === 'string' ? 't' : 'v';
  return sorts;
}

/** Whether `=` is unknown for any two values of these sorts. */
function isUnknown(one: string, other: string): boolean {
  return one === 'n' || other === 'n' || one + other === 'bv' || one + other === 'vb';
}

/** Whether some of its rows may equal the values. */
type Finder = (values: readonly unknown[]) => boolean;

/** The right side of `(a, b) IN (SELECT …)`. */
export class RowSet {
  readonly #columns: readonly unknown[][];
  readonly #index: JoinIndex;
  /** The rows by their `sortsOf`, and by that of a probe, what searches the rows that it cannot be compared with in full. */
  #rows?: Map<string, number[]>;
  readonly #finders: Map<string, Finder[]> = new Map();

  constructor(columns: readonly unknown[][]) {
    this.#columns = columns;
    this.#index = new JoinIndex(columns, columns[0].length);
    this.#index.build();
  }

  #rowsBySorts(): Map<string, number[]> {
    const rows = new Map<string, number[]>();
    for (let row = 0; row < this.#columns[0].length; row++) {
      reportWork();
      const sorts = sortsOf(this.#columns.map((column) => column[row]));
      rows.get(sorts)?.push(row) ?? rows.set(sorts, [row]);
    }
    return rows;
  }

  /** Hashes the rows on the columns that can be compared. */
  #finder(rows: readonly number[], known: readonly number[]): Finder {
    if (known.length === 0) return () => true;
    const index = new JoinIndex(
      known.map((at) => rows.map((row) => this.#columns[at][row])),
      rows.length,
    );
    index.build();
    return (values) => {
      for (let at = index.first(known.map((column) => values[column])); at >= 0; at = index.next(at))
        if (values.every((value, column) => equal(value, this.#columns[column][rows[at]]) !== false)) return true;
      return false;
    };
  }

  #findersFor(sorts: string): Finder[] {
    this.#rows ??= this.#rowsBySorts();
    const finders = [...this.#rows].flatMap(([own, rows]) => {
      const known = [...this.#columns.keys()].filter((at) => !isUnknown(sorts[at], own[at]));
      return known.length < sorts.length ? this.#finder(rows, known) : [];
    });
    // Each holds a copy of some columns, so wide rows with NULLs all over must not keep them all.
    if (this.#finders.size === MOST_SORTS_KEPT) this.#finders.clear();
    this.#finders.set(sorts, finders);
    return finders;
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
    const sorts = sortsOf(values);
    return (this.#finders.get(sorts) ?? this.#findersFor(sorts)).some((finds) => finds(values)) ? null : false;
  }
}
