import type { FunctionId, RuntimeName } from './callables.js';

export type { RuntimeName };

/** What a value is expected to be. It picks fast paths and declared types, never an answer. */
export type ValueType = 'number' | 'string' | 'boolean' | 'bigint' | 'date' | 'any';

export type Shape =
  | 'arrayOfFirst'
  /** An array of the arguments. */
  | 'arrayOfAll'
  | 'arrayOfText'
  /** Parts of text, which are NULL only where a third argument says which. */
  | 'splitText'
  /** An array of this type, with NULLs. */
  | { readonly elements: ValueType }
  /** The elements of two arrays, or those of one with the other argument added. */
  | 'elementsOfBoth'
  | 'firstWithSecond'
  | 'secondWithFirst'
  /** From a limit, a start, an end and a step. */
  | 'series'
  /** An array of `{ key, value }`. */
  | 'entriesOfFirst'
  | 'elementOfFirst'
  /** An array whose elements are those of the first argument. */
  | 'partOfFirst'
  /** From keys and values in turn. */
  | 'objectOfPairs'
  /** An object with any keys, whose values are the second argument's. */
  | 'recordOfSecond';

/** Everything that the compiler knows about a function. An optional fact that is left out is the safe assumption. */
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
   * When the result is NULL. For an aggregate, this describes a group that has rows.
   * - `strict`: exactly when an argument is NULL.
   * - `strictOrBlank`: also when an argument that is read as a number or a date is blank text.
   * - `strictOrMore`: when an argument is NULL, and for some other arguments too.
   */
  readonly nulls: 'never' | 'strict' | 'strictOrBlank' | 'strictOrMore' | 'sometimes';
  /** No arguments of any type make it throw. */
  readonly cannotFail?: boolean;
  /** Declared to return a number, but gives an exact bigint for a bigint. */
  readonly keepsBigint?: boolean;
  /** Compares its arguments with each other, so a parameter among them takes the type of the others. */
  readonly comparesArguments?: boolean;
  /** The position of an argument whose values it puts in order. A scalar function orders them with the later arguments. */
  readonly orders?: number;
  /** The position of an optional argument that is the result where the first argument has no value, as in LAG. */
  readonly fallbackArgument?: number;
  /** What is known of a result that is declared `any`, for TypeScript declarations. */
  readonly shape?: Shape;
  /** For an aggregate or a window function: what to call for IGNORE NULLS, if that is allowed. */
  readonly ignoringNulls?: AggregateFunction;
}

/** Which letters match in either case. */
export type Folding = 'none' | 'unicode' | 'ascii';

export const DEFAULT_COST = 30;

export interface ScalarFunction extends Signature {
  /** Takes raw values, and returns `null` for NULL. */
  readonly implementation: FunctionId;
  /** `implementation` takes nothing and returns the function, which may remember things for one run of a query. */
  readonly factory?: boolean;
  /** Never folded. `run`: one value for a run of the query. `call`: a new value each time. */
  readonly changes?: 'run' | 'call';
  /** Its result may be too large to compute while planning. */
  readonly isNeverFolded?: boolean;
  /** It runs a pattern from the query that can take exponential time. */
  readonly runsRegexp?: boolean;
  /** Roughly nanoseconds for a call, `DEFAULT_COST` if absent. Infinite if earlier conditions usually guard it. */
  readonly cost?: number;
  /** The plan prints it between its two operands. */
  readonly isInfix?: boolean;
  /** The factory takes the time of the run, and without it the function fails on `'now'`, which so is never folded. */
  readonly readsClock?: boolean;
  /** The position of an argument that may be an INTERVAL, which is passed as its text. */
  readonly intervalArgument?: number;
  /** With all its arguments, the first may be a date unit without quotes, as in `DATEADD(day, 1, x)`. */
  readonly takesUnitWord?: boolean;
  /** Declared to return a date, but gives a number of days for one, as in `a - b - INTERVAL '1 hour'`. */
  readonly keepsDays?: boolean;
  /** How a matcher of patterns reads them, so that generated code can match a simple one inline. */
  readonly like?: { readonly syntax: 'classes' | 'plain' | 'glob'; readonly folding: Folding };
  /** A function of the same arguments that gives the date as milliseconds, so that grouping makes no `Date` for a row. */
  readonly asTime?: FunctionId;
  /** The function of the same name for a call with more arguments. */
  readonly longer?: ScalarFunction;
}

export interface AggregateFunction extends Signature {
  /** Takes nothing and returns a new `Accumulator`. */
  readonly implementation: FunctionId;
  /** Under GROUP BY, generated code keeps this state in plain variables and needs no accumulator. */
  readonly inline?: 'count' | 'sum' | 'average' | 'minimum' | 'maximum';
  /** Its state grows with its input, so each row counts toward `maxRows`. */
  readonly holdsRows?: boolean;
  /** It is the variant for IGNORE NULLS. */
  readonly skipsNulls?: boolean;
  /** An ordered-set aggregate: the key of `WITHIN GROUP (ORDER BY key)` is its first argument. */
  readonly withinGroup?: boolean;
  /** What to call for `WITHIN GROUP (ORDER BY key DESC)`, where mirroring a fraction would not do. */
  readonly descending?: AggregateFunction;
}

export interface WindowFunction extends Signature {
  /** Takes a `WindowRows`, a `WindowFrame` and one array per argument; returns the results by input position. */
  readonly implementation: FunctionId;
}
