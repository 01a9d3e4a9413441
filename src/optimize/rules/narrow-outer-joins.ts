import type { Column } from '../../plan/expression.js';
import { notNullWhenAll, strictColumns } from '../../plan/null-rejection.js';
import type { Join, Plan, Query } from '../../plan/plan.js';
import { columnsOf, mapChildren, mapExpressions, mapPlans, mapSubqueries } from '../../plan/traverse.js';

function narrowJoin(plan: Join, rejected: readonly Column[]): Join {
  if (plan.type === 'inner' || rejected.length === 0) return plan;
  const isNeeded = (side: Plan): boolean => {
    const columns = columnsOf(side);
    return rejected.some((column) => columns.has(column));
  };
  const needsLeft = plan.type === 'left' || isNeeded(plan.left);
  if (!isNeeded(plan.right)) return needsLeft ? { ...plan, type: 'left' } : plan;
  return needsLeft ? { ...plan, type: 'inner' } : { ...plan, type: 'left', left: plan.right, right: plan.left };
}

function narrow(original: Plan, rejected: readonly Column[]): Plan {
  const afresh = (plan: Plan): Plan => narrow(plan, []);
  if (!['filter', 'project', 'join'].includes(original.kind)) return mapChildren(original, afresh);
  const plan = mapExpressions(original, (expression) => mapSubqueries(expression, afresh));
  if (plan.kind === 'filter')
    return { ...plan, input: narrow(plan.input, [...rejected, ...notNullWhenAll(plan.conditions)]) };
  if (plan.kind === 'project') {
    const through = plan.definitions.flatMap(({ column, expression }) =>
      rejected.includes(column) ? strictColumns(expression) : [],
    );
    return { ...plan, input: narrow(plan.input, [...new Set([...rejected, ...through])]) };
  }
  const join = narrowJoin(plan as Join, rejected);
  const both = [...new Set([...rejected, ...notNullWhenAll(join.conditions)])];
  // The join's conditions reject no NULLs of a preserved side, whose rows are kept without a match.
  const left = narrow(join.left, join.type === 'inner' ? both : rejected);
  return { ...join, left, right: narrow(join.right, join.type === 'full' ? [] : both) };
}

/** An outer join whose added NULLs a later condition would reject need not add them. */
export function narrowOuterJoins(query: Query): Query {
  return mapPlans(query, (root) => narrow(root, []));
}
