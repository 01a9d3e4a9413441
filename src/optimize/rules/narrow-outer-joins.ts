import type { Column, Expression } from '../../plan/expression.js';
import { isStrict } from '../../plan/operations.js';
import type { Join, Plan, Query } from '../../plan/plan.js';
import { columnsOf, mapChildren, mapExpressions, mapPlans, mapSubqueries } from '../../plan/traverse.js';

/** The columns whose being NULL makes the value NULL. */
function strictIn(value: Expression): Column[] {
  if (value.kind === 'column') return [value.column];
  if (isStrict(value)) return value.operands.flatMap(strictIn);
  // A list that may be empty gives false, not NULL.
  const hasItems = value.kind === 'in' && value.operands.some((item, at) => at > 0 && item.kind !== 'parameter');
  return hasItems ? strictIn(value.operands[0]) : [];
}

/** The columns that cannot be NULL where the condition is true. */
function rejectedBy(condition: Expression): Column[] {
  const [operand] = condition.operands;
  if (condition.kind === 'and') return condition.operands.flatMap(rejectedBy);
  if (condition.kind === 'or') {
    return condition.operands
      .map(rejectedBy)
      .reduce((common, next) => common.filter((column) => next.includes(column)));
  }
  if (condition.kind === 'is') return condition.value === null ? [] : strictIn(operand);
  if (condition.kind === 'not' && operand.kind === 'is' && operand.value === null) return strictIn(operand.operands[0]);
  if (condition.kind === 'in' || (condition.kind === 'subquery' && operand)) return strictIn(operand);
  return strictIn(condition);
}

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
    return { ...plan, input: narrow(plan.input, [...rejected, ...plan.conditions.flatMap(rejectedBy)]) };
  if (plan.kind === 'project') {
    const through = plan.definitions.flatMap(({ column, expression }) =>
      rejected.includes(column) ? strictIn(expression) : [],
    );
    return { ...plan, input: narrow(plan.input, [...new Set([...rejected, ...through])]) };
  }
  const join = narrowJoin(plan as Join, rejected);
  const both = [...new Set([...rejected, ...join.conditions.flatMap(rejectedBy)])];
  // A side that is kept without a match owes nothing to the join's own conditions.
  const left = narrow(join.left, join.type === 'inner' ? both : rejected);
  return { ...join, left, right: narrow(join.right, join.type === 'full' ? [] : both) };
}

/** An outer join whose added NULLs a later condition would reject need not add them. */
export function narrowOuterJoins(query: Query): Query {
  return mapPlans(query, (root) => narrow(root, []));
}
