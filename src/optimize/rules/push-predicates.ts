import type { Plan, Query } from '../../plan/plan.js';
import { mapExpressions, mapInputs, mapPlans, mapSubqueries } from '../../plan/traverse.js';
import { push } from '../push.js';

function inSubqueries(plan: Plan): Plan {
  return mapExpressions(mapInputs(plan, inSubqueries), (expression) => mapSubqueries(expression, pushAll));
}

function pushAll(plan: Plan): Plan {
  return push(inSubqueries(plan), []);
}

/** Moves each condition to its scan, or into the join that brings its columns together. */
export function pushPredicates(query: Query): Query {
  return mapPlans(query, pushAll);
}
