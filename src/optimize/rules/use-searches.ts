/**
 * Gives an index to the joins and the correlated filters that would otherwise test every pair of rows: those on
 * ranges, on an OR, an IN or an array across tables, on IS NOT DISTINCT FROM, and on a key that many rows share.
 */

import { isInvariant, isRandom, outerColumns, readsOnly } from '../../plan/dependencies.js';
import { compare, type Expression, literal } from '../../plan/expression.js';
import { fingerprint } from '../../plan/fingerprint.js';
import { decidingKeys } from '../../plan/lookups.js';
import {
  type Aggregate,
  type AggregateCall,
  filter,
  type Join,
  join,
  type Plan,
  type PlanOf,
  type Query,
  SINGLE_ROW,
  type SortKey,
} from '../../plan/plan.js';
import { isBound, type Search, type SearchTerm } from '../../plan/search.js';
import {
  columnsOf,
  inputsOf,
  mapExpressions,
  mapInputs,
  mapOperands,
  mapPlans,
  substitute,
} from '../../plan/traverse.js';
import { keyOf, unkeyed } from '../../types/reading.js';
import { partition } from '../conditions.js';
import { domainOf, isLarge, rowsOf } from '../estimates.js';
import { isIndexable, pruned, relatesSides, termsOf } from '../search-terms.js';
import { isLikelyToFail } from '../statistics.js';
import { isSafeToHash } from './use-semi-joins.js';

/** With fewer probes, or fewer rows for each to test, a plain loop is faster. */
const FEWEST_PROBES = 8;
const FEWEST_CANDIDATES = 64;
/** The assumed number of runs of a recursion's step. */
const USUAL_ROUNDS = 100;

type SearchJoin = Join & { readonly search: Search };

/** What a plan's place in the query says about it. */
interface Place {
  /** About how often it runs in one call. */
  readonly runs: number;
  /** As written it may not be read to its end, as under EXISTS or LIMIT. */
  readonly stopsEarly: boolean;
  /** Its reader needs only the first of its rows in some order, only their totals, or only to know that there is one. */
  readonly need?: 'first' | 'totals' | 'any';
  /** Its subquery's result is kept for each key. */
  readonly isRemembered?: boolean;
}

function withSearch(plan: Join, { runs, need, isRemembered }: Place): SearchJoin | undefined {
  const { left, right, keys } = plan;
  const isFirstByKey = need === 'first' && !isRemembered && left === SINGLE_ROW && keys.length > 0 && runs > 1;
  if (plan.lateral || (plan.conditions.length === 0 && !isFirstByKey) || plan.conditions.some(isRandom))
    return undefined;
  const probes = rowsOf(left) * (isInvariant(right) ? runs : 1);
  if (probes < FEWEST_PROBES || rowsOf(right) / domainOf(keys, left, right) < FEWEST_CANDIDATES) return undefined;
  const held = columnsOf(right);
  const keyConditions = keys.map((key) => compare('=', key.left, key.right));
  const own = termsOf(plan.conditions, held).alternatives;
  // `<>` rules out few rows, which helps only a reader that does not want them one by one.
  const wantsFew = plan.type === 'semi' || plan.type === 'anti' || (left === SINGLE_ROW && need !== undefined);
  const narrows = (term: SearchTerm): boolean => term.operator !== '<>' || (wantsFew && own.length === 1);
  const isUseful = own.every((terms) => terms.some(narrows)) && own.flat().filter(narrows).some(relatesSides);
  if (!(isUseful || isFirstByKey) || !keyConditions.every(isIndexable)) return undefined;
  const conditions = [...keyConditions, ...plan.conditions];
  const { alternatives } = pruned(termsOf(conditions, held));
  return { ...plan, keys: [], conditions, search: { alternatives, orderBy: [], keepsTotals: false } };
}

