/** Bound expressions. Every node keeps its children in `operands`, so one traversal serves all kinds. */
import type { ScalarFunction } from '../functions/declaration.js';
import type { Span } from '../parse/syntax.js';
import type { Decimal } from '../runtime/decimal/decimal.js';
import type { Interval } from '../runtime/scalar/intervals.js';
import type { Reading } from '../types/reading.js';
import type { Type } from '../types/type.js';
import type { Plan } from './plan.js';
import type { Table, TableColumn } from './table.js';

/** One value of a row. The object is its identity: exactly one plan node or `let` defines it. */
export interface Column {
  readonly name: string;
  readonly type: Type;
  /** The name that the query gives its table. */
  readonly qualifier?: string;
  /** Where a scan reads it. Without `column` it is the row object itself. */
  readonly source?: { readonly table: Table; readonly column?: TableColumn };
  /** The scanned column whose values it carries on, for estimates. */
  readonly origin?: Column;
  /** Where the SQL computes it. */
  readonly span?: Span;
}

export type Constant = null | boolean | number | bigint | string | Date | Interval | Decimal;
export type Comparison = '=' | '<>' | '<' | '<=' | '>' | '>=';
export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';

export type Expression = {
  readonly operands: readonly Expression[];
  /** Where it stands in the SQL, for errors. Fingerprints ignore it, and nodes that rules add lack it. */
  readonly span?: Span;
  /**
   * Set on a condition that may meet rows which, as written, never reach it. If it fails on a row, the row passes.
   * `defer`: the error is raised if no other condition drops the row. `ignore`: it only repeats a later condition.
   */
  readonly onFailure?: 'defer' | 'ignore';
  /** Set where the binder knows more than the operands tell. Ask `typeOf`. */
  readonly type?: Type;
  /** Set on a call or on arithmetic whose meaning depends on types that only a call's values show. */
  readonly reading?: Reading;
} & (
  | { readonly kind: 'literal'; readonly value: Constant }
  | { readonly kind: 'column'; readonly column: Column }
  /** A name, or a position from 0. */
  | { readonly kind: 'parameter'; readonly key: string | number }
  | { readonly kind: 'compare'; readonly operator: Comparison }
  | { readonly kind: 'arithmetic'; readonly operator: ArithmeticOperator }
  | { readonly kind: 'and' }
  | { readonly kind: 'or' }
  | { readonly kind: 'not' }
  /** IS NULL, IS TRUE, IS FALSE. */
  | { readonly kind: 'is'; readonly value: boolean | null }
  /** The first operand among the others. A parameter among those may hold a list. */
  | { readonly kind: 'in' }
  /** Pairs of condition and result, then the ELSE result. */
  | { readonly kind: 'case' }
  | { readonly kind: 'coalesce' }
  | { readonly kind: 'call'; readonly callee: ScalarFunction }
  /** One of the caller's own functions. Where their module may lack it, `test` asks whether it is exported, and guards a `call`. */
  | {
      readonly kind: 'userCall';
      readonly name: string;
      readonly optional?: 'test' | 'call';
    }
  /** A step into nested data. */
  | { readonly kind: 'property'; readonly name: string }
  /** The second operand, in which `column` is the first: for forms that use one value twice. */
  | { readonly kind: 'let'; readonly column: Column }
  | Subquery
);

export interface Subquery {
  readonly kind: 'subquery';
  /** A comparison stands for `operands <comparison> ANY (plan)`; with `=` that is IN. */
  readonly test: 'scalar' | 'exists' | Comparison;
  readonly plan: Plan;
  readonly columns: readonly Column[];
  /** Set on an IN that the optimizer added to drop rows early: the share of rows it should keep. */
  readonly keeps?: number;
}

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

const NONE: readonly Expression[] = [];

export function literal(value: Constant): Expression {
  return { kind: 'literal', value, operands: NONE };
}

export function reference(column: Column): Expression {
  return { kind: 'column', column, operands: NONE };
}

export function compare(operator: Comparison, left: Expression, right: Expression): Expression {
  return { kind: 'compare', operator, operands: [left, right] };
}

export function not(operand: Expression): Expression {
  return { kind: 'not', operands: [operand] };
}

export function is(operand: Expression, value: boolean | null): Expression {
  return { kind: 'is', value, operands: [operand] };
}

/** A copy of a condition, or a consequence of one, that drops rows early. The original reports any failure. */
export function prefilter(condition: Expression): Expression {
  return { ...condition, onFailure: 'ignore' };
}

/** AND or OR of any number of conditions. */
export function connect(kind: 'and' | 'or', conditions: readonly Expression[]): Expression {
  if (conditions.length === 0) return literal(kind === 'and');
  return conditions.length === 1 ? conditions[0] : { kind, operands: conditions };
}

/** The conditions that an AND or an OR connects, however it is nested. */
export function split(kind: 'and' | 'or', condition: Expression): Expression[] {
  return condition.kind === kind ? condition.operands.flatMap((operand) => split(kind, operand)) : [condition];
}

/** The comparison that is true where the given one is false. */
export const NEGATED: Record<Comparison, Comparison> = {
  '=': '<>',
  '<>': '=',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
};

/** The value inside any coercions that the binder has put around it. */
export function uncoerced(expression: Expression): Expression {
  return expression.kind === 'call' && expression.callee.coerces ? uncoerced(expression.operands[0]) : expression;
}

/** Whether an item of IN stands for a list of items. */
export function isParameter(item: Expression): boolean {
  return uncoerced(item).kind === 'parameter';
}

/** The scanned column whose values this one carries. */
export function originOf(column: Column): Column | undefined {
  return column.source ? column : column.origin;
}
