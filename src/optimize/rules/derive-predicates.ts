import { columnsIn, hasSubquery, isRepeatable } from '../../plan/dependencies.js';
import { type Column, compare, connect, type Expression, prefilter, reference, split } from '../../plan/expression.js';
import type { Plan, Query } from '../../plan/plan.js';
import { mapPlans, transform } from '../../plan/traverse.js';
import { spelledBy } from '../../runtime/comparison.js';
import { WORDS } from '../../runtime/types/traits.js';
import { IGNORING_CASE } from '../../runtime/types/uses.js';
import { traitsOf } from '../../runtime/types/value-traits.js';
import { unkeyed } from '../../types/reading.js';
import { mapConditions } from '../conditions.js';

function tablesOf(condition: Expression): Set<string | undefined> {
  return new Set([...columnsIn([condition])].map((column) => column.qualifier));
}

/** `(a.x = 1 AND b.y = 2) OR (a.x = 3 AND b.y = 4)` implies `a.x = 1 OR a.x = 3`, which the scan of `a` can test. */
function fromDisjunction(condition: Expression): Expression[] {
  if (condition.kind !== 'or' || hasSubquery(condition) || !isRepeatable(condition)) return [];
  const tables = tablesOf(condition);
  if (tables.size < 2) return [];
  return [...tables].flatMap((table) => {
    const isLocal = (part: Expression): boolean => tablesOf(part).size === 1 && tablesOf(part).has(table);
    const branches = condition.operands.map((branch) => split('and', branch).filter(isLocal));
    if (table === undefined || branches.some((branch) => branch.length === 0)) return [];
    return [
      connect(
        'or',
        branches.map((branch) => connect('and', branch)),
      ),
    ];
  });
}

/** `=` is not transitive through text that spells a number or a date: '5' = 5 = '5.0'. */
function isSafeConstant(expression: Expression): boolean {
  if (expression.kind !== 'literal') return false;
  const { value } = expression;
  return typeof value !== 'string' || (traitsOf(value) === WORDS && spelledBy(value) === undefined);
}

/** The conditions that hold for the rows of a filter or an inner join. */
function knownConditions(plan: Plan): readonly Expression[] {
  if (plan.kind === 'filter') return [...plan.conditions, ...knownConditions(plan.input)];
  if (plan.kind !== 'join' || plan.type !== 'inner') return [];
  return [...plan.conditions, ...knownConditions(plan.left), ...knownConditions(plan.right)];
}

/** `a.x = b.y AND b.y = 5` implies `a.x = 5`. */
function fromEqualities(plan: Plan): Expression[] {
  const sides = knownConditions(plan).flatMap((condition) => {
    if (condition.kind !== 'compare' || condition.operator !== '=') return [];
    // A safe constant equals the same values under any reading that keeps their case.
    if (condition.operands.some(({ reading }) => (reading?.use ?? 0) & IGNORING_CASE)) return [];
    const [left, right] = condition.operands.map(unkeyed);
    return [
      [left, right],
      [right, left],
    ].flatMap(([one, other]) => (one.kind === 'column' ? [{ column: one.column, other }] : []));
  });
  const constants = new Map<Column, Expression>();
  for (const { column, other } of sides) if (isSafeConstant(other)) constants.set(column, other);
  const derived: Expression[] = [];
  // The loop also visits the entries that it adds.
  for (const [known, constant] of constants) {
    for (const { column, other } of sides) {
      if (column !== known || other.kind !== 'column' || constants.has(other.column)) continue;
      constants.set(other.column, constant);
      derived.push(compare('=', reference(other.column), constant));
    }
  }
  return derived;
}

/** Adds conditions on single tables that follow from conditions on several. */
export function derivePredicates(query: Query): Query {
  const derive = (plan: Plan): Plan => {
    const isOverJoin = plan.kind === 'filter' && plan.input.kind === 'join';
    if (!isOverJoin && plan.kind !== 'join') return plan;
    return mapConditions(plan, (conditions) => [
      ...conditions,
      ...conditions.flatMap(fromDisjunction).map(prefilter),
      ...(isOverJoin ? fromEqualities(plan).map(prefilter) : []),
    ]);
  };
  return mapPlans(query, (root) => transform(root, derive));
}
