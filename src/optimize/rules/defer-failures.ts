/**
 * A query that answers as written must answer under every plan. Rules move conditions freely, so a condition may meet a
 * value that one written before it would have kept away. This pass marks those conditions, whose failure then waits
 * until the row has passed all the others.
 */
import type { Expression } from '../../plan/expression.js';
import { canFailAsCondition } from '../../plan/operations.js';
import type { Plan, Query } from '../../plan/plan.js';
import { inputsOf, mapExpressions, mapInputs, mapOperands, mapPlans, transform } from '../../plan/traverse.js';

/** No later step drops rows. */
const LAST = Number.POSITIVE_INFINITY;
/** A later step may have been written before any condition. */
const UNKNOWN = -1;

/** Numbers the conditions of filters in the order in which the query applies them. */
function writtenOrder(query: Query): Map<Expression, number> {
  const positions = new Map<Expression, number>();
  const note = (plan: Plan): Plan => {
    if (plan.kind === 'filter') for (const condition of plan.conditions) positions.set(condition, positions.size);
    return plan;
  };
  mapPlans(query, (root) => transform(root, note));
  return positions;
}

function hasJoin(plan: Plan): boolean {
  return plan.kind === 'join' || inputsOf(plan).some(hasJoin);
}

/** EXISTS stops at its first row, and a join may yield its rows in another order than written. */
function firstRowOf(plan: Plan): number {
  return hasJoin(plan) ? UNKNOWN : LAST;
}

/** `written` is the same query before any condition was moved. */
export function deferFailures(query: Query, written: Query): Query {
  const positions = writtenOrder(written);
  const inSubqueries = (expression: Expression): Expression => {
    const mapped = mapOperands(expression, inSubqueries);
    if (mapped.kind !== 'subquery') return mapped;
    return { ...mapped, plan: visit(mapped.plan, mapped.test === 'exists' ? firstRowOf(mapped.plan) : LAST) };
  };
  /** `later` is the least written position among the steps above that drop rows. */
  const visit = (original: Plan, later: number): Plan => {
    let least = later;
    const mark = (conditions: readonly Expression[]): Expression[] => {
      const marked = conditions.toReversed().map((condition): Expression => {
        if (condition.onFailure)
          return canFailAsCondition(condition) ? condition : { ...condition, onFailure: undefined };
        const position = positions.get(condition) ?? UNKNOWN;
        const isInPlace = least === LAST || (position !== UNKNOWN && position < least);
        least = Math.min(least, position);
        return isInPlace || !canFailAsCondition(condition) ? condition : { ...condition, onFailure: 'defer' };
      });
      return marked.reverse();
    };
    // Only an inner join lets a match's failure wait: the others must know at once whether the row has a match.
    if (original.kind === 'join' && original.type !== 'inner')
      least = original.type === 'semi' || original.type === 'anti' ? firstRowOf(original.right) : LAST;
    const hasConditions = original.kind === 'filter' || original.kind === 'join';
    const plan = mapExpressions(
      hasConditions ? { ...original, conditions: mark(original.conditions) } : original,
      inSubqueries,
    );
    if (plan.kind !== 'join') return mapInputs(plan, (input) => visit(input, passesFailuresOn(plan) ? least : LAST));
    const left = plan.type === 'full' ? LAST : plan.type === 'left' ? later : UNKNOWN;
    return { ...plan, left: visit(plan.left, left), right: visit(plan.right, UNKNOWN) };
  };
  return mapPlans(query, (root) => visit(root, root === query.root ? LAST : UNKNOWN));
}

/** The other operators count or combine their rows, so they raise a row's failure when it arrives. */
function passesFailuresOn(plan: Plan): boolean {
  return (
    plan.kind === 'filter' ||
    plan.kind === 'project' ||
    plan.kind === 'sort' ||
    (plan.kind === 'aggregate' && plan.defersFailures === true) ||
    (plan.kind === 'setOperation' && plan.operator === 'union')
  );
}
