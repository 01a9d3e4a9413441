/** ASOF JOIN: each left row takes the one right row that satisfies the condition and is nearest by its inequality. */
import type * as syntax from '../parse/syntax.js';
import { readsAny } from '../plan/dependencies.js';
import { type Expression, literal, split } from '../plan/expression.js';
import { filter, join, type Plan, type SortKey } from '../plan/plan.js';
import { columnsOf, contains } from '../plan/traverse.js';
import type { Binder } from './binder.js';

function isInequality(condition: Expression): boolean {
  return condition.kind === 'compare' && condition.operator !== '=' && condition.operator !== '<>';
}

/** A column of an empty table is bound as NULL, so that it belongs to neither side. No row matches then. */
function comparesNull(condition: Expression): boolean {
  return isInequality(condition) && contains(condition, (part) => part.kind === 'literal' && part.value === null);
}

/** The order that puts the nearest row first, if the condition is an inequality between the two sides. */
function nearestFirst(condition: Expression, left: Plan, right: Plan): SortKey[] {
  if (condition.kind !== 'compare' || !isInequality(condition)) return [];
  const [leftColumns, rightColumns] = [columnsOf(left), columnsOf(right)];
  return condition.operands.flatMap((expression, at) => {
    const other = condition.operands[1 - at];
    if (!readsAny(expression, rightColumns) || readsAny(expression, leftColumns)) return [];
    if (!readsAny(other, leftColumns) || readsAny(other, rightColumns)) return [];
    return [{ expression, descending: condition.operator.startsWith('<') === (at === 0), nullsFirst: false }];
  });
}

/** Lowers the join to a LATERAL query with LIMIT 1, which the optimizer indexes like any other. */
export function asofJoin(
  node: syntax.JoinSource,
  left: Plan,
  right: Plan,
  written: readonly Expression[],
  binder: Binder,
): Plan {
  const conditions = written.flatMap((condition) => split('and', condition));
  const orderBy = conditions.flatMap((condition) => nearestFirst(condition, left, right));
  const type = node.type === 'left' ? 'left' : 'inner';
  if (orderBy.length === 0 && conditions.some(comparesNull)) return join(type, left, right, conditions);
  if (orderBy.length !== 1) {
    const hint = orderBy.length ? 'move the others to WHERE' : 'as in ON trade.at >= quote.at';
    binder.invalid(
      node.on ?? node,
      `ASOF JOIN needs one inequality between its tables, and has ${orderBy.length || 'none'}`,
      hint,
    );
  }
  const nearest: Plan = {
    kind: 'limit',
    input: { kind: 'sort', input: filter(right, conditions), orderBy },
    count: literal(1),
  };
  return { ...join(type, left, nearest, []), lateral: true };
}