/** A filter that compares an unchanging input with the enclosing query becomes a search of that input, held once. */
function asLookup({ input, conditions }: PlanOf<'filter'>, place: Place): SearchJoin | undefined {
  // Holding the input evaluates all of it, which might fail on a row that the query as written never reaches.
  if (!isInvariant(input) || (place.stopsEarly && input.kind !== 'sharedScan' && !isSafeToHash(input)))
    return undefined;
  const columns = columnsOf(input);
  const [local, correlated] = partition(
    conditions,
    (condition) => readsOnly(condition, columns) && !isRandom(condition) && !isLikelyToFail(condition),
  );
  return withSearch(join('inner', SINGLE_ROW, filter(input, local), correlated), place);
}

function isSearchLookup(plan: Plan): plan is SearchJoin {
  return plan.kind === 'join' && plan.type === 'inner' && plan.left === SINGLE_ROW && plan.search !== undefined;
}

/** The plan cut to its first rows in an order, if it is a lookup that can yield its rows in that order. */
function firstRows(plan: Plan, orderBy: readonly SortKey[], count: Expression): Plan | undefined {
  if (plan.kind === 'project') {
    const definition = (part: Expression): Expression | undefined =>
      plan.definitions.find(({ column }) => part.kind === 'column' && column === part.column)?.expression;
    const keys = orderBy.map((key) => ({ ...key, expression: substitute(key.expression, definition) }));
    const input = firstRows(plan.input, keys, count);
    return input && { ...plan, input };
  }
  if (!isSearchLookup(plan)) return undefined;
  const held = columnsOf(plan.right);
  if (!orderBy.every(({ expression }) => readsOnly(expression, held) && isIndexable(expression))) return undefined;
  return { kind: 'limit', input: { ...plan, search: { ...plan.search, orderBy } }, count };
}

/** Whether each row that comes has had its sort keys compared, as in an ASOF join. */
function comparesKeys({ input, orderBy }: PlanOf<'top'>): boolean {
  const [terms = [], ...others] = isSearchLookup(input) ? input.search.alternatives : [];
  const compared = terms.filter(isBound).map(({ held }) => fingerprint(unkeyed(held)));
  return others.length === 0 && orderBy.every(({ expression }) => compared.includes(fingerprint(unkeyed(expression))));
}

/** The heap stays above the limit if nothing else would raise the error for a key that cannot be sorted. */
function underTop(plan: PlanOf<'top'>): Plan {
  const numbers = plan.counts.map((count) => (count.kind === 'literal' ? Number(count.value) : Number.NaN));
  const sum = numbers.reduce((total, count) => total + count);
  if (plan.partitionBy.length > 0 || (plan.counts.length > 1 && !numbers.every((count) => count >= 0))) return plan;
  const input = firstRows(plan.input, plan.orderBy, plan.counts.length > 1 ? literal(sum) : plan.counts[0]);
  return input ? (comparesKeys(plan) ? input : { ...plan, input }) : plan;
}

function underAggregate(plan: Aggregate): Plan {
  const { input, calls } = plan;
  if (!isSearchLookup(input) || plan.keys.length > 0 || plan.sets.length > 1 || calls.length === 0) return plan;
  const held = columnsOf(input.right);
  const hasTotal = ({ callee, operands, filter, distinct, orderBy }: AggregateCall): boolean =>
    callee.inline !== undefined &&
    !distinct &&
    orderBy.length === 0 &&
    [...operands, ...(filter ? [filter] : [])].every((part) => readsOnly(part, held) && isIndexable(part));
  if (!calls.every(hasTotal)) return plan;
  const { alternatives, isExact } = termsOf(input.conditions, held);
  const unequals = alternatives[0].filter(({ operator }) => operator === '<>').length;
  if (isExact && alternatives.length === 1 && unequals === (alternatives[0].some(isBound) ? 0 : 1)) {
    return { ...plan, input: { ...input, search: { alternatives, orderBy: [], keepsTotals: true } } };
  }
  // Other conditions must be tested row by row, but a lone MIN or MAX can stop at the first row that passes them.
  const [{ callee, operands, filter: ownFilter, reading }] = calls;
  if (calls.length > 1 || ownFilter || (callee.inline !== 'minimum' && callee.inline !== 'maximum')) return plan;
  const key: SortKey = {
    expression: keyOf(operands[0], reading),
    descending: callee.inline === 'maximum',
    nullsFirst: false,
  };
  return { ...plan, input: firstRows(input, [key], literal(1)) ?? input };
}

