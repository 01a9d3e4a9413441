import type { FunctionId, RuntimeName } from './callables.js';

export type { RuntimeName };

/** A kind of JavaScript value. It picks fast paths and TypeScript's types, never an answer. */
export type ValueType = 'number' | 'string' | 'boolean' | 'bigint' | 'date' | 'any';

/** A `date` is an instant, and a `clock` is a TIMESTAMP without a zone. */
export type TypeName =
  ValueType | 'integer' | 'decimal' | 'day' | 'clock' | 'time' | 'interval' | 'array' | 'object' | 'json';

/**
 * A result's type, or its rule:
 * - `first` is the type of the first argument, and `common` that of any of them.
 * - `numeric` is the kind of number that the arguments are, `rounded` the same with a decimal for an integer, and `mean` that of
 *   a quotient.
 * - `moved` is the first argument after an interval has moved it: a date, or a number of days.
 * - `sameClock` is a wall clock if the date among the arguments is one, and otherwise an instant.
 */
export type Returns = TypeName | 'first' | 'common' | 'numeric' | 'rounded' | 'mean' | 'moved' | 'sameClock';

const VALUE_TYPES: Partial<Record<Returns, ValueType>> = {
  integer: 'number',
  decimal: 'number',
  numeric: 'number',
  rounded: 'number',
  mean: 'number',
  interval: 'number',
  day: 'date',
  clock: 'date',
  moved: 'date',
  sameClock: 'date',
  time: 'string',
  array: 'any',
  object: 'any',
  json: 'any',
};

/** What stands for the type outside a query. */
export function valueTypeOf(type: Exclude<Returns, 'first' | 'common'>): ValueType {
  return VALUE_TYPES[type] ?? (type as ValueType);
}

export function parameterAt({ parameters }: Pick<Signature, 'parameters'>, position: number): TypeName {
  return parameters[Math.min(position, parameters.length - 1)] ?? 'any';
}

export type Shape =
  | 'arrayOfFirst'
  /** An array of the arguments. */
  | 'arrayOfAll'
  | 'arrayOfText'
  /** Parts of text, which are NULL only where a third argument says which. */
  | 'splitText'
  /** An array of this type, with NULLs. */
  | { readonly elements: TypeName }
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
  /**
   * One entry per argument. With `variadic`, the last one repeats. Among a name's overloads, one with a `clock`, an `interval`, an
   * `array` or a `json` is chosen only for an argument of that type, and one with a `decimal` only if an argument may be one. The other types take any argument, and convert it.
   */
  readonly parameters: readonly TypeName[];
  /** How many arguments must be given. */
  readonly required: number;
  readonly variadic?: boolean;
  readonly returns: Returns;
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
  /** Its `any` arguments may be decimals, which it takes with all their digits. */
  readonly takesDecimals?: boolean;
  /** Its `string` argument may be an array instead. */
  readonly takesArray?: boolean;
  /** Its `any` arguments may be dates, which it reads as a `date` parameter does. */
  readonly takesDates?: boolean;
  /** They may be intervals too, and a difference of times is passed as one. */
  readonly takesIntervals?: boolean;
  /** Compares its arguments with each other, so a parameter among them takes the type of the others. */
  readonly comparesArguments?: boolean;
  /** It orders or tells apart its values itself, and so takes their `Reading` before its arguments, or as its accumulator's. With `types` it takes only their types. */
  readonly reads?: 'order' | 'grouping' | 'types';
  /** The position of an argument that it only orders, which is passed as its key. */
  readonly orderKey?: number;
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
  /** It may take too much memory or time to compute while planning. */
  readonly isNeverFolded?: boolean;
  /** Roughly nanoseconds for a call, `DEFAULT_COST` if absent. Infinite if earlier conditions usually guard it. */
  readonly cost?: number;
  /** The plan prints it between its two operands. */
  readonly isInfix?: boolean;
  /** The factory takes the time of the run, and without it the function fails on `'now'`, which so is never folded. */
  readonly readsClock?: boolean;
  /** It only tests its two arguments for equality, so it is passed their keys. The one at this position is a list. */
  readonly searchedList?: number;
  /** The position of the argument that says how many digits after the point the result has. */
  readonly scaleArgument?: number;
  /** The query writes its two arguments in the other order. */
  readonly isReversed?: boolean;
  /**
   * The binder adds it to give a value the form that its use needs. Plans, estimates and declarations look through it.
   * Values of the kinds that are listed pass unchanged, which generated code tests inline.
   */
  readonly coerces?: readonly ('number' | 'string')[];
  /** For calls with named arguments. Those that are left out are 0. */
  readonly parameterNames?: readonly string[];
  /** With all its arguments, the first may be a date unit without quotes, as in `DATEADD(day, 1, x)`. */
  readonly takesUnitWord?: boolean;
  /** How a matcher of patterns reads them, so that generated code can match a simple one inline. */
  readonly like?: { readonly syntax: 'classes' | 'plain' | 'glob'; readonly folding: Folding };
  /** A function of the same arguments that gives the date as milliseconds, so that grouping makes no `Date` for a row. */
  readonly asTime?: FunctionId;
  /** The same function of a date's milliseconds, so that a snapshot makes no `Date` for a row. */
  readonly ofTime?: FunctionId;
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
  /** The overload for an interval. */
  readonly ofIntervals?: AggregateFunction;
}

export interface WindowFunction extends Signature {
  /** Takes a `WindowRows`, a `WindowFrame` and one array per argument; returns the results by input position. */
  readonly implementation: FunctionId;
}
