import { printable } from '../../errors/printable.js';
import { jsonOf, type Result } from './values.js';

/** One object to a line. The escapes of `printable` are JSON's too, so they lose nothing. */
export function* ndjsonLines({ columns, rows }: Result): Iterable<string> {
  const keys = columns.map((column) => `${jsonOf(column)}:`);
  for (const row of rows) yield printable(`{${keys.map((key, index) => key + jsonOf(row[index])).join(',')}}`);
}

export function* jsonLines(result: Result): Iterable<string> {
  let left = result.rows.length;
  if (left > 0) yield '[';
  for (const line of ndjsonLines(result)) yield `  ${line}${--left > 0 ? ',' : ''}`;
  yield result.rows.length > 0 ? ']' : '[]';
}
