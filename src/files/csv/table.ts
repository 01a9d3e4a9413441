import { describe } from '../../runtime/query-error.js';
import { aboutFile } from '../file-error.js';
import type { ReadOptions } from '../read-options.js';
import type { Column } from './column.js';
import { readDates } from './date-column.js';
import { readNumberColumns } from './decimal-mark.js';
import { readGrid } from './grid.js';
import type { NumberReading } from './number-column.js';

export interface CsvTable {
  readonly columns: readonly string[];
  readonly rows: readonly unknown[][];
}

/** The share of the time that goes to cutting the text into cells. */
const PARSING_SHARE = 0.7;

function readBooleans({ cells }: Column): (boolean | null)[] | undefined {
  if (!cells.every((cell) => cell === null || /^(true|false)$/i.test(cell))) return undefined;
  return cells.map((cell) => (cell === null ? null : cell.toLowerCase() === 'true'));
}

/** Text sorts 9 after 10, which would go unnoticed in a column that looks like numbers. */
function warnOfNearNumbers({ name, cells, warn }: Column, stray: number | undefined): void {
  const hasUnits = cells.every((cell) => cell === null || /^-?\d[\d.,]*(\s?%|\s\p{L}{1,3})$/u.test(cell));
  const row = stray ?? (hasUnits ? cells.findIndex((cell) => cell !== null) : -1);
  const cure = stray === undefined ? 'REPLACE and CAST can make it a number' : '--null can name a cell as NULL';
  if (row >= 0) warn(row, `Column ${name} stays text because of ${describe(cells[row])}; ${cure}`);
}

function valuesOf(column: Column, { values, stray }: NumberReading, options: ReadOptions): readonly unknown[] {
  if (values) return values;
  warnOfNearNumbers(column, stray);
  return readBooleans(column) ?? readDates(column, options.dateOrder) ?? column.cells;
}

/** The table in a CSV or TSV file. Each column has the one type that fits all its cells. */
export function readCsvTable(text: string, file: string, options: ReadOptions): CsvTable {
  const grid = readGrid(text, file, { ...options, progress: (share) => options.progress?.(share * PARSING_SHARE) });
  const warn = (row: number, message: string): void =>
    options.warn?.(aboutFile(file, message, { line: grid.lineOf(row) }));
  if (/^(grand )?totals?:?$/i.test(grid.rows.at(-1)?.[0] ?? '')) {
    warn(grid.rows.length - 1, 'This row of totals counts as data; WHERE can leave it out');
  }

  const isNull = (cell: string): boolean => cell === '' || options.null?.includes(cell) === true;
  const columns = grid.columns.map(
    (name, index): Column => ({ name, warn, cells: grid.rows.map((row) => (isNull(row[index]) ? null : row[index])) }),
  );
  const keptAsText = new Set(options.text?.map((name) => name.toLowerCase()));
  const typed = columns.filter(({ name }) => !keptAsText.has(name.toLowerCase()) && !keptAsText.has('*'));
  const numbers = readNumberColumns(grid, typed, options.decimal);
  const values = new Map(typed.map((column, index) => [column, valuesOf(column, numbers[index], options)]));

  const rows: readonly unknown[][] = grid.rows;
  for (const [index, column] of columns.entries()) {
    options.progress?.(PARSING_SHARE + ((1 - PARSING_SHARE) * index) / columns.length);
    const final = values.get(column) ?? column.cells;
    for (let row = 0; row < rows.length; row++) rows[row][index] = final[row];
  }
  return { columns: grid.columns, rows };
}
