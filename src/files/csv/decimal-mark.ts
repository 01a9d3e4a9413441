/** Decides whether `1.234` is a fraction or a thousand. One column may settle it for another. */
import { describe } from '../../runtime/query-error.js';
import { fileError } from '../file-error.js';
import type { DecimalMark } from '../read-options.js';
import type { Column } from './column.js';
import { type NumberReading, readNumbers } from './number-column.js';

export interface Readings extends Record<DecimalMark, NumberReading> {
  readonly column: Column;
  /** The first cell with a point or a comma, or -1. */
  readonly marked: number;
}

export function readBothWays(column: Column): Readings {
  const point = readNumbers(column, '.');
  const marked = column.cells.findIndex((cell) => cell !== null && (cell.includes('.') || cell.includes(',')));
  return { column, marked, '.': point, ',': marked < 0 ? point : readNumbers(column, ',') };
}

/** The mark that a column shows, if it can be read in only one way. */
export function shownMark({ column, '.': point, ',': comma }: Readings, delimiter: string): DecimalMark | undefined {
  if (point.values) return comma.values ? undefined : '.';
  // Points alone may be those of an address such as 192.168.100.200.
  return comma.values && (delimiter === ';' || column.cells.some((cell) => cell?.includes(','))) ? ',' : undefined;
}

/** The file's mark, from those that its columns show. */
export function evidentMark(shown: readonly (DecimalMark | undefined)[], delimiter: string): DecimalMark | undefined {
  if (!shown.includes(',')) return shown.includes('.') ? '.' : undefined;
  return !shown.includes('.') ? ',' : delimiter === ';' ? undefined : '.';
}

/** Whether other columns could change this one's values, given the mark that is evident so far. */
export function dependsOnOthers(readings: Readings, mark: DecimalMark | undefined, delimiter: string): boolean {
  if (readings.marked < 0 || !readings[','].values) return false;
  return delimiter === ';' ? readings['.'].values !== undefined : mark !== '.';
}

export function chooseReading(readings: Readings, mark: DecimalMark | undefined, delimiter: string): NumberReading {
  const { column, marked, '.': point, ',': comma } = readings;
  if (mark === '.' || marked < 0) return point;
  // Coordinates and the like keep their points in files that otherwise have decimal commas.
  if (mark === ',') return comma.values || !point.values ? comma : point;
  if (!point.values || !comma.values) return delimiter === ';' && !point.values ? comma : point;
  const example = column.cells[marked];
  if (delimiter !== ';' && !example?.includes(',')) return point;
  const cause = `${describe(example)} in column ${column.name} could be ${point.values[marked]} or ${comma.values[marked]}`;
  const hint = `name the decimal mark with --decimal . or --decimal , or keep the column as text with --text`;
  const { file, line } = column.placeOf(marked);
  throw fileError(file, cause, { line, hint });
}
