import { SPECIAL_NUMBERS } from './numbers.js';

export type Cells = readonly (string | null)[];

/** A column's cells, read as one type. */
export interface Attempt {
  /** A stray stays as it is. */
  readonly values: readonly unknown[];
  /** The first cell that does not fit, or -1. */
  readonly stray: number;
  readonly strayCount: number;
}

/** Once its strays lead by this many, a column is given up. */
const GREATEST_LEAD = 20;

/** `read` gives `undefined` for a cell that does not fit, and so does this unless half of the cells fit. */
export function attempt(cells: Cells, read: (cell: string) => unknown): Attempt | undefined {
  const values: unknown[] = [];
  const strays = new Set<string>();
  let [found, stray] = [0, -1];
  for (const cell of cells) {
    const value = cell?.trim() ? read(cell) : cell;
    if (value === undefined && SPECIAL_NUMBERS.get((cell as string).toLowerCase()) !== null) {
      if (stray < 0) stray = values.length;
      if (strays.add(cell as string).size > found + GREATEST_LEAD) return undefined;
      values.push(cell);
    } else {
      if (value !== undefined && value !== null && cell?.trim()) found++;
      values.push(value ?? null);
    }
  }
  return found > 0 && found >= strays.size ? { values, stray, strayCount: strays.size } : undefined;
}
