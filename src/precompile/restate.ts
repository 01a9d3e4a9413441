import { QueryError } from '../runtime/query-error.js';

export interface Position {
  readonly line?: number;
  readonly column?: number;
}

/** The same fault with its message reworded and, if given, at another position. */
export function restate(
  error: QueryError,
  reword: (message: string) => string,
  position: Position = error,
): QueryError {
  const { code, hint, message, cause } = error;
  const details = Object.entries({ line: position.line, column: position.column, hint, cause });
  return new QueryError(
    code,
    reword(hint ? message.slice(0, message.lastIndexOf('\nHint: ')) : message),
    Object.fromEntries(details.filter(([, value]) => value !== undefined)),
  );
}
