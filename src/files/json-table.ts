import { describe } from '../runtime/query-error.js';
import { fileError, placeAt } from './file-error.js';
import { parseJson, withoutComments } from './json.js';
import type { ReadOptions } from './read-options.js';

const ROWS_PER_REPORT = 10_000;
const ROW_HINT = 'each row is an object, such as {"id": 1}';

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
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

/** Objects one after another: one to a line, or each indented over several lines, as jq prints them. */
function readSequence(text: string, file: string, { progress }: ReadOptions): object[] {
  const indented = /^\s*\{[ \t]*[\r\n]/.test(text);
  const pieces = text.split(indented ? /(?<=^\})(?=\s)/m : /\r\n?|\n/);
  const rows: object[] = [];
  let line = 1;
  for (const [index, piece] of pieces.entries()) {
    if (piece[0] === '{' || withoutComments(piece).trim() !== '') {
      const row = parseJson(piece, file, line);
      if (!isObject(row)) throw fileError(file, `This line holds ${describe(row)}`, { line, hint: ROW_HINT });
      rows.push(row);
    }
    line += indented ? placeAt(piece, piece.length).line - 1 : 1;
    if (index % ROWS_PER_REPORT === 0) progress?.(index / pieces.length);
  }
  return rows;
}

/** The rows of a JSON or JSON Lines file, or the object in which table paths find them. */
export function readJsonTable(text: string, file: string, namedAsLines: boolean, options: ReadOptions): object {
  const opening = /^(?:\s|\/\/.*)*(.?)/.exec(text)?.[1];
  // Within one JSON value, a comma always stands between two objects.
  const isSequence = opening === '{' && /\}[ \t]*[\r\n]\s*\{/.test(text);
  if (isSequence || (namedAsLines && opening !== '[')) return readSequence(text, file, options);
  if (opening === '') throw fileError(file, 'The file is empty', { hint: 'a table without rows is []' });
  const data = parseJson(text, file);
  if (isObject(data)) return holdsRows(data) ? data : [data];
  if (!Array.isArray(data)) throw fileError(file, `The file holds ${describe(data)}, not rows`, { hint: ROW_HINT });
  const stray = data.findIndex((row) => !isObject(row));
  if (stray >= 0) throw fileError(file, `Row ${stray + 1} is ${describe(data[stray])}`, { hint: ROW_HINT });
  return data;
}
