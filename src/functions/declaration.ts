import type * as runtime from '../runtime/index.js';

export type RuntimeName = keyof typeof runtime;

/** What a value is expected to be. It picks fast paths and declared types, never an answer. */
export type ValueType = 'number' | 'string' | 'boolean' | 'bigint' | 'date' | 'any';

export interface Signature {
  /** Upper case. */
  readonly name: string;
  /** One entry per argument. With `variadic`, the last one repeats. */
  readonly parameters: readonly ValueType[];
  /** How many arguments must be given. */
  readonly required: number;
  readonly variadic?: boolean;
  /** `first`: the type of the first argument. `common`: the type that all arguments share. */
  readonly returns: ValueType | 'first' | 'common';
  /**
   * When the result is NULL. `strict`: exactly when an argument is. `strictOrMore`: then, and for some other
   * arguments too. For an aggregate, this describes a group that has rows.
   */
  readonly nulls: 'never' | 'strict' | 'strictOrMore' | 'sometimes';
}

export interface ScalarFunction extends Signature {
  /** Takes raw values, and returns `null` for NULL. */
  readonly implementation: RuntimeName;
  /** `implementation` takes nothing and returns the function, which may remember things for one run of a query. */
  readonly factory?: boolean;
  /** Never folded. `run`: one value for a run of the query. `call`: a new value each time. */
  readonly changes?: 'run' | 'call';
}

export interface AggregateFunction extends Signature {
  /** Takes nothing and returns a new `Accumulator`. */
  readonly implementation: RuntimeName;
}

export interface WindowFunction extends Signature {
  /** Takes a `WindowRows`, a `WindowFrame` and one array per argument; returns the results by input position. */
  readonly implementation: RuntimeName;
}
