import { sortNumbers } from '../runtime/sort/sort-numbers.js';
import type { Codes } from './arrays.js';

export type Numbers = Codes | Float64Array;

/** Exact facts about a column. */
export interface Statistics<Value> extends Extent<Value> {
  /** The number of different values, not counting NULL. */
  readonly distinctCount: number;
}

export interface Extent<Value> {
  readonly nullCount: number;
  /** `null` if every row is NULL. */
  readonly min: Value | null;
  readonly max: Value | null;
  /** True if no row is NULL or less than the row before it. */
  readonly isAscending: boolean;
}

export function extentOf(values: Numbers, nulls: Uint8Array | undefined): Extent<number> {
  let nullCount = 0;
  let min = Infinity;
  let max = -Infinity;
  let isAscending = !nulls;
  for (let at = 0; at < values.length; at++) {
    if (nulls !== undefined && nulls[at] !== 0) {
      nullCount++;
      continue;
    }
    const value = values[at];
    if (value < min) min = value;
    if (value > max) max = value;
    else if (value < max) isAscending = false;
  }
  return nullCount < values.length
    ? { nullCount, min, max, isAscending }
    : { nullCount, min: null, max: null, isAscending };
}

/** True if the values are integers in so narrow a range that an array can have a slot for each. */
export function isDense(values: Numbers, { min, max }: Extent<number>): boolean {
  return !(values instanceof Float64Array) && (max ?? 0) - (min ?? 0) < 4 * values.length + 16;
}

/** The distinct values in ascending order, without NULL. */
export function distinctValues(values: Numbers, nulls: Uint8Array | undefined, extent: Extent<number>): Float64Array {
  const sorted = new Float64Array(values.length - extent.nullCount);
  for (let at = 0, count = 0; at < values.length; at++) if (!nulls?.[at]) sorted[count++] = values[at];
  if (!extent.isAscending) sortNumbers(sorted);
  let count = 0;
  for (let at = 0; at < sorted.length; at++)
    if (at === 0 || sorted[at] !== sorted[at - 1]) sorted[count++] = sorted[at];
  return sorted.slice(0, count);
}

function countDense(values: Numbers, nulls: Uint8Array | undefined, min: number, max: number): number {
  const seen = new Uint8Array(max - min + 1);
  let count = 0;
  for (let at = 0; at < values.length; at++) {
    if (nulls !== undefined && nulls[at] !== 0) continue;
    const slot = values[at] - min;
    count += 1 - seen[slot];
    seen[slot] = 1;
  }
  return count;
}

export function statisticsOf(values: Numbers, nulls: Uint8Array | undefined): Statistics<number> {
  const extent = extentOf(values, nulls);
  const distinctCount = isDense(values, extent)
    ? countDense(values, nulls, extent.min ?? 0, extent.max ?? 0)
    : distinctValues(values, nulls, extent).length;
  return { ...extent, distinctCount };
}
