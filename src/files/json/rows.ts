/** Reads the rows of a JSON or JSON Lines file one piece at a time. */
import { describe } from '../../runtime/query-error.js';
import { fileError, placeAt } from '../file-error.js';
import { checkRowLength, checkSize } from '../limits.js';
import { countLineFeeds, feedLines } from '../lines.js';
import type { ReadOptions } from '../read-options.js';
import { type Text, withJoinedAccents } from '../text-stream.js';
import { type LinePattern, patternOf } from './alike-lines.js';
import { mapStrings } from './map-strings.js';
import { parseJson, withoutComments } from './parse.js';
import { RowBoundaries } from './row-boundaries.js';

export type Row = Record<string, unknown>;
export type AddRow = (row: Row) => void;

/** `lines` has an object on each line, `indented` has each over several as jq prints them, and `document` is one value. */
export type JsonForm = 'lines' | 'indented' | 'array' | 'document';

const ROW_HINT = 'each row is an object, such as {"id": 1}';
/** An array is parsed in pieces of about this many characters. */
const PIECE_LENGTH = 1 << 16;

export function isObject(value: unknown): value is Row {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function formOf(text: string, isNamedAsLines: boolean): JsonForm {
  const opening = /^(?:\s+|\/\/.*)*(.?)/.exec(text)?.[1];
  if (opening === '[') return 'array';
  // Within one JSON value, a comma always stands between two objects.
  if (!isNamedAsLines && !(opening === '{' && /\}[ \t]*[\r\n]\s*\{/.test(text))) return 'document';
  return /^\s*\{[ \t]*[\r\n]/.test(text) ? 'indented' : 'lines';
}

function parse(text: string, file: string, line: number, column: number, { normalize = true }: ReadOptions): unknown {
  const data = parseJson(text, file, line, column);
  // JSON's escapes hide accents from the step that joins those of the text.
  return normalize && text.includes('\\u') ? mapStrings(data, withJoinedAccents) : data;
}

async function readSequence(text: Text, isIndented: boolean, add: AddRow, options: ReadOptions): Promise<void> {
  const { file } = text;
  const isComment = (piece: string): boolean =>
    !isIndented && !!options.comment && piece.trimStart().startsWith(options.comment);
  let alike: LinePattern | undefined;
  let isFirst = true;
  const reader = {
    line: 1,
    read(lines: string, isLast: boolean): string {
      const pieces = lines.split(isIndented ? /(?<=^\})(?=\s)/m : '\n');
      const rest = isLast ? '' : (pieces.pop() ?? '');
      for (const piece of pieces) {
        const { line } = this;
        const known = alike?.(piece);
        if (known) add(known);
        else if (piece[0] === '{' || (!isComment(piece) && withoutComments(piece).trim() !== '')) {
          const row = parse(piece, file, line, 1, options);
          if (!isObject(row)) throw fileError(file, `This line holds ${describe(row)}`, { line, hint: ROW_HINT });
          add(row);
          if (isFirst && !isIndented) alike = patternOf(row, options.unread);
          isFirst = false;
        }
        this.line += isIndented ? countLineFeeds(piece) : 1;
      }
      return rest;
    },
  };
  await feedLines(text, reader, 'put each row on a line of its own');
}

function addAll(rows: readonly unknown[], earlier: number, file: string, add: AddRow): number {
  for (const [at, row] of rows.entries()) {
    if (!isObject(row)) throw fileError(file, `Row ${earlier + at + 1} is ${describe(row)}`, { hint: ROW_HINT });
    add(row);
  }
  return earlier + rows.length;
}

/** Cuts the array at commas between rows, and parses each piece as an array of its own. */
async function readArray({ file, chunks }: Text, add: AddRow, options: ReadOptions): Promise<void> {
  const boundaries = new RowBoundaries();
  let pending = '';
  let line = 1;
  let column = 1;
  let count = 0;
  for await (const chunk of chunks) {
    const comma = boundaries.lastIn(chunk);
    if (comma < 0 || pending.length + chunk.length < PIECE_LENGTH) {
      pending += chunk;
      checkRowLength(file, pending.length, line, 'look there for a bracket or a quote that is never closed');
      continue;
    }
    const piece = pending + chunk.slice(0, comma);
    count = addAll(parse(`${piece}]`, file, line, column, options) as unknown[], count, file, add);
    const end = placeAt(piece, piece.length);
    column = end.line > 1 ? end.column : column + piece.length;
    line += end.line - 1;
    // The bracket takes the comma's place, so that columns in messages stay right.
    pending = `[${chunk.slice(comma + 1)}`;
  }
  addAll(parse(pending, file, line, column, options) as unknown[], count, file, add);
}

/** A list of plain values, such as tags, belongs to a row. */
function holdsRows(data: object): boolean {
  const pending = [data];
  for (const holder of pending) {
    for (const value of Object.values(holder)) {
      if (Array.isArray(value) && (value.length === 0 || typeof value[0] === 'object')) return true;
      if (isObject(value)) pending.push(value);
    }
  }
  return false;
}

async function readDocument(text: Text, add: AddRow, options: ReadOptions): Promise<Row | undefined> {
  const { file } = text;
  let whole = '';
  for await (const chunk of text.chunks) {
    checkSize(file, whole.length + chunk.length);
    whole += chunk;
  }
  // The head does not show a sequence whose first object is longer than it.
  const form = formOf(whole, false);
  if (form !== 'document') return readRows({ ...text, chunks: [whole] }, form, add, options);
  if (/^(?:\s+|\/\/.*)*/.exec(whole)?.[0].length === whole.length) {
    throw fileError(file, 'The file is empty', { hint: 'a table without rows is []' });
  }
  const data = parse(whole, file, 1, 1, options);
  if (Array.isArray(data)) addAll(data, 0, file, add);
  else if (!isObject(data)) throw fileError(file, `The file holds ${describe(data)}, not rows`, { hint: ROW_HINT });
  else if (holdsRows(data)) return data;
  else add(data);
  return undefined;
}

/** Calls `add` with each row. A file that is one object with arrays in it has no rows, and that object is returned. */
export async function readRows(
  text: Text,
  form: JsonForm,
  add: AddRow,
  options: ReadOptions,
): Promise<Row | undefined> {
  if (form === 'document') return readDocument(text, add, options);
  await (form === 'array' ? readArray(text, add, options) : readSequence(text, form === 'indented', add, options));
  return undefined;
}
