import { QueryError } from '../runtime/query-error.js';
import { inCommandTerms } from './hints.js';
import { OutputClosed, reportError, type Terminal } from './terminal.js';

export const SUCCESS = 0;
/** A fault in the query or the data. */
export const FAULT = 1;
export const WRONG_USAGE = 2;

/** Arguments that cannot be right, whatever the files hold. */
export class UsageError extends Error {}

/** Reports an expected failure and gives its exit status. Any other error is a bug, and keeps its stack. */
export function reportFailure(terminal: Terminal, error: unknown): number {
  if (error instanceof OutputClosed) return SUCCESS;
  if (!(error instanceof QueryError || error instanceof UsageError)) throw error;
  reportError(terminal, (error instanceof QueryError ? inCommandTerms(error) : error).message);
  return error instanceof UsageError ? WRONG_USAGE : FAULT;
}
