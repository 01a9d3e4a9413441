import {
  columnsIn,
  hasCorrelatedSubquery,
  isInvariant,
  isRandom,
  outerColumns,
  readsOnly,
} from '../../plan/dependencies.js';
import type { Column, Expression } from '../../plan/expression.js';
import { filter, type Join, join, type Plan, type Query, SINGLE_ROW } from '../../plan/plan.js';
import { columnsOf, mapChildren, mapPlans, mapSubqueries } from '../../plan/traverse.js';
import { asKey, findKeys, partition } from '../conditions.js';
import { rowsOf } from '../estimates.js';
import { joinGreedily } from '../greedy-joins.js';

/** A filter that equates an unchanging input with the enclosing query becomes a probe of that input, hashed once. */
function withLookup(input: Plan, conditions: readonly Expression[]): Plan {
  if (input.kind === 'filter' && !input.conditions.some(isRandom))
    return withLookup(input.input, [...input.conditions, ...conditions]);
  const columns = columnsOf(input);
  const [local, correlated] = partition(
    conditions,
    (condition) => readsOnly(condition, columns) && !isRandom(condition),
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

function orderCluster(root: Join): Plan {
  const leaves: Plan[] = [];
  const conditions: Expression[] = [];
  const gather = (plan: Plan): void => {
    // A random condition applies to the rows of its own join.
    if (plan !== root && (plan.kind !== 'join' || plan.type !== 'inner' || plan.conditions.some(isRandom))) {
      leaves.push(order(plan));
      return;
    }
    const node = plan as Join;
    gather(node.left);
    gather(node.right);
    for (const condition of node.conditions) conditions.push(mapSubqueries(condition, order));
  };
  gather(root);
  const all = columnsOf(root);
  const [local, correlated] = partition(conditions, (condition) => readsOnly(condition, all) && !isRandom(condition));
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
  if (original.kind === 'join' && original.type === 'inner') return orderCluster(original);
  const plan = mapChildren(original, order);
  if (plan.kind === 'filter') return withLookup(plan.input, plan.conditions);
  if (plan.kind !== 'join' || plan.lateral) return plan;
  return { ...plan, ...findKeys(plan.conditions, columnsOf(plan.right)) };
}

/** Turns equalities into hash keys, and puts inner joins in the order that keeps their results smallest. */
export function orderJoins(query: Query): Query {
  return mapPlans(query, order);
}
