import type { Name, Select, Span } from '../parse/syntax.js';
import type { Column, Expression } from '../plan/expression.js';
import type { AggregateCall, Plan, SortKey, WindowCall } from '../plan/plan.js';
import type { Binder } from './binder.js';
import type { Field, NamedField } from './fields.js';

/** A query, bound: its plan and what it selects. */
export interface Bound {
  readonly plan: Plan;
  readonly fields: readonly Field[];
}

/** The names that a FROM clause brings. */
export interface Scope {
  /** Each table by its alias, or by its path. */
  readonly relations: readonly { readonly path: readonly string[]; readonly fields: readonly Field[] }[];
  /** What unqualified names and `*` see. */
  readonly fields: readonly Field[];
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
    /** The same for equal partitions and order. */
    readonly key: string;
    /** The same for equal calls over those. */
    readonly signature: string;
  }[];
  readonly namedWindows: Select['windows'];
}

export interface CommonTable {
  readonly name: string;
  readonly read: (reference: Name, environment: Environment) => Bound;
}

/** What an expression can see and do at one place in the query. */
export interface Environment {
  readonly binder: Binder;
  /** The place in the enclosing query. */
  readonly parent?: Environment;
  /** The innermost first. */
  readonly commonTables: readonly CommonTable[];
  readonly scope: Scope;
  /** The columns of `scope` that names have resolved to. */
  readonly used: Set<Column>;
  /** In an aggregate's arguments, the scopes that their names have resolved in. */
  readonly scopesRead?: Set<Scope>;
  /** For messages: "WHERE", "another aggregate". */
  readonly clause: string;
  /** Set where aggregates are allowed. */
  readonly requests?: Requests;
  readonly allowsWindows?: boolean;
  /** The select list, and whether its names come `before` those of the scope, `after` them, or `never`. */
  readonly aliases?: { readonly fields: readonly NamedField[]; readonly rank: 'before' | 'after' | 'never' };
  /** In HAVING, the columns that GROUP BY reads. An alias wins over any other, as that could not be used there. */
  readonly grouped?: ReadonlySet<Column>;
  /** The query makes one row of all its rows, so a name here, outside any aggregate, is not one of its columns. */
  readonly isTotal?: boolean;
  /** Set on the place of a subquery that is part of an expression. */
  readonly isInExpression?: boolean;
}

export function nested(parent: Environment, scope: Scope, clause: string): Environment {
  return { binder: parent.binder, parent, commonTables: parent.commonTables, scope, used: new Set(), clause };
}
