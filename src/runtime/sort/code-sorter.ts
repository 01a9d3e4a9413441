import { reportWork } from '../progress.js';

const MOST_BUCKETS = 4096;
const MOST_FOR_INSERTION = 24;

/** Codes must be smaller than this or infinite, so that no difference between two finite ones overflows. */
export const CODE_LIMIT = 1e300;

/**
 * A stable sort of row positions by numbers that stand for their keys. It is a most-significant-first radix sort
 * whose digit is a code's place between the least and the greatest, so small integers, dates and fractions all
 * take only the passes that their spread needs. A run is a stretch of rows that nothing has told apart yet.
 *
 * Each loop has a method to itself: V8 compiles a long loop while it runs, and if the code after it has never run,
 * falls out of the compiled loop on every later call.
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
  #least = -CODE_LIMIT;
  #greatest = CODE_LIMIT;

  constructor(count: number) {
    this.codes = new Float64Array(count);
    this.breaks = new Uint8Array(count + 1);
    this.breaks[0] = this.breaks[count] = 1;
    this.#sparePositions = new Uint32Array(count);
    this.#spareCodes = new Float64Array(count);
    this.#offsets = new Uint32Array(Math.min(count, MOST_BUCKETS) + 4);
    this.positions = new Uint32Array(count);
    for (let index = 0; index < count; index++) this.positions[index] = index;
  }

  /** Calls `visit` on this sorter for each run of two rows or more. */
  eachRun(from: number, to: number, visit: (this: CodeSorter, from: number, to: number) => void): void {
    const { breaks } = this;
    for (let start = from, end = from + 1; end <= to; end++) {
      if (!breaks[end]) continue;
      if (end - start > 1) visit.call(this, start, end);
      start = end;
    }
  }

  /** Sorts one run, and breaks it wherever the codes differ. */
  sort(from: number, to: number): void {
    reportWork(to - from);
    if (to - from <= MOST_FOR_INSERTION) this.#insert(from, to);
    else if (!this.#isSorted(from, to)) {
      const buckets = Math.min(to - from, MOST_BUCKETS);
      this.#offsets.fill(0, 0, buckets + 4);
      this.#setAside(from, to);
      reportWork(to - from);
      this.#count(from, to, buckets);
      this.#layOut(from, buckets);
      reportWork(to - from);
      this.#scatter(from, to, buckets);
      // The least and the greatest code have parted, so the recursion ends.
      this.eachRun(from, to, this.sort);
      return;
    }
    this.#markBreaks(from, to);
  }

  #isSorted(from: number, to: number): boolean {
    const { codes } = this;
    for (let index = from + 1; index < to; index++) if (codes[index - 1] > codes[index]) return false;
    return true;
  }

  #markBreaks(from: number, to: number): void {
    const { codes, breaks } = this;
    for (let index = from + 1; index < to; index++) breaks[index] = +(codes[index - 1] !== codes[index]);
  }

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

  /** Copies a run to the spare arrays, and notes the range of its finite codes. */
  #setAside(from: number, to: number): void {
    const { codes, positions } = this;
    this.#least = CODE_LIMIT;
    this.#greatest = -CODE_LIMIT;
    for (let index = from; index < to; index++) {
      const code = codes[index];
      if (code < this.#least && code > -Infinity) this.#least = code;
      if (code > this.#greatest && code < Infinity) this.#greatest = code;
      this.#spareCodes[index] = code;
      this.#sparePositions[index] = positions[index];
    }
  }

  #count(from: number, to: number, buckets: number): void {
    const { codes } = this;
    const offsets = this.#offsets;
    const least = this.#least;
    const spread = this.#greatest - least || 1;
    for (let index = from; index < to; index++) offsets[bucketOf(codes[index], least, spread, buckets) + 1]++;
  }

  /** Turns the buckets' sizes into their starts. */
  #layOut(from: number, buckets: number): void {
    const { breaks } = this;
    const offsets = this.#offsets;
    for (let bucket = 0, start = from; bucket < buckets + 3; bucket++) {
      start += offsets[bucket];
      offsets[bucket] = start;
      breaks[start] = 1;
    }
  }

  #scatter(from: number, to: number, buckets: number): void {
    const { codes, positions } = this;
    const offsets = this.#offsets;
    const least = this.#least;
    const spread = this.#greatest - least || 1;
    for (let index = from; index < to; index++) {
      const code = this.#spareCodes[index];
      const place = offsets[bucketOf(code, least, spread, buckets)]++;
      codes[place] = code;
      positions[place] = this.#sparePositions[index];
    }
  }
}

/** The infinities get the first and the last bucket to themselves. */
function bucketOf(code: number, least: number, spread: number, buckets: number): number {
  if (code < least) return 0;
  return code === Infinity ? buckets + 2 : ((((code - least) / spread) * buckets) | 0) + 1;
}
