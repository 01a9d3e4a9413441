import { describe } from '../../runtime/query-error.js';
import { fileError } from '../file-error.js';
import type { DecimalMark } from '../read-options.js';
import type { Column } from './column.js';
import type { Grid } from './grid.js';
import { type NumberReading, readNumbers } from './number-column.js';

interface Readings extends Record<DecimalMark, NumberReading> {
  readonly column: Column;
  /** The first row with a point or a comma, or -1. */
  readonly marked: number;
}

function readBothWays(column: Column): Readings {
  const point = readNumbers(column.cells, '.');
  const marked = column.cells.findIndex((cell) => cell !== null && (cell.includes('.') || cell.includes(',')));
  return { column, marked, '.': point, ',': marked < 0 ? point : readNumbers(column.cells, ',') };
}

/** The mark of the columns that can be read in only one way, if they agree. */
function evidentMark(grid: Grid, readings: readonly Readings[]): DecimalMark | undefined {
  const point = readings.some((both) => both['.'].values && !both[','].values);
  const commas = readings.filter((both) => both[','].values && !both['.'].values);
  // Points alone may be those of an address such as 192.168.100.200.
  const comma = commas.some(({ column }) => grid.delimiter === ';' || column.cells.some((cell) => cell?.includes(',')));
  if (point && comma) return grid.delimiter === ';' ? undefined : '.';
  return point ? '.' : comma ? ',' : undefined;
}

/** Reads a file's columns as numbers. One column may settle what `1.234` means in another. */
export function readNumberColumns(grid: Grid, columns: readonly Column[], given?: DecimalMark): NumberReading[] {
  const readings = columns.map(readBothWays);
  const mark = given ?? evidentMark(grid, readings);
  return readings.map(({ column, marked, '.': point, ',': comma }) => {
    if (mark === '.' || marked < 0) return point;
    // Coordinates and the like keep their points in files that otherwise have decimal commas.
    if (mark === ',') return comma.values || !point.values ? comma : point;
    if (!point.values || !comma.values) return grid.delimiter === ';' && !point.values ? comma : point;
    const example = column.cells[marked];
    if (grid.delimiter !== ';' && !example?.includes(',')) return point;
    const cause = `${describe(example)} in column ${column.name} could be ${point.values[marked]} or ${comma.values[marked]}`;
    const hint = `name the decimal mark with --decimal . or --decimal , or keep the column as text with --text`;
    throw fileError(grid.file, cause, { line: grid.lineOf(marked), hint });
  });
}
