/** The aggregates that pick one of their inputs by its place in the order: PERCENTILE_DISC and MODE. */

import { compareOrder } from '../order.js';
import { reportWork } from '../progress.js';
import { sortManyPositions } from '../sort/sort-many-positions.js';
import { keyIn, type Reading } from '../types/reading.js';
import { isNull } from '../values.js';
import type { Accumulator, MergingAccumulator } from './accumulator.js';
import { readFraction } from './quantile.js';

/** Gives an index into the keys. */
type Pick = (sorted: readonly unknown[], fraction: number | null | undefined) => number;

class Ranked implements MergingAccumulator {
  values: unknown[] = [];
  fraction: number | null | undefined;
  readonly pick: Pick;
  readonly descending: boolean;

  constructor(
    pick: Pick,
    descending: boolean,
    readonly reading?: Reading,
  ) {
    this.pick = pick;
    this.descending = descending;
  }

  add(value: unknown, second?: unknown): void {
    if (second !== this.fraction) this.fraction = readFraction(second, this.fraction);
    if (!isNull(keyIn(this.reading, value))) this.values.push(value);
  }

  merge(later: Ranked): void {
    if (later.fraction !== undefined) this.add(null, later.fraction);
    reportWork(later.values.length);
    this.values = this.values.concat(later.values);
  }

  result(): unknown {
    const { values, descending, reading } = this;
    reportWork(values.length);
    const keys = reading ? values.map((value) => reading.key(value)) : values;
    const positions = keys.length ? sortManyPositions([keys], [{ descending, nullsFirst: false }]) : [];
    const sorted = Array.from(positions, (position: number): unknown => {
      reportWork();
      return keys[position];
    });
    return values[positions[this.pick(sorted, this.fraction)]] ?? null;
  }
}

/** PERCENTILE_DISC: the first value whose cumulative share is at least the fraction. */
function pickPercentile(sorted: readonly unknown[], fraction: number | null | undefined): number {
  return typeof fraction === 'number' ? Math.max(Math.ceil(fraction * sorted.length), 1) - 1 : -1;
}

/** The first in order wins a tie. */
function pickCommonest(sorted: readonly unknown[]): number {
  let best = 0;
  let longest = 0;
  for (let start = 0, end = 1; start < sorted.length; end++) {
    reportWork();
    if (end < sorted.length && compareOrder(sorted[start], sorted[end]) === 0) continue;
    if (end - start > longest) [best, longest] = [start, end - start];
    start = end;
  }
  return best;
}

export function percentileAccumulator(reading?: Reading): Accumulator {
  return new Ranked(pickPercentile, false, reading);
}

export function descendingPercentileAccumulator(reading?: Reading): Accumulator {
  return new Ranked(pickPercentile, true, reading);
}

export function modeAccumulator(reading?: Reading): Accumulator {
  return new Ranked(pickCommonest, false, reading);
}

export function descendingModeAccumulator(reading?: Reading): Accumulator {
  return new Ranked(pickCommonest, true, reading);
}
