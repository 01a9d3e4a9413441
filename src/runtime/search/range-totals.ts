import type { Accumulator, MergingAccumulator } from '../aggregate/accumulator.js';
import { Failure } from '../deferred.js';
import { reportWork } from '../progress.js';
import type { Cover, RangeTree } from './range-tree.js';

/** An aggregate call: how to make its accumulator, and its argument in each held row. `COUNT(*)` has no argument. */
export type Total = readonly [create: () => Accumulator, list?: readonly unknown[]];

/** For each call, its result over no rows, over one row, and so on. */
export type RunningTotals = readonly (readonly unknown[])[];

/**
 * Aggregates over the matches of a probe without visiting them. Under one inequality the matches are a run of sorted
 * rows, so running totals have the answer. Otherwise each node of a range tree keeps the totals of its rows, a search
 * merges those of the nodes that it covers, and generated code adds the few other rows.
 */
export class RangeTotals {
  readonly #totals: readonly Total[];
  readonly #failures: readonly unknown[];
  #current?: MergingAccumulator[];
  #running?: RunningTotals;
  #runningCount: number = 0;

  /** `failures` has the failure that waits with each row, if any does. */
  constructor(totals: readonly Total[], failures: readonly unknown[] = []) {
    this.#failures = failures;
    this.#totals = totals;
  }

  #newAccumulators(): MergingAccumulator[] {
    return this.#totals.map(([create]) => create() as MergingAccumulator);
  }

  /** Call it before each search. */
  reset(): void {
    this.#current = undefined;
    this.#running = undefined;
  }

  #accumulators(): MergingAccumulator[] {
    this.#current ??= this.#newAccumulators();
    return this.#current;
  }

  add(call: number, value: unknown): void {
    this.#accumulators()[call].add(value);
  }

  result(call: number): unknown {
    return this.#running ? this.#running[call][this.#runningCount] : this.#accumulators()[call].result();
  }

  /** Makes the totals of the first `count` rows of some running totals the result of this search. */
  take(running: RunningTotals, count: number): void {
    this.#running = running;
    this.#runningCount = count;
  }

  /** False if the row has a bad value. Generated code must then meet that row, to raise the error with its place. */
  #addRow(accumulators: readonly Accumulator[], row: number): boolean {
    reportWork();
    if (row < this.#failures.length && this.#failures[row]) return false;
    try {
      for (let call = 0; call < accumulators.length; call++) {
        const list = this.#totals[call][1];
        const value = list ? list[row] : true;
        if (value instanceof Failure) return false;
        accumulators[call].add(value);
      }
    } catch {
      return false;
    }
    return true;
  }

  /** The totals of the last `n` of the points, for each `n`. Point `p` is the row `rows[p]`. */
  runningTotals(points: Int32Array, rows: readonly number[]): RunningTotals | undefined {
    const accumulators = this.#newAccumulators();
    const running = accumulators.map((accumulator) => [accumulator.result()]);
    for (let at = points.length - 1; at >= 0; at--) {
      if (!this.#addRow(accumulators, rows[points[at]])) return undefined;
      for (let call = 0; call < running.length; call++) running[call].push(accumulators[call].result());
    }
    return running;
  }

  /** Gives what adds the totals of all the groups of rows but one to this search. A number past the last leaves none out. */
  allButOne(groups: readonly (readonly number[])[]): ((omitted: number) => void) | undefined {
    const own = groups.map((rows) => this.#ofRows(rows));
    if (own.includes(null)) return undefined;
    const running = (all: typeof own): MergingAccumulator[][] => {
      const totals = [this.#newAccumulators()];
      for (const [at, next] of all.entries())
        totals.push(merged(merged(this.#newAccumulators(), totals[at]), next as MergingAccumulator[]));
      return totals;
    };
    const [before, after] = [running(own), running(own.toReversed())];
    return (omitted) =>
      merged(merged(this.#accumulators(), before[omitted]), after[Math.max(own.length - omitted - 1, 0)]);
  }

  #ofRows(rows: readonly number[]): MergingAccumulator[] | null {
    const accumulators = this.#newAccumulators();
    return rows.every((row) => this.#addRow(accumulators, row)) ? accumulators : null;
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
        totals =
          node < tree.leaves
            ? ofBranch(tree, node)
            : this.#ofRows(Array.from(tree.pointsOfLeaf(node), (point) => rows[point]));
        known[node] = totals;
      }
      return totals;
    };
    return (tree: RangeTree, node: number): boolean => {
      const totals = ofNode(tree, node);
      if (totals) merged(this.#accumulators(), totals);
      return totals !== null;
    };
  }
}

function merged(into: MergingAccumulator[], others: readonly MergingAccumulator[]): MergingAccumulator[] {
  for (let at = 0; at < into.length; at++) into[at].merge(others[at]);
  return into;
}
