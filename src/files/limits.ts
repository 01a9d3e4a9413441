/** The sizes past which a file is refused, before the JavaScript engine would give up on it. */
import { QueryError } from '../runtime/query-error.js';
import { aboutFile, type Place } from './file-error.js';

/** V8's longest string. */
const LONGEST_TEXT = 2 ** 29 - 24;
/** In characters: a line, a CSV record or a row of JSON. */
export const LONGEST_ROW = 128_000_000;
export const MOST_CELLS = 1_000_000;
/** V8 aborts the process when an array grows much longer. */
const MOST_ROWS = 100_000_000;

export function limitError(file: string, cause: string, hint: string, place?: Place): QueryError {
  return new QueryError('LIMIT_EXCEEDED', aboutFile(file, cause, place), { hint });
}

/** Refuses a file that must fit in one string, and would not. */
export function checkSize(file: string, size: number): void {
  if (size <= LONGEST_TEXT) return;
  const hint = 'only CSV, JSON Lines and a JSON array of rows may be larger';
  throw limitError(file, `The file is larger than ${Math.floor(LONGEST_TEXT / 1e6)} MB`, hint);
}

export function checkRowLength(file: string, length: number, line: number, hint: string): void {
  if (length <= LONGEST_ROW) return;
  throw limitError(file, `This row is longer than ${LONGEST_ROW / 1e6} million characters`, hint, { line });
}

export function checkRowCount(file: string, count: number): void {
  if (count <= MOST_ROWS) return;
  throw limitError(file, `The table has more than ${MOST_ROWS / 1e6} million rows`, 'query it in parts');
}
