import { sourceError } from '../errors/source-error.js';
import type { Span } from '../parse/syntax.js';

export type WarningCode =
  | 'NUMBERS_AS_TEXT'
  | 'DATES_AS_TEXT'
  | 'UNKNOWN_PROPERTY'
  | 'NEVER_EQUAL'
  | 'CONSTANT_ORDER'
  | 'PATTERN_CLASS'
  | 'INTEGER_DIVISION'
  | 'TEXT_CASE'
  | 'KEYWORD_AS_ALIAS';

/** A query that is valid, and almost surely not what its author meant. */
export interface Warning {
  readonly code: WarningCode;
  /** Laid out as an error's: the cause, the line of SQL with a caret, and the hint. */
  readonly message: string;
  /** The likely cure. */
  readonly hint: string;
  /** From 1. */
  readonly line: number;
  /** From 1. */
  readonly column: number;
}

/** What a check or the binder found, before it is laid out for the user. */
export interface Finding {
  readonly code: WarningCode;
  readonly span: Span;
  readonly cause: string;
  readonly hint: string;
}

/** The rules of a dialect's engine that the checks ask about. */
export interface EngineRules {
  /** Whether `/` of two integers drops the fraction there. It never does here. */
  readonly dividesIntegers: boolean;
  /** Whether `=` and grouping ignore case there. They never do here. */
  readonly equalityIgnoresCase: boolean;
  /** Whether it has date types, so that the binder converts text that meets a date. */
  readonly hasDateTypes: boolean;
}

export function toWarning(sql: string, { code, span, cause, hint }: Finding): Warning {
  const placed = sourceError(sql, span, 'INVALID_QUERY', cause, hint);
  return {
    code,
    message: placed.message,
    hint: placed.hint ?? hint,
    line: placed.line ?? 1,
    column: placed.column ?? 1,
  };
}
