/** The rule that what follows GROUP BY reads only its keys and aggregates, and the dialects' exceptions to it. */

import { type Implementation, register } from '../functions/callables.js';
import type { AggregateFunction } from '../functions/declaration.js';
import type { Span } from '../parse/syntax.js';
import { columnsIn, remembered } from '../plan/dependencies.js';
import type { ExpressionOf } from '../plan/expression.js';
import { type Column, type Expression, literal, reference } from '../plan/expression.js';
import type { Aggregate, AggregateCall, Plan } from '../plan/plan.js';
import { columnsOf, contains, mapExpressions, substitute } from '../plan/traverse.js';
import {
  onlyValueAccumulator,
  valueAtMaxAccumulator,
  valueAtMinAccumulator,
  valueInLeastRowAccumulator,
} from '../runtime/index.js';
import { GROUPING } from '../runtime/types/uses.js';
import { keyOf, readingOf } from '../types/reading.js';
import { columnFor, typeOf } from '../types/type-of.js';
import type { Binder } from './binder.js';
import type { Requests } from './environment.js';
import type { OpenStar } from './fields.js';
import { reuseAbove } from './matching.js';
import { makeArray } from './nested.js';
import type { Stage } from './stage.js';

function picker(name: string, create: Implementation): AggregateFunction {
  return {
    name,
    implementation: register(create, name),
    parameters: ['any', 'any'],
    required: 2,
    returns: 'first',
    nulls: 'sometimes',
  };
}

const ONLY_VALUE = picker('ONLY_VALUE', onlyValueAccumulator);
const IN_LEAST_ROW = picker('VALUE_IN_LEAST_ROW', valueInLeastRowAccumulator);
const AT_MINIMUM = picker('VALUE_AT_MIN', valueAtMinAccumulator);
const AT_MAXIMUM = picker('VALUE_AT_MAX', valueAtMaxAccumulator);

function nameOf(column: Column): string {
  return column.source && !column.source.column ? (column.qualifier ?? column.name) : column.name;
}

function isJoined(plan: Plan): boolean {
  return plan.kind === 'filter' ? isJoined(plan.input) : plan.kind === 'join' && !plan.lateral;
}

/** The aggregate that gives an ungrouped column. All those of `row` come from one row of the group. */
export type Picker = (
  value: Expression,
  aggregate: Aggregate,
  row: Expression,
  binder: Binder,
) => Pick<AggregateCall, 'callee' | 'operands' | 'reading'>;

/** It must have one value in each group. */
export const pickOnlyValue: Picker = (value, _aggregate, _row, { dialect }) => ({
  callee: ONLY_VALUE,
  operands: [value, literal(nameOf((value as ExpressionOf<'column'>).column))],
  reading: readingOf(GROUPING, typeOf(value), dialect.ignoresCase),
});

/** A constant NULL key makes the aggregate keep the group's first row. */
export const pickFirstRow: Picker = (value) => ({ callee: AT_MINIMUM, operands: [value, literal(null)] });

/** From the row of a lone MIN or MAX, or else from the first. */
export const pickExtremeRow: Picker = (value, aggregate, row, binder) => {
  const extremes = aggregate.calls.filter(({ callee }) => callee.inline === 'minimum' || callee.inline === 'maximum');
  // A join's rows have no defined order. SQLite meets them sorted, through the index that it builds, and keeps the first.
  if (extremes.length !== 1 && isJoined(aggregate.input)) return { callee: IN_LEAST_ROW, operands: [value, row] };
  if (extremes.length !== 1) return pickFirstRow(value, aggregate, row, binder);
  const [{ callee, operands, filter, reading }] = extremes;
  const own = keyOf(operands[0], reading);
  const key: Expression = filter ? { kind: 'case', operands: [filter, own, literal(null)] } : own;
  return { callee: callee.inline === 'minimum' ? AT_MINIMUM : AT_MAXIMUM, operands: [value, key] };
};

function failUngrouped(column: Column, expression: Expression, fallback: Span, binder: Binder): never {
  let span: Span | undefined;
  contains(expression, (part) => {
    if ((part.kind === 'column' || part.kind === 'let') && part.column === column) span = part.span;
    return span !== undefined;
  });
  const name = nameOf(column);
  const hint = `add it to GROUP BY, or use an aggregate such as MAX(${name}) or ANY_VALUE(${name})`;
  return binder.invalid(span ?? fallback, `The column \`${name}\` is neither grouped nor aggregated`, hint);
}

/** Puts the aggregate on the rows of `before`. `emptyStars` are checked too, for the columns that they surely have. */
export function overGroups(
  written: Aggregate,
  before: Stage,
  emptyStars: readonly OpenStar[],
  fallback: Span,
  binder: Binder,
  requests: Requests,
): Stage {
  const aggregate = mapExpressions({ ...written, input: before.plan }, before.rewrite) as Aggregate;
  // `picked` and `calls` grow as later clauses turn out to read ungrouped columns.
  const picked: Expression[] = [];
  const calls = [...aggregate.calls];
  const ungrouped = columnsOf(aggregate.input);
  const useKeys = reuseAbove(aggregate.keys, ungrouped, binder, requests);
  const { pickUngrouped } = binder.dialect;
  const pick = remembered((column: Column): Expression => {
    picked.push(reference(column));
    const value = reference(column);
    const call = (pickUngrouped as Picker)(value, aggregate, makeArray(picked), binder);
    calls.push({ ...call, column: columnFor(column.name, value), distinct: false, orderBy: [] });
    return reference(calls[calls.length - 1].column);
  });
  const { unknownColumns } = binder;
  const isSurelyOwn = (column: Column): boolean =>
    emptyStars.some(
      (star) => star.read === unknownColumns.useOf(column) && unknownColumns.isCertain(star, column.name),
    );
  const rewrite = remembered((expression: Expression): Expression => {
    const rewritten = useKeys(before.rewrite(expression));
    const stray = [...columnsIn([rewritten])].filter((column) => ungrouped.has(column));
    if (!pickUngrouped) {
      const [column] = [...stray, ...unknownColumns.emptyColumnsIn([rewritten]).filter(isSurelyOwn)];
      return column ? failUngrouped(column, rewritten, fallback, binder) : rewritten;
    }
    if (stray.length === 0) return rewritten;
    return substitute(rewritten, (part) =>
      part.kind === 'column' && ungrouped.has(part.column) ? pick(part.column) : undefined,
    );
  });
  return { plan: { ...aggregate, calls }, rewrite };
}
