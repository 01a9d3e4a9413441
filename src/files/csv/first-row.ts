/** Decides whether a file starts with data, and so has no header. */
import { columnKinds, holdsData, isTyped, type Kind, kindOf, YEAR } from './cell-kinds.js';
import { hasHash, type SampledRecord } from './sample.js';

function isMonotonic(cells: readonly string[]): boolean {
  const steps = cells.slice(1).map((cell, at) => Math.sign(Number.parseFloat(cell) - Number.parseFloat(cells[at])));
  return steps.length > 0 && steps.every((step) => step !== 0 && step === steps[0]);
}

/** Whether the first record is a row like those below it: `yes`, `maybe` or `no`. */
export function isData(top: SampledRecord, below: readonly SampledRecord[]): 'yes' | 'maybe' | 'no' {
  const cells = top.cells.slice(0, top.extent);
  const kinds = columnKinds(cells.length, below);
  // A year names a column, unless the column holds years.
  const own = cells.map((cell, column): Kind => {
    const isName = YEAR.test(cell) && !below.every((row) => YEAR.test(row.cells[column] ?? ''));
    return isName ? 'text' : kindOf(cell);
  });
  // A blank first cell is the name of an index column. Any other may be a missing value.
  const isGap = (column: number): boolean => column > 0 && own[column] === 'missing';
  const differs = kinds.some((kind, column) => isTyped(kind) && own[column] !== kind && !isGap(column));
  if (differs || hasHash(top)) return holdsData(top) ? 'maybe' : 'no';
  // Numbers that name columns, such as sizes or hours, come in order.
  if (cells.every((cell) => kindOf(cell) === 'number') && isMonotonic(cells)) return holdsData(top) ? 'maybe' : 'no';
  const alike = kinds.filter((kind, column) => isTyped(kind) && !isGap(column));
  const numbers = cells.filter((_, column) => kinds[column] === 'number' && !isGap(column));
  const isScale = isMonotonic(numbers) && (numbers.length > 2 || kinds[0] !== 'number');
  const hasRowNumber = kinds[0] === 'number' && cells.length > 1;
  const hasMeasure = numbers.some((cell) => /^-|[.,]/.test(cell));
  // Times of day may name the columns of a timetable, but not its first.
  const isNeverName = (kind: Kind): boolean => kind !== 'number' && (kind !== 'time' || kinds[0] === 'time');
  if (alike.some(isNeverName) || (!isScale && (hasRowNumber || hasMeasure))) return 'yes';
  const others = below.filter(({ source }) => source !== top.source);
  const recurs = cells.some((cell, column) => cell !== '' && others.some((row) => row.cells[column] === cell));
  return holdsData(top) || recurs || alike.includes('time') ? 'maybe' : 'no';
}
