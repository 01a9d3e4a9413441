import { compareOrder } from '../order.js';
import { sortManyPositions } from '../sort/sort-many-positions.js';
import type { SortOrder } from '../sort/sort-order.js';

function hasNoOrder(value: unknown): boolean {
  try {
    return typeof value !== 'number' && typeof value !== 'string' && compareOrder(value, value) !== 0;
  } catch {
    return true;
  }
}

/**
 * Sorts the rows that `lists` hold, in place, so that a search yields its matches in that order. Rows with a key that
 * cannot be sorted go first: if one of them matches, the query's own sort meets it and raises the error.
 */
export function sortHeldRows(
  lists: readonly unknown[][],
  keys: readonly unknown[][],
  orders: readonly SortOrder[],
): void {
  const [allKeys, allOrders] = [[...keys], [...orders]];
  if (keys.some((list) => list.some(hasNoOrder))) {
    const isSortable = keys[0].map((_, row) => !keys.some((list) => hasNoOrder(list[row])));
    for (const [at, list] of keys.entries()) allKeys[at] = list.map((key, row) => (isSortable[row] ? key : null));
    allKeys.unshift(isSortable);
    allOrders.unshift({ descending: false, nullsFirst: true });
  }
  const positions = sortManyPositions(allKeys, allOrders);
  for (const list of new Set([...lists, ...keys])) {
    const before = list.slice();
    for (let at = 0; at < positions.length; at++) list[at] = before[positions[at]];
  }
}
