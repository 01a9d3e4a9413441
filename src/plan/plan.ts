/** The plan: a read-only tree of operators, each of which yields rows of columns. */
import type { AggregateFunction, WindowFunction } from '../functions/declaration.js';
import type { Reading } from '../types/reading.js';
import type { Input } from '../types/type.js';
import type { Column, Expression } from './expression.js';
import type { Search } from './search.js';
import type { Seek } from './seek.js';
import type { Assumptions, Table, TableAddress } from './table.js';

export interface Query {
  readonly root: Plan;
  readonly output: readonly Output[];
  /** Plans that run at most once and may be read many times. Each reads only earlier ones. */
  readonly shared: ReadonlyMap<SharedName, Relation>;
  readonly tables: ReadonlyMap<Table, Assumptions>;
  /** Tables that a call must lack, as their names were given a built-in meaning. */
  readonly absentTables: readonly TableAddress[];
  /** Every parameter in the text, even one that the optimizer drops. */
  readonly parameters: readonly (string | number)[];
  /** The nested names that it reads, which a call checks against its rows. */
  readonly properties: readonly NestedName[];
  /** Whether grouping ignores the case of text. */
  readonly ignoresCase: boolean;
  /** Whether a decimal may become text, which shows its scale. Otherwise generated code may pick any scale that holds it. */
  readonly showsScales: boolean;
  /** About how many rows a part of it yields, in the optimizer's view. */
  readonly estimate?: (plan: Plan) => number;
}

export interface NestedName {
  readonly owner: Input;
  readonly name: string;
  readonly place: { readonly line: number; readonly column: number };
}

export interface Output {
  /** Unique, unless some output is a `star`: then names are made unique on each call. */
  readonly name: string;
  readonly column: Column;
  /** A `*` that is expanded when the query runs. `column` is then the table's row object. */
  readonly star?: Table;
  /** An outer join may leave that row out. */
  readonly isOptional?: boolean;
}

/** The identity of a shared plan or of a recursion's working table. */
export interface SharedName {
  readonly name: string;
  /** A plan that yields about as many rows. */
  readonly estimate?: Plan;
  /** Its plan is a recursion, which runs only as far as its readers read. */
  readonly isRecursive?: boolean;
}

/** A plan whose columns are read by position. */
export interface Relation {
  readonly plan: Plan;
  readonly columns: readonly Column[];
}

export interface Definition {
  readonly column: Column;
  readonly expression: Expression;
}

export interface SortKey {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
  /** `NOCASE`, or a locale. */
  readonly collation?: string;
}

export interface AggregateCall {
  readonly column: Column;
  readonly callee: AggregateFunction;
  /** None for `COUNT(*)`. */
  readonly operands: readonly Expression[];
  readonly distinct: boolean;
  readonly orderBy: readonly SortKey[];
  readonly filter?: Expression;
  /** For a function that `reads` its values. */
  readonly reading?: Reading;
  /** What tells the values of a DISTINCT call apart. */
  readonly distinctBy?: Reading;
}

export interface FrameBound {
  readonly side: 'preceding' | 'current' | 'following';
  /** A constant or parameter. Absent for UNBOUNDED and CURRENT ROW. */
  readonly offset?: Expression;
}

export interface Frame {
  readonly unit: 'rows' | 'range' | 'groups';
  readonly from: FrameBound;
  readonly to: FrameBound;
}

export interface WindowCall extends AggregateCall {
  readonly callee: AggregateFunction | WindowFunction;
  readonly isAggregate: boolean;
  readonly frame: Frame;
}

export interface JoinKey {
  readonly left: Expression;
  readonly right: Expression;
}

/** Rows of `left` probe `right`, which is held in memory: hashed if there are keys. */
export interface Join {
  readonly kind: 'join';
  readonly type: 'inner' | 'left' | 'full' | 'semi' | 'anti';
  readonly left: Plan;
  readonly right: Plan;
  readonly keys: readonly JoinKey[];
  readonly conditions: readonly Expression[];
  /** `right` reads columns of `left`, so it runs once for each row. */
  readonly lateral: boolean;
  /** In place of `keys`, for conditions that are no plain equalities. */
  readonly search?: Search;
}

