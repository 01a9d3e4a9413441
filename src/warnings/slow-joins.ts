/** Finds the joins that test every pair of many rows. */
import { sourceError } from '../errors/source-error.js';
import type { Warning } from '../errors/warning.js';
import { readsAny } from '../plan/dependencies.js';
import type { Plan, Query } from '../plan/plan.js';
import { MANY_ROWS } from '../plan/table.js';
import { columnsOf, mapPlans, transform } from '../plan/traverse.js';

const HINT = 'compare a value of one table with a value of the other, as in b.at < a.at + INTERVAL 7 DAY';

/** In the order of the text. `query` is the optimized one. */
export function findWarnings(sql: string, query: Query): Warning[] {
  const warnings: Warning[] = [];
  const check = (plan: Plan): Plan => {
    if (plan.kind !== 'join' || plan.lateral || plan.search || plan.keys.length > 0) return plan;
    const sides = [plan.left, plan.right];
    const span = plan.conditions.find((condition) => sides.every((side) => readsAny(condition, columnsOf(side))))?.span;
    if (!span || !sides.every((side) => (query.estimate?.(side) ?? 0) > MANY_ROWS)) return plan;
    const {
      message,
      line = 1,
      column = 1,
    } = sourceError(sql, span, 'INVALID_QUERY', 'This join tests every pair of rows', HINT);
    warnings.push({ code: 'SLOW_JOIN', message, hint: HINT, line, column });
    return plan;
  };
  if ([...query.tables.keys()].some(({ rowCount }) => rowCount > MANY_ROWS))
    mapPlans(query, (root) => transform(root, check));
  return warnings.sort((one, other) => one.line - other.line || one.column - other.column);
}
