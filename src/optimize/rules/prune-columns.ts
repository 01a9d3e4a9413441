import { columnsIn, outerColumns } from '../../plan/dependencies.js';
import type { Column, Expression } from '../../plan/expression.js';
import { type Plan, project, type Query, type Relation, type SharedName } from '../../plan/plan.js';
import { expressionsOf, mapExpressions, mapInputs, mapOperands, mapPlans, transform } from '../../plan/traverse.js';

/** The node without the columns that nothing reads. */
function trim(plan: Plan, needed: ReadonlySet<Column>): Plan {
  const isNeeded = ({ column }: { readonly column: Column }): boolean => needed.has(column);
  const pick = <Item>(items: readonly Item[], columns: readonly Column[]): Item[] =>
    items.filter((_, at) => needed.has(columns[at]));
  switch (plan.kind) {
    case 'scan':
      return { ...plan, columns: pick(plan.columns, plan.columns) };
    case 'sharedScan':
      return { ...plan, columns: pick(plan.columns, plan.columns), positions: pick(plan.positions, plan.columns) };
    case 'project': {
      const definitions = plan.definitions.filter(isNeeded);
      return definitions.length ? project(plan.input, definitions) : trim(plan.input, needed);
    }
    case 'aggregate':
      return { ...plan, calls: plan.calls.filter(isNeeded) };
    case 'window':
      return plan.calls.some(isNeeded) ? { ...plan, calls: plan.calls.filter(isNeeded) } : trim(plan.input, needed);
    case 'setOperation': {
      if (plan.operator !== 'union') return plan;
      const arms = plan.arms.map((arm) => ({ plan: arm.plan, columns: pick(arm.columns, plan.columns) }));
      return { ...plan, arms, columns: pick(plan.columns, plan.columns) };
    }
    case 'workingScan':
    case 'values':
    case 'unnest':
    case 'filter':
    case 'distinct':
    case 'join':
    case 'sort':
    case 'top':
    case 'limit':
    case 'recursion':
      return plan;
  }
}

/** Reads and computes only the columns that are used. */
export function pruneColumns(query: Query): Query {
  const used = new Map<SharedName, Set<number>>();
  const inSubqueries = (expression: Expression): Expression => {
    const mapped = mapOperands(expression, inSubqueries);
    return mapped.kind === 'subquery' ? { ...mapped, plan: prune(mapped.plan, new Set(mapped.columns)) } : mapped;
  };
  const prune = (original: Plan, needed: ReadonlySet<Column>): Plan => {
    const plan = mapExpressions(trim(original, needed), inSubqueries);
    if (plan.kind === 'sharedScan')
      used.set(plan.source, new Set([...(used.get(plan.source) ?? []), ...plan.positions]));
    if ('arms' in plan)
      return { ...plan, arms: plan.arms.map((arm) => ({ ...arm, plan: prune(arm.plan, new Set(arm.columns)) })) };
    const below = columnsIn(expressionsOf(plan), plan.kind === 'distinct' ? [...needed, ...plan.columns] : needed);
    if (plan.kind !== 'join' || !plan.lateral) return mapInputs(plan, (input) => prune(input, below));
    const right = prune(plan.right, below);
    return { ...plan, left: prune(plan.left, new Set([...below, ...outerColumns(right)])), right };
  };

  const root = prune(query.root, new Set(query.output.map(({ column }) => column)));
  const shared: [SharedName, Relation][] = [];
  // A shared plan is listed before its readers, so reverse order sees all its uses first.
  for (const [name, relation] of [...query.shared].reverse()) {
    const positions = used.get(name);
    if (!positions) continue;
    const columns = [...positions].map((position) => relation.columns[position]);
    shared.unshift([name, { plan: prune(relation.plan, new Set(columns)), columns }]);
  }
  const renumber = (plan: Plan): Plan => {
    if (plan.kind !== 'sharedScan') return plan;
    const kept = [...(used.get(plan.source) ?? [])];
    return { ...plan, positions: plan.positions.map((position) => kept.indexOf(position)) };
  };
  const pruned = { ...query, root, shared: new Map(shared) };
  return shared.length ? mapPlans(pruned, (plan) => transform(plan, renumber)) : pruned;
}
