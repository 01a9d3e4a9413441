import { describe } from '../../runtime/query-error.js';
import { choice, fileError } from '../file-error.js';
import { readAmount, UNIT } from '../numbers.js';
import type { Cells } from './cells.js';

const LABEL = /^(grand )?(totals?|sum(me)?|gesamt):?$/i;
/** A total may have been rounded otherwise than its parts. */
const TOLERANCE = 0.011;

function endsWithItsSum(cells: Cells): boolean {
  return (['.', ','] as const).some((mark) => {
    const numberAt = (row: number): number => {
      const cell = cells.text(row) ?? '0';
      return Number(readAmount(cell, mark, UNIT.exec(cell)?.[0]));
    };
    const total = numberAt(cells.length - 1);
    let sum = 0;
    for (let row = 0; total && row < cells.length - 1; row++) sum += numberAt(row) || 0;
    return cells.length > 2 && total !== 0 && Math.abs(sum - total) < TOLERANCE + Math.abs(total) * 1e-12;
  });
}

/** A last row that is labelled as the totals is that if a column adds up to it. Otherwise it is in doubt. */
export function isRowOfTotals(row: readonly string[], columns: readonly Cells[], file: string, line: number): boolean {
  const label = row.find(Boolean) ?? '';
  if (!LABEL.test(label) || row.length === 1) return false;
  if (columns.some(endsWithItsSum)) return true;
  const choices = [choice({ footer: 1 }, 'leaves it out'), choice({ footer: 0 }, 'reads it as data')];
  throw fileError(file, `This last row, ${describe(label)}, could be data or totals`, { line, choices });
}
