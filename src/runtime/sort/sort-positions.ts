import { sortableKindOf } from '../order.js';
import { reportWork } from '../progress.js';
import { compareKeys, compareText, type SortOrder } from './sort-order.js';

/** The positions of rows in stable sorted order. `keys` holds one column for each order, and at least one. */
export function sortPositions(keys: readonly unknown[][], orders: readonly SortOrder[]): number[] {
  return sortUncollated(keys, orders, compareText);
}

/** `sortPositions`, which leaves collations out of a bundle unless `collate` brings them. */
export function sortUncollated(
  keys: readonly unknown[][],
  orders: readonly SortOrder[],
  collate?: typeof compareText,
): number[] {
  // Whether an object is refused must not depend on which comparisons the sort happens to make.
  for (const column of keys) column.forEach(sortableKindOf);
  return keys[0]
    .map((_: unknown, position: number): number => position)
    .sort((left: number, right: number): number => {
      reportWork();
      let difference = 0;
      for (let key = 0; !difference && key < keys.length; key++) {
        difference = compareKeys(keys[key][left], keys[key][right], orders[key], collate);
      }
      return difference;
    });
}
