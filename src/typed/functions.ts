/**
 * The result types of the built-in functions and casts. A function that is not listed gives `unknown`.
 * fixtures/slow/typed.test.ts holds these claims against what the functions return.
 */
import type { Element, Exact, NotNull, NullIn, NullWhenConverted, PartOf } from './values.js';

/** The functions of one row, by the rule that gives their type. */
// biome-ignore format: a table
interface Scalars {
  alwaysNumber: 'pi' | 'random' | 'rand' | 'field';
  alwaysText: 'typeof' | 'current_time' | 'curtime' | 'utc_time';
  alwaysDate:
    | 'now' | 'localtimestamp' | 'getdate' | 'getutcdate' | 'sysdate' | 'utc_timestamp' | 'clock_timestamp'
    | 'curdate' | 'utc_date' | 'today';
  dateOrText: 'date' | 'datetime' | 'current_date' | 'current_timestamp';
  maybeNumber:
    | 'sqrt' | 'exp' | 'ln' | 'log' | 'log10' | 'log2' | 'power' | 'pow' | 'sin' | 'cos' | 'tan' | 'cot' | 'asin'
    | 'acos' | 'atan' | 'atan2' | 'degrees' | 'radians' | 'width_bucket' | 'array_length' | 'json_array_length'
    | 'jsonb_array_length' | 'json_length' | 'array_position' | 'list_position' | 'regexp_count' | 'locate'
    | 'charindex' | 'julianday' | 'unixepoch';
  maybeText:
    | 'split_part' | 'regexp_substr' | 'regexp_extract' | 'json_value' | 'json_extract_string'
    | 'json_extract_path_text' | 'jsonb_extract_path_text' | 'json_typeof' | 'jsonb_typeof' | 'json_unquote'
    | 'json_serialize' | 'json_quote' | 'printf' | 'format' | 'array_to_string' | 'array_join' | 'time' | 'time_format'
    | 'json_type' | 'hex' | 'sec_to_time';
  maybeDate: 'makedate' | 'str_to_date' | 'to_date' | 'strptime' | 'time_bucket' | 'date_bin' | 'convert_tz';
  maybeBoolean: 'array_contains' | 'array_has' | 'list_contains' | 'json_contains' | 'json_contains_path';
  maybeTexts:
    | 'string_to_array' | 'string_split' | 'split' | 'regexp_match' | 'regexp_extract_all' | 'regexp_split_to_array'
    | 'json_keys';
  textOfText:
    | 'upper' | 'ucase' | 'lower' | 'lcase' | 'reverse' | 'trim' | 'btrim' | 'ltrim' | 'rtrim' | 'replace'
    | 'regexp_replace' | 'initcap' | 'unaccent' | 'strip_accents' | 'translate';
  numberOfText:
    | 'length' | 'len' | 'char_length' | 'character_length' | 'octet_length' | 'position' | 'instr' | 'strpos'
    | 'find_in_set' | 'ascii' | 'unicode';
  testOfText: 'starts_with' | 'ends_with' | 'regexp_like' | 'contains' | 'json_valid';
  partOfText: 'substr' | 'substring' | 'mid' | 'left' | 'right' | 'repeat' | 'replicate';
  padded: 'lpad' | 'rpad';
  upToSeparator: 'substring_index';
  exact: 'abs' | 'floor' | 'ceil' | 'ceiling' | 'round' | 'trunc' | 'truncate';
  exactOrNull: 'mod' | 'to_number';
  numberOfValues:
    | 'sign' | 'cbrt' | 'year' | 'quarter' | 'month' | 'week' | 'yearweek' | 'weekofyear' | 'day' | 'dayofmonth'
    | 'dayofyear' | 'dayofweek' | 'weekday' | 'hour' | 'minute' | 'second' | 'to_days' | 'time_to_sec' | 'age' | 'epoch'
    | 'unix_timestamp' | 'unix_millis';
  textOfValues: 'dayname' | 'monthname' | 'chr' | 'char';
  dateOfValues:
    | 'last_day' | 'eomonth' | 'make_date' | 'datefromparts' | 'make_timestamp' | 'to_timestamp'
    | 'timestamp_seconds' | 'epoch_ms' | 'timestamp_millis';
  numberInUnit: 'extract' | 'date_part' | 'datepart' | 'date_diff' | 'timestampdiff';
  difference: 'datediff';
  dateInUnit: 'date_trunc' | 'timezone';
  movedInUnit: 'dateadd' | 'timestampadd';
  moved: 'date_add' | 'date_sub' | 'adddate' | 'subdate';
  fromEpoch: 'from_unixtime';
  formatted: 'to_char' | 'date_format';
  formattedEitherWay: 'strftime';
  concat: 'concat';
  concatWith: 'concat_ws';
  coalesce: 'coalesce' | 'ifnull' | 'nvl';
  isNull: 'isnull';
  choice: 'iif' | 'if' | 'nvl2';
  extreme: 'greatest' | 'least';
  nullIf: 'nullif';
  size: 'cardinality';
  element: 'element_at' | 'list_extract';
  array: 'json_build_array' | 'jsonb_build_array' | 'json_array';
  partOfArray:
    | 'array_slice' | 'list_slice' | 'array_distinct' | 'list_distinct' | 'array_sort' | 'list_sort' | 'array_remove';
}

