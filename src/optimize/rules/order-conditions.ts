import { DEFAULT_COST } from '../../functions/declaration.js';
import { outerColumns } from '../../plan/dependencies.js';
import type { Expression } from '../../plan/expression.js';
import { uncoerced } from '../../plan/expression.js';
import type { Plan, Query } from '../../plan/plan.js';
import { MANY_ROWS } from '../../plan/table.js';
import { mapPlans, transform } from '../../plan/traverse.js';
import { likelyType } from '../../types/likely.js';
import { isLarge, rowsOf, shareOf } from '../estimates.js';
import { isLikelyToFail } from '../statistics.js';

/** Roughly nanoseconds for each row. A call that earlier conditions usually guard counts as infinite, so that it stays last. */
function costOf(expression: Expression): number {
  const operands = expression.kind === 'in' ? expression.operands.slice(0, 4) : expression.operands;
  const inner = operands.reduce((cost, operand) => cost + costOf(operand), 0);
  switch (expression.kind) {
    case 'compare':
      return (
        inner +
        (operands.some((operand) => likelyType(uncoerced(operand)) === 'string')
          ? expression.operator === '='
            ? 4
            : 12
          : 1)
      );
    case 'in':
      return inner + 6;
    case 'call':
      return inner + (expression.callee.cost ?? DEFAULT_COST);
    case 'userCall':
      return Number.POSITIVE_INFINITY;
    case 'subquery':
      return outerColumns(expression.plan).size > 0 || expression.test === 'scalar' ? 1000 : inner + 2;
    case 'literal':
    case 'column':
    case 'parameter':
    case 'arithmetic':
    case 'and':
    case 'or':
    case 'not':
    case 'is':
    case 'case':
    case 'coalesce':
    case 'property':
    case 'let':
      return expression.kind === 'literal' ? 0 : inner + 1;
  }
}

function rankOf(condition: Expression): number {
  if (isLikelyToFail(condition)) return Number.MAX_VALUE;
  const share = shareOf([condition]);
  // A test that goes either way at random is mispredicted, which costs more than most tests do.
  const cost = costOf(condition) + 12 * Math.min(share, 1 - share);
  return Math.min(cost / Math.max(1 - share, 0.01), Number.MAX_VALUE);
}

function reorder(plan: Plan): Plan {
  if (plan.kind !== 'filter' || plan.conditions.length < 2 || rowsOf(plan.input) <= MANY_ROWS) return plan;
  const ranked = plan.conditions.map((condition) => ({ condition, rank: rankOf(condition) }));
  return { ...plan, conditions: ranked.sort((one, other) => one.rank - other.rank).map(({ condition }) => condition) };
}

/** Tests first the conditions that drop the most rows for the least work. */
export function orderConditions(query: Query): Query {
  return isLarge(query) ? mapPlans(query, (root) => transform(root, reorder)) : query;
}
