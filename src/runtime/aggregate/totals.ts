/** COUNT, SUM and AVG. */

import type { Exact } from '../decimal/arithmetic.js';
import { toExact } from '../decimal/arithmetic.js';
import { addToSum, type Carries, finishSum } from '../totals.js';
import { divideByType } from '../types/operators.js';
import { isNull, toOutside, toTruth } from '../values.js';
import type { Accumulator, MergingAccumulator } from './accumulator.js';

class Count implements MergingAccumulator {
  count = 0;

  add(value: unknown): void {
    if (!isNull(value)) this.count++;
  }

  merge(later: Count): void {
    this.count += later.count;
  }

  result(): number {
    return this.count;
  }
}

class TrueCount extends Count {
  override add(value: unknown): void {
    if (toTruth(value)) this.count++;
  }
}

class Sum implements MergingAccumulator {
  count = 0;
  total = -0;
  readonly carries: Carries = [];

  add(value: unknown): void {
    const amount = typeof value === 'number' && value === value ? value : toExact(value);
    if (amount === null) return;
    this.count++;
    this.increase(amount);
  }

  increase(amount: Exact): void {
    this.total = addToSum(this.total, amount, this.carries, 0);
  }

  merge(later: Sum): void {
    if (!later.count) return;
    this.count += later.count;
    this.increase(later.total);
    for (const { sum, error, bigints, decimals } of later.carries) {
      for (const amount of [sum, error || 0, bigints ?? 0, decimals ?? 0]) this.increase(amount);
    }
  }

  result(): Exact | null {
    return finishSum(this.total, this.carries, 0);
  }
}

class Average extends Sum {
  override result(): Exact | null {
    return divideByType(undefined, super.result(), this.count);
  }
}

/** SQLite's TOTAL is a double, and 0 for no values. */
class Total extends Sum {
  override result(): number {
    return Number(toOutside(super.result()));
  }
}

export function countAccumulator(): Accumulator {
  return new Count();
}

export function sumAccumulator(): Accumulator {
  return new Sum();
}

export function averageAccumulator(): Accumulator {
  return new Average();
}

export function trueCountAccumulator(): Accumulator {
  return new TrueCount();
}

export function totalAccumulator(): Accumulator {
  return new Total();
}
