import { isInvariant, outerColumns } from '../../plan/dependencies.js';
import type { Plan, Query } from '../../plan/plan.js';
import { mapExpressions, mapInputs, mapSubqueries } from '../../plan/traverse.js';
import { mapPlansSharing } from '../sharing.js';

/** In a correlated subquery, a LATERAL query or a recursion, work that is the same each time is done once. */
export function shareInvariants(query: Query): Query {
  return mapPlansSharing(query, (root, share) => {
    const visit = (original: Plan, repeats: boolean): Plan => {
      const isWork = original.kind !== 'scan' && original.kind !== 'sharedScan' && original.kind !== 'values';
      if (repeats && isWork && isInvariant(original)) return share(visit(original, false), 'unchanging rows');
      const plan = mapExpressions(original, (expression) =>
        mapSubqueries(expression, (inner) => visit(inner, outerColumns(inner).size > 0)),
      );
      if (plan.kind === 'join') {
        // The code generator already builds an unchanging right side once.
        return {
          ...plan,
          left: visit(plan.left, repeats),
          right: visit(plan.right, plan.lateral || (repeats && !isInvariant(plan.right))),
        };
      }
      return mapInputs(plan, (input) =>
        visit(input, repeats || (plan.kind === 'recursion' && input === plan.arms[1].plan)),
      );
    };
    return visit(root, false);
  });
}
