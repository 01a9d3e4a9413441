/** Reads one source of the FROM clause: a table, a subquery or a function, with its alias. */

import type { MemberAs, ReadAs } from '../snapshot/read-as.js';
import type { Column, ColumnsOf, Fields, Hidden, ObjectRow, Rename, Unreadable } from './columns.js';
import type { Expression, Items } from './expression.js';
import type { FromClause } from './from.js';
import type { Series } from './functions.js';
import type { ParameterAt } from './parameters.js';
import type { Query, Result } from './query.js';
import type { Call, NoSources, Scope, Sources, Surroundings, Table, TableNamed } from './scope.js';
import type { Close, NoBareAlias, Over, QueryStart } from './skipping.js';
import type { Misspelt, NoTable } from './spelling.js';
import type { Advance, KeyAt, Next, NotName, Stuck, TextAt, Token } from './tokens.js';
import type { Element, NotNull, TypeRead, Value } from './values.js';

/** Sources, the position after them, and messages for the names in them that match nothing. */
export type From<Found extends Sources = Sources, Rest extends string = string, Errors = unknown> = {
  sources: Found;
  rest: Rest;
  errors: Errors;
};

export type UnreadFrom = From<NoSources, Stuck, never>;

/** From inside parentheses, the names in them. */
export type Names<Sql extends string, Done extends string[] = []> =
  KeyAt<Advance<Sql>> extends ',' ? Names<Advance<Advance<Sql>>, [...Done, TextAt<Sql>]> : [...Done, TextAt<Sql>];

type Alias<Name extends string, Columns extends string[], Rest extends string> = {
  name: Name;
  columns: Columns;
  rest: Rest;
};

type AliasAt<Sql extends string> =
  Next<Sql> extends Token<infer Key, infer Name, infer Rest>
    ? Key extends 'pivot' | 'unpivot'
      ? Alias<'', [], Stuck>
      : Key extends Exclude<NotName, 'as'> | NoBareAlias
        ? Alias<'', [], Sql>
        : KeyAt<Rest> extends '('
          ? Alias<Name, Names<Advance<Rest>>, Over<Rest>>
          : Alias<Name, [], Rest>
    : never;

/** One source, which goes by its alias or else by `Name`. */
type Aliased<Sql extends string, Each extends Fields, Row, Errors, Name extends string = '', Root = never> =
  AliasAt<Sql> extends Alias<infer As, infer Columns, infer Rest>
    ? Columns extends []
      ? From<Sources<Each, As extends '' ? Table<Name, Each, Row, Root> : Table<As, Each, Row, never>>, Rest, Errors>
      : From<Sources<Rename<Each, Columns>, Table<As, Rename<Each, Columns>, unknown, never>>, Rest, Errors>
    : never;

/** What an object of tables holds under a name, or `never`. */
type Member<Holder, Name extends string> = unknown extends Holder
  ? unknown
  : Holder extends unknown
    ? [keyof Holder] extends [never]
      ? unknown
      : Name extends keyof Holder
        ? NonNullable<Holder[Name]> | (unknown extends Holder[Name] ? unknown : never)
        : {
            [Key in keyof Holder]-?: Lowercase<Name> extends Lowercase<Key & string> ? NotNull<Holder[Key]> : never;
          }[keyof Holder]
    : never;

type RowOf<Given> = Given extends Iterable<infer Row> ? (0 extends 1 & Row ? unknown : Row) : unknown;

/** What the schema says of a table. `never` if nothing. */
type TypesOf<Of extends Call, Path extends string> = [Of['schema']] extends [never]
  ? never
  : Member<Of['schema'], Path>;

/** The rows' columns as the schema reads them, and those that it adds. */
type Declared<Each extends Column, Types> = [Types] extends [never]
  ? Each
  : Converted<Each, Types> | Undeclared<ColumnsOf<Types>, Each>;

type Converted<Each extends Column, Types> = Each extends unknown
  ? Column<Each['name'], Value<MemberAs<Each['type'], Each['name'], Types>>, Each['presence']>
  : never;

type Undeclared<Each extends Column, Known extends Column> = Each extends unknown
  ? Each['name'] extends Known['name']
    ? never
    :
        | Column<Each['name'], unknown, 'optional'>
        | (Each['name'] extends `${infer Bare}?` ? Undeclared<Column<Bare>, Known> : never)
  : never;

