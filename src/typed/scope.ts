/** What names mean at one place in a query. */
import type { Column, Fields, IsCertain, Matches, Nullable } from './columns.js';

/** Stands for an option that is left out. `undefined` cannot, as without `strictNullChecks` it extends every type. */
export type Absent = 'absent';

/** The types of the arguments of `query` or `compile`. */
export interface Call {
  tables: unknown;
  parameters: unknown;
  schema: unknown;
  functions: unknown;
  /** Every dialect that the options allow. */
  dialect: unknown;
}

/** A source in FROM, or a WITH query. `Row` is its whole row, and `Root` the first part of a path such as `shop.stock`. */
export type Table<Name extends string = string, Each extends Fields = Fields, Row = unknown, Root = unknown> = {
  name: Name;
  fields: Each;
  row: Row;
  root: Root;
};

/** The sources of one FROM clause: what `*` gives, and the tables by name. */
export type Sources<Each extends Fields = Fields, Tables extends Table = Table> = { fields: Each; tables: Tables };

export type NoSources = Sources<[], never>;

export type NullableSources<From extends Sources> = Sources<Nullable<From['fields']>, NullableTable<From['tables']>>;

type NullableTable<Each extends Table> = Each extends unknown
  ? Table<Each['name'], Nullable<Each['fields']>, Each['row'] | null, Each['root']>
  : never;

/** The columns of a query's sources, and those of the queries around it. */
export interface Level {
  columns: Column;
  outer: Level | null;
}

type Nested<Columns extends Column, Outer extends Level | null> = { columns: Columns; outer: Outer };

/** What a query can see. `Own` are the innermost sources, and `Visible` the tables of every level. */
export type Surroundings<
  Of extends Call = Call,
  Common extends Table = Table,
  Innermost extends Level | null = Level | null,
  Visible extends Table = Table,
  Own extends Sources = Sources,
> = { call: Of; commonTables: Common; level: Innermost; tables: Visible; sources: Own };

export type Outermost<Of extends Call> = Surroundings<Of, never, null, never, NoSources>;

type Unhidden<Each extends Table, Hidden> = Each extends unknown
  ? Lowercase<Each['name']> extends Hidden
    ? never
    : Each
  : never;

export type Enter<Around extends Surroundings, From extends Sources> = Surroundings<
  Around['call'],
  Around['commonTables'],
  Nested<From['fields'][number], Around['level']>,
  From['tables'] | Unhidden<Around['tables'], Lowercase<From['tables']['name']>>,
  From
>;

/** What an expression can see. `Empty` is `null` if an aggregate may have no rows, and `never` if it has some. */
export type Scope<Around extends Surroundings = Surroundings, Aliases extends Column = Column, Empty = unknown> = {
  around: Around;
  aliases: Aliases;
  empty: Empty;
};

type Exactly<Each extends Table, Name> = Each extends unknown ? (Each['name'] extends Name ? Each : never) : never;

type InAnyCase<Each extends Table, Name extends string> = Each extends unknown
  ? Lowercase<Each['name']> extends Lowercase<Name>
    ? Each
    : never
  : never;

export type TableNamed<Each extends Table, Name extends string> = Name extends Each['name']
  ? Exactly<Each, Name>
  : InAnyCase<Each, Name>;

export type FindTable<In extends Scope, Name extends string> = TableNamed<In['around']['tables'], Name>;

/** The columns that an unqualified name may mean. If the nearest is optional, an outer query's column may be meant too. */
export type FindColumn<At extends Level | null, Name extends string> = At extends null
  ? never
  : IsCertain<Matches<NonNullable<At>['columns'], Name>> extends true
    ? Matches<NonNullable<At>['columns'], Name>
    : Matches<NonNullable<At>['columns'], Name> | FindColumn<NonNullable<At>['outer'], Name>;

type WholeRow<Each extends Table> = Each extends unknown ? Column<Each['name'], Each['row'], 'listed'> : never;

/** All that an unqualified name may mean: a column, or else an alias or a table's whole row. */
export type Resolve<In extends Scope, Name extends string> =
  IsCertain<FindColumn<In['around']['level'], Name>> extends true
    ? FindColumn<In['around']['level'], Name>
    : FindColumn<In['around']['level'], Name> | Matches<In['aliases'], Name> | WholeRow<FindTable<In, Name>>;

/** The columns that `qualifier.name` may mean. */
export type ResolveQualified<In extends Scope, Qualifier extends string, Name extends string> = Matches<
  FindTable<In, Qualifier>['fields'][number],
  Name
>;

/** Whether the name starts the path of a table in scope, as `shop` does in `shop.stock.part`. */
export type IsRoot<In extends Scope, Name extends string> =
  Lowercase<Name> extends In['around']['tables']['root'] ? true : false;

/** Double quotes mark text in MySQL, and in SQLite unless they hold a column's name. */
export type MayBeText<Key, Name extends string, In extends Scope> = Key extends '<double-quoted>'
  ? 'mysql' extends In['around']['call']['dialect']
    ? true
    : 'sqlite' extends In['around']['call']['dialect']
      ? IsCertain<FindColumn<In['around']['level'], Name>> extends true
        ? false
        : true
      : false
  : false;

export type TypeOf<Each extends Column> = [Each] extends [never] ? unknown : Each['type'];
