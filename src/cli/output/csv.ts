import { printable } from '../../errors/printable.js';
import { isNull, parseNumber } from '../../runtime/values.js';
import { type Printer, type Row, textOf } from './values.js';

export interface CsvStyle {
  readonly keepFormulas: boolean;
  readonly onTerminal: boolean;
}

function isFormula(text: string): boolean {
  return /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text) && parseNumber(text) === undefined;
}

export function cellOf(value: unknown, { keepFormulas, onTerminal }: CsvStyle): string {
  if (isNull(value)) return '';
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  const text = typeof value === 'string' && !keepFormulas && isFormula(value) ? `'${value}` : textOf(value);
  const shown = onTerminal ? printable(text) : text;
  // Semicolons are quoted too: European spreadsheets split at them, and would run a formula that follows one.
  return /[",;\t\r\n]|^\s|\s$|^$/.test(shown) ? `"${shown.replaceAll('"', '""')}"` : shown;
}

export function csvPrinter(columns: readonly string[], style: CsvStyle): Printer {
  const lineOf = (row: Row): string => {
    let line = '';
    for (let index = 0; index < row.length; index++) line += (index > 0 ? ',' : '') + cellOf(row[index], style);
    // Readers skip a blank line, so a lone NULL is quoted.
    return `${line || '""'}\n`;
  };
  return { start: columns.length > 0 ? lineOf(columns) : '', row: lineOf, end: () => '' };
}
