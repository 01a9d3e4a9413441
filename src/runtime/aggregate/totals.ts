/** COUNT, SUM and AVG. */
import { isWhole } from '../arithmetic.js';
import { isNull, type Numeric, orNull, toNumeric } from '../values.js';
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

class Sum implements MergingAccumulator {
  count = 0;
  total = 0;
  /** The bigints, and the integers that `total` could not have held exactly. */
  large = 0n;
  hasBigint = false;
  hasFraction = false;

  add(value: unknown): void {
    const numeric = typeof value === 'number' && value === value ? value : toNumeric(value);
    if (numeric === null) return;
    this.count++;
    this.hasFraction ||= !isWhole(numeric);
    if (typeof numeric === 'number') this.increase(numeric);
    else {
      this.hasBigint = true;
      this.large += numeric;
    }
  }

  increase(amount: number): void {
    const total = this.total + amount;
    if (this.hasFraction || Math.abs(total) <= Number.MAX_SAFE_INTEGER) this.total = total;
    else this.large += BigInt(amount);
  }

  merge(later: Sum): void {
    this.count += later.count;
    this.hasBigint ||= later.hasBigint;
    this.hasFraction ||= later.hasFraction;
    if (later.large) this.large += later.large;
    this.increase(later.total);
  }

  result(): unknown {
    if (!this.count) return null;
    if (!this.hasBigint && !this.large) return orNull(this.total);
    if (this.hasFraction) return orNull(Number(this.large) + this.total);
    const exact = this.large + BigInt(this.total);
    return this.hasBigint ? exact : Number(exact);
  }
}

class Average extends Sum {
  override result(): number | null {
    const sum = super.result() as Numeric | null;
    return sum === null ? null : Number(sum) / this.count;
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
