/** The commonest window aggregate, SUM from the partition's start over plain numbers, without an accumulator. */
import type { WindowRows } from './window-rows.js';

/** `ends` are the frames' ends, which must not move back. Gives `undefined` if a value needs the general way. */
export function runningSum(
  rows: WindowRows,
  ends: Uint32Array,
  included: readonly boolean[] | null,
  values: readonly unknown[],
): ArrayLike<unknown> | undefined {
  const numbers = plainNumbers(values, included);
  if (!numbers) return undefined;
  const { positions } = rows;
  const totals = new Float64Array(rows.count);
  let hasNull = false;
  rows.eachPartition((first: number, end: number): void => {
    let total = 0;
    let count = 0;
    for (let index = first, next = first; index < end; index++) {
      for (; next < ends[index]; next++) {
        const number = numbers[positions[next]];
        if (number !== number) continue;
        total += number;
        count++;
      }
      hasNull ||= !count;
      totals[positions[index]] = count ? total : Number.NaN;
    }
  });
  return hasNull ? withNulls(totals) : totals;
}

/** NaN stands for a row to skip. The numbers are small enough that a total of integers stays exact. */
function plainNumbers(values: readonly unknown[], included: readonly boolean[] | null): Float64Array | undefined {
  const numbers = new Float64Array(values.length);
  let magnitude = 0;
  for (let position = 0; position < values.length; position++) {
    const value = !included || included[position] ? (values[position] ?? Number.NaN) : Number.NaN;
    if (typeof value !== 'number') return undefined;
    magnitude += Math.abs(value) || 0;
    numbers[position] = value;
  }
  return magnitude > Number.MAX_SAFE_INTEGER ? undefined : numbers;
}

function withNulls(totals: Float64Array): unknown[] {
  const results = new Array<unknown>(totals.length);
  for (let position = 0; position < totals.length; position++) {
    results[position] = Number.isNaN(totals[position]) ? null : totals[position];
  }
  return results;
}
