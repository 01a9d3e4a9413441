/** The aggregates that pick one of their inputs by its place in the order: PERCENTILE_DISC and MODE. */

import { compareOrder } from '../order.js';
import { reportWork } from '../progress.js';
import { sortManyPositions } from '../sort/sort-many-positions.js';
import { isNull } from '../values.js';
import type { Accumulator, MergingAccumulator } from './accumulator.js';
import { readFraction } from './quantile.js';

type Pick = (sorted: readonly unknown[], fraction: number | null | undefined) => unknown;

class Ranked implements MergingAccumulator {
  values: unknown[] = [];
  fraction: number | null | undefined;
  readonly pick: Pick;
  readonly descending: boolean;

  constructor(pick: Pick, descending: boolean) {
    this.pick = pick;
    this.descending = descending;
  }

  add(value: unknown, second?: unknown): void {
    if (second !== this.fraction) this.fraction = readFraction(second, this.fraction);
    if (!isNull(value)) this.values.push(value);
  }

  merge(later: Ranked): void {
    if (later.fraction !== undefined) this.add(null, later.fraction);
    reportWork(later.values.length);
    this.values = this.values.concat(later.values);
  }

  result(): unknown {
    const { values, descending } = this;
    const positions = values.length ? sortManyPositions([values], [{ descending, nullsFirst: false }]) : [];
    return (
      this.pick(
        Array.from(positions, (position: number): unknown => {
          reportWork();
          return values[position];
        }),
        this.fraction,
      ) ?? null
    );
  }
}

/** PERCENTILE_DISC: the first value whose cumulative share is at least the fraction. */
function pickPercentile(sorted: readonly unknown[], fraction: number | null | undefined): unknown {
  return typeof fraction === 'number' ? sorted[Math.max(Math.ceil(fraction * sorted.length), 1) - 1] : null;
}

/** The first in order wins a tie. */
function pickCommonest(sorted: readonly unknown[]): unknown {
  let best = 0;
  let longest = 0;
  for (let start = 0, end = 1; start < sorted.length; end++) {
    reportWork();
    if (end < sorted.length && compareOrder(sorted[start], sorted[end]) === 0) continue;
    if (end - start > longest) [best, longest] = [start, end - start];
    start = end;
  }
  return sorted[best];
}

export function percentileAccumulator(): Accumulator {
  return new Ranked(pickPercentile, false);
}

export function descendingPercentileAccumulator(): Accumulator {
  return new Ranked(pickPercentile, true);
}

export function modeAccumulator(): Accumulator {
  return new Ranked(pickCommonest, false);
}

export function descendingModeAccumulator(): Accumulator {
  return new Ranked(pickCommonest, true);
}
