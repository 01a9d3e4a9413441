/** A result as text, written by the command's own printers. */
import { type CsvStyle, cellOf, csvPrinter } from '../../../src/cli/output/csv.js';
import { jsonPrinter } from '../../../src/cli/output/json.js';
import { type Printer, type Result, type Row, textOf } from '../../../src/cli/output/values.js';
import { isNull } from '../../../src/runtime/values.js';
import type { Cell, Format } from '../messages.js';

const LONGEST_CELL = 500;
const FOR_SPREADSHEETS: CsvStyle = { keepFormulas: false, onTerminal: false };

export function shownCell(value: unknown): Cell {
  if (isNull(value)) return { text: 'NULL', kind: 'null' };
  const whole = textOf(value);
  const text = whole.length > LONGEST_CELL ? `${whole.slice(0, LONGEST_CELL)}…` : whole;
  const kind = typeof value === 'number' || typeof value === 'bigint' ? 'number' : 'other';
  return { text: text.replace(/[\r\n]+/g, '↵'), kind };
}

/** Spreadsheets split pasted text at tabs, and not at commas. */
function tsvPrinter(columns: readonly string[]): Printer {
  const lineOf = (row: Row): string => `${row.map((value) => cellOf(value, FOR_SPREADSHEETS)).join('\t')}\n`;
  return { start: lineOf(columns), row: lineOf, end: () => '' };
}

const PRINTERS: Readonly<Record<Format, (columns: readonly string[]) => Printer>> = {
  csv: (columns) => csvPrinter(columns, FOR_SPREADSHEETS),
  tsv: tsvPrinter,
  json: jsonPrinter,
};

/** The text goes into blobs in pieces, because all of it may be too long for one string. */
const PIECE_LENGTH = 1 << 22;

export function print({ columns, rows }: Result, format: Format): Blob {
  const printer = PRINTERS[format](columns);
  const pieces: Blob[] = [];
  let text = printer.start;
  for (const [at, row] of rows.entries()) {
    text += printer.row(row, at);
    if (text.length < PIECE_LENGTH) continue;
    pieces.push(new Blob([text]));
    text = '';
  }
  return new Blob([...pieces, text, printer.end(rows.length)], { type: 'text/plain' });
}
