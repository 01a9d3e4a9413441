/** The commonest window aggregate, SUM from the partition's start over plain numbers, without an accumulator. */
import { addToSum, type Carries, finishSum } from '../totals.js';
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
  const sums = new Float64Array(rows.count);
  const carries: Carries = [];
  let hasNull = false;
  rows.eachPartition((first: number, end: number): void => {
    let total = -0;
    for (let index = first, next = first; index < end; index++) {
      for (; next < ends[index]; next++) {
        const number = numbers[positions[next]];
        if (number === number) total = addToSum(total, number, carries, first);
      }
      // The test spares the usual row a result that may be `null`, which would be boxed.
      const sum = total && carries.length === 0 ? total : ((finishSum(total, carries, first) ?? Number.NaN) as number);
      hasNull ||= sum !== sum;
      sums[positions[index]] = sum;
    }
  });
  return hasNull ? withNulls(sums) : sums;
}

/** NaN stands for a row to skip. */
function plainNumbers(values: readonly unknown[], included: readonly boolean[] | null): Float64Array | undefined {
  const numbers = new Float64Array(values.length);
  for (let position = 0; position < values.length; position++) {
    const value = !included || included[position] ? (values[position] ?? Number.NaN) : Number.NaN;
    if (typeof value !== 'number') return undefined;
    numbers[position] = value;
  }
  return numbers;
}

function withNulls(sums: Float64Array): unknown[] {
  const results = new Array<unknown>(sums.length);
  for (let position = 0; position < sums.length; position++) {
    results[position] = Number.isNaN(sums[position]) ? null : sums[position];
  }
  return results;
}
