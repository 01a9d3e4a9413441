/**
 * The result types of calls and casts. Most are generated from the functions' declarations. An unknown function gives `unknown`.
 * fixtures/slow/typed.test.ts holds these claims against what the functions return.
 */
import type { Casts, OverRows, Scalars } from './signatures.generated.js';
import type { At, Extreme, NotNull, NullIn, NullWhenConverted } from './values.js';

/** The calls that the binder or a dialect writes in terms of others, and those whose NULLs no declaration can tell. */
// biome-ignore format: a table
interface Forms {
  number: 'field';
  clockText: 'current_time' | 'curtime' | 'utc_time';
  clock:
    | 'localtimestamp' | 'getdate' | 'getutcdate' | 'sysdate' | 'utc_timestamp' | 'clock_timestamp' | 'curdate' | 'utc_date'
    | 'today';
  dateOrText: 'date' | 'datetime' | 'current_date' | 'current_timestamp';
  padded: 'lpad' | 'rpad';
  atZone: 'timezone';
  moved: 'date_add' | 'date_sub' | 'adddate' | 'subdate';
  formattedEitherWay: 'strftime';
  concat: 'concat';
  concatWith: 'concat_ws';
  coalesce: 'coalesce' | 'ifnull' | 'nvl';
  isNull: 'isnull';
  choice: 'iif' | 'if' | 'nvl2';
  extreme: 'greatest' | 'least';
  nullIf: 'nullif';
  array: 'json_build_array' | 'jsonb_build_array' | 'json_array';
}

/** The same for aggregates and window functions. */
interface FormsOverRows {
  count: 'grouping';
  extremeOfGroup: 'min' | 'max';
  oneOfGroup: 'first' | 'last';
  byFractions: 'percentile_disc' | 'quantile_disc' | 'percentile_cont' | 'quantile_cont';
  neighbour: 'lag' | 'lead';
  textOfGroup: 'string_agg' | 'group_concat' | 'listagg';
  arrayOfGroup: 'array_agg' | 'list' | 'json_agg' | 'jsonb_agg' | 'json_arrayagg';
  objectOfGroup: 'json_object_agg' | 'jsonb_object_agg' | 'json_objectagg';
}

type Families = Forms & FormsOverRows;
type FamilyOf = { [Family in keyof Families as Families[Family]]: Family };

export type ArrayAggregate = FormsOverRows['arrayOfGroup'];

export type Counting = 'count' | 'grouping' | 'row_number' | 'rank' | 'dense_rank' | 'percent_rank' | 'cume_dist';

/** Calls that are sure to be aggregates, so that a query with one of them and no GROUP BY has exactly one row. */
export type CommonAggregate = 'count' | 'sum' | 'avg';

export type Scalar = keyof Scalars<[]> | Forms[keyof Forms];

type Coalesce<All extends unknown[], Found = never> = All extends [infer First, ...infer Rest]
  ? null extends First
    ? Coalesce<Rest, Found | NotNull<First>>
    : Found | First
  : All extends []
    ? Found | null
    : unknown;

/** In these dialects a date among the alternatives converts the others' date text, even if it is never reached. */
type ConvertedDate<Type, Dialect> = Dialect extends 'postgres' | 'mysql' | 'duckdb' ? Extract<Type, Date> : never;

type Declared<All extends unknown[], Empty> = Scalars<All> & OverRows<All, Empty>;

/** `Empty` is `null` if an aggregate may have no rows. TypeScript works out only the rule that is looked up. */
interface Rules<Name, All extends unknown[], Empty, Dialect> {
  number: number;
  clockText: string;
  clock: Date;
  dateOrText: (Dialect extends 'sqlite' ? string : Date) | NullWhenConverted<All[number]>;
  padded: Scalars<All>['lpad'] | ('mysql' extends Dialect ? null : never);
  atZone: Date | NullIn<All[number]> | NullWhenConverted<At<All, 1>>;
  moved: At<All, 0> extends Date | string | null ? Date | null : unknown;
  formattedEitherWay: string | (All extends [string, Date] | [Date, string] ? never : null);
  concat: string | ('mysql' extends Dialect ? NullIn<All[number]> : never);
  concatWith: string | NullIn<At<All, 0>>;
  coalesce: Coalesce<All> | ConvertedDate<All[number], Dialect>;
  isNull: All extends [unknown] ? boolean : Coalesce<All>;
  choice: At<All, 1> | At<All, 2>;
  extreme: Extreme<All[number]>;
  nullIf: At<All, 0> | null;
  array: All;

  count: number;
  extremeOfGroup: All extends [unknown] ? All[0] | Empty : Extreme<All[number]>;
  oneOfGroup: At<All, 0> | Empty;
  byFractions: [Extract<All[number], readonly unknown[]>] extends [never]
    ? OverRows<All, Empty>[Name & FormsOverRows['byFractions']]
    : unknown;
  neighbour:
    | At<All, 0>
    | (All extends [unknown, unknown, infer Fallback] ? Fallback | NullWhenConverted<All[1]> : null);
  textOfGroup: string | NullIn<All[number]> | Empty;
  arrayOfGroup: At<All, 0>[] | Empty;
  objectOfGroup: Record<string, At<All, 1>> | NullIn<At<All, 0>> | Empty;
}

/** The calls whose results have other types in DuckDB. */
export type OwnToDuckdb<Dialect> = 'duckdb' extends Dialect
  ? 'generate_series' | 'arbitrary' | 'count_if' | 'countif' | 'json_group_array' | 'json_group_object' | 'date_sub'
  : never;

export type FunctionResult<Name, All extends unknown[], Empty, Dialect> = Name extends keyof FamilyOf
  ? Rules<Name, All, Empty, Dialect>[FamilyOf[Name]]
  : Name extends keyof Declared<[], never>
    ? Declared<All, Empty>[Name]
    : unknown;

/** An element of GENERATE_SERIES. */
export type Series<Bounds extends unknown[]> = [Bounds[number]] extends [number | null]
  ? number
  : [Bounds[0]] extends [Date | null]
    ? Date
    : unknown;

export type CastResult<Name, Type> = Name extends keyof Casts<[]> ? Casts<[Type]>[Name] : unknown;
