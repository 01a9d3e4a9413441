import { QueryError } from '../runtime/query-error.js';

/** Turns the engine's own ceilings, such as the depth of its stack, into LIMIT_EXCEEDED. Other errors stay as they are. */
export function asLimitError(error: unknown): unknown {
  const isCeiling =
    error instanceof Error &&
    !(error instanceof QueryError) &&
    /call stack size|too much recursion|^Invalid (string|array|typed array) length|allocation failed|^Too many/.test(
      error.message,
    );
  if (!isCeiling) return error;
  const details = { hint: 'split it into several queries', cause: error };
  return new QueryError(
    'LIMIT_EXCEEDED',
    `The query is too large for the JavaScript engine: ${error.message}`,
    details,
  );
}

export function withinLimits<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw asLimitError(error);
  }
}
