import { spend } from '../errors/engine-limits.js';
import type { Expression } from '../plan/expression.js';
import type { Plan, Query } from '../plan/plan.js';
import { expressionsOf, inputsOf } from '../plan/traverse.js';
import { rowsOf } from './estimates.js';
import { deferFailures } from './rules/defer-failures.js';
import { delayProjections } from './rules/delay-projections.js';
import { derivePredicates } from './rules/derive-predicates.js';
import { foldConstants } from './rules/fold-constants.js';
import { groupLookups } from './rules/group-lookups.js';
import { inlineShared } from './rules/inline-shared.js';
import { keepTopRows } from './rules/keep-top-rows.js';
import { narrowOuterJoins } from './rules/narrow-outer-joins.js';
import { orderConditions } from './rules/order-conditions.js';
import { orderJoins } from './rules/order-joins.js';
import { passKeyFilters } from './rules/pass-key-filters.js';
import { pruneColumns } from './rules/prune-columns.js';
import { pushPredicates } from './rules/push-predicates.js';
import { shareInvariants } from './rules/share-invariants.js';
import { simplifyDisjunctions } from './rules/simplify-disjunctions.js';
import { streamRecursions } from './rules/stream-recursions.js';
import { useIndexes } from './rules/use-indexes.js';
import { useSearches } from './rules/use-searches.js';
import { useSemiJoins } from './rules/use-semi-joins.js';

type Feature = Plan['kind'] | Expression['kind'] | 'outerJoin' | 'lateral' | 'highFilter';

/** The rules that move conditions and joins. Each runs once, in this order, if the query as written has one of the features that it needs. */
const RULES: readonly (readonly [rule: (query: Query) => Query, ...needs: Feature[]])[] = [
  [streamRecursions, 'recursion'],
  [simplifyDisjunctions, 'or', 'not'],
  [narrowOuterJoins, 'outerJoin'],
  [derivePredicates, 'join'],
  [pushPredicates, 'join', 'highFilter'],
  [orderJoins, 'join', 'subquery'],
  [keepTopRows, 'limit', 'window'],
  [passKeyFilters, 'join', 'subquery'],
  [orderConditions],
  [useSemiJoins, 'subquery'],
  [useSearches, 'join', 'subquery'],
  [useIndexes],
  [groupLookups, 'subquery', 'lateral'],
  [shareInvariants, 'subquery', 'lateral', 'recursion'],
];

/** One walk of the plan, which lets a simple query skip most rules. */
function featuresOf({ root, shared }: Query): Set<Feature> {
  const features = new Set<Feature>();
  const inExpression = (expression: Expression): void => {
    spend(1);
    features.add(expression.kind);
    if (expression.kind === 'subquery') inPlan(expression.plan);
    expression.operands.forEach(inExpression);
  };
  const inPlan = (plan: Plan): void => {
    features.add(plan.kind);
    if (plan.kind === 'join' && plan.type !== 'inner') features.add('outerJoin');
    if (plan.kind === 'join' && plan.lateral) features.add('lateral');
    if (plan.kind === 'filter' && plan.input.kind !== 'scan') features.add('highFilter');
    expressionsOf(plan).forEach(inExpression);
    inputsOf(plan).forEach(inPlan);
  };
  inPlan(root);
  for (const { plan } of shared.values()) inPlan(plan);
  return features;
}

export function optimize(query: Query): Query {
  const features = featuresOf(query);
  const folded = foldConstants(inlineShared(query));
  const written = features.has('limit') || features.has('subquery') ? delayProjections(folded) : folded;
  let current = written;
  for (const [rule, ...needs] of RULES) {
    if (needs.length === 0 || needs.some((feature) => features.has(feature))) current = rule(current);
  }
  return { ...pruneColumns(deferFailures(current, written)), estimate: rowsOf };
}
