import { orNull, toNumber } from '../values.js';
import type { Accumulator, MergingAccumulator } from './accumulator.js';

/** Keeps the mean and the squared distances from it (Welford; Chan et al.), as a sum of squares would cancel. */
class Variance implements MergingAccumulator {
  count = 0;
  mean = 0;
  squares = 0;
  /** 1 for a sample, 0 for a population. */
  readonly correction: number;
  readonly isDeviation: boolean;

  constructor(correction: number, isDeviation: boolean) {
    this.correction = correction;
    this.isDeviation = isDeviation;
  }

  add(value: unknown): void {
    const number = toNumber(value);
    if (number !== null) this.combine(1, number, 0);
  }

  merge(later: Variance): void {
    if (later.count) this.combine(later.count, later.mean, later.squares);
  }

  combine(count: number, mean: number, squares: number): void {
    const distance = mean - this.mean;
    const shift = distance * (count / (this.count + count));
    this.squares += squares + this.count * distance * shift;
    this.mean += shift;
    this.count += count;
  }

  result(): unknown {
    if (this.count <= this.correction || !Number.isFinite(this.mean)) return null;
    const variance = this.squares / (this.count - this.correction);
    return orNull(this.isDeviation ? Math.sqrt(variance) : variance);
  }
}

export function sampleVarianceAccumulator(): Accumulator {
  return new Variance(1, false);
}

export function populationVarianceAccumulator(): Accumulator {
  return new Variance(0, false);
}

export function sampleDeviationAccumulator(): Accumulator {
  return new Variance(1, true);
}

export function populationDeviationAccumulator(): Accumulator {
  return new Variance(0, true);
}
