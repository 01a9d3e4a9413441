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
