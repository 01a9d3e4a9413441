import type { Name, Select, Span } from '../parse/syntax.js';
import type { Column, Expression } from '../plan/expression.js';
import type { AggregateCall, Plan, SortKey, WindowCall } from '../plan/plan.js';
import type { Binder } from './binder.js';
import type { Expansions } from './expansions.js';
import type { Field, NamedField, OpenStar } from './fields.js';

/** A query, bound: its plan and what it selects. */
export interface Bound {
  readonly plan: Plan;
  readonly fields: readonly Field[];
  /** Its select list has a `*`, so the order of its columns is partly the data's. */
  readonly isStar?: boolean;
}

/** One table of a FROM clause. */
export interface ScopeRelation {
  /** Its alias, or its path. */
  readonly path: readonly string[];
  readonly fields: readonly Field[];
  /** True in each of its rows, and so NULL where an outer join lacks one. Set only if a whole row may need it. */
  readonly marker?: Column;
  /** What its name means as a value, where that is not a row: the element of a table function. */
  readonly value?: Expression;
}

/** The names that a FROM clause brings. */
export interface Scope {
  readonly relations: readonly ScopeRelation[];
  /** What unqualified names and `*` see. */
  readonly fields: readonly Field[];
  /** Its names win over those of the tables around it, as a lambda's do. */
  readonly hidesTables?: boolean;
}

export const EMPTY_SCOPE: Scope = { relations: [], fields: [] };

/** What the clauses of one SELECT ask to have computed before them. */
export interface Requests {
  readonly aggregates: AggregateCall[];
  readonly groupings: { readonly column: Column; readonly operands: readonly Expression[]; readonly span: Span }[];
  readonly windows: {
    readonly call: WindowCall;
    readonly partitionBy: readonly Expression[];
    readonly orderBy: readonly SortKey[];
    /** Equal for calls with the same PARTITION BY and ORDER BY, which share one sort. */
    readonly key: string;
    /** Equal for identical calls over the same window, which are computed once. */
    readonly signature: string;
  }[];
  readonly namedWindows: Select['windows'];
}

/** The columns that aggregates, GROUPING and window functions give. */
export function computedColumns({ aggregates, groupings, windows }: Requests): Set<Column> {
  return new Set([...aggregates, ...groupings, ...windows.map(({ call }) => call)].map(({ column }) => column));
}

/** The select list, as another clause sees it. */
export interface Aliases {
  readonly fields: readonly NamedField[];
  /** Its names come `before` those of the scope, just `after` them, or `last`, after those of enclosing queries too. */
  readonly rank: 'before' | 'after' | 'last';
  readonly requests?: Requests;
  /** Its open `*`s, whose columns settle an ambiguous name in ORDER BY. */
  readonly stars?: readonly OpenStar[];
  /** Within the list itself: every alias, for a hint about one that comes later. */
  readonly written?: readonly string[];
}

export interface CommonTable {
  readonly name: string;
  readonly read: (reference: Name, environment: Environment) => Bound;
}

/** What an expression can see and do at one place in the query. */
export interface Environment {
  readonly binder: Binder;
  /** The environment of the enclosing query, where this subquery stands. */
  readonly parent?: Environment;
  /** The innermost first. */
  readonly commonTables: readonly CommonTable[];
  /** The WITH query that is being bound without RECURSIVE, for a hint if it reads itself. */
  readonly defining?: string;
  readonly scope: Scope;
  /** The columns of `scope` that names have resolved to. */
  readonly used: Set<Column>;
  /** In an aggregate's arguments, the scopes that their names have resolved in. */
  readonly scopesRead?: Set<Scope>;
  /** In an aggregate's arguments, where an empty table of this scope takes a name before an enclosing query does. */
  readonly prefersEmptyTable?: boolean;
  /** For messages: "WHERE", "another aggregate". */
  readonly clause: string;
  /** Set where aggregates are allowed. */
  readonly requests?: Requests;
  readonly allowsWindows?: boolean;
  readonly aliases?: Aliases;
  readonly expansions?: Expansions;
  /** In HAVING, the columns that GROUP BY reads. An alias shadows any other column. */
  readonly grouped?: ReadonlySet<Column>;
  /** True after GROUP BY and outside any aggregate, where expressions read groups and not rows. */
  readonly isOverGroups?: boolean;
  /** The lower-case names that GROUP BY may read, judging by its text. */
  readonly groupable?: ReadonlySet<string>;
  /** While FROM is bound, the clauses of its SELECT. */
  readonly clauses?: unknown;
}

export function nested(parent: Environment, scope: Scope, clause: string): Environment {
  return { binder: parent.binder, parent, commonTables: parent.commonTables, scope, used: new Set(), clause };
}

/** This environment and those of the enclosing queries, the innermost first. */
export function chainOf(innermost: Environment): Environment[] {
  const chain: Environment[] = [];
  for (let place: Environment | undefined = innermost; place; place = place.parent) chain.push(place);
  return chain;
}

/** The tables that go by the qualifier: exactly, else ignoring case. */
export function relationsNamed(scope: Scope, qualifier: readonly Name[]): ScopeRelation[] {
  const endingWith = (spell: (name: string) => string): ScopeRelation[] =>
    scope.relations.filter(({ path }) => {
      const skipped = path.length - qualifier.length;
      return skipped >= 0 && qualifier.every((name, at) => spell(name.text) === spell(path[skipped + at]));
    });
  const exact = endingWith((name) => name);
  return exact.length ? exact : endingWith((name) => name.toLowerCase());
}

export function qualifiedFields(scope: Scope, qualifier: readonly Name[]): Field[] | undefined {
  const relations = relationsNamed(scope, qualifier);
  return relations.length ? relations.flatMap((relation) => relation.fields) : undefined;
}