/** `LEFT JOIN b … WHERE b.id IS NULL` drops every match whose `b.id` has a value, so one such match is enough. */
function underNullTest(plan: PlanOf<'filter'>): Plan {
  const { input } = plan;
  if (input.kind !== 'join' || input.type !== 'left' || !input.search || plan.conditions.some(isRandom)) return plan;
  const held = columnsOf(input.right);
  const nullTest = plan.conditions.find(
    (test) => test.kind === 'is' && test.value === null && test.operands[0].kind === 'column' && readsOnly(test, held),
  );
  if (!nullTest) return plan;
  const orderBy: SortKey[] = [{ expression: nullTest, descending: true, nullsFirst: false }];
  return { ...plan, input: { ...input, search: { ...input.search, orderBy, endsWithKey: true } } };
}

function needOf(plan: Plan, { need }: Place): Place['need'] {
  if (plan.kind === 'project') return need === 'first' || need === 'any' ? need : undefined;
  if (plan.kind === 'top' || plan.kind === 'limit')
    return plan.kind === 'limit' ? 'any' : plan.partitionBy.length ? undefined : 'first';
  const hasTotals =
    plan.kind === 'aggregate' && plan.keys.length === 0 && plan.calls.every(({ callee }) => callee.inline);
  return hasTotals ? 'totals' : undefined;
}

function placeOfInput(plan: Plan, input: Plan, place: Place): Place {
  const { runs, stopsEarly, isRemembered } = place;
  if (plan.kind === 'join' && input === plan.right && plan.lateral)
    return { runs: runs * rowsOf(plan.left), stopsEarly };
  if (plan.kind === 'recursion') return { runs: runs * USUAL_ROUNDS, stopsEarly };
  const readsAll = ['aggregate', 'sort', 'top', 'window'].includes(plan.kind);
  return {
    runs,
    stopsEarly: plan.kind === 'limit' || (stopsEarly && !readsAll),
    need: needOf(plan, place),
    isRemembered,
  };
}

function visit(original: Plan, place: Place): Plan {
  const inSubqueries = (expression: Expression): Expression => {
    const mapped = mapOperands(expression, inSubqueries);
    if (mapped.kind !== 'subquery') return mapped;
    const rows = Math.max(rowsOf(original), ...inputsOf(original).map(rowsOf));
    const runs = outerColumns(mapped.plan).size > 0 ? place.runs * rows : 1;
    const stopsEarly = mapped.test === 'exists';
    const isRemembered = decidingKeys(mapped) !== undefined;
    const plan = visit(mapped.plan, { runs, stopsEarly, need: stopsEarly ? 'any' : undefined, isRemembered });
    return plan === mapped.plan ? mapped : { ...mapped, plan };
  };
  const plan = mapExpressions(
    mapInputs(original, (input) => visit(input, placeOfInput(original, input, place))),
    inSubqueries,
  );
  if (plan.kind === 'join') return withSearch(plan, place) ?? plan;
  if (plan.kind === 'filter') return (place.runs > 1 && asLookup(plan, place)) || underNullTest(plan);
  return plan.kind === 'top' ? underTop(plan) : plan.kind === 'aggregate' ? underAggregate(plan) : plan;
}

export function useSearches(query: Query): Query {
  return isLarge(query) ? mapPlans(query, (root) => visit(root, { runs: 1, stopsEarly: false })) : query;
}