/** Aggregates and window functions. */
// biome-ignore format: a table
interface OverRows {
  count: Counting | 'count_if' | 'countif' | 'total';
  statistic:
    | 'variance' | 'variance_samp' | 'var_samp' | 'variance_pop' | 'var_pop' | 'stddev' | 'stddev_samp' | 'stdev'
    | 'stddev_pop' | 'std' | 'corr' | 'covar_pop' | 'covar_samp' | 'regr_slope' | 'regr_intercept' | 'quantile_cont'
    | 'percentile_cont';
  bucket: 'ntile';
  sum: 'sum';
  average: 'avg' | 'median';
  extremeOfGroup: 'min' | 'max';
  oneOfGroup: 'any_value' | 'arbitrary' | 'first' | 'last' | 'mode';
  oneByKey: 'arg_min' | 'arg_max' | 'min_by' | 'max_by';
  oneByFraction: 'percentile_disc' | 'quantile_disc';
  oneOfFrame: 'first_value' | 'last_value' | 'nth_value';
  neighbour: 'lag' | 'lead';
  testOfGroup: 'bool_and' | 'bool_or' | 'every';
  textOfGroup: 'string_agg' | 'group_concat' | 'listagg';
  arrayOfGroup: 'array_agg' | 'list' | 'json_agg' | 'jsonb_agg' | 'json_arrayagg';
  arrayOfAnyGroup: 'json_group_array';
  objectOfGroup: 'json_object_agg' | 'jsonb_object_agg' | 'json_objectagg' | 'json_group_object';
}

type Families = Scalars & OverRows;

export type ArrayAggregate = OverRows['arrayOfGroup'];

export type Counting = 'count' | 'grouping' | 'row_number' | 'rank' | 'dense_rank' | 'percent_rank' | 'cume_dist';

/** Calls that are sure to be aggregates, so that a query with one of them and no GROUP BY has exactly one row. */
export type CommonAggregate = 'count' | 'sum' | 'avg';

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

/** SQLite has no dates, so its functions give text. */
type DateIn<Dialect> = Dialect extends 'sqlite' ? string : Date;

/** In these dialects a date among the alternatives converts the others' date text, even if it is never reached. */
type ConvertedDate<Type, Dialect> = Dialect extends 'postgres' | 'mysql' ? Extract<Type, Date> : never;

/** NULLs are skipped, but text that meets another kind is converted. */
type Extreme<Type> = [Type] extends [number | null] | [Date | null] | [string | null] ? Type : unknown;

