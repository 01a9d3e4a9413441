import { isDate } from './realms.js';

export type ErrorCode =
  | 'SYNTAX'
  | 'UNKNOWN_TABLE'
  | 'UNKNOWN_COLUMN'
  | 'AMBIGUOUS_COLUMN'
  | 'UNKNOWN_FUNCTION'
  | 'INVALID_QUERY'
  | 'PARAMETER'
  | 'INVALID_INPUT'
  | 'TYPE'
  | 'CARDINALITY'
  | 'LIMIT_EXCEEDED'
  | 'UNSUPPORTED';

/** The cell that holds a bad value. */
export interface ErrorInput {
  /** Absent while `snapshot` copies a table, which has no name yet. */
  readonly table?: string;
  /** The row, from 0. */
  readonly index: number;
  /** The column, or a dotted path into it. */
  readonly column: string;
}

export interface ErrorDetails {
  readonly line?: number;
  readonly column?: number;
  readonly hint?: string;
  readonly cause?: unknown;
}

const BRAND = /* @__PURE__ */ Symbol.for('rowjit.QueryError');

/** Every failure of rowjit. */
export class QueryError extends Error {
  declare readonly code: ErrorCode;
  /** From 1, where the SQL is at fault. */
  declare readonly line?: number;
  /** From 1, where the SQL is at fault. */
  declare readonly column?: number;
  /** The likely cure. It is also the last line of the message. */
  declare readonly hint?: string;
  /** Set on a TYPE error whose value came straight from a table. */
  declare readonly input?: ErrorInput;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(details.hint ? `${message}\nHint: ${details.hint}` : message);
    Object.assign(this, { name: 'QueryError', code }, details);
  }

  /** @internal */
  get [BRAND](): boolean {
    return true;
  }

  /** A program may hold several copies of this class: bundled, required, and beside the output of `rowjit build`. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and must not match every QueryError
    return this === QueryError ? BRAND in Object(value) : super[Symbol.hasInstance](value);
  }
}

export function fail(code: ErrorCode, message: string, hint?: string): never {
  throw new QueryError(code, message, hint ? { hint } : {});
}

/** The name of an object's class, unless it is a plain object or a date. */
function classOf(value: unknown): string | undefined {
  const own = (owner: unknown, key: string): unknown => owner && Object.getOwnPropertyDescriptor(owner, key)?.value;
  const name = Object(value) === value && own(own(Object.getPrototypeOf(value), 'constructor'), 'name');
  return typeof name === 'string' && /^(?!Object$|Date$)[\w$]{1,60}$/.test(name) ? name : undefined;
}

/** A TYPE error. A cast cannot read an instance of a class that has no JSON text, so its cure is another. */
export function failType(value: unknown, message: string, hint?: string): never {
  const isInstance = classOf(value) && !(Symbol.iterator in (value as object));
  return fail('TYPE', message, isInstance ? "convert it first, as with snapshot's types" : hint);
}

/** A value for a message: short, and without running any of its code. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (isDate(value)) return 'a date';
  if (Object(value) !== value) return String(value);
  const name = classOf(value);
  return Array.isArray(value) ? 'an array' : name ? `an object of class ${name}` : 'an object';
}
