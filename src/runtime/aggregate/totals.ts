/** COUNT, SUM and AVG. */
import { addToSum, type Carries, finishSum } from '../totals.js';
import { isNull, type Numeric, toNumeric, toTruth } from '../values.js';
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
    const amount = typeof value === 'number' && value === value ? value : toNumeric(value);
    if (amount === null) return;
    this.count++;
    this.increase(amount);
  }

  increase(amount: Numeric): void {
    this.total = addToSum(this.total, amount, this.carries, 0);
  }

  merge(later: Sum): void {
    if (!later.count) return;
    this.count += later.count;
    this.increase(later.total);
    for (const { sum, error, bigints } of later.carries) {
      for (const amount of [sum, error || 0, bigints ?? 0]) this.increase(amount);
    }
  }

  result(): Numeric | null {
    return finishSum(this.total, this.carries, 0);
  }
}

class Average extends Sum {
  override result(): number | null {
    const sum = super.result();
    return sum === null ? null : Number(sum) / this.count;
  }
}

/** SQLite's TOTAL is a double, and 0 for no values. */
class Total extends Sum {
  override result(): number {
    return Number(super.result());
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
