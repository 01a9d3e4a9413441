import { QueryError } from './query-error.js';

/** A site's number, and the positions of the rows that it was reading. A sort or a window has a list for each table. */
export type Place = readonly [site: number, ...positions: unknown[]];

/** An error that has a place comes from a query within one of the caller's functions. */
export function isUnplaced(error: unknown): error is QueryError {
  return error instanceof QueryError && error.code === 'TYPE' && !error.line;
}

/** Follows a run from site to site, so that an error can be placed. */
export class Trace {
  #site: number = -1;
  #first: unknown;
  #second: unknown;
  #places?: WeakMap<object, Place>;

  at<Value>(value: Value, site: number, first?: unknown, second?: unknown): Value {
    this.#site = site;
    this.#first = first;
    this.#second = second;
    return value;
  }

  /** Ties an error to the latest site, unless it has one. A failure that waits is noted when it is caught. */
  note(error: unknown): unknown {
    this.#places ??= new WeakMap();
    if (isUnplaced(error) && !this.#places.has(error)) this.#places.set(error, [this.#site, this.#first, this.#second]);
    return error;
  }

  /** `undefined` for any error but a TYPE error of this run. */
  placeOf(error: unknown): Place | undefined {
    this.note(error);
    return this.#places?.get(error as object);
  }

  siteOf(error: unknown): number {
    return this.placeOf(error)?.[0] ?? -1;
  }
}

/** Enough for precompiled code in which no failure waits with its row, and smaller in a bundle than a `Trace`. */
export class LatestSite {
  site?: number;

  at<Value>(value: Value, site: number): Value {
    this.site = site;
    return value;
  }
}

/** The error of precompiled code, with the text of its expression and its place in the SQL. */
export function withExpression(
  error: unknown,
  [text, line, column]: readonly [text?: string, line?: number, column?: number] = [],
): unknown {
  if (!text || !isUnplaced(error)) return error;
  const placed = `${error.message.split('\n')[0]}, in ${text} (line ${line}, column ${column})`;
  return new QueryError('TYPE', placed, { ...error, line, column });
}
