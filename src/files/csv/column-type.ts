/** Gives a column of text the one type that fits all its cells. */
import { asIdentifier } from '../../errors/suggest.js';
import { describe } from '../../runtime/query-error.js';
import { toText } from '../../runtime/values.js';
import { findSeparateAccent } from '../accents.js';
import { looksLikeDate } from '../date-spellings.js';
import { readDates } from '../dates.js';
import { aboutFile } from '../file-error.js';
import { SPECIAL_NUMBERS } from '../numbers.js';
import type { ReadOptions } from '../read-options.js';
import { extendPath, ROOT } from '../text-paths.js';
import type { Column } from './column.js';
import type { NumberReading } from './number-column.js';

/** A spreadsheet's numbers for 1990 and 2050. */
const FIRST_SERIAL = 32_874;
const LAST_SERIAL = 54_789;
const DATE_NAME =
  /date(?!s)|datum|[_ ](at|on)$|^(day|due|start|end|(creat|updat|modifi|plac|order|shipp|join|hir|clos|open)ed)$/i;

function warnAt(column: Column, cell: number, message: string, { warn }: ReadOptions): void {
  const place = column.placeOf(cell);
  warn?.(aboutFile(place.file, message, place));
}

function readBooleans({ cells }: Column): (boolean | null)[] | undefined {
  if (!cells.every((cell) => cell === null || /^(true|false)$/i.test(cell))) return undefined;
  return cells.map((cell) => (cell === null ? null : cell.toLowerCase() === 'true'));
}

/** Text sorts 9 after 10, which would go unnoticed in a column that looks like numbers. */
function warnOfNearNumbers(column: Column, stray: number | undefined, options: ReadOptions): void {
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

/** Whether these first cells make a column text, whatever follows them. Numbers and dates each put up with three strays. */
export function isSurelyText(cells: readonly (string | null)[]): boolean {
  const isWord = (cell: string): boolean =>
    /^\p{L}/u.test(cell) &&
    !/^(true|false)$/i.test(cell) &&
    !SPECIAL_NUMBERS.has(cell.toLowerCase()) &&
    !looksLikeDate(cell);
  return new Set(cells.filter((cell) => cell !== null && (/^0\d+$/.test(cell) || isWord(cell)))).size > 3;
}

/** The value of each of the column's `cells`. */
export function valuesOf(column: Column, numbers: NumberReading, options: ReadOptions): readonly unknown[] {
  if (numbers.values) return numbers.values;
  warnOfNearNumbers(column, numbers.stray, options);
  const booleans = readBooleans(column);
  if (booleans) return booleans;
  const { values, strays, doubt } = readDates(column.name, column.cells, true, options);
  if (doubt) warnAt(column, doubt.cell, doubt.message, options);
  options.textPaths?.add(extendPath(ROOT, column.name), strays);
  if (!values) warnOfSeparateAccents(column, options);
  return (options.datesAsText ? values?.map(toText) : values) ?? column.cells;
}
