import { CodeSorter } from './code-sorter.js';
import { sortByKey } from './sort-by-key.js';
import type { SortOrder } from './sort-order.js';
import { sortPositions } from './sort-positions.js';

/** Below this, making the typed arrays costs more than they save. */
const FEWEST_ROWS = 40;

/** The same order as `sortPositions`, several times as fast on many rows, and larger in a bundle. */
export function sortManyPositions(keys: readonly unknown[][], orders: readonly SortOrder[]): Uint32Array {
  if (keys[0].length < FEWEST_ROWS) return new Uint32Array(sortPositions(keys, orders));
  const sorter = new CodeSorter(keys[0].length);
  for (let key = 0; key < keys.length; key++) sortByKey(sorter, keys[key], orders[key]);
  return sorter.positions;
}
