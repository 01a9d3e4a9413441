export type WarningCode = 'SLOW_JOIN';

/** Advice on speed. A result never depends on following it. */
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
