/** Reads a whole query: WITH, VALUES and set operations. */
import type { Column, Combine, Fields, ObjectRow, Rename, Unreadable } from './columns.js';
import type { Items } from './expression.js';
import type { Scope, Surroundings, Table } from './scope.js';
import type { Select } from './select.js';
import type { Close, Find, Has, Mentions, Over, SetOperator } from './skipping.js';
import type { Names } from './source.js';
import type { Advance, KeyAt, Next, Optional, TextAt, Token } from './tokens.js';

/** A query's columns, and messages for the names in it that match nothing. */
export type Result<Each extends Fields = Fields, Errors = unknown> = { fields: Each; errors: Errors };

type Numbered<Types extends unknown[], Done extends Fields = []> = Types extends [infer First, ...infer Rest]
  ? Numbered<Rest, [...Done, Column<`column${[...Done, 0]['length'] & number}`, First, 'listed'>]>
  : Types extends []
    ? Done
    : Unreadable;

type Rows<Sql extends string, In extends Scope, Before extends Fields = []> =
  Numbered<Items<Advance<Sql>, In>> extends infer Row extends Fields
    ? (Before extends [] ? Row : Combine<Before, Row>) extends infer All extends Fields
      ? KeyAt<Over<Sql>> extends ','
        ? Rows<Advance<Over<Sql>>, In, All>
        : All
      : never
    : never;

type Arm<Sql extends string, Around extends Surroundings, IsFirst> =
  Next<Sql> extends Token<infer Key, string, infer Rest>
    ? Key extends 'select'
      ? Select<Rest, Around, IsFirst>
      : Key extends '('
        ? Query<Rest, Around>
        : Result<Key extends 'values' ? Rows<Rest, Scope<Around, never, null>> : Unreadable, never>
    : never;

/** Every set operation is typed as UNION, which has the most values. BY NAME is not followed. */
type Arms<
  Sql extends string,
  Around extends Surroundings,
  Left,
  End extends string = Mentions<Sql, SetOperator> extends true ? Find<Sql, SetOperator, false> : '',
> =
  KeyAt<End> extends SetOperator
    ? Optional<Advance<End>, 'all' | 'distinct'> extends infer Start extends string
      ? KeyAt<Start> extends 'by'
        ? Result<Unreadable, never>
        : [Left, Arm<Start, Around, false>] extends [
              Result<infer Before, infer Earlier>,
              Result<infer Each, infer Errors>,
            ]
          ? Arms<Start, Around, Result<Combine<Before, Each>, Earlier | Errors>>
          : never
      : never
    : Left;

type Define<Around extends Surroundings, Name extends string, Each extends Fields> = Surroundings<
  Around['call'],
  Exclude<Around['commonTables'], { name: Name }> | Table<Name, Each, ObjectRow<Each>, never>,
  Around['level'],
  Around['tables'],
  Around['sources']
>;

type Round<
  Sql extends string,
  Around extends Surroundings,
  Name extends string,
  Columns extends string[],
  Known extends Fields,
> =
  Query<Sql, Define<Around, Name, Known>> extends Result<infer Each, infer Errors>
    ? Result<Rename<Each, Columns>, Errors>
    : never;

type Blurred<Each extends Fields> = Combine<Each, Unreadable>;

/** A step may widen the types of the first rows. If a second step widens them again, they are given up. */
type Recursion<Sql extends string, Around extends Surroundings, Name extends string, Columns extends string[]> =
  Arm<Sql, Define<Around, Name, Unreadable>, false> extends Result<infer First>
    ? Round<Sql, Around, Name, Columns, Rename<First, Columns>> extends Result<infer Once, infer Errors>
      ? Round<Sql, Around, Name, Columns, Once> extends Result<Once>
        ? Result<Once, Errors>
        : Result<Blurred<Once>, Errors>
      : never
    : never;

/** SQLite needs no RECURSIVE. */
type MayReadItself<Sql extends string, Around extends Surroundings> = 'sqlite' extends Around['call']['dialect']
  ? Has<Sql, 'union', false>
  : false;

type With<
  Sql extends string,
  Around extends Surroundings,
  IsRecursive,
  Earlier = never,
  Columns extends string[] = KeyAt<Advance<Sql>> extends '(' ? Names<Advance<Advance<Sql>>> : [],
  Body extends string = Advance<Find<Advance<Find<Sql, 'as'>>, '('>>,
> =
  (
    true extends IsRecursive | MayReadItself<Body, Around>
      ? Recursion<Body, Around, TextAt<Sql>, Columns>
      : Query<Body, Around>
  ) extends Result<infer Each, infer Errors>
    ? Define<Around, TextAt<Sql>, Rename<Each, Columns>> extends infer Inside extends Surroundings
      ? KeyAt<Close<Body>> extends ','
        ? With<Advance<Close<Body>>, Inside, IsRecursive, Earlier | Errors>
        : Query<Close<Body>, Inside> extends Result<infer Main, infer InMain>
          ? Result<Main, Earlier | Errors | InMain>
          : never
      : never
    : never;

type Texts<Names extends string[]> = Result<{ [At in keyof Names]: Column<Names[At], string, 'listed'> }, never>;

export type Statement<Sql extends string, Around extends Surroundings> =
  KeyAt<Sql> extends 'describe'
    ? Texts<['column_name', 'column_type', 'null']>
    : KeyAt<Sql> extends 'show'
      ? Texts<['name']>
      : Query<Sql, Around>;

export type Query<Sql extends string, Around extends Surroundings> =
  Next<Sql> extends Token<'with', string, infer Rest>
    ? [KeyAt<Rest>, KeyAt<Advance<Rest>> extends 'as' | '(' ? true : false] extends ['recursive', false]
      ? With<Advance<Rest>, Around, true>
      : With<Rest, Around, false>
    : Arms<Sql, Around, Arm<Sql, Around, true>>;
