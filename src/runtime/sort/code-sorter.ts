const MOST_BUCKETS = 2048;
const MOST_FOR_INSERTION = 24;

/** Codes must be smaller than this or infinite, so that no difference between two finite ones overflows. */
export const CODE_LIMIT = 1e300;

/**
 * A stable sort of row positions by numbers that stand for their keys. It is a most-significant-first radix sort
 * whose digit is a code's place between the least and the greatest, so small integers, dates and fractions all
 * take only the passes that their spread needs. A run is a stretch of rows that nothing has told apart yet.
 */
export class CodeSorter {
  readonly positions: Uint32Array;
  /** The code of the row at the same index of `positions`. */
  readonly codes: Float64Array;
  /** 1 where a run starts, and after the last row. */
  readonly breaks: Uint8Array;
  readonly #sparePositions: Uint32Array;
  readonly #spareCodes: Float64Array;
  readonly #offsets: Uint32Array;

  constructor(count: number) {
    const positions = new Uint32Array(count);
    for (let index = 0; index < count; index++) positions[index] = index;
    this.positions = positions;
    this.codes = new Float64Array(count);
    this.breaks = new Uint8Array(count + 1);
    this.breaks[0] = this.breaks[count] = 1;
    this.#sparePositions = new Uint32Array(count);
    this.#spareCodes = new Float64Array(count);
    this.#offsets = new Uint32Array(Math.min(count, MOST_BUCKETS) + 4);
  }

  /** Visits each run of two rows or more. */
  eachRun(from: number, to: number, visit: (from: number, to: number) => void): void {
    const { breaks } = this;
    for (let start = from, end = from; start < to; start = end) {
      while (!breaks[++end]);
      if (end - start > 1) visit(start, end);
    }
  }

  /** Sorts one run, and breaks it wherever the codes differ. */
  readonly sort = (from: number, to: number): void => {
    const { codes, breaks } = this;
    let index = from + 1;
    while (index < to && codes[index - 1] <= codes[index]) index++;
    if (index < to) {
      if (to - from > MOST_FOR_INSERTION) {
        this.#distribute(from, to);
        this.eachRun(from, to, this.sort);
        return;
      }
      this.#insert(from, to);
    }
    for (index = from + 1; index < to; index++) breaks[index] = +(codes[index - 1] !== codes[index]);
  };

  #insert(from: number, to: number): void {
    const { codes, positions } = this;
    for (let index = from + 1; index < to; index++) {
      const code = codes[index];
      const position = positions[index];
      let place = index;
      for (; place > from && codes[place - 1] > code; place--) {
        codes[place] = codes[place - 1];
        positions[place] = positions[place - 1];
      }
      codes[place] = code;
      positions[place] = position;
    }
  }

  /** Splits a run into buckets. The least and the greatest code always part, so the recursion ends. */
  #distribute(from: number, to: number): void {
    const { codes, positions, breaks } = this;
    const spareCodes = this.#spareCodes;
    const sparePositions = this.#sparePositions;
    const offsets = this.#offsets;
    let least = CODE_LIMIT;
    let greatest = -CODE_LIMIT;
    for (let index = from; index < to; index++) {
      const code = codes[index];
      if (code < least && code > -CODE_LIMIT) least = code;
      if (code > greatest && code < CODE_LIMIT) greatest = code;
      spareCodes[index] = code;
      sparePositions[index] = positions[index];
    }
    const buckets = Math.min(to - from, MOST_BUCKETS);
    const spread = greatest - least || 1;
    offsets.fill(0, 0, buckets + 4);
    for (let index = from; index < to; index++) offsets[bucketOf(codes[index], least, spread, buckets) + 1]++;
    offsets[0] = from;
    for (let bucket = 0; bucket < buckets + 3; bucket++) {
      breaks[offsets[bucket]] = 1;
      offsets[bucket + 1] += offsets[bucket];
    }
    for (let index = from; index < to; index++) {
      const code = spareCodes[index];
      const place = offsets[bucketOf(code, least, spread, buckets)]++;
      codes[place] = code;
      positions[place] = sparePositions[index];
    }
  }
}

/** The infinities get the first and the last bucket to themselves. */
function bucketOf(code: number, least: number, spread: number, buckets: number): number {
  if (code < least) return 0;
  return code > CODE_LIMIT ? buckets + 2 : ((((code - least) / spread) * buckets) | 0) + 1;
}
