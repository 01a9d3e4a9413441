/** Reads one SELECT. */
import type { AnyColumn, Column, Fields, Matches, Unreadable, Without } from './columns.js';
import type { Expression } from './expression.js';
import type { FromClause } from './from.js';
import type { Grouping, GroupingOf, MayLackKeys, MayLackRows } from './grouping.js';
import type { Unaliased } from './naming.js';
import type { Result } from './query.js';
import type { Enter, NoSources, NullableSources, Scope, Sources, Surroundings, TableNamed } from './scope.js';
import type { Clause, End, Find, Has, NoBareAlias, Over, SetOperator } from './skipping.js';
import type { From, Names } from './source.js';
import type { Misspelt } from './spelling.js';
import type { Advance, KeyAt, Next, NotName, Stuck, TextAt, Token } from './tokens.js';
import type { Read } from './values.js';

export type ItemEnd = ',' | 'from' | Clause;

/** The position of the first item, after DISTINCT and TOP. */
type ListStart<Sql extends string> =
  Next<Sql> extends Token<infer Key, string, infer Rest>
    ? Key extends 'all' | 'distinct'
      ? ListStart<Rest>
      : Key extends 'on'
        ? ListStart<Over<Rest>>
        : [Key, KeyAt<Rest>] extends ['top', '<number>' | '<parameter>' | '(']
          ? Over<Rest>
          : Sql
    : never;

/** An item that could not be read still has a name if it ends with AS. */
type UnreadItem<Sql extends string> =
  Next<Find<Sql, ItemEnd | 'as'>> extends Token<'as', infer Name, string> ? Column<Name, unknown, 'listed'> : AnyColumn;

type Item<Sql extends string, In extends Scope> =
  Expression<Sql, In> extends Read<infer Type, infer End>
    ? Next<End> extends Token<infer Key, infer Name, infer Rest>
      ? Key extends ItemEnd | ')' | '<end>'
        ? Read<[Unaliased<Sql, End, Type, In>], End>
        : [Key extends Exclude<NotName, 'as'> | NoBareAlias ? false : true, KeyAt<Rest>] extends [
              true,
              ItemEnd | ')' | '<end>',
            ]
          ? Read<[Column<Name, Type, 'listed'>], Rest>
          : Read<[UnreadItem<Sql>], Find<Sql, ItemEnd>>
      : never
    : never;

type Excluded<Each extends Fields, Removed extends string[]> = Removed extends [
  infer Name extends string,
  ...infer Others extends string[],
]
  ? Excluded<
      Without<Each, string extends Matches<Each[number], Name>['name'] ? never : Matches<Each[number], Name>>,
      Others
    >
  : Each;

/** From after a `*`. Only an EXCLUDE of plain names is followed. */
type Star<Sql extends string, Each extends Fields> =
  KeyAt<Sql> extends 'exclude' | 'except' | 'replace'
    ? [KeyAt<Sql>, KeyAt<Advance<Sql>>, Has<Advance<Advance<Sql>>, '.'>, KeyAt<Over<Advance<Sql>>>] extends [
        'exclude' | 'except',
        '(',
        false,
        ItemEnd,
      ]
      ? Read<Excluded<Each, Names<Advance<Advance<Sql>>>>, Over<Advance<Sql>>>
      : Read<Unreadable, Find<Sql, ItemEnd>>
    : Read<Each, Sql>;

/** Of several tables of one name, the order of their columns is not followed. */
type FieldsOf<Each extends Fields, All = Each> = [Each] extends [never]
  ? Unreadable
  : Each extends unknown
    ? [All] extends [Each]
      ? Each
      : Unreadable
    : never;

type StarOrItem<Sql extends string, In extends Scope> =
  KeyAt<Sql> extends '*'
    ? Star<Advance<Sql>, In['around']['sources']['fields']>
    : KeyAt<Advance<Sql>> extends '.*'
      ? Star<Advance<Advance<Sql>>, FieldsOf<TableNamed<In['around']['sources']['tables'], TextAt<Sql>>['fields']>>
      : Item<Sql, In>;

/** An item can use the aliases of those before it. */
type SelectList<
  Sql extends string,
  Around extends Surroundings,
  Grouped extends Grouping,
  Done extends Fields = [],
  Errors = never,
  In extends Scope = Scope<Around, Done[number], Grouped extends 'groups' ? never : null>,
> =
  StarOrItem<Sql, In> extends Read<infer Each extends Fields, infer Rest>
    ? AfterItem<
        Rest,
        Around,
        Grouped,
        [...Done, ...(Grouped extends 'setsOfExpressions' ? MayLackKeys<Sql, Each, Around> : Each)],
        Errors | Misspelt<Sql, In, ItemEnd>
      >
    : never;

type AfterItem<Sql extends string, Around extends Surroundings, Grouped extends Grouping, Done extends Fields, Errors> =
  KeyAt<Sql> extends ','
    ? KeyAt<Advance<Sql>> extends 'from' | Exclude<Clause, NoBareAlias> | End
      ? Result<Done, Errors>
      : SelectList<Advance<Sql>, Around, Grouped, Done, Errors>
    : Result<Done, Errors>;

type Selected<
  Sql extends string,
  Around extends Surroundings,
  Found extends Sources,
  Tail extends string,
  Errors,
  IsWhole,
  Grouped extends Grouping = GroupingOf<Tail, Found>,
  Inside extends Surroundings = Enter<
    Around,
    MayLackRows<Sql, Grouped, Around['call']['dialect']> extends true ? NullableSources<Found> : Found
  >,
> =
  SelectList<Sql, Inside, Grouped> extends Result<infer Each, infer InList>
    ? Result<
        Each,
        | Errors
        | InList
        | Misspelt<
            Tail,
            Scope<Inside, Each[number], null>,
            'window' | SetOperator | (IsWhole extends true ? never : 'order by'),
            false
          >
      >
    : never;

/** From after SELECT. Unless the SELECT is the whole query, an ORDER BY after it belongs to a set operation. */
export type Select<
  Sql extends string,
  Around extends Surroundings,
  IsWhole,
  List extends string = ListStart<Sql>,
  Tail extends string = Find<List, 'from' | Clause>,
> =
  (KeyAt<Tail> extends 'from' ? FromClause<Advance<Tail>, Around> : From<NoSources, Tail, never>) extends From<
    infer Found,
    infer Rest,
    infer Errors
  >
    ? Rest extends Stuck
      ? Result<Unreadable, never>
      : Selected<List, Around, Found, Rest, Errors, IsWhole>
    : never;