/** `Empty` is `null` if an aggregate may have no rows. TypeScript works out only the rule that is looked up. */
interface Rules<All extends unknown[], Empty, Dialect> {
  alwaysNumber: number;
  alwaysText: string;
  alwaysDate: Date;
  maybeNumber: number | null;
  maybeText: string | null;
  maybeDate: Date | null;
  maybeBoolean: boolean | null;
  maybeTexts: (string | null)[] | null;
  textOfText: string | NullIn<All[number]>;
  numberOfText: number | NullIn<All[number]>;
  testOfText: boolean | NullIn<All[number]>;
  partOfText: string | NullIn<All[number]> | NullWhenConverted<AfterFirst<All>>;
  padded: string | NullIn<All[number]> | NullWhenConverted<At<All, 1>> | ('mysql' extends Dialect ? null : never);
  upToSeparator: string | NullIn<All[number]> | NullWhenConverted<At<All, 2>>;
  exact: Exact<At<All, 0>> | NullWhenConverted<All[number]>;
  exactOrNull: Exact<All[number]> | null;
  numberOfValues: number | NullWhenConverted<All[number]>;
  textOfValues: string | NullWhenConverted<All[number]>;
  dateOrText: DateIn<Dialect> | NullWhenConverted<All[number]>;
  dateOfValues: Date | NullWhenConverted<All[number]>;
  numberInUnit: number | NullIn<At<All, 0>> | NullWhenConverted<AfterFirst<All>>;
  difference: number | NullIn<All[number]> | NullWhenConverted<All['length'] extends 3 ? AfterFirst<All> : All[number]>;
  dateInUnit: Date | NullIn<All[number]> | NullWhenConverted<At<All, 1>>;
  movedInUnit: Date | NullIn<At<All, 0>> | NullWhenConverted<AfterFirst<All>>;
  moved: At<All, 0> extends Date | string | null ? Date | null : unknown;
  fromEpoch: All extends [unknown]
    ? Date | NullWhenConverted<All[0]>
    : All extends [unknown, unknown]
      ? string | null
      : unknown;
  formatted: string | NullIn<All[number]> | NullWhenConverted<At<All, 0>>;
  formattedEitherWay: string | (All extends [string, Date] | [Date, string] ? never : null);
  concat: string | ('mysql' extends Dialect ? NullIn<All[number]> : never);
  concatWith: string | NullIn<At<All, 0>>;
  coalesce: Coalesce<All> | ConvertedDate<All[number], Dialect>;
  isNull: All extends [unknown] ? boolean : Coalesce<All>;
  choice: At<All, 1> | At<All, 2>;
  extreme: Extreme<All[number]>;
  nullIf: At<All, 0> | null;
  size: number | (All[0] extends readonly unknown[] ? never : null);
  element: Element<At<All, 0>> | null;
  array: All;
  partOfArray: PartOf<At<All, 0>>;

  count: number;
  statistic: [At<All, 0>] extends [readonly unknown[]] ? unknown : number | null;
  bucket: number | NullWhenConverted<All[number]>;
  sum: Exact<At<All, 0>> | NullWhenConverted<At<All, 0>> | Empty;
  average: number | NullWhenConverted<At<All, 0>> | Empty;
  extremeOfGroup: All extends [unknown] ? All[0] | Empty : Extreme<All[number]>;
  oneOfGroup: At<All, 0> | Empty;
  oneByKey: At<All, 0> | NullIn<At<All, 1>> | Empty;
  oneByFraction: [At<All, 1>] extends [readonly unknown[]]
    ? unknown
    : At<All, 0> | NullWhenConverted<At<All, 1>> | Empty;
  oneOfFrame: At<All, 0> | null;
  neighbour:
    | At<All, 0>
    | (All extends [unknown, unknown, infer Fallback] ? Fallback | NullWhenConverted<All[1]> : null);
  testOfGroup: boolean | NullWhenConverted<At<All, 0>> | Empty;
  textOfGroup: string | NullIn<All[number]> | Empty;
  arrayOfGroup: At<All, 0>[] | Empty;
  arrayOfAnyGroup: At<All, 0>[];
  objectOfGroup: Record<string, At<All, 1>> | NullIn<At<All, 0>> | Empty;
}

export type FunctionResult<Name, All extends unknown[], Empty, Dialect> = Name extends keyof FamilyOf
  ? Rules<All, Empty, Dialect>[FamilyOf[Name]]
  : unknown;

export type Scalar = Scalars[keyof Scalars];

/** An element of GENERATE_SERIES. */
export type Series<Bounds extends unknown[]> = [Bounds[number]] extends [number | null]
  ? number
  : [Bounds[0]] extends [Date | null]
    ? Date
    : unknown;

type CastTarget<Name, Type> = Name extends
  | 'integer'
  | 'int'
  | 'smallint'
  | 'tinyint'
  | 'bigint'
  | 'signed'
  | 'unsigned'
  | `int${2 | 4 | 8 | 64}`
  ? number | bigint
  : Name extends 'double' | `float${'' | 4 | 8 | 64}` | 'real'
    ? number
    : Name extends 'decimal' | 'numeric'
      ? Exact<Type>
      : Name extends 'boolean' | 'bool' | 'bit'
        ? boolean
        : Name extends 'date' | 'timestamp' | 'datetime' | 'timestamptz' | 'datetime2'
          ? Date
          : Name extends 'time'
            ? string
            : unknown;

/** An integer of 2^53 or more is a bigint, whatever it was cast from. */
export type CastResult<Name, Type> = Name extends
  | 'varchar'
  | 'char'
  | 'character'
  | 'text'
  | 'string'
  | 'nvarchar'
  | 'nchar'
  | 'uuid'
  ? string | NullIn<Type>
  : CastTarget<Name, Type> | NullWhenConverted<Type>;
