import { split } from '../../plan/expression.js';
import type { Query } from '../../plan/plan.js';
import { mapExpressions, mapPlans, transform } from '../../plan/traverse.js';
import { mapConditions } from '../conditions.js';
import { fold, truthOf } from '../fold.js';

/** Evaluates constant expressions, splits conditions at AND and drops those that always hold. */
export function foldConstants(query: Query): Query {
  return mapPlans(query, (root) =>
    transform(root, (plan) =>
      mapConditions(mapExpressions(plan, fold), (conditions) =>
        conditions.flatMap((condition) => split('and', condition)).filter((condition) => truthOf(condition) !== true),
      ),
    ),
  );
}
