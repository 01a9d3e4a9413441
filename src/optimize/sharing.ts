import type { Column } from '../plan/expression.js';
import type { Plan, PlanOf, Query, Relation, SharedName } from '../plan/plan.js';
import { columnsOf } from '../plan/traverse.js';

/** Makes a plan a shared one, and returns a scan of it with the same columns. */
export type Share = (plan: Plan, name: string) => PlanOf<'sharedScan'>;

/** Rewrites the query's plans with a rule that may share parts of them. */
export function mapPlansSharing(query: Query, rewrite: (plan: Plan, share: Share) => Plan): Query {
  const shared = new Map<SharedName, Relation>();
  const share: Share = (plan, name) => {
    const columns: Column[] = [...columnsOf(plan)];
    const source: SharedName = { name, estimate: plan };
    shared.set(source, { plan, columns });
    return { kind: 'sharedScan', source, columns, positions: columns.map((_, at) => at) };
  };
  for (const [name, relation] of query.shared) {
    const plan = rewrite(relation.plan, share);
    shared.set(name, { ...relation, plan });
  }
  const root = rewrite(query.root, share);
  return { ...query, shared, root };
}

/** Another scan of one of a shared plan's columns. */
export function readAgain(scan: PlanOf<'sharedScan'>, column: Column): Relation {
  const columns: Column[] = [{ ...column, source: undefined }];
  return { plan: { ...scan, columns, positions: [scan.positions[scan.columns.indexOf(column)]] }, columns };
}
