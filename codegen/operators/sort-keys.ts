import type { Expression } from '../../src/plan/expression.js';
import type { SortKey } from '../../src/plan/plan.js';
import * as js from '../builders.js';

export function sortOrders(keys: readonly SortKey[]): js.Node {
  const orderOf = ({ descending, nullsFirst, collation }: SortKey): js.Node => {
    const entries = Object.entries({ descending, nullsFirst, ...(collation && { collation }) });
    return js.object(entries.map(([key, value]) => [key, js.literal(value)]));
  };
  return js.array(keys.map(orderOf));
}

export function expressionsIn(keys: readonly SortKey[]): Expression[] {
  return keys.map((key) => key.expression);
}
