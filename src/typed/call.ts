/** Reads a call, from after its opening parenthesis, with the FILTER and OVER that follow it. */
import type { Column, ObjectOf } from './columns.js';
import type { CastTo, Expression, Items, OnlyColumn } from './expression.js';
import type { ArrayAggregate, FunctionResult, OwnToDuckdb, Series } from './functions.js';
import type { Query } from './query.js';
import type { Scope } from './scope.js';
import type { Close, Find, Has, Over, QueryStart } from './skipping.js';
import type { Advance, Between, KeyAt, MayBeEscaped, Next, Optional, TextAt, Token } from './tokens.js';
import type { Element, NotNull, NullIn, Read, TypeRead, Value } from './values.js';

/** Only a frame with two ends can leave a window's own row out, and a named window may have one. */
type EmptyOver<Sql extends string> = [KeyAt<Sql>, KeyAt<Advance<Sql>>] extends ['(', ')' | 'partition by' | 'order by']
  ? EmptyBetween<Find<Advance<Sql>, 'between'>>
  : null;

type EmptyBetween<Sql extends string> =
  KeyAt<Sql> extends 'between'
    ? Has<Advance<Sql>, 'between'> extends true
      ? null
      : [KeyAt<Advance<Advance<Sql>>>, KeyAt<Advance<Advance<Find<Sql, 'and'>>>>] extends [
            'preceding' | 'row',
            'following' | 'row',
          ]
        ? never
        : null
    : never;

/** Reads the clauses after a call. Its type is `null` if they, or the query, may leave an aggregate with no rows. */
type Clauses<Sql extends string, Empty, Filtered = never> =
  Next<Sql> extends Token<infer Key, string, infer Rest>
    ? Key extends 'over'
      ? Read<EmptyOver<Rest> | Filtered, Over<Rest>>
      : Key extends 'filter' | 'within group'
        ? Clauses<Over<Rest>, Empty, Key extends 'filter' ? null : Filtered>
        : [Key, KeyAt<Rest>] extends ['ignore' | 'respect', 'nulls']
          ? Clauses<Advance<Rest>, Empty, Filtered>
          : Read<Empty | Filtered, Sql>
    : never;

type Cast<Sql extends string, In extends Scope> =
  Expression<Sql, In> extends Read<infer Type, infer Rest>
    ? Next<Rest> extends Token<'as', infer Name, infer After>
      ? CastTo<Type, Name, After>['type']
      : unknown
    : never;

/** Only keys that are written out as text are known. */
type Pairs<Sql extends string, In extends Scope, Done extends Column = never> =
  KeyAt<Sql> extends ')'
    ? ObjectOf<Done>
    : Next<Sql> extends Token<'<string>', infer Name, infer AfterName>
      ? [KeyAt<AfterName>, Name extends MayBeEscaped ? true : false] extends [',', false]
        ? Expression<Advance<AfterName>, In> extends Read<infer Type, infer Rest>
          ? KeyAt<Rest> extends ',' | ')'
            ? Pairs<Optional<Rest, ','>, In, Done | Column<Name, Type, 'listed'>>
            : unknown
          : never
        : unknown
      : unknown;

/** The key of an ordered-set aggregate's WITHIN GROUP is its first argument. */
type ArgumentsOf<Name, Sql extends string, In extends Scope> = Name extends 'count'
  ? []
  : Name extends 'extract'
    ? KeyAt<Advance<Sql>> extends 'from'
      ? [string, ...Items<Advance<Advance<Sql>>, In>]
      : Items<Sql, In>
    : [Name, KeyAt<Close<Sql>>] extends ['mode' | 'percentile_disc' | 'quantile_disc', 'within group']
      ? [TypeRead<Expression<Advance<Advance<Advance<Close<Sql>>>>, In>>, ...Items<Sql, In>]
      : Items<Optional<Sql, 'distinct' | 'all'>, In>;

