/**
 * EXISTS and LIMIT stop early, so as written they compute a derived table's select list for its first rows only. Later
 * rules may hash or store that table whole. Moved above the filters and joins, the list meets only the rows that pass.
 */
import { hasSubquery, isRepeatable } from '../../plan/dependencies.js';
import type { Expression } from '../../plan/expression.js';
import { canFail } from '../../plan/operations.js';
import { type Definition, type Plan, type PlanOf, project, type Query } from '../../plan/plan.js';
import { mapExpressions, mapInputs, mapOperands, mapPlans, transform } from '../../plan/traverse.js';
import { partition } from '../conditions.js';
import { rewritten } from '../push.js';

type Dropping = PlanOf<'filter'> | PlanOf<'join'>;

function hasFailingProjection(plan: Plan): boolean {
  if (plan.kind !== 'project') return false;
  return plan.definitions.some(({ expression }) => canFail(expression)) || hasFailingProjection(plan.input);
}

/** Puts the node under the projections of its streamed input. It gives up where a condition would grow too large. */
function sink(plan: Dropping, input: Plan | undefined): Plan | undefined {
  if (!input) return undefined;
  const isMovable = ({ expression }: Definition): boolean => isRepeatable(expression) && !hasSubquery(expression);
  if (input.kind !== 'project' || !hasFailingProjection(input) || !input.definitions.some(isMovable))
    return plan.kind === 'join' ? { ...plan, left: input } : { ...plan, input };
  const [delayed, kept] = partition(input.definitions, isMovable);
  const conditions = plan.conditions.flatMap((condition) => rewritten(condition, delayed) ?? []);
  const below =
    conditions.length === plan.conditions.length && sink({ ...plan, conditions }, project(input.input, kept));
  return below ? project(below, delayed) : undefined;
}

/** A join's right side is read whole as written too, so only the left is followed. */
function tryDelay(plan: Plan): Plan | undefined {
  if (plan.kind === 'filter') return sink(plan, tryDelay(plan.input));
  if (plan.kind === 'join' && plan.type !== 'full' && !plan.lateral) return sink(plan, tryDelay(plan.left));
  const streams = plan.kind === 'project' || plan.kind === 'distinct' || plan.kind === 'setOperation';
  return streams ? mapInputs(plan, delay) : plan;
}

/** All or nothing: a projection that is left between two joins would keep them from being reordered. */
function delay(plan: Plan): Plan {
  return tryDelay(plan) ?? plan;
}

function inExists(expression: Expression): Expression {
  const mapped = mapOperands(expression, inExists);
  if (mapped.kind !== 'subquery' || mapped.test !== 'exists') return mapped;
  const plan = delay(mapped.plan);
  return plan === mapped.plan ? mapped : { ...mapped, plan };
}

export function delayProjections(query: Query): Query {
  return mapPlans(query, (root) =>
    transform(root, (plan) =>
      plan.kind === 'limit' && plan.count ? mapInputs(plan, delay) : mapExpressions(plan, inExists),
    ),
  );
}
