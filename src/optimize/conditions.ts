import { columnsIn, isRandom, readsAny } from '../plan/dependencies.js';
import type { Column, Expression } from '../plan/expression.js';
import { fingerprint } from '../plan/fingerprint.js';
import { filter, type JoinKey, type Plan } from '../plan/plan.js';
import { isLikelyToFail } from './statistics.js';

/** Rewrites the conditions of a filter or a join. */
export function mapConditions(plan: Plan, rewrite: (conditions: readonly Expression[]) => readonly Expression[]): Plan {
  if (plan.kind === 'filter') return filter(plan.input, rewrite(plan.conditions));
  return plan.kind === 'join' && plan.conditions.length ? { ...plan, conditions: rewrite(plan.conditions) } : plan;
}

/** The items that pass the test, and those that do not. */
export function partition<Item>(items: readonly Item[], test: (item: Item) => boolean): [Item[], Item[]] {
  const parts: [Item[], Item[]] = [[], []];
  for (const item of items) parts[test(item) ? 0 : 1].push(item);
  return parts;
}

export function withoutRepeats(conditions: readonly Expression[]): readonly Expression[] {
  if (conditions.length < 2) return conditions;
  const kept = new Map<string, Expression>();
  for (const condition of conditions) {
    const known = kept.get(fingerprint(condition));
    // A prefilter reports no failure, so it cannot stand in for its original.
    if (!known || known.onFailure) kept.set(fingerprint(condition), condition);
  }
  return [...kept.values()];
}

/** The equality as a hash key, if one side reads only the columns of the hashed rows and the other none of them. */
export function asKey(condition: Expression, hashed: ReadonlySet<Column>): JoinKey | undefined {
  if (condition.kind !== 'compare' || condition.operator !== '=' || isRandom(condition)) return undefined;
  const [first, second] = condition.operands;
  const orient = (left: Expression, right: Expression): JoinKey | undefined => {
    const own = [...columnsIn([right])];
    const fits = own.length > 0 && own.every((column) => hashed.has(column));
    return fits && columnsIn([left]).size > 0 && !readsAny(left, hashed) ? { left, right } : undefined;
  };
  return orient(first, second) ?? orient(second, first);
}

/** Splits conditions into hash keys and the rest. */
export function findKeys(
  conditions: readonly Expression[],
  hashed: ReadonlySet<Column>,
): { keys: JoinKey[]; conditions: Expression[] } {
  let keys = conditions.map((condition) => asKey(condition, hashed));
  // A key that fails is a candidate for every row of the other side, so sound keys are preferred.
  const sound = keys.map((key) => (key && !isLikelyToFail(key.left) && !isLikelyToFail(key.right) ? key : undefined));
  if (sound.some(Boolean)) keys = sound;
  return { keys: keys.filter((key) => key !== undefined), conditions: conditions.filter((_, at) => !keys[at]) };
}
