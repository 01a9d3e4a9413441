/** Gives a column of text the one type that fits all its cells. */
import { toText } from '../../runtime/values.js';
import { looksLikeDate } from '../date-spellings.js';
import { readDates } from '../dates.js';
import { SPECIAL_NUMBERS } from '../numbers.js';
import type { ReadOptions } from '../read-options.js';
import { extendPath, ROOT } from '../text-paths.js';
import type { Column } from './column.js';
import { warnAt, warnOfNearNumbers, warnOfSeparateAccents } from './column-warnings.js';
import type { NumberReading } from './number-column.js';

function readBooleans({ cells }: Column): (boolean | null)[] | undefined {
  if (!cells.every((cell) => cell === null || /^(true|false)$/i.test(cell))) return undefined;
  return cells.map((cell) => (cell === null ? null : cell.toLowerCase() === 'true'));
}

/** Whether a column that starts with these cells is text whatever follows: one of numbers or dates has at most three words. */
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
