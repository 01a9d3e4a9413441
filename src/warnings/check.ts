import type { Expression } from '../plan/expression.js';
import type { WarningCode } from './warning.js';

/** What a check may ask of the query, and where it reports. */
export interface Inspection {
  /** Some values that the expression takes on the sample, without NULLs. Empty if none are known. */
  readonly valuesOf: (expression: Expression) => readonly unknown[];
  /** As `valuesOf`, and it also follows the functions that take a part of a text or change its case. */
  readonly textsOf: (expression: Expression) => readonly unknown[];
  /** The expression as the query writes it, for use in a hint. */
  readonly textOf: (expression: Expression) => string;
  readonly warn: (code: WarningCode, place: Expression, cause: string, hint: string) => void;
}

export function isText(value: unknown): value is string {
  return typeof value === 'string';
}
