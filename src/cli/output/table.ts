import stringWidth from 'string-width';
import { printable } from '../../errors/printable.js';
import { isNull } from '../../runtime/values.js';
import type { Paint } from '../terminal.js';
import { type Printer, type Result, textOf } from './values.js';

/** A longer value is printed whole, but does not widen the other rows. */
const WIDEST_COLUMN = 80;

function shown(value: unknown): string {
  return isNull(value) ? 'NULL' : printable(textOf(value));
}

function widthOf(text: string): number {
  // The library takes microseconds for each character that is not ASCII. These letters are all one cell wide.
  if (/^[ -~\u00c0-\u024f\u0391-\u03c9\u0400-\u045f]*$/.test(text)) return text.length;
  return text.length > WIDEST_COLUMN * 8 ? WIDEST_COLUMN : stringWidth(text);
}

/** Columns that are aligned to fit the given rows, with numbers to the right. */
export function tablePrinter({ columns, rows }: Result, paint: Paint): Printer {
  const layout = columns.map((name, index) => {
    const widest = rows.reduce((most, row) => Math.max(most, widthOf(shown(row[index]))), widthOf(shown(name)));
    const isNumber = (value: unknown): boolean => typeof value === 'number' || typeof value === 'bigint';
    const numeric = rows.every((row) => isNumber(row[index]) || isNull(row[index]));
    return { width: Math.min(widest, WIDEST_COLUMN), numeric: numeric && rows.some((row) => isNumber(row[index])) };
  });
  const lineOf = (row: readonly unknown[]): string =>
    layout
      .map(({ width, numeric }, index) => {
        const text = shown(row[index]);
        const painted = isNull(row[index]) ? paint('dim', text) : text;
        const padding = ' '.repeat(Math.max(width - widthOf(text), 0));
        return numeric ? padding + painted : painted + (index < layout.length - 1 ? padding : '');
      })
      .join('  ');
  const rule = layout.map(({ width }) => '-'.repeat(width)).join('  ');
  return {
    start: columns.length > 0 ? `${paint('bold', lineOf(columns))}\n${paint('dim', rule)}\n` : '',
    row: (row) => `${lineOf(row)}\n`,
    end: (count) => `${paint('dim', `(${count} ${count === 1 ? 'row' : 'rows'})`)}\n`,
  };
}
