import { hasCorrelatedSubquery, isInvariant } from '../../plan/dependencies.js';
import type { Expression } from '../../plan/expression.js';
import { isLookup } from '../../plan/lookups.js';
import { filter, type Join, type Plan, type Query } from '../../plan/plan.js';
import { inputsOf, mapPlans, transform } from '../../plan/traverse.js';

/** Skips the operators that cannot change whether the plan has a row. */
function decidingPart(plan: Plan): Plan {
  const isSkipped = plan.kind === 'project' || plan.kind === 'sort' || plan.kind === 'distinct';
  return isSkipped ? decidingPart(plan.input) : plan;
}

/** A join hashes its right side even if no row probes it, so that side may fail only in conditions, which can wait. */
export function isSafeToHash(plan: Plan): boolean {
  const isPlain =
    plan.kind === 'project'
      ? plan.definitions.every(({ expression }) => expression.kind === 'column' || expression.kind === 'literal')
      : plan.kind === 'join'
        ? plan.type === 'inner' && !plan.lateral
        : plan.kind === 'scan' || plan.kind === 'filter';
  return isPlain && inputsOf(plan).every(isSafeToHash);
}

function asJoin(condition: Expression): Omit<Join, 'left'> | undefined {
  const test = condition.kind === 'not' ? condition.operands[0] : condition;
  if (test.kind !== 'subquery' || test.test !== 'exists' || condition.onFailure) return undefined;
  const lookup = decidingPart(test.plan);
  return isLookup(lookup) && isInvariant(lookup.right) && isSafeToHash(lookup.right)
    ? { ...lookup, type: test === condition ? 'semi' : 'anti' }
    : undefined;
}

function rewrite(plan: Plan): Plan {
  if (plan.kind !== 'filter' || !plan.conditions.some(asJoin)) return plan;
  const plain = plan.conditions.filter((condition) => !hasCorrelatedSubquery(condition));
  return plan.conditions.filter(hasCorrelatedSubquery).reduce(
    (left: Plan, condition) => {
      const join = asJoin(condition);
      return join ? { ...join, left } : filter(left, [condition]);
    },
    filter(plan.input, plain),
  );
}

/** [NOT] EXISTS over a hash lookup becomes a semi or an anti join, which runs in the loop with no call. */
export function useSemiJoins(query: Query): Query {
  return mapPlans(query, (root) => transform(root, rewrite));
}
