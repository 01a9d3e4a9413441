import { isWatched, reportWork } from '../progress.js';

/** The engine sorts this many numbers in a few milliseconds. */
const MOST_AT_ONCE = 50_000;

/** Hoare's partition. No number up to the returned index is greater than any after it. */
function partition(numbers: Float64Array, from: number, to: number): number {
  const pivot = numbers[(from + to - 1) >> 1];
  for (let low = from - 1, high = to; ; ) {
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
    const split = part.length > MOST_AT_ONCE ? partition(part, 0, part.length) + 1 : 0;
    if (split) parts.push(part.subarray(0, split), part.subarray(split));
    else part.sort();
  }
  return numbers;
}

/** Reorders numbers, none of them NaN, so that the one at `rank` is in its sorted place, with no lesser one after it. */
export function selectRank(numbers: Float64Array, rank: number): number {
  let [from, to] = [0, numbers.length];
  // Pivots that keep being poor end in a sort.
  for (let rounds = 0; to - from > 1 && rounds < 64; rounds++) {
    reportWork(to - from);
    const split = partition(numbers, from, to) + 1;
    if (rank < split) to = split;
    else from = split;
  }
  if (to - from > 1) sortNumbers(numbers.subarray(from, to));
  return numbers[rank];
}