/** The caller's function wins over a built-in one. Of several whose names differ in case, any may be meant. */
type Returned<Functions, Name extends string> = {
  [Key in keyof Functions]: Name extends Lowercase<Key & string>
    ? Functions[Key] extends (...values: never[]) => infer Result
      ? // biome-ignore lint/suspicious/noConfusingVoidType: a function that is declared `void` may return anything
        void extends Result
        ? unknown
        : Value<Result>
      : unknown
    : never;
}[keyof Functions];

export type IsOverridden<Name extends string, Functions> = string extends keyof Functions
  ? true
  : Name extends Lowercase<keyof Functions & string>
    ? true
    : false;

type HasEmptyText<Sql extends string> =
  Lowercase<Between<Sql, Close<Sql>>> extends `${string}agg${string}'${'[]' | '{}'}'${string}` ? true : false;

/** The function that is called at a position, perhaps as the column of a subquery. */
type Called<Sql extends string> = KeyAt<Sql> extends '(' ? KeyAt<Advance<Advance<Sql>>> : KeyAt<Sql>;

type AfterJsonCast<Sql extends string> = [KeyAt<Sql>, KeyAt<Advance<Sql>>] extends ['::', 'json' | 'jsonb']
  ? Advance<Advance<Sql>>
  : Sql;

type EmptyOf<Dialect> =
  | ['json_agg' | 'jsonb_agg' | 'json_arrayagg', '[]']
  | ['json_object_agg' | 'jsonb_object_agg' | 'json_objectagg', '{}']
  | ([Dialect] extends ['postgres'] ? ['array_agg', '{}'] : never);

/** In `COALESCE(JSON_AGG(x), '[]')` the text stands for an empty array. Only that plain form is followed. */
type OrEmpty<Sql extends string, In extends Scope> =
  Expression<Sql, In> extends Read<infer Type, infer Rest>
    ? [[Called<Sql>, TextAt<Advance<Rest>>], KeyAt<AfterJsonCast<Advance<Advance<Rest>>>>] extends [
        EmptyOf<In['around']['call']['dialect']>,
        ')',
      ]
      ? [Type] extends [object | null]
        ? NotNull<Type>
        : unknown
      : unknown
    : never;

/** IGNORE NULLS, inside the parentheses or after them, leaves an array aggregate with no rows in a group of NULLs. */
type AllIgnored<Name, Sql extends string, In extends Scope> = Name extends ArrayAggregate
  ? Lowercase<Between<Sql, Advance<Close<Sql>>>> extends `${string}ignore${string}`
    ? NullIn<ArgumentsOf<Name, Sql, In>[0]>
    : never
  : never;

type BuiltIn<Name extends string, Sql extends string, In extends Scope, Empty> =
  Name extends OwnToDuckdb<In['around']['call']['dialect']>
    ? unknown
    : Name extends 'json_build_object' | 'jsonb_build_object' | 'json_object'
      ? Pairs<Sql, In>
      : Name extends 'unnest'
        ? Element<Items<Sql, In>[0]> | null
        : Name extends 'generate_series'
          ? Series<Items<Sql, In>> | null
          : [Name, HasEmptyText<Sql>] extends ['coalesce' | 'ifnull' | 'nvl', true]
            ? OrEmpty<Sql, In>
            : FunctionResult<
                Name,
                ArgumentsOf<Name, Sql, In>,
                Empty | AllIgnored<Name, Sql, In>,
                In['around']['call']['dialect']
              >;

export type CallAt<
  Name extends string,
  Sql extends string,
  In extends Scope,
  Functions = In['around']['call']['functions'],
> =
  Clauses<Close<Sql>, In['empty']> extends Read<infer Empty, infer Rest>
    ? Read<
        Name extends 'cast' | 'try_cast'
          ? Cast<Sql, In> | (Name extends 'cast' ? never : null)
          : Name extends 'exists'
            ? boolean
            : [Name, KeyAt<Sql>] extends ['array', QueryStart]
              ? OnlyColumn<Query<Sql, In['around']>['fields']>[]
              : IsOverridden<Name, Functions> extends true
                ? string extends keyof Functions
                  ? unknown
                  : Returned<Functions, Name>
                : BuiltIn<Name, Sql, In, Empty>,
        Rest
      >
    : never;
