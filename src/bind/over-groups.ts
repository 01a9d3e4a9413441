/** The rule that what follows GROUP BY reads only its keys and aggregates, and the dialects' exceptions to it. */
import { type Implementation, register } from '../functions/callables.js';
import type { AggregateFunction } from '../functions/declaration.js';
import type { Span } from '../parse/syntax.js';
import { columnsIn, remembered } from '../plan/dependencies.js';
import { type Column, type Expression, literal, reference } from '../plan/expression.js';
import type { Aggregate, AggregateCall, Plan } from '../plan/plan.js';
import { columnsOf, contains, mapExpressions, substitute } from '../plan/traverse.js';
import { columnFor } from '../plan/type-of.js';
import {
  onlyValueAccumulator,
  valueAtMaxAccumulator,
  valueAtMinAccumulator,
  valueInLeastRowAccumulator,
} from '../runtime/index.js';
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

/** The aggregate that gives an ungrouped column in this dialect. All those of `row` come from one row of the group. */
function callFor(column: Column, { calls, input }: Aggregate, row: Expression, { dialect }: Binder): AggregateCall {
  const value = reference(column);
  const common = { column: columnFor(column.name, value), distinct: false, orderBy: [] };
  if (dialect.ungrouped === 'single')
    return { ...common, callee: ONLY_VALUE, operands: [value, literal(nameOf(column))] };
  const extremes = calls.filter(({ callee }) => callee.inline === 'minimum' || callee.inline === 'maximum');
  // A join's rows have no defined order. SQLite meets them sorted, through the index that it builds, and keeps the first.
  if (dialect.ungrouped === 'extreme' && extremes.length !== 1 && isJoined(input))
    return { ...common, callee: IN_LEAST_ROW, operands: [value, row] };
  // A constant NULL key makes the aggregate keep the group's first row.
  if (dialect.ungrouped === 'any' || extremes.length !== 1)
    return { ...common, callee: AT_MINIMUM, operands: [value, literal(null)] };
  const [{ callee, operands, filter }] = extremes;
  const key: Expression = filter ? { kind: 'case', operands: [filter, operands[0], literal(null)] } : operands[0];
  return { ...common, callee: callee.inline === 'minimum' ? AT_MINIMUM : AT_MAXIMUM, operands: [value, key] };
}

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
  const pick = remembered((column: Column): Expression => {
    picked.push(reference(column));
    calls.push(callFor(column, aggregate, makeArray(picked), binder));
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
    if (binder.dialect.ungrouped === 'error') {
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
