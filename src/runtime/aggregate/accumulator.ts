/** The state of one aggregate call for one group. */
export interface Accumulator {
  /** Takes raw values, except that `second` is `undefined` only where the call has no second argument. */
  add(value: unknown, second?: unknown): void;
  /** Never `undefined` or NaN. More may be added afterwards, which leaves earlier results as they were. */
  result(): unknown;
}

/** Lets a window build a frame's result from its parts, so that nothing is ever subtracted. */
export interface MergingAccumulator extends Accumulator {
  /** Adds everything that `later` was given, and leaves `later` as it is. */
  merge(later: this): void;
}
