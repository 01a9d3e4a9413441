import { findCast } from '../../functions/casts.js';
import type { ScalarFunction } from '../../functions/declaration.js';
import { scalarFunctions } from '../../functions/scalar.js';
import { isRepeatable } from '../../plan/dependencies.js';
import { type Column, compare, type Expression, isParameter, literal } from '../../plan/expression.js';
import { type Plan, type PlanOf, project, type Query } from '../../plan/plan.js';
import { mapPlans, transform } from '../../plan/traverse.js';
import { fold } from '../fold.js';

/** Past this many rows, one sort is faster than a heap. */
const LARGEST_HEAP = 10_000;

/** The heap and the limit above it each evaluate the count. */
function isSmall(count: Expression): boolean {
  return count.kind === 'literal'
    ? typeof count.value === 'number' && count.value <= LARGEST_HEAP
    : isRepeatable(count);
}

function underLimit(plan: PlanOf<'limit'>): Plan {
  const { input, count, offset } = plan;
  const counts = offset ? [count, offset] : [count];
  if (input.kind !== 'sort' || !counts.every((item) => item !== undefined) || !counts.every(isSmall)) return plan;
  const top: Plan = { kind: 'top', input: input.input, partitionBy: [], orderBy: input.orderBy, counts };
  return offset ? { ...plan, input: top } : top;
}

/** A whole number that the column cannot exceed where the condition holds. */
function upperBound(condition: Expression, column: Column): Expression | undefined {
  if (condition.kind !== 'compare' || condition.operator === '<>') return undefined;
  const [first, second] = condition.operands;
  const isColumn = (side: Expression): boolean => side.kind === 'column' && side.column === column;
  const isUpper = isColumn(first)
    ? !condition.operator.startsWith('>')
    : isColumn(second) && !condition.operator.startsWith('<');
  const bound = isColumn(first) ? second : first;
  const isNumber =
    bound.kind === 'literal' ? typeof bound.value === 'number' : isParameter(bound) && condition.operator !== '=';
  if (!isUpper || !isNumber) return undefined;
  const call = (callee: ScalarFunction | undefined, operand: Expression): Expression => ({
    kind: 'call',
    callee: callee as ScalarFunction,
    operands: [operand],
  });
  // NULL sets no bound, which leaves a parameter of the wrong type for the condition itself to report.
  const number = call(findCast('DOUBLE', true), bound);
  const whole = call(scalarFunctions.get('FLOOR')?.[0], number);
  return fold({ kind: 'case', operands: [compare('>=', number, literal(0)), whole, literal(null)] });
}

function underRowNumber(plan: PlanOf<'filter'>): Plan {
  const window = plan.input;
  if (window.kind !== 'window' || window.calls.length > 1 || window.calls[0].callee.name !== 'ROW_NUMBER') return plan;
  const { input, partitionBy, orderBy, calls } = window;
  const count = plan.conditions
    .map((condition) => upperBound(condition, calls[0].column))
    .find((bound) => bound && isSmall(bound));
  const keys = [...partitionBy, ...orderBy.map((key) => key.expression)];
  if (!count || orderBy.length === 0 || partitionBy.length === 0 || !keys.every(isRepeatable)) return plan;
  const top: Plan = { kind: 'top', input, partitionBy, orderBy, counts: [count] };
  // Where one row is kept for each partition, its number is 1 and the window can go.
  const isFirst = count.kind === 'literal' && count.value === 1;
  return {
    ...plan,
    input: isFirst ? project(top, [{ column: calls[0].column, expression: count }]) : { ...window, input: top },
  };
}

/** ORDER BY with LIMIT, and a filter on ROW_NUMBER, need only the first few rows and no full sort. */
export function keepTopRows(query: Query): Query {
  const rewrite = (plan: Plan): Plan =>
    plan.kind === 'limit' ? underLimit(plan) : plan.kind === 'filter' ? underRowNumber(plan) : plan;
  return mapPlans(query, (root) => transform(root, rewrite));
}
