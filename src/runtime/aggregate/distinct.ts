import { KeyTable } from '../keys/key-table.js';
import { keyIn, type Reading } from '../types/reading.js';
import type { Accumulator } from './accumulator.js';

export class Distinct implements Accumulator {
  /** Created on first use: a sliding window unwraps `inner` and never needs this table. */
  #seen: KeyTable | undefined;
  readonly inner: Accumulator;

  constructor(
    inner: Accumulator,
    readonly reading?: Reading,
  ) {
    this.inner = inner;
  }

  add(value: unknown, second?: unknown): void {
    this.#seen ??= new KeyTable();
    const known = this.#seen.size;
    if (this.#seen.add(keyIn(this.reading, value)) === known) this.inner.add(value, second);
  }

  result(): unknown {
    return this.inner.result();
  }
}

/** Passes on the first row for each value of the first argument. All NULLs are one value. */
export function distinctAccumulator(inner: Accumulator, reading?: Reading): Accumulator {
  return new Distinct(inner, reading);
}
