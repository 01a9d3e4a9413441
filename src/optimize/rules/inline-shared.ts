import { isRepeatable } from '../../plan/dependencies.js';
import { reference } from '../../plan/expression.js';
import { type Plan, project, type Query, type Relation, type SharedName } from '../../plan/plan.js';
import { transform } from '../../plan/traverse.js';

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
  const shared = new Map<SharedName, Relation>();
  for (const [name, { plan, columns }] of query.shared) {
    if (!reads.has(name)) continue;
    const relation = { plan: transform(plan, inline), columns };
    const mayInline =
      reads.get(name) === 1 && isRepeatable({ kind: 'subquery', test: 'exists', ...relation, operands: [] });
    (mayInline ? inlined : shared).set(name, relation);
  }
  return { ...query, shared, root: transform(query.root, inline) };
}
