/** SUM and AVG of intervals, which keep their months apart from their days. */
import { addIntervals, divideInterval, type Interval, readInterval } from '../scalar/intervals.js';
import type { Accumulator, MergingAccumulator } from './accumulator.js';

class IntervalSum implements MergingAccumulator {
  count = 0;
  total: Interval | null = null;

  constructor(readonly averages: boolean) {}

  #increase(interval: Interval | null, count: number): void {
    if (!interval) return;
    this.total = this.total ? addIntervals(this.total, interval) : interval;
    this.count += count;
  }

  add(value: unknown): void {
    this.#increase(readInterval(value), 1);
  }

  merge(later: IntervalSum): void {
    this.#increase(later.total, later.count);
  }

  result(): Interval | null {
    return this.averages ? divideInterval(this.total, this.count) : this.total;
  }
}

export function intervalSumAccumulator(): Accumulator {
  return new IntervalSum(false);
}

export function intervalAverageAccumulator(): Accumulator {
  return new IntervalSum(true);
}
