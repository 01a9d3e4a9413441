import { isRepeatable } from '../../plan/dependencies.js';
import { reference } from '../../plan/expression.js';
import { type Plan, project, type Query, type Relation, type SharedName } from '../../plan/plan.js';
import { inputsOf, transform } from '../../plan/traverse.js';

/** The WITH queries that have a reader which runs at most once: not in a subquery, a LATERAL query or a step. */
function readOnce({ root, shared }: Query): Set<SharedName> {
  const names = new Set<SharedName>();
  const visit = (plan: Plan): void => {
    if (plan.kind === 'sharedScan') names.add(plan.source);
    const repeats = plan.kind === 'recursion' || (plan.kind === 'join' && plan.lateral);
    inputsOf(plan)
      .slice(0, repeats ? 1 : undefined)
      .forEach(visit);
  };
  visit(root);
  for (const { plan } of shared.values()) visit(plan);
  return names;
}

export function hasRecursion(plan: Plan): boolean {
  if (plan.kind === 'sharedScan') return plan.source.isRecursive === true;
  return plan.kind === 'recursion' || inputsOf(plan).some(hasRecursion);
}

/** Puts a WITH query that is read once in its reader's place, where filters and LIMIT reach it. Drops unread ones. */
export function inlineShared(query: Query): Query {
  if (query.shared.size === 0) return query;
  const reads = new Map<SharedName, number>();
  const count = (plan: Plan): Plan => {
    if (plan.kind === 'sharedScan') reads.set(plan.source, (reads.get(plan.source) ?? 0) + 1);
    return plan;
  };
  transform(query.root, count);
  for (const [name, { plan }] of [...query.shared].reverse()) if (reads.has(name)) transform(plan, count);

  const inlined = new Map<SharedName, Relation>();
  const inline = (plan: Plan): Plan => {
    const relation = plan.kind === 'sharedScan' && inlined.get(plan.source);
    if (!relation) return plan;
    const definitions = plan.columns.map((column, at) => ({
      column,
      expression: reference(relation.columns[plan.positions[at]]),
    }));
    return project(relation.plan, definitions);
  };
  let unrepeated: Set<SharedName> | undefined;
  // A query with RANDOM() must not run twice. Over a recursion it is still worth moving, so that a LIMIT can end that.
  const mayMove = (name: SharedName, relation: Relation): boolean => {
    if (isRepeatable({ kind: 'subquery', test: 'exists', ...relation, operands: [] })) return true;
    unrepeated ??= readOnce(query);
    return hasRecursion(relation.plan) && unrepeated.has(name);
  };
  const shared = new Map<SharedName, Relation>();
  for (const [name, { plan, columns }] of query.shared) {
    if (!reads.has(name)) continue;
    const relation = { plan: transform(plan, inline), columns };
    (reads.get(name) === 1 && mayMove(name, relation) ? inlined : shared).set(name, relation);
  }
  return { ...query, shared, root: transform(query.root, inline) };
}
