/** Reads a column as numbers, and decides whether `1.234` is a fraction or a thousand. One column may settle that for another. */
import { type Attempt, attempt, type Cells } from './attempt.js';
import { mayBeCode, readAmount, SPECIAL_NUMBERS, UNIT } from './numbers.js';
import type { DecimalMark } from './read-options.js';

export function readNumbers(cells: Cells, mark: DecimalMark): Attempt | undefined {
  // Only the first unit is dropped, so amounts in several currencies are never added up.
  const unit = cells.find((cell) => cell !== null && /[1-9]/.test(cell))?.match(UNIT)?.[0];
  let [hasMeasures, hasCodes, hasZeros] = [unit !== undefined, false, false];
  const numbers = attempt(cells, (cell) => {
    const number = readAmount(cell, mark, unit);
    if (number === undefined) {
      hasZeros ||= /^0\d+$/.test(cell);
      return SPECIAL_NUMBERS.get(cell.toLowerCase());
    }
    hasMeasures ||= cell[0] === '-' || cell.includes(mark);
    hasCodes ||= !hasMeasures && (/[-)]$/.test(cell) || mayBeCode(cell));
    return number;
  });
  return hasZeros || (hasCodes && !hasMeasures) ? undefined : numbers;
}

/** `marked` is the first cell with a point or a comma, or -1. */
function readBothWays(cells: Cells): { marked: number; point?: Attempt; comma?: Attempt } {
  const marked = cells.findIndex((cell) => cell !== null && /[.,]/.test(cell));
  const point = readNumbers(cells, '.');
  return { marked, point, comma: marked < 0 ? point : readNumbers(cells, ',') };
}

function fits(numbers: Attempt | undefined): boolean {
  return numbers?.strayCount === 0;
}

/** The mark that the columns show, where some can be read in only one way. */
export function evidentMark(columns: readonly Cells[], delimiter: string): DecimalMark | undefined {
  const shown = columns.map((cells): DecimalMark | undefined => {
    const { point, comma } = readBothWays(cells);
    if (fits(point)) return fits(comma) ? undefined : '.';
    // Points alone may be those of an address such as 192.168.100.200.
    return fits(comma) && (delimiter === ';' || cells.some((cell) => cell?.includes(','))) ? ',' : undefined;
  });
  if (!shown.includes(',')) return shown.includes('.') ? '.' : undefined;
  return !shown.includes('.') ? ',' : delimiter === ';' ? undefined : '.';
}

/** The one reading that fits the file's mark, if it has one, or else the two that give different numbers. */
export function numberReadings(
  cells: Cells,
  mark: DecimalMark | undefined,
  delimiter: string,
): (Attempt | undefined)[] {
  if (mark === '.') return [readNumbers(cells, mark)];
  const { marked, point, comma } = readBothWays(cells);
  if (marked < 0) return [point];
  const mayBeComma = mark === ',' || delimiter === ';' || cells.some((cell) => cell?.includes(','));
  if (fits(point) && fits(comma)) return mark ? [comma] : mayBeComma ? [point, comma] : [point];
  // Coordinates and the like keep their points in files that otherwise have decimal commas.
  return [mayBeComma && !fits(point) && comma && comma.strayCount < (point?.strayCount ?? Infinity) ? comma : point];
}
