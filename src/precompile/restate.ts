import { aboutFile } from '../files/file-error.js';
import { type ErrorDetails, QueryError } from '../runtime/query-error.js';

/** The same fault with its message reworded and, if given, another position or hint. */
export function restate(error: QueryError, reword: (message: string) => string, changes?: ErrorDetails): QueryError {
  const { code, line, column, hint, message, cause } = error;
  const details = Object.entries({ line, column, hint, cause, ...changes });
  return new QueryError(
    code,
    reword(hint ? message.slice(0, message.lastIndexOf('\nHint: ')) : message),
    Object.fromEntries(details.filter(([, value]) => value !== undefined)),
  );
}

/** A fault in SQL that starts on `firstLine` of a file, with its place in that file. */
export function placeInFile(error: QueryError, file: string, firstLine: number): QueryError {
  const place = { line: firstLine + (error.line ?? 1) - 1, column: error.column ?? 1 };
  const ownPlace = ` (line ${error.line}, column ${error.column})\n`;
  return restate(error, (message) => aboutFile(file, '', place) + message.replace(ownPlace, '\n'), place);
}
