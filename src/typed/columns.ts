/** What a table or a query offers by name, and the rows that follow from it. */
import type { ErrorLike, Method, NamesOf, Value, ValueAt } from './values.js';

/**
 * `listed`: the query gives the column its position. `present`: it comes from a table's `*`, so the data does.
 * `optional`: the same, but it may be in none of the table's rows, and then the table lacks it.
 */
export type Presence = 'listed' | 'present' | 'optional';

export type Column<Name extends string = string, Type = unknown, Is extends Presence = Presence> = {
  name: Name;
  type: Type;
  presence: Is;
};

/** Stands for any number of columns whose names are not known. */
export type AnyColumn<Type = unknown> = Column<string, Type, 'optional'>;

/** Columns in their order. The columns of one table's `*` have no known order, and are a union in one place. */
export type Fields = readonly Column[];

export type Unreadable = [AnyColumn];

/** True of `string` and of patterns such as `a${string}`. */
export type IsPattern<Name extends string> = Record<never, never> extends Record<Name, 0> ? true : false;

/** The properties of a table's rows. A type that names none, such as `object`, allows all. */
export type ColumnsOf<Row> = unknown extends Row
  ? AnyColumn
  : [Row] extends [never]
    ? AnyColumn
    : true extends IsShapeless<Row>
      ? AnyColumn
      : ColumnNamed<Row, DeclaredNames<Row>> | IndexedColumns<Row>;

type IsShapeless<Row> = Row extends readonly unknown[] | string ? true : [keyof Row] extends [never] ? true : false;

type DeclaredNames<Row> = Row extends unknown
  ? NamesOf<{ [Key in keyof Row as IsPattern<`${Exclude<Key, symbol>}`> extends true ? never : Key]: 0 }>
  : never;

type IndexedColumns<Row> = Row extends unknown
  ? string extends keyof Row
    ? AnyColumn<Value<Row[string & keyof Row]> | null>
    : true extends SomePattern<NamesOf<Row>>
      ? AnyColumn
      : never
  : never;

type SomePattern<Name extends string> = Name extends unknown ? IsPattern<Name> : never;

/** The properties of an error that are not enumerable, unless its class assigns them. */
export type Hidden<Row> = Row extends ErrorLike<Row> ? keyof Error : never;

type ColumnNamed<Row, Name extends string> =
  Name extends Hidden<Row>
    ? Column<Name, unknown, 'optional'>
    : [Row] extends [Record<Name, unknown>]
      ? Column<Name, ValueAt<Row, Name>, IsMethod<Row[Name]> extends true ? 'optional' : 'present'>
      : Column<Name, ValueAt<Row, Name> | null, 'optional'>;

type IsMethod<Type> = unknown extends Type ? false : [Extract<Type, Method>] extends [never] ? false : true;

/** The missing side of an outer join. Its table may be empty, and then its `*` has no columns. */
export type Nullable<Each extends Fields> = { [At in keyof Each]: NullableColumn<Each[At]> };

type NullableColumn<Each> =
  Each extends Column<infer Name, infer Type, infer Is>
    ? Column<Name, Type | null, Is extends 'listed' ? Is : 'optional'>
    : never;

type Named<Each extends Column, Name extends string> = Each extends unknown
  ? string extends Each['name']
    ? never
    : Name extends Each['name']
      ? Each
      : never
  : never;

type NamedInAnyCase<Each extends Column, Lower extends string> = Each extends unknown
  ? Lower extends Lowercase<Each['name']>
    ? Each
    : string extends Each['name']
      ? Each
      : never
  : never;

/** Whether one of the columns is sure to exist. */
export type IsCertain<Each extends Column> = [Each['presence']] extends ['optional'] ? false : true;

/** The columns that a name may mean: its exact match, or else those that match in another case. */
export type Matches<Each extends Column, Name extends string> =
  IsCertain<Named<Each, Name>> extends true ? Named<Each, Name> : NamedInAnyCase<Each, Lowercase<Name>>;

export type Without<Each extends Fields, Removed> = { [At in keyof Each]: Exclude<Each[At], Removed> };