type Input<Sql extends string, Of extends Call, Holder, Name extends string, Path extends string, Root = never> =
  Next<Sql> extends Token<'.', infer Inner, infer Rest>
    ? Input<Rest, Of, Member<Holder, Name>, Inner, `${Path}.${Inner}`, Root | Lowercase<Name>>
    : [Member<Holder, Name>] extends [never]
      ? Lowercase<Path> extends 'dual'
        ? Aliased<Sql, [], unknown, never, Name>
        : Aliased<Sql, Unreadable, unknown, NoTable<Path>, Name, Root>
      : RowOf<Member<Holder, Name>> extends infer Row
        ? Aliased<
            Sql,
            [Declared<ColumnsOf<Row>, TypesOf<Of, Path>>],
            WholeRow<Member<Holder, Name>, [TypesOf<Of, Path>] extends [never] ? Row : ReadAs<Row, TypesOf<Of, Path>>>,
            never,
            Name,
            Root
          >
        : never;

/** The input's own object, unless the table is stored by column: then it is built, and has no methods. */
type WholeRow<Given, Row> = [Row] extends [never]
  ? unknown
  : Given extends { columns: unknown }
    ? {
        -readonly [Key in keyof Row]: Key extends Hidden<Row>
          ? unknown
          : Value<Row[Key]> | Extract<Row[Key], undefined>;
      }
    : Row;

type Derived<Sql extends string, Around extends Surroundings> =
  Query<Sql, Around> extends Result<infer Each, infer Errors>
    ? Aliased<Close<Sql>, Each, ObjectRow<Each>, Errors>
    : never;

/** A function with one column of values. Without a list of columns, the alias names that column. */
type Values<
  Name extends string,
  Type,
  Sql extends string,
  Errors,
  IsNumbered = KeyAt<Sql> extends 'with' ? true : false,
> =
  AliasAt<IsNumbered extends true ? Advance<Advance<Sql>> : Sql> extends Alias<infer As, infer Columns, infer Rest>
    ? Rename<
        [
          Column<As extends '' ? Name : As, Type, 'listed'>,
          ...(IsNumbered extends true ? [Column<'ordinality', number, 'listed'>] : []),
        ],
        Columns
      > extends infer Each extends Fields
      ? From<
          Sources<
            Each,
            [Name, Columns] extends ['unnest', []] ? never : Table<As extends '' ? Name : As, Each, unknown, never>
          >,
          Rest,
          Errors
        >
      : never
    : never;

/** SQLite names the column of a series `value`, and DuckDB each column after its function. Neither is followed. */
type TableFunction<
  Name extends string,
  Sql extends string,
  In extends Scope,
> = 'duckdb' extends In['around']['call']['dialect']
  ? Aliased<Close<Sql>, Unreadable, unknown, never, Name>
  : Name extends 'unnest'
    ? Values<Name, Element<TypeRead<Expression<Sql, In>>>, Close<Sql>, Misspelt<Sql, In>>
    : [Name, Extract<In['around']['call']['dialect'], 'sqlite'>] extends ['generate_series', never]
      ? Values<Name, Series<Items<Sql, In>>, Close<Sql>, Misspelt<Sql, In>>
      : Aliased<Close<Sql>, Unreadable, unknown, never, Name>;

/** A join in parentheses. If an alias follows, `Joins` gives up. */
type EnclosedJoin<Inner> =
  Inner extends From<infer Found, infer Rest, infer Errors>
    ? KeyAt<Rest> extends ')'
      ? From<Found, Advance<Rest>, Errors>
      : UnreadFrom
    : never;

/** `Beside` also has the sources to the left, which LATERAL and functions can see. */
export type Source<Sql extends string, Around extends Surroundings, Beside extends Surroundings> =
  Next<Sql> extends Token<infer Key, infer Name, infer Rest>
    ? Key extends '('
      ? KeyAt<Rest> extends QueryStart
        ? Derived<Rest, Around>
        : EnclosedJoin<FromClause<Rest, Beside>>
      : Key extends '<parameter>'
        ? RowOf<ParameterAt<Sql, Around['call']['parameters']>> extends infer Row
          ? Aliased<
              Rest,
              [ColumnsOf<Row>],
              WholeRow<ParameterAt<Sql, Around['call']['parameters']>, Row>,
              never,
              Name extends `${':' | '$' | '@'}${infer Bare}` ? Bare : ''
            >
          : never
        : Key extends NotName
          ? UnreadFrom
          : Key extends 'lateral'
            ? KeyAt<Rest> extends '('
              ? Source<Rest, Beside, Beside>
              : KeyAt<Advance<Rest>> extends '('
                ? Source<Rest, Beside, Beside>
                : UnreadFrom
            : KeyAt<Rest> extends '('
              ? TableFunction<Key, Advance<Rest>, Scope<Beside, never, null>>
              : (
                    KeyAt<Rest> extends '.'
                      ? never
                      : TableNamed<Around['commonTables'], Name>
                  ) extends infer Common extends Table
                ? [Common] extends [never]
                  ? Input<Rest, Around['call'], Around['call']['tables'], Name, Name>
                  : Aliased<Rest, Common['fields'], Common['row'], never, Name>
                : never
    : never;
