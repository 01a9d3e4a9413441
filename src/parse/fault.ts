import type { ErrorCode } from '../runtime/query-error.js';
import type { Span } from './syntax.js';

/** A syntax error, thrown by code that lacks the SQL text. `parse` turns it into a QueryError with an excerpt. */
export class Fault {
  constructor(
    readonly span: Span,
    readonly cause: string,
    readonly hint?: string,
    readonly code: ErrorCode = 'SYNTAX',
  ) {}
}
