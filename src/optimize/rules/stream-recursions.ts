import type { Plan, Query } from '../../plan/plan.js';
import { mapInputs, mapPlans, transform } from '../../plan/traverse.js';

const STREAMING: ReadonlySet<Plan['kind']> = new Set(['filter', 'project', 'distinct', 'join', 'setOperation']);

function mark(plan: Plan, isJoined: boolean): Plan {
  const isRecursive = plan.kind === 'recursion' || (plan.kind === 'sharedScan' && plan.source.isRecursive);
  if (isRecursive) return isJoined ? { ...plan, mayBeEndless: true } : plan;
  return STREAMING.has(plan.kind) ? mapInputs(plan, (input) => mark(input, isJoined || plan.kind === 'join')) : plan;
}

/** Marks a joined recursion that only a LIMIT may end. Its estimate is then too large for a join to build on it. */
export function streamRecursions(query: Query): Query {
  const underLimit = (plan: Plan): Plan =>
    plan.kind === 'limit' && plan.count ? mapInputs(plan, (input) => mark(input, false)) : plan;
  return mapPlans(query, (root) => transform(root, underLimit));
}
