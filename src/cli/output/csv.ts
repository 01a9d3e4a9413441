import { printable } from '../../errors/printable.js';
import { isNull, parseNumber } from '../../runtime/values.js';
import { type Result, textOf } from './values.js';

export interface CsvStyle {
  readonly keepFormulas: boolean;
  readonly onTerminal: boolean;
}

function isFormula(text: string): boolean {
  return /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text) && parseNumber(text) === undefined;
}

function cellOf(value: unknown, { keepFormulas, onTerminal }: CsvStyle): string {
  if (isNull(value)) return '';
  const text = typeof value === 'string' && !keepFormulas && isFormula(value) ? `'${value}` : textOf(value);
  const shown = onTerminal ? printable(text) : text;
  // In much of Europe a spreadsheet splits at semicolons, and would start a new cell, or formula, after a bare one.
  return /[",;\t\r\n]|^\s|\s$|^$/.test(shown) ? `"${shown.replaceAll('"', '""')}"` : shown;
}

export function* csvLines({ columns, rows }: Result, style: CsvStyle): Iterable<string> {
  // Readers skip a blank line, so a lone NULL is quoted.
  const lineOf = (row: readonly unknown[]): string => row.map((value) => cellOf(value, style)).join(',') || '""';
  if (columns.length > 0) yield lineOf(columns);
  for (const row of rows) yield lineOf(row);
}
