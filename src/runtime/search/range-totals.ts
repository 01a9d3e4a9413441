import type { Accumulator, MergingAccumulator } from '../aggregate/accumulator.js';
import { Failure } from '../deferred.js';
import type { Cover, RangeTree } from './range-tree.js';

/** An aggregate call: how to make its accumulator, and its argument in each held row. `COUNT(*)` has no argument. */
export type Total = readonly [create: () => Accumulator, list?: readonly unknown[]];

/**
 * Aggregates over the matches of a probe in logarithmic time. Each node of a range tree keeps the totals of its rows,
 * and a search merges those of the nodes that it covers. Generated code adds the few other rows itself.
 */
export class RangeTotals {
  readonly #totals: readonly Total[];
  readonly #failures: readonly unknown[];
  #current: MergingAccumulator[] = [];

  /** `failures` has the failure that waits with each row, if any does. */
  constructor(totals: readonly Total[], failures: readonly unknown[] = []) {
    this.#failures = failures;
    this.#totals = totals;
  }

  #newAccumulators(): MergingAccumulator[] {
    return this.#totals.map(([create]) => create() as MergingAccumulator);
  }

  /** The accumulators for the next search. */
  start(): Accumulator[] {
    this.#current = this.#newAccumulators();
    return this.#current;
  }

  /** `null` if a row has a bad value. Generated code then meets that row, and raises the error with its place. */
  #ofLeaf(points: Int32Array, rows: readonly number[]): MergingAccumulator[] | null {
    const accumulators = this.#newAccumulators();
    try {
      for (const [at, [, list]] of this.#totals.entries()) {
        for (const point of points.slice().sort()) {
          if (this.#failures[rows[point]] || list?.[rows[point]] instanceof Failure) return null;
          accumulators[at].add(list ? list[rows[point]] : true);
        }
      }
    } catch {
      return null;
    }
    return accumulators;
  }

  /** For a tree whose point `p` is the row `rows[p]`. A node's totals are worked out when it is first covered. */
  coverFor(rows: readonly number[]): Cover {
    let known: (MergingAccumulator[] | null | undefined)[] | undefined;
    const ofBranch = (tree: RangeTree, node: number): MergingAccumulator[] | null => {
      const [left, right] = [ofNode(tree, 2 * node), ofNode(tree, 2 * node + 1)];
      return left && right && merged(merged(this.#newAccumulators(), left), right);
    };
    const ofNode = (tree: RangeTree, node: number): MergingAccumulator[] | null => {
      known ??= new Array(2 * tree.leaves);
      let totals = known[node];
      if (totals === undefined) {
        totals = node < tree.leaves ? ofBranch(tree, node) : this.#ofLeaf(tree.pointsOfLeaf(node), rows);
        known[node] = totals;
      }
      return totals;
    };
    return (tree: RangeTree, node: number): boolean => {
      const totals = ofNode(tree, node);
      if (totals) merged(this.#current, totals);
      return totals !== null;
    };
  }
}

function merged(into: MergingAccumulator[], others: readonly MergingAccumulator[]): MergingAccumulator[] {
  for (let at = 0; at < into.length; at++) into[at].merge(others[at]);
  return into;
}
