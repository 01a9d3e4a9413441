/** The window functions that depend only on a row's place in its partition. */
import type { WindowFrame } from './frame.js';
import { wholeArgument } from './whole-argument.js';
import type { WindowRows } from './window-rows.js';

export function rowNumber(rows: WindowRows): ArrayLike<number> {
  const { positions } = rows;
  const results = new Int32Array(rows.count);
  rows.eachPartition((first: number, end: number): void => {
    for (let index = first; index < end; index++) results[positions[index]] = index - first + 1;
  });
  return results;
}

/** Peers share one result, made from three row counts: before the group, through it, and in the partition. */
function byPeers(
  rows: WindowRows,
  results: Int32Array | Float64Array,
  resultOf: (before: number, through: number, size: number, group: number) => number,
): ArrayLike<number> {
  const { positions, peerBreaks } = rows;
  rows.eachPartition((first: number, end: number): void => {
    for (let index = first, next = first, group = 1; index < end; group++) {
      while (!peerBreaks[++next]);
      const result = resultOf(index - first, next - first, end - first, group);
      while (index < next) results[positions[index++]] = result;
    }
  });
  return results;
}

export function rank(rows: WindowRows): ArrayLike<number> {
  return byPeers(rows, new Int32Array(rows.count), (before: number): number => before + 1);
}

export function denseRank(rows: WindowRows): ArrayLike<number> {
  return byPeers(
    rows,
    new Int32Array(rows.count),
    (_before: number, _through: number, _size: number, group: number): number => group,
  );
}

export function percentRank(rows: WindowRows): ArrayLike<number> {
  return byPeers(
    rows,
    new Float64Array(rows.count),
    (before: number, _through: number, size: number): number => before && before / (size - 1),
  );
}

export function cumulativeDistribution(rows: WindowRows): ArrayLike<number> {
  return byPeers(
    rows,
    new Float64Array(rows.count),
    (_before: number, through: number, size: number): number => through / size,
  );
}

/** A partition's first row gives the number of buckets. The larger buckets come first. */
export function ntile(rows: WindowRows, _frame: WindowFrame, counts: readonly unknown[]): ArrayLike<unknown> {
  const { positions } = rows;
  const results = new Array<number | null>(rows.count).fill(null);
  rows.eachPartition((first: number, end: number): void => {
    const buckets = wholeArgument(counts[positions[first]], 'NTILE', true);
    for (let index = first, bucket = 1; buckets && index < end; bucket++) {
      const next = index + Math.ceil((end - index) / (buckets - bucket + 1));
      while (index < next) results[positions[index++]] = bucket;
    }
  });
  return results;
}
