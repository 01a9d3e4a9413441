/** The index of a join that has no plain equality. */
import type { KeyMaps } from '../keys/key-map.js';
import { type Cursor, ListCursor, UnionCursor } from './cursor.js';
import { ElementCursor } from './element-cursor.js';
import { EqualKeys, type Term } from './equal-keys.js';
import { RangeCursor } from './range-cursor.js';
import type { RangeTotals } from './range-totals.js';
import { UnequalCursor } from './unequal-cursor.js';

/**
 * A cursor over the rows that may satisfy all the terms of any one alternative. With `totals` there must be only one
 * alternative, and the cursor adds most of its matches to the totals instead of yielding them.
 */
export function searchIndex(
  alternatives: readonly (readonly Term[])[],
  totals: RangeTotals | null,
  inputRows: number = 0,
  maps?: KeyMaps,
): Cursor {
  const cursors = alternatives.flatMap((terms): Cursor[] => {
    const listed = terms.find(({ operator }) => operator === '&&');
    if (listed) return [new ElementCursor(listed, inputRows, maps)];
    const equalities = terms.filter(({ operator }) => operator === '=' || operator === 'is');
    const bounds = terms.filter((term) => !equalities.includes(term));
    const keys = equalities.length ? new EqualKeys(equalities, inputRows, maps) : undefined;
    const cursor =
      bounds[0]?.operator === '<>'
        ? new UnequalCursor(bounds[0], keys, totals ?? undefined)
        : keys && bounds.length === 0
          ? keys
          : new RangeCursor(bounds, keys, totals ?? undefined);
    return keys?.unhashed.length ? [cursor, new ListCursor(keys.unhashed)] : [cursor];
  });
  // A scan would yield again the rows that have been added to the totals.
  return cursors.length === 1
    ? cursors[0]
    : new UnionCursor(cursors, totals ? Infinity : alternatives[0][0].list.length);
}
