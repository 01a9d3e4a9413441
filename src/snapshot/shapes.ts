/** A shape is the list of columns that a row has, in the row's own order. */
import type { Codes } from './arrays.js';

/**
 * The shapes of a table whose rows differ. They form a tree, so that shapes share their common start: shape `s` is
 * shape `parents[s]` followed by column `lastColumns[s]`, and shape 0 has no columns.
 */
export interface Shapes {
  readonly ofRow: Codes;
  readonly parents: Int32Array;
  readonly lastColumns: Int32Array;
}

export function columnsOfShape({ parents, lastColumns }: Shapes, shape: number): number[] {
  const columns: number[] = [];
  for (let step = shape; step !== 0; step = parents[step]) columns.push(lastColumns[step]);
  return columns.reverse();
}
