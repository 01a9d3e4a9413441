/** Statistics of two numbers in each row, `(y, x)`. A row counts only if it has both. */
import { numberOrNull, toNumber } from '../values.js';
import type { Accumulator, MergingAccumulator } from './accumulator.js';

/** Keeps the means and the products of distances from them, as `Variance` does for one number. */
class Moments {
  count = 0;
  meanX = 0;
  meanY = 0;
  xx = 0;
  yy = 0;
  xy = 0;
}

class Pairs extends Moments implements MergingAccumulator {
  readonly finish: (moments: Moments) => number;

  constructor(finish: (moments: Moments) => number) {
    super();
    this.finish = finish;
  }

  add(first: unknown, second: unknown): void {
    const meanY = toNumber(first);
    const meanX = toNumber(second);
    if (meanX !== null && meanY !== null) this.merge({ count: 1, meanX, meanY, xx: 0, yy: 0, xy: 0 });
  }

  merge(later: Moments): void {
    if (!later.count) return;
    const share = later.count / (this.count + later.count);
    const weight = this.count * share;
    const dx = later.meanX - this.meanX;
    const dy = later.meanY - this.meanY;
    this.xx += later.xx + weight * dx * dx;
    this.yy += later.yy + weight * dy * dy;
    this.xy += later.xy + weight * dx * dy;
    this.meanX += dx * share;
    this.meanY += dy * share;
    this.count += later.count;
  }

  /** Each formula gives 0 / 0 where it is undefined. */
  result(): number | null {
    return this.count ? numberOrNull(this.finish(this)) : null;
  }
}

export function correlationAccumulator(): Accumulator {
  // Rounding can take the quotient just past 1.
  return new Pairs(({ xx, yy, xy }) => Math.max(-1, Math.min(xy / Math.sqrt(xx * yy), 1)));
}

export function populationCovarianceAccumulator(): Accumulator {
  return new Pairs(({ xy, count }) => xy / count);
}

export function sampleCovarianceAccumulator(): Accumulator {
  return new Pairs(({ xy, count }) => xy / (count - 1));
}

export function slopeAccumulator(): Accumulator {
  return new Pairs(({ xx, xy }) => xy / xx);
}

export function interceptAccumulator(): Accumulator {
  return new Pairs(({ xx, xy, meanX, meanY }) => meanY - (meanX * xy) / xx);
}
