import { describe, fail } from '../query-error.js';
import { selectRank } from '../sort/sort-numbers.js';
import { orNull, toNumber } from '../values.js';
import type { Accumulator } from './accumulator.js';

/** Reads a row's fraction. `earlier` is that of the group's previous rows, if there were any. */
export function readFraction(value: unknown, earlier: number | null | undefined): number | null {
  const fraction = toNumber(value);
  if (fraction !== null && (fraction < 0 || fraction > 1)) {
    fail('INVALID_QUERY', `The fraction of a percentile must be from 0 to 1, not ${describe(value)}`);
  }
  if (earlier !== undefined && fraction !== earlier)
    fail('INVALID_QUERY', 'The fraction of a percentile must be the same for all rows');
  return fraction;
}

/** QUANTILE_CONT, and MEDIAN where no fraction is given. */
export class Quantile implements Accumulator {
  readonly numbers: number[] = [];
  fraction: number | null | undefined;

  add(value: unknown, second: unknown = 0.5): void {
    if (second !== this.fraction) this.fraction = readFraction(second, this.fraction);
    const number = toNumber(value);
    if (number !== null) this.numbers.push(number);
  }

  result(): unknown {
    return quantileOf(new Float64Array(this.numbers), this.fraction);
  }
}

/** The quantile of `count` numbers, which `numberAt` gives by ascending rank from 0. */
export function interpolate(count: number, fraction: unknown, numberAt: (rank: number) => number): unknown {
  if (!count || typeof fraction !== 'number') return null;
  const place = fraction * (count - 1);
  const weight = place % 1;
  const low = numberAt(place - weight);
  if (!weight) return low;
  const high = numberAt(place - weight + 1);
  return Number.isFinite(high - low) ? low + (high - low) * weight : orNull(low * (1 - weight) + high * weight);
}

/** It reorders the numbers. */
export function quantileOf(numbers: Float64Array, fraction: unknown): unknown {
  let isSelected = false;
  return interpolate(numbers.length, fraction, (rank: number): number => {
    // The second rank follows the first, so it is the least of the rest.
    let least = isSelected ? numbers[rank] : selectRank(numbers, rank);
    if (isSelected) for (let at = rank; at < numbers.length; at++) if (numbers[at] < least) least = numbers[at];
    isSelected = true;
    return least;
  });
}

export function quantileAccumulator(): Accumulator {
  return new Quantile();
}
