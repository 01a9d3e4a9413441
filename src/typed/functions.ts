/**
 * The result types of the built-in functions and casts. A function that is not listed gives `unknown`.
 * fixtures/slow/typed.test.ts holds these claims against what the functions return.
 */
import type { Element, Exact, NotNull, NullIn, NullWhenConverted } from './values.js';

// biome-ignore format: a table
/** Functions by the rule that gives their type. */
interface Families {
  alwaysNumber: AlwaysNumber | 'pi' | 'random';
  alwaysDate: 'now';
  maybeNumber:
    | 'sqrt' | 'exp' | 'ln' | 'log' | 'log10' | 'log2' | 'power' | 'pow' | 'sin' | 'cos' | 'tan' | 'cot' | 'asin' | 'acos'
    | 'atan' | 'atan2' | 'degrees' | 'radians' | 'variance' | 'variance_samp' | 'var_samp' | 'variance_pop' | 'var_pop'
    | 'stddev' | 'stddev_samp' | 'stddev_pop' | 'quantile_cont';
  maybeText: 'split_part';
  textOfText: 'upper' | 'ucase' | 'lower' | 'lcase' | 'reverse' | 'trim' | 'ltrim' | 'rtrim' | 'replace' | 'regexp_replace';
  numberOfText: 'length' | 'char_length' | 'character_length' | 'position' | 'instr';
  size: 'cardinality';
  testOfText: 'starts_with' | 'ends_with' | 'regexp_like';
  partOfText: 'substr' | 'substring' | 'left' | 'right' | 'repeat' | 'lpad' | 'rpad';
  exact: 'abs' | 'floor' | 'ceil' | 'ceiling' | 'round' | 'trunc';
  numberOfValues: 'sign' | 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'ntile';
  numberInUnit: 'extract' | 'date_diff';
  dateInUnit: 'date_trunc';
  formatted: 'strftime';
  concat: 'concat';
  concatWith: 'concat_ws';
  remainder: 'mod';
  coalesce: 'coalesce' | 'ifnull' | 'isnull';
  choice: 'iif';
  extreme: 'greatest' | 'least';
  firstOrNull: 'nullif' | 'first_value' | 'last_value' | 'nth_value';
  neighbour: 'lag' | 'lead';
  element: 'element_at';
  array: 'json_build_array';
  sum: 'sum';
  average: 'avg' | 'median';
  oneOfGroup: 'min' | 'max' | 'any_value';
  oneByKey: 'arg_min' | 'arg_max' | 'min_by' | 'max_by';
  testOfGroup: 'bool_and' | 'bool_or' | 'every';
  textOfGroup: 'string_agg' | 'group_concat';
  arrayOfGroup: 'array_agg';
}

export type AlwaysNumber = 'count' | 'grouping' | 'row_number' | 'rank' | 'dense_rank' | 'percent_rank' | 'cume_dist';

/** Aggregates that are sure to be one, so that a query with one of them and no GROUP BY has exactly one row. */
export type CommonAggregate = 'count' | Families['sum' | 'average' | 'oneOfGroup'];

type FamilyOf = { [Family in keyof Families as Families[Family]]: Family };

type At<All extends unknown[], Position extends 0 | 1 | 2> = `${Position}` extends keyof All ? All[Position] : unknown;
type AfterFirst<All extends unknown[]> = All extends [unknown, ...infer Rest] ? Rest[number] : unknown;

type Coalesce<All extends unknown[], Found = never> = All extends [infer First, ...infer Rest]
  ? null extends First
    ? Coalesce<Rest, Found | NotNull<First>>
    : Found | First
  : All extends []
    ? Found | null
    : unknown;

/** NULLs are skipped, but text that meets another kind is converted. */
type Extreme<Type> = [Type] extends [number | null] | [Date | null] | [string | null] ? Type : unknown;

/** `Empty` is `null` if an aggregate may have no rows. TypeScript works out only the rule that is looked up. */
interface Rules<All extends unknown[], Empty, Dialect> {
  alwaysNumber: number;
  alwaysDate: Date;
  maybeNumber: number | null;
  maybeText: string | null;
  textOfText: string | NullIn<All[number]>;
  numberOfText: number | NullIn<All[number]>;
  size: number | (All[0] extends readonly unknown[] ? never : null);
  testOfText: boolean | NullIn<All[number]>;
  partOfText: string | NullIn<All[number]> | NullWhenConverted<At<All, 1>> | NullWhenConverted<AfterFirst<All>>;
  exact: Exact<At<All, 0>> | NullWhenConverted<All[number]>;
  numberOfValues: number | NullWhenConverted<All[number]>;
  numberInUnit: number | NullIn<At<All, 0>> | NullWhenConverted<AfterFirst<All>>;
  dateInUnit: Date | NullIn<All[number]> | NullWhenConverted<At<All, 1>>;
  formatted: string | (All extends [string, Date] | [Date, string] ? never : null);
  concat: string | ('mysql' extends Dialect ? NullIn<All[number]> : never);
  concatWith: string | NullIn<At<All, 0>>;
  remainder: Exact<All[number]> | null;
  coalesce: Coalesce<All>;
  choice: At<All, 1> | At<All, 2>;
  extreme: Extreme<All[number]>;
  firstOrNull: At<All, 0> | null;
  neighbour:
    | At<All, 0>
    | (All extends [unknown, unknown, infer Fallback] ? Fallback | NullWhenConverted<All[1]> : null);
  element: Element<At<All, 0>> | null;
  array: All;
  sum: Exact<At<All, 0>> | NullWhenConverted<At<All, 0>> | Empty;
  average: number | NullWhenConverted<At<All, 0>> | Empty;
  oneOfGroup: At<All, 0> | Empty;
  oneByKey: At<All, 0> | NullIn<At<All, 1>> | Empty;
  testOfGroup: boolean | NullWhenConverted<At<All, 0>> | Empty;
  textOfGroup: string | NullIn<All[number]> | Empty;
  arrayOfGroup: At<All, 0>[] | Empty;
}

export type FunctionResult<Name, All extends unknown[], Empty, Dialect> = Name extends keyof FamilyOf
  ? Rules<All, Empty, Dialect>[FamilyOf[Name]]
  : unknown;

/** Whether a call gives one value for each row, and so is no aggregate. */
export type IsScalar<Name> = Name extends Exclude<keyof FamilyOf, Families[OfGroups] | AlwaysNumber> ? true : false;

type OfGroups = 'maybeNumber' | 'sum' | 'average' | 'oneOfGroup' | 'oneByKey' | `${'test' | 'text' | 'array'}OfGroup`;

type CastTarget<Name, Type> = Name extends 'integer' | 'int' | 'smallint' | 'tinyint' | 'bigint' | 'signed'
  ? number | bigint
  : Name extends 'double' | 'float' | 'real'
    ? number
    : Name extends 'decimal' | 'numeric'
      ? Exact<Type>
      : Name extends 'boolean' | 'bool' | 'bit'
        ? boolean
        : Name extends 'date' | 'timestamp' | 'datetime' | 'timestamptz'
          ? Date
          : Name extends 'time'
            ? string
            : unknown;

/** An integer of 2^53 or more is a bigint, whatever it was cast from. */
export type CastResult<Name, Type> = Name extends 'varchar' | 'char' | 'character' | 'text' | 'string'
  ? string | NullIn<Type>
  : CastTarget<Name, Type> | NullWhenConverted<Type>;
