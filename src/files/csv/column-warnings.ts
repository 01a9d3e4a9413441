/** Warnings about columns that may not hold what the user thinks. */
import { asIdentifier } from '../../errors/suggest.js';
import { describe } from '../../runtime/query-error.js';
import { findSeparateAccent } from '../accents.js';
import { aboutFile } from '../file-error.js';
import type { ReadOptions } from '../read-options.js';
import type { Column } from './column.js';

/** A spreadsheet's numbers for 1990 and 2050. */
const FIRST_SERIAL = 32_874;
const LAST_SERIAL = 54_789;
const DATE_NAME =
  /date(?!s)|datum|[_ ](at|on)$|^(day|due|start|end|(creat|updat|modifi|plac|order|shipp|join|hir|clos|open)ed)$/i;

export function warnAt(column: Column, cell: number, message: string, { warn }: ReadOptions): void {
  const place = column.placeOf(cell);
  warn?.(aboutFile(place.file, message, place));
}

/** Text sorts 9 after 10, which would go unnoticed in a column that looks like numbers. */
export function warnOfNearNumbers(column: Column, stray: number | undefined, options: ReadOptions): void {
  const { name, cells, codes } = column;
  const warn = (cell: number, cure: string): void =>
    warnAt(column, cell, `Column ${name} stays text because of ${describe(cells[cell])}; ${cure}`, options);
  const areAll = (pattern: RegExp): boolean => cells.every((cell) => cell === null || pattern.test(cell));
  const first = cells.findIndex((cell) => cell !== null);
  if (stray !== undefined) {
    warn(
      stray,
      `--null can name a cell as NULL${codes[0] === stray ? ', and --skip can pass over lines above the header' : ''}`,
    );
  } else if (first >= 0 && areAll(/^-?\d[\d.,]*(\s?%|\s\p{L}{1,3})$/u)) {
    warn(first, 'REPLACE and CAST can make it a number');
  }
}

/** A spreadsheet exports a date as its number of days if the cell has lost its format. */
export function warnOfSerialDates(name: string, numbers: Float64Array, file: string, { warn }: ReadOptions): void {
  const isSerial = (days: number): boolean => days >= FIRST_SERIAL && days <= LAST_SERIAL;
  const example = DATE_NAME.test(name) ? numbers.find(isSerial) : undefined;
  if (example === undefined || !numbers.every((days) => isSerial(days) || Number.isNaN(days))) return;
  const cure = `DATE '1899-12-30' + ${asIdentifier(name)} converts them`;
  warn?.(
    aboutFile(file, `Column ${name} holds numbers such as ${example}, which may be a spreadsheet's dates; ${cure}`),
  );
}

export function warnOfSeparateAccents(column: Column, options: ReadOptions): void {
  for (const [at, cell] of column.cells.entries()) {
    const accent = cell === null ? undefined : findSeparateAccent(cell);
    if (!accent) continue;
    warnAt(column, at, accent.message, options);
    return;
  }
}
