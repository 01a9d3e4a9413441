import { isWatched, reportWork } from '../progress.js';

/** The engine sorts this many numbers in a few milliseconds. */
const MOST_AT_ONCE = 50_000;

/** Hoare's partition. No number up to the returned index is greater than any after it. */
function partition(numbers: Float64Array): number {
  const pivot = numbers[(numbers.length - 1) >> 1];
  for (let low = -1, high = numbers.length; ; ) {
    while (numbers[++low] < pivot);
    while (numbers[--high] > pivot);
    if (low >= high) return high;
    const swapped = numbers[low];
    numbers[low] = numbers[high];
    numbers[high] = swapped;
  }
}

/** Sorts numbers, none of them NaN, in place. Nothing can interrupt the engine's sort, so under a timeout it gets small parts. */
export function sortNumbers(numbers: Float64Array): Float64Array {
  if (!isWatched()) return numbers.sort();
  const parts = [numbers];
  for (let part = parts.pop(); part; part = parts.pop()) {
    reportWork(part.length);
    const split = part.length > MOST_AT_ONCE ? partition(part) + 1 : 0;
    if (split) parts.push(part.subarray(0, split), part.subarray(split));
    else part.sort();
  }
  return numbers;
}
