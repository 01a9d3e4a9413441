export const NO_ROWS: readonly number[] = [];

export function allRows(count: number): number[] {
  const rows = new Array<number>(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

/**
 * Yields, in ascending order, the positions of the held rows that may match a probe, and then -1. It may yield rows that
 * do not match, as the join tests its conditions on each. It never omits one that does.
 */
export abstract class Cursor {
  #rows: readonly number[] = NO_ROWS;
  #at: number = 0;

  /** Starts a search for the values of one probing row. */
  abstract first(probe: readonly unknown[]): number;

  /** The next row, once the list that `scan` was given has ended. */
  protected abstract advance(): number;

  /** This is small enough to inline, so that a scan costs little more than a plain loop. */
  next(): number {
    return this.#at < this.#rows.length ? this.#rows[this.#at++] : this.advance();
  }

  /** Goes on with the rows of a list. */
  protected scan(rows: readonly number[], from: number = 0): number {
    this.#rows = rows;
    this.#at = from;
    return this.next();
  }

  /** How far the last `scan` has come. */
  protected get scanned(): number {
    return this.#at;
  }
}

/** The same rows for every probe. */
export class ListCursor extends Cursor {
  readonly #rows: readonly number[];

  constructor(rows: readonly number[]) {
    super();
    this.#rows = rows;
  }

  first(): number {
    return this.scan(this.#rows);
  }

  protected advance(): number {
    return -1;
  }
}

/** A row of a union costs about as much as this many in a scan, so a search that finds many turns into a scan. */
const COST_OF_UNION_ROW = 32;

/** The rows of any of several cursors, each once. */
export class UnionCursor extends Cursor {
  readonly #cursors: readonly Cursor[];
  /** The row that each cursor has yielded last. */
  readonly #heads: number[];
  readonly #rowCount: number;
  #everyRow?: number[];
  #current: number = -1;
  #rowsLeft: number = 0;

  /** `rowCount` is the number of held rows, or Infinity if no search may turn into a scan. */
  constructor(cursors: readonly Cursor[], rowCount: number) {
    super();
    this.#rowCount = rowCount;
    this.#cursors = cursors;
    this.#heads = cursors.map(() => -1);
  }

  first(probe: readonly unknown[]): number {
    for (let at = 0; at < this.#heads.length; at++) this.#heads[at] = this.#cursors[at].first(probe);
    // No cursor is at this position, so `advance` moves none of them.
    this.#current = -2;
    this.#rowsLeft = this.#rowCount / COST_OF_UNION_ROW + 2;
    return this.scan(NO_ROWS);
  }

  protected advance(): number {
    if (this.#current === -1) return -1;
    const heads = this.#heads;
    let least = -1;
    for (let at = 0; at < heads.length; at++) {
      if (heads[at] === this.#current) heads[at] = this.#cursors[at].next();
      if (heads[at] >= 0 && (least < 0 || heads[at] < least)) least = heads[at];
    }
    this.#current = least;
    if (least < 0 || --this.#rowsLeft > 0) return least;
    this.#current = -1;
    this.#everyRow ??= allRows(this.#rowCount);
    return this.scan(this.#everyRow, least);
  }
}
