/** Sets of one partition's rows, which any row may enter or leave in logarithmic time. */
import type { Accumulator, MergingAccumulator } from '../aggregate/accumulator.js';
import { interpolate, type Quantile } from '../aggregate/quantile.js';
import { sortManyPositions } from '../sort/sort-many-positions.js';

/** Adds the row at an index of its partition to an accumulator, unless FILTER excludes it. */
export type Feed = (accumulator: Pick<Accumulator, 'add'>, index: number) => void;

export interface RowBag {
  /** The row enters for 1, and leaves for -1. */
  change(index: number, step: number): void;
  result(): unknown;
}

/** A segment tree: node n merges nodes 2n and 2n + 1, and the leaves are the rows in order. */
export function mergingBag(count: number, create: () => MergingAccumulator, feed: Feed): RowBag {
  const leaves = 2 ** (32 - Math.clz32(count));
  const nodes = new Array<MergingAccumulator | undefined>(2 * leaves);
  const stale = new Uint8Array(2 * leaves);
  const refresh = (node: number): MergingAccumulator | undefined => {
    if (stale[node]) {
      stale[node] = 0;
      const left = refresh(2 * node);
      const right = refresh(2 * node + 1);
      nodes[node] = left && right ? merged(create(), left, right) : (left ?? right);
    }
    return nodes[node];
  };
  return {
    change(index: number, step: number): void {
      const leaf = step > 0 ? create() : undefined;
      if (leaf) feed(leaf, index);
      nodes[leaves + index] = leaf;
      for (let node = (leaves + index) >> 1; node && !stale[node]; node >>= 1) stale[node] = 1;
    },
    result: (): unknown => (refresh(1) ?? create()).result(),
  };
}

export function merged(
  target: MergingAccumulator,
  earlier: MergingAccumulator,
  later: MergingAccumulator,
): MergingAccumulator {
  target.merge(earlier);
  target.merge(later);
  return target;
}

/** A Fenwick tree that counts the rows in the bag by their rank. */
export function quantileBag(count: number, quantile: Quantile, feed: Feed): RowBag {
  const { numbers } = quantile;
  const indexes: number[] = [];
  for (let index = 0; index < count; index++) {
    feed(quantile, index);
    if (numbers.length > indexes.length) indexes.push(index);
  }
  const sorted = sortManyPositions([numbers], [{ descending: false, nullsFirst: true }]);
  // From 1. A row that gave no number has rank 0.
  const ranks = new Uint32Array(count);
  for (let rank = 0; rank < sorted.length; rank++) ranks[indexes[sorted[rank]]] = rank + 1;
  const counts = new Int32Array(sorted.length + 1);
  let size = 0;
  const numberAt = (place: number): number => {
    let rank = 0;
    let remaining = place;
    for (let step = 1 << (31 - Math.clz32(counts.length)); step; step >>= 1) {
      if (rank + step < counts.length && counts[rank + step] <= remaining) {
        rank += step;
        remaining -= counts[rank];
      }
    }
    return numbers[sorted[rank]];
  };
  return {
    change(index: number, step: number): void {
      let rank = ranks[index];
      if (!rank) return;
      size += step;
      for (; rank < counts.length; rank += rank & -rank) counts[rank] += step;
    },
    result: (): unknown => interpolate(size, quantile.fraction, numberAt),
  };
}
