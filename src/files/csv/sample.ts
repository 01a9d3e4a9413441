/** The first records of a file, from which its layout is detected. */
import { Scanner, type Syntax } from './scanner.js';

const SAMPLE_RECORDS = 200;
/** Comments at the start of a file do not count as records of the sample, up to this many. */
const MOST_LEADING_COMMENTS = 10_000;

/** Whole lines from the start of a file. */
export interface Head {
  readonly text: string;
  readonly firstLine: number;
  /** True if the file ends with them. */
  readonly isAll: boolean;
}

export interface SampledRecord {
  readonly cells: readonly string[];
  /** The number of cells up to the last that holds something. */
  readonly extent: number;
  /** The record as it is written. */
  readonly source: string;
  readonly line: number;
  readonly isFaulty: boolean;
  readonly afterBlank: boolean;
}

export function hasHash({ source }: SampledRecord): boolean {
  return /^ *"?#/.test(source);
}

/** The first records that are not blank. */
export function sampleRecords({ text, firstLine, isAll }: Head, syntax: Syntax): SampledRecord[] {
  const scanner = new Scanner(syntax, firstLine);
  // A quote that the head does not close counts as a fault only in the first record, which the sample must have.
  scanner.feed(text, true);
  const records: SampledRecord[] = [];
  let afterBlank = false;
  let comments = 0;
  while (records.length - comments < SAMPLE_RECORDS && scanner.next()) {
    if (scanner.fault === 'unclosed quote' && !isAll && records.length > 0) break;
    const { line } = scanner;
    const isFaulty = scanner.fault !== undefined;
    const extent = scanner.extent() || +isFaulty;
    if (extent > 0)
      records.push({ cells: scanner.cells(), extent, source: scanner.source(), line, isFaulty, afterBlank });
    if (comments === records.length - 1 && comments < MOST_LEADING_COMMENTS && hasHash(records[comments])) comments++;
    afterBlank = extent === 0;
  }
  return records;
}

/** The commonest number; of equally common ones, the greatest. */
export function commonest(numbers: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of numbers) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((left, right) => right[1] - left[1] || right[0] - left[0])[0]?.[0] ?? 0;
}
