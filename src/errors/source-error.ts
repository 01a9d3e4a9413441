import { type ErrorCode, QueryError } from '../runtime/query-error.js';
import { printable } from './printable.js';

const CONTEXT = 50;

function linesBefore(sql: string, offset: number): string[] {
  return sql.slice(0, offset).split(/\r\n|[\r\n]/);
}

/** The line and the column of an offset, from 1. */
export function placeIn(sql: string, offset: number): { line: number; column: number } {
  const lines = linesBefore(sql, offset);
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

/** An error at a place in the SQL: the cause, then the line with a caret, then the hint. */
export function sourceError(
  sql: string,
  span: { readonly start: number; readonly end: number },
  code: ErrorCode,
  cause: string,
  hint?: string,
): QueryError {
  const before = linesBefore(sql, span.start).pop() as string;
  const [rest] = sql.slice(span.start, span.start + 2 * CONTEXT).split(/[\r\n]/, 1);
  const show = (text: string): string => printable(text.replaceAll('\t', ' '));
  const lead = show(before.length > CONTEXT ? `…${before.slice(-CONTEXT)}` : before);
  const tail = show(rest.length > CONTEXT ? `${rest.slice(0, CONTEXT)}…` : rest);
  const width = show(rest.slice(0, Math.min(span.end - span.start, CONTEXT))).length || 1;
  const { line, column } = placeIn(sql, span.start);
  const excerpt = `  ${lead}${tail}\n  ${' '.repeat(lead.length)}${'^'.repeat(width)}`;
  const message = `${printable(cause)} (line ${line}, column ${column})\n${excerpt}`;
  return new QueryError(code, message, hint ? { line, column, hint: printable(hint) } : { line, column });
}
