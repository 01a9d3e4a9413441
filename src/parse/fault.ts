import type { ErrorCode } from '../runtime/query-error.js';
import type { Span } from './syntax.js';

/** Thrown where the SQL text is not at hand; `parse` turns it into a QueryError with an excerpt. */
export class Fault {
  constructor(
    readonly span: Span,
    readonly cause: string,
    readonly hint?: string,
    readonly code: ErrorCode = 'SYNTAX',
  ) {}
}
