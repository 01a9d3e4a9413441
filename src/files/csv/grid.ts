import { describe } from '../../runtime/query-error.js';
import { aboutFile, fileError, placeAt } from '../file-error.js';
import type { ReadOptions } from '../read-options.js';
import { columnNames, findHeader, holdsData } from './header.js';
import { type CsvRecord, eachRecord, extent, type Syntax, sampleRecords, trimCells } from './records.js';
import { detectSyntax } from './syntax.js';

const ROWS_PER_REPORT = 10_000;

/** The cells of a CSV file as text, in rows of one length. */
export interface Grid {
  readonly file: string;
  readonly delimiter: string;
  readonly columns: readonly string[];
  readonly rows: readonly string[][];
  readonly lineOf: (row: number) => number;
}

interface Source {
  readonly file: string;
  readonly text: string;
  readonly syntax: Syntax;
  readonly lineAt: (offset: number) => number;
}

/** The text from which records are read. Lines to skip are emptied, so that the others keep their numbers. */
function prepare(raw: string, file: string, { delimiter, skip = 0 }: ReadOptions): Source {
  const lines = raw.includes('\r') ? raw.replace(/\r\r\n|\r\n?/g, '\n') : raw;
  const declared = /^"?sep=([^"\n])"?[,;\t ]*$/im.exec(lines.slice(0, lines.indexOf('\n') + 1))?.[1];
  const skipped = lines.split('\n', Math.max(skip, declared ? 1 : 0));
  const rest = lines.slice(skipped.reduce((length, line) => length + line.length + 1, 0));
  const body = '\n'.repeat(skipped.length) + rest;
  const syntax = detectSyntax(body, file, delimiter ?? declared);
  const text = trimCells(body, syntax);
  return { file, text, syntax, lineAt: (offset) => placeAt(text, offset).line };
}

function checkQuotes({ file, lineAt }: Source, { fault }: CsvRecord): void {
  if (!fault) return;
  const hint = 'inside a quoted cell, a quote is written twice: "a ""quoted"" word"';
  throw fileError(file, fault.cause, { line: lineAt(fault.offset), hint });
}

/** The header, or with `header: false` the first row. Warns where the choice is in doubt. */
function findTop(source: Source, { header, skip, warn }: ReadOptions): CsvRecord | undefined {
  const records = sampleRecords(source.text, source.syntax);
  if (header === false || skip !== undefined) return records[0];
  const top = findHeader(records);
  if (!top) return undefined;
  const line = source.lineAt(top.offset);
  if (top !== records[0]) {
    warn?.(aboutFile(source.file, 'The lines above this header were skipped; --skip sets how many', { line }));
  } else if (holdsData(top.cells)) {
    warn?.(aboutFile(source.file, 'This looks like data but was read as the header; see --no-header', { line }));
  }
  return top;
}

function failOnWidth({ file, syntax, lineAt }: Source, { cells, offset }: CsvRecord, width: number): never {
  const hint =
    cells.length < width
      ? '--pad-rows fills short rows with NULL'
      : `put quotes around a cell that holds ${describe(syntax.delimiter)}, or see --delimiter and --skip`;
  const cause = `This row has ${cells.length} ${cells.length === 1 ? 'cell' : 'cells'}, and the first has ${width}`;
  throw fileError(file, cause, { line: lineAt(offset), hint });
}

export function readGrid(raw: string, file: string, options: ReadOptions): Grid {
  const source = prepare(raw, file, options);
  const { text, syntax } = source;
  const top = findTop(source, options);
  if (!top) throw fileError(file, 'The file is empty', { hint: 'a table without rows still needs its header' });
  const hasHeader = options.header !== false;
  const width = top.cells.length;
  const named = extent(top.cells);
  const rows: string[][] = [];
  const offsets: number[] = [];
  let used = named;
  eachRecord(text, syntax, (record) => {
    checkQuotes(source, record);
    const { cells, offset } = record;
    if (offset < top.offset || (offset === top.offset && hasHeader)) return true;
    const filled = extent(cells);
    // In a single column, only its quotes tell an empty cell from a blank line.
    if (filled === 0 && !(width === 1 && text[offset] === '"')) return true;
    if (filled > width || (cells.length < named && !options.padRows)) failOnWidth(source, record, width);
    while (cells.length < width) cells.push('');
    used = Math.max(used, filled);
    // The copy has no spare capacity, which would double the memory.
    rows.push(cells.slice(0, width));
    if (offsets.push(offset) % ROWS_PER_REPORT === 0) options.progress?.(offset / text.length);
    return true;
  });
  // A delimiter at the end of each line makes no column.
  if (used < width) for (const row of rows) row.length = used;
  const columns = columnNames(top.cells.slice(0, used).map((cell) => (hasHeader ? cell : '')));
  return { file, delimiter: syntax.delimiter, columns, rows, lineOf: (row) => source.lineAt(offsets[row]) };
}
