import { columnsIn, isRepeatable, outerColumns, readsOnly } from './dependencies.js';
import { type Expression, literal, type Subquery } from './expression.js';
import { fingerprint } from './fingerprint.js';
import { type Join, type Plan, SINGLE_ROW } from './plan.js';
import { mapExpressions, mapInputs } from './traverse.js';

/** A join that finds the rows of a hashed input for values of the enclosing query. */
export function isLookup(plan: Plan): plan is Join {
  return plan.kind === 'join' && plan.type === 'inner' && plan.left === SINGLE_ROW && plan.keys.length > 0;
}

/**
 * The values that decide a subquery's result, if it depends on the enclosing query through equalities alone. Its result
 * can then be worked out once for each of their combinations, which makes it a grouped join or a mark join.
 */
export function decidingKeys(subquery: Expression & Subquery): Expression[] | undefined {
  const outer = outerColumns(subquery.plan);
  const keys = new Map<string, Expression>();
  const withoutKey = (key: Expression): Expression => {
    if (columnsIn([key]).size === 0 || !readsOnly(key, outer)) return key;
    keys.set(fingerprint(key), key);
    return literal(null);
  };
  const withoutKeys = (plan: Plan): Plan => {
    const node = mapInputs(plan, withoutKeys);
    if (!isLookup(node)) return node;
    return mapExpressions(node, (part) => (node.keys.some((key) => key.left === part) ? withoutKey(part) : part));
  };
  const decided = outer.size > 0 && outerColumns(withoutKeys(subquery.plan)).size === 0;
  return decided && isRepeatable({ ...subquery, operands: [] }) ? [...keys.values()] : undefined;
}