export interface Aggregate {
  readonly kind: 'aggregate';
  readonly input: Plan;
  readonly keys: readonly Definition[];
  /** The grouping sets, as positions in `keys`. A plain GROUP BY has one, with all of them. */
  readonly sets: readonly (readonly number[])[];
  readonly calls: readonly AggregateCall[];
  /** The calls of GROUPING(), with their arguments as positions in `keys`. */
  readonly groupings: readonly { readonly column: Column; readonly keys: readonly number[] }[];
  /** The query may never ask for a group, so the failure of one of its rows waits with it. It has one key. */
  readonly defersFailures?: boolean;
}

export type Plan =
  | Join
  | Aggregate
  | {
      readonly kind: 'scan';
      readonly table: Table;
      readonly alias: string;
      readonly columns: readonly Column[];
      readonly seek?: Seek;
    }
  /** Reads a shared plan, or the rows that the last round of a recursion made. `positions` pick its columns. */
  | {
      readonly kind: 'sharedScan' | 'workingScan';
      readonly source: SharedName;
      readonly columns: readonly Column[];
      readonly positions: readonly number[];
      readonly mayBeEndless?: boolean;
    }
  | { readonly kind: 'values'; readonly columns: readonly Column[]; readonly rows: readonly (readonly Expression[])[] }
  /** `columns` are the element and its position from 1. */
  | { readonly kind: 'unnest'; readonly list: Expression; readonly columns: readonly Column[] }
  | { readonly kind: 'filter'; readonly input: Plan; readonly conditions: readonly Expression[] }
  /** Adds columns to those of its input. */
  | { readonly kind: 'project'; readonly input: Plan; readonly definitions: readonly Definition[] }
  /** Keeps the first row for each combination of `columns`. */
  | { readonly kind: 'distinct'; readonly input: Plan; readonly columns: readonly Column[] }
  | { readonly kind: 'sort'; readonly input: Plan; readonly orderBy: readonly SortKey[] }
  | { readonly kind: 'limit'; readonly input: Plan; readonly count?: Expression; readonly offset?: Expression }
  /** The rows that sort first, as many as `counts` add up to: in order, or with partitions in the input's order. */
  | {
      readonly kind: 'top';
      readonly input: Plan;
      readonly partitionBy: readonly Expression[];
      readonly orderBy: readonly SortKey[];
      readonly counts: readonly Expression[];
    }
  /** Adds a column for each call, and keeps the input's order. */
  | {
      readonly kind: 'window';
      readonly input: Plan;
      readonly partitionBy: readonly Expression[];
      readonly orderBy: readonly SortKey[];
      readonly calls: readonly WindowCall[];
    }
  /** A union keeps duplicates: plain UNION is a `distinct` above it. */
  | {
      readonly kind: 'setOperation';
      readonly operator: 'union' | 'intersect' | 'except';
      readonly all: boolean;
      readonly arms: readonly Relation[];
      readonly columns: readonly Column[];
    }
  /** The first arm starts it; the second reads `source` and repeats until it yields nothing new. */
  | {
      readonly kind: 'recursion';
      readonly source: SharedName;
      readonly all: boolean;
      /** Only a LIMIT above it may end it. */
      readonly mayBeEndless?: boolean;
      readonly arms: readonly Relation[];
      readonly columns: readonly Column[];
    };

export type PlanOf<Kind extends Plan['kind']> = Plan & { readonly kind: Kind };

/** One row with no columns: what a SELECT without FROM reads. */
export const SINGLE_ROW: Plan = { kind: 'values', columns: [], rows: [[]] };

export function filter(input: Plan, conditions: readonly Expression[]): Plan {
  return conditions.length ? { kind: 'filter', input, conditions } : input;
}

export function project(input: Plan, definitions: readonly Definition[]): Plan {
  return definitions.length ? { kind: 'project', input, definitions } : input;
}

export function join(type: Join['type'], left: Plan, right: Plan, conditions: readonly Expression[]): Join {
  return { kind: 'join', type, left, right, keys: [], conditions, lateral: false };
}
