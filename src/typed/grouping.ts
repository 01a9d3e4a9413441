/** What GROUP BY, or an aggregate without it, does to a query's values and rows. */
import type { IsOverridden } from './call.js';
import type { Column, Fields, Matches } from './columns.js';
import type { CommonAggregate, Counting, Scalar } from './functions.js';
import type { Absent, Resolve, Scope, Sources, Surroundings } from './scope.js';
import type { ItemEnd } from './select.js';
import type { Clause, End, Find, Has, Mentions, NoBareAlias, Over, SetOperator } from './skipping.js';
import type { Advance, KeyAt, Next, NotName, Operator, Optional, TextAt, Token } from './tokens.js';

/** `groups` always have rows. In `setsOfColumns` the columns may be NULL, and in `setsOfExpressions` anything may. */
export type Grouping = 'none' | 'groups' | 'setsOfColumns' | 'setsOfExpressions';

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
export type GroupingOf<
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
export type MayLackRows<Sql extends string, Grouped, Dialect> = Grouped extends 'groups'
  ? false
  : Grouped extends 'none'
    ? [Dialect] extends [Absent]
      ? false
      : MayAggregate<Sql>
    : true;

type AfterAlias<Sql extends string> = KeyAt<Sql> extends Exclude<NotName, 'as'> ? Sql : Advance<Sql>;

/** A key that a grouping set lacks is NULL, also where it is part of a larger value. Only a count is safe. */
export type MayLackKeys<Sql extends string, Each extends Fields, Around extends Surroundings> = [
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
