/** The aggregates that pick one of their inputs. The earliest wins a tie. */
import { NULL } from '../kinds.js';
import { compareOrder, sortableKindOf } from '../order.js';
import { keyIn, type Reading } from '../types/reading.js';
import { isNull, orNull, toTruth } from '../values.js';
import type { Accumulator, MergingAccumulator } from './accumulator.js';

class Extreme implements MergingAccumulator {
  value: unknown = null;
  key: unknown = null;
  /** 1 for the greatest key, -1 for the least. */
  readonly sign: number;

  constructor(
    sign: number,
    readonly reading?: Reading,
  ) {
    this.sign = sign;
  }

  add(value: unknown, _second?: unknown): void {
    this.offer(value, keyIn(this.reading, value));
  }

  offer(value: unknown, key: unknown): void {
    const best = this.key;
    const wins =
      typeof key === 'number' && typeof best === 'number'
        ? this.sign * (key - best) > 0
        : sortableKindOf(key) !== NULL && (best === null || this.sign * compareOrder(key, best) > 0);
    if (wins) {
      this.value = value;
      this.key = key;
    }
  }

  merge(later: Extreme): void {
    this.offer(later.value, later.key);
  }

  result(): unknown {
    return this.value;
  }
}

class ExtremeByKey extends Extreme {
  override add(value: unknown, key: unknown): void {
    if (!isNull(value)) this.offer(value, key);
  }
}

class ExtremeTruth extends Extreme {
  override add(value: unknown): void {
    super.add(toTruth(value));
  }
}

/** The first or the last value. `undefined` stands for none so far. */
class End implements MergingAccumulator {
  value: unknown;
  readonly isLast: boolean;
  readonly skipsNulls: boolean;

  constructor(isLast: boolean, skipsNulls: boolean) {
    this.isLast = isLast;
    this.skipsNulls = skipsNulls;
  }

  add(value: unknown): void {
    if ((this.isLast || this.value === undefined) && !(this.skipsNulls && isNull(value))) this.value = orNull(value);
  }

  merge(later: End): void {
    if (later.value !== undefined) this.add(later.value);
  }

  result(): unknown {
    return this.value ?? null;
  }
}

export function minAccumulator(reading?: Reading): Accumulator {
  return new Extreme(-1, reading);
}

export function maxAccumulator(reading?: Reading): Accumulator {
  return new Extreme(1, reading);
}

export function argMinAccumulator(): Accumulator {
  return new ExtremeByKey(-1);
}

export function argMaxAccumulator(): Accumulator {
  return new ExtremeByKey(1);
}

export function boolAndAccumulator(): Accumulator {
  return new ExtremeTruth(-1);
}

export function boolOrAccumulator(): Accumulator {
  return new ExtremeTruth(1);
}

export function anyValueAccumulator(): Accumulator {
  return new End(false, true);
}

export function firstAccumulator(): Accumulator {
  return new End(false, false);
}

export function lastAccumulator(): Accumulator {
  return new End(true, false);
}

export function lastKnownAccumulator(): Accumulator {
  return new End(true, true);
}