/** `AS t(a, b)`. Under a table's `*`, the data decides which column gets which name. */
export type Rename<Each extends Fields, Names extends readonly string[], Done extends Fields = []> = Names extends [
  infer Name extends string,
  ...infer Others extends string[],
]
  ? Each extends [infer First extends Column<string, unknown, 'listed'>, ...infer Rest extends Fields]
    ? Rename<Rest, Others, [...Done, Column<Name, First['type'], 'listed'>]>
    : Rename<Unreadable, Others, [...Done, Column<Name, unknown, 'listed'>]>
  : [...Done, ...Each];

/** The result of a set operation: the left side's names, with the values of both. */
export type Combine<Left extends Fields, Right extends Fields> = Left[number]['presence'] extends 'listed'
  ? {
      [At in keyof Left]: Column<
        Left[At]['name'],
        Right[number]['presence'] extends 'listed'
          ? Left[At]['type'] | Right[At & keyof Right & `${number}`]['type']
          : unknown,
        'listed'
      >;
    }
  : Unreadable;

type Flatten<Type> = { [Key in keyof Type]: Type[Key] } & {};

/** An object with a property for each column. */
export type ObjectOf<Each extends Column> = Flatten<
  { [One in Each as One['presence'] extends 'optional' ? never : One['name']]: One['type'] } & {
    [One in Each as One['presence'] extends 'optional' ? One['name'] : never]?: One['type'];
  }
>;

type Suffixed<Name extends string, Taken, Tried extends 0[] = [0, 0]> = `${Name}_${Tried['length']}` extends Taken
  ? Suffixed<Name, Taken, [...Tried, 0]>
  : `${Name}_${Tried['length']}`;

/** A repeated name gets `_2`, `_3`. Where a column may be missing, the next of its name may take its place. */
type Place<Each extends Column, Placed extends Column, All extends Column> = Each extends unknown
  ? Each['name'] extends Placed['name']
    ? Suffixed<Each['name'], Placed['name'] | All['name']> extends infer Name extends string
      ? IsShifting<Each['name'], Placed, All> extends true
        ? Column<Name, unknown, 'optional'> | Shifted<Each, Placed>
        : Column<Name, Each['type'], Each['presence']>
      : never
    : Each
  : never;

type IsShifting<Name extends string, Placed extends Column, All extends Column> = 'optional' extends (
  | Extract<Placed, { name: Name | `${Name}_${number}` }>
  | Extract<All, { name: `${Name}_${number}` }>
)['presence']
  ? true
  : false;

/** A column under each earlier name of its series that may be vacant. */
type Shifted<Each extends Column, Placed extends Column> = Placed extends {
  name: Each['name'] | `${Each['name']}_${number}`;
  presence: 'optional';
}
  ? Column<Placed['name'], Each['type'], 'optional'>
  : never;

type IsOpen<Each extends Column> = string extends Each['name'] ? true : false;

type PlaceAll<Each extends Fields, All extends Column, Placed extends Column = never> = Each extends readonly [
  infer First extends Column,
  ...infer Rest extends Fields,
]
  ? IsOpen<First> extends true
    ? OpenObject<Placed, First, All>
    : PlaceAll<Rest, All, Placed | Place<First, Placed, Known<All>>>
  : ObjectOf<Placed>;

/** A column of an unknown name may take the name of any that comes after it, or of one that got a suffix. */
type OpenObject<Placed extends Column, Open extends Column, All extends Column> = [Placed] extends [never]
  ? WithAnyName<Exclude<Known<Open>, { presence: 'optional' }>>
  : WithAnyName<Extract<Placed, { name: Known<All>['name']; presence: 'listed' | 'present' }>>;

type Known<Each extends Column> = Each extends unknown ? (string extends Each['name'] ? never : Each) : never;

type WithAnyName<Each extends Column> = [Each] extends [never]
  ? Record<string, unknown>
  : ObjectOf<Each> & Record<string, unknown>;

export type ObjectRow<Each extends Fields> = PlaceAll<Each, Each[number]>;

export type ArrayRow<Each extends Fields, Done extends unknown[] = []> = Each extends readonly [
  infer First extends Column,
  ...infer Rest extends Fields,
]
  ? [First] extends [never]
    ? ArrayRow<Rest, Done>
    : First['presence'] extends 'listed'
      ? ArrayRow<Rest, [...Done, First['type']]>
      : [...Done, ...unknown[]]
  : Done;
