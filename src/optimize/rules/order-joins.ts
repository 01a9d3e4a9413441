import {
  columnsIn,
  hasCorrelatedSubquery,
  isInvariant,
  isRandom,
  isRepeatable,
  outerColumns,
  readsAny,
  readsOnly,
} from '../../plan/dependencies.js';
import { type Column, type Expression, prefilter } from '../../plan/expression.js';
import { filter, type Join, join, type Plan, type Query, SINGLE_ROW } from '../../plan/plan.js';
import { columnsOf, mapChildren, mapPlans, mapSubqueries } from '../../plan/traverse.js';
import { asKey, findKeys, partition } from '../conditions.js';
import { rowsOf } from '../estimates.js';
import { joinGreedily } from '../greedy-joins.js';
import { isLikelyToFail } from '../statistics.js';

/** A correlated equality filter on an invariant input becomes a probe of a hash table that is built once. */
function withLookup(input: Plan, conditions: readonly Expression[]): Plan {
  if (input.kind === 'filter' && !input.conditions.some(isRandom))
    return withLookup(input.input, [...input.conditions, ...conditions]);
  const columns = columnsOf(input);
  const [local, correlated] = partition(
    conditions,
    (condition) => readsOnly(condition, columns) && !isRandom(condition) && !isLikelyToFail(condition),
  );
  const found = findKeys(correlated, columns);
  if (found.keys.length === 0 || !isInvariant(input)) return filter(input, conditions);
  return { ...join('inner', SINGLE_ROW, filter(input, local), []), ...found };
}

/** Applies a costly condition where the fewest rows pass. */
function placeWhereFewest(plan: Plan, condition: Expression): { plan: Plan; rows: number } {
  const here = { plan: filter(plan, [condition]), rows: rowsOf(plan) };
  if (plan.kind === 'filter') {
    const below = placeWhereFewest(plan.input, condition);
    const isLower = below.rows < here.rows;
    return isLower
      ? { ...below, plan: { ...plan, input: below.plan } }
      : { ...here, plan: filter(plan.input, [...plan.conditions, condition]) };
  }
  if (plan.kind !== 'join' || plan.type !== 'inner' || plan.left === SINGLE_ROW) return here;
  for (const side of plan.lateral ? (['left'] as const) : (['left', 'right'] as const)) {
    if (!readsOnly(condition, columnsOf(plan[side]))) continue;
    const below = placeWhereFewest(plan[side], condition);
    if (below.rows < here.rows) return { ...below, plan: { ...plan, [side]: below.plan } };
  }
  return here;
}

/** Inner joins that may run in any order. */
interface Cluster {
  readonly leaves: readonly Plan[];
  readonly conditions: readonly Expression[];
}

/** The leaves that the columns belong to or that conditions connect to those, and the others. */
function splitByReach({ leaves, conditions }: Cluster, columns: ReadonlySet<Column>): [Cluster, Cluster] {
  const [linked, others] = partition(conditions, (condition) => readsAny(condition, columns));
  const reached = columnsIn(linked, columns);
  const [near, far] = partition(leaves, (leaf) => [...columnsOf(leaf)].some((column) => reached.has(column)));
  for (const leaf of near) columnsOf(leaf, reached);
  if (reached.size > columns.size) return splitByReach({ leaves, conditions }, reached);
  return [
    { leaves: near, conditions: linked },
    { leaves: far, conditions: others },
  ];
}

/**
 * A lateral side may fail, so it runs only for the rows that reach it as written. Tables that are merely crossed with
 * those rows are set free, as a later condition may join them; the lateral side then waits only for them to have a row.
 */
function gatherLateral(plan: Join, conditions: readonly Expression[]): Cluster {
  const left = gather(plan.left);
  const lateral = (input: Plan): Plan => ({ ...plan, left: input, right: order(plan.right), conditions: [] });
  const [near, far] = splitByReach(left, outerColumns(plan.right));
  if (near.leaves.length > 0 && far.leaves.length > 0) {
    const crossed = assemble(far);
    const hasRow: Expression = { kind: 'subquery', test: 'exists', plan: crossed, columns: [], operands: [] };
    if (isInvariant(crossed) && isRepeatable(hasRow)) {
      const leaves = [lateral(filter(assemble(near), [prefilter(hasRow)])), ...far.leaves];
      return { leaves, conditions: [...far.conditions, ...conditions] };
    }
  }
  return { leaves: [lateral(assemble(left))], conditions };
}

function gather(plan: Plan, isRoot: boolean = false): Cluster {
  // A random condition applies to the rows of its own join.
  if (!isRoot && (plan.kind !== 'join' || plan.type !== 'inner' || plan.conditions.some(isRandom)))
    return { leaves: [order(plan)], conditions: [] };
  const node = plan as Join;
  const own = node.conditions.map((condition) => mapSubqueries(condition, order));
  if (node.lateral) return gatherLateral(node, own);
  const [left, right] = [gather(node.left), gather(node.right)];
  return { leaves: [...left.leaves, ...right.leaves], conditions: [...left.conditions, ...right.conditions, ...own] };
}

function assemble({ leaves, conditions }: Cluster): Plan {
  const all = leaves.reduce((columns, leaf) => columnsOf(leaf, columns), new Set<Column>());
  const [local, correlated] = partition(
    conditions,
    (condition) => readsOnly(condition, all) && !isRandom(condition) && !isLikelyToFail(condition),
  );
  let last = correlated;
  const probed = leaves.map((leaf) => {
    if (last.length === 0 || outerColumns(leaf).size > 0) return leaf;
    const columns = columnsOf(leaf);
    const readsOutside = (side: Expression): boolean =>
      [...columnsIn([side])].every((column: Column) => !all.has(column));
    const [lookups, others] = partition(last, (condition) => {
      const key = asKey(condition, columns);
      return key !== undefined && readsOutside(key.left);
    });
    last = others;
    return withLookup(leaf, lookups);
  });
  const isCostly = (condition: Expression): boolean =>
    hasCorrelatedSubquery(condition) && !leaves.some((leaf) => isJoinKey(condition, leaf));
  const [costly, plain] = partition(local, isCostly);
  const joined = costly.reduce(
    (plan, condition) => placeWhereFewest(plan, condition).plan,
    joinGreedily(probed, plain),
  );
  return filter(joined, last);
}

/** `a.x = (SELECT … WHERE … = b.y)` may be all that connects two tables. */
function isJoinKey(condition: Expression, leaf: Plan): boolean {
  return asKey(condition, columnsOf(leaf)) !== undefined;
}

function order(original: Plan): Plan {
  if (original.kind === 'join' && original.type === 'inner') return assemble(gather(original, true));
  const plan = mapChildren(original, order);
  if (plan.kind === 'filter') return withLookup(plan.input, plan.conditions);
  if (plan.kind !== 'join' || plan.lateral) return plan;
  return { ...plan, ...findKeys(plan.conditions, columnsOf(plan.right)) };
}

/** Turns equalities into hash keys, and puts inner joins in the order that keeps their results smallest. */
export function orderJoins(query: Query): Query {
  return mapPlans(query, order);
}
