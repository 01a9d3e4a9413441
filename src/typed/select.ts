/** Reads one SELECT. */
import type { IsOverridden } from './call.js';
import type { AnyColumn, Column, Fields, Matches, Unreadable, Without } from './columns.js';
import type { Expression } from './expression.js';
import type { From, FromClause, Names } from './from.js';
import type { CommonAggregate, Counting, Scalar } from './functions.js';
import type { Unaliased } from './naming.js';
import type { Result } from './query.js';
import type {
  Absent,
  Enter,
  NoSources,
  NullableSources,
  Resolve,
  Scope,
  Sources,
  Surroundings,
  TableNamed,
} from './scope.js';
import type { Clause, End, Find, Has, Mentions, NoBareAlias, Over, SetOperator } from './skipping.js';
import type { Misspelt } from './spelling.js';
import type { Advance, KeyAt, Next, NotName, Operator, Optional, Stuck, TextAt, Token } from './tokens.js';
import type { Read } from './values.js';

type ItemEnd = ',' | 'from' | Clause;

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

type AfterAlias<Sql extends string> = KeyAt<Sql> extends Exclude<NotName, 'as'> ? Sql : Advance<Sql>;

/** A key that a grouping set lacks is NULL, also where it is part of a larger value. Only a count is safe. */
type MayLackKeys<Sql extends string, Each extends Fields, Around extends Surroundings> = [
  KeyAt<Sql>,
  KeyAt<Advance<Sql>>,
] extends [Counting, '(']
  ? [IsOverridden<KeyAt<Sql>, Around['call']['functions']>, KeyAt<AfterAlias<Over<Advance<Sql>>>>] extends [
      false,
      ItemEnd | End,
    ]
    ? Each
    : Doubtful<Each>
  : Doubtful<Each>;

type Doubtful<Each extends Fields> = { [At in keyof Each]: DoubtfulColumn<Each[At]> };
type DoubtfulColumn<Each> =
  Each extends Column<infer Name, infer Type, infer Is>
    ? Column<Name, [Type] extends [string | number | bigint | boolean | Date | null] ? Type | null : unknown, Is>
    : never;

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
  KeyAt<Sql> extends ',' ? SelectList<Advance<Sql>, Around, Grouped, Done, Errors> : Result<Done, Errors>;

/** `groups` always have rows. In `setsOfColumns` the columns may be NULL, and in `setsOfExpressions` anything may. */
type Grouping = 'none' | 'groups' | 'setsOfColumns' | 'setsOfExpressions';

/** From after ROLLUP or the like: whether all keys are columns of the sources, and no aliases or expressions. */
type HasOnlyColumns<Sql extends string, From extends Sources, Depth extends 0[] = []> =
  Next<Sql> extends Token<infer Key, infer Name, infer Rest>
    ? Key extends '('
      ? HasOnlyColumns<Rest, From, [...Depth, 0]>
      : [Key, Depth] extends [')', [0, ...infer Outer extends 0[]]]
        ? HasOnlyColumns<Rest, From, Outer>
        : Key extends Clause | End
          ? Depth extends []
            ? Key extends Exclude<Clause, NoBareAlias> | End | 'limit'
              ? true
              : false
            : false
          : Key extends ',' | '.' | 'with' | 'rollup' | 'cube' | 'grouping' | 'sets'
            ? HasOnlyColumns<Rest, From, Depth>
            : Key extends NotName
              ? false
              : KeyAt<Rest> extends '('
                ? false
                : KeyAt<Rest> extends '.'
                  ? HasOnlyColumns<Rest, From, Depth>
                  : 'present' extends Matches<From['fields'][number], Name>['presence']
                    ? HasOnlyColumns<Rest, From, Depth>
                    : false
    : never;

type SetsWord = 'rollup' | 'cube' | 'sets';

/** From the clauses after FROM. GROUP BY ALL and `GROUP BY ()` may have no keys, and then no rows in their group. */
type GroupingOf<
  Sql extends string,
  From extends Sources,
  At extends string = Mentions<Sql, 'group'> extends true ? Find<Sql, 'group by' | SetOperator, false> : '',
> =
  KeyAt<At> extends 'group by'
    ? KeyAt<
        Mentions<At, SetsWord> extends true ? Find<At, SetsWord | 'having' | 'order by' | SetOperator> : ''
      > extends SetsWord
      ? HasOnlyColumns<Advance<At>, From> extends true
        ? 'setsOfColumns'
        : 'setsOfExpressions'
      : KeyAt<Advance<At>> extends 'all' | '('
        ? 'none'
        : 'groups'
    : 'none';

/** Whether some call, in brackets too, may be an aggregate. */
type MayAggregate<Sql extends string> =
  Next<Sql> extends Token<infer Key, string, infer Rest>
    ? Key extends '<end>' | '<invalid>'
      ? false
      : [Key extends NotName | 'cast' | Scalar ? true : false, KeyAt<Rest>] extends [false, '(']
        ? true
        : MayAggregate<Rest>
    : never;

/** A dialect may allow a column beside an aggregate, and over no rows that column is NULL. */
type MayLackRows<Sql extends string, Grouped, Dialect> = Grouped extends 'groups'
  ? false
  : Grouped extends 'none'
    ? [Dialect] extends [Absent]
      ? false
      : MayAggregate<Sql>
    : true;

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

/** Whether a subquery is sure to give a row: it starts with an aggregate over all rows, and nothing can drop that. */
export type HasOneRow<Sql extends string, In extends Scope, Call extends string = AfterCoalesce<Advance<Sql>>> = [
  KeyAt<Sql>,
  KeyAt<Call>,
  KeyAt<Advance<Call>>,
  IsOverridden<KeyAt<Call>, In['around']['call']['functions']>,
] extends ['select', CommonAggregate, '(', false]
  ? KeyAt<Over<Advance<Call>>> extends 'over' | 'filter'
    ? false
    : Has<Advance<Sql>, Exclude<Clause, 'where'>> extends true
      ? false
      : ReadsOwnRows<Optional<Advance<Advance<Call>>, 'distinct'>, In>
  : false;

/** An aggregate of outer columns alone belongs to the outer query. A name that the outer query lacks rules that out. */
type ReadsOwnRows<Sql extends string, Outer extends Scope> =
  KeyAt<Sql> extends '*'
    ? true
    : KeyAt<Sql> extends NotName | `<${string}>`
      ? false
      : KeyAt<Advance<Sql>> extends '.' | ')' | Operator
        ? [Resolve<Outer, TextAt<Sql>>] extends [never]
          ? true
          : false
        : false;

type AfterCoalesce<Sql extends string> = KeyAt<Sql> extends 'coalesce' | 'ifnull' ? Advance<Advance<Sql>> : Sql;
