import type { Query } from '../plan/plan.js';
import { rowsOf } from './estimates.js';
import { derivePredicates } from './rules/derive-predicates.js';
import { foldConstants } from './rules/fold-constants.js';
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
import { useSemiJoins } from './rules/use-semi-joins.js';

/** Each runs once, in this order. */
const RULES: readonly ((query: Query) => Query)[] = [
  inlineShared,
  foldConstants,
  simplifyDisjunctions,
  narrowOuterJoins,
  derivePredicates,
  pushPredicates,
  orderJoins,
  keepTopRows,
  passKeyFilters,
  orderConditions,
  useSemiJoins,
  shareInvariants,
  pruneColumns,
];

export function optimize(query: Query): Query {
  return { ...RULES.reduce((current, rule) => rule(current), query), estimate: rowsOf };
}
