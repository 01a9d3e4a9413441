import { fail } from '../../runtime/query-error.js';
import { isNull, toText } from '../../runtime/values.js';

const DEEPEST = 1000;
/** Most text has no such character, and testing for one is faster than `JSON.stringify`. */
const NEEDS_ESCAPE = /[^ !#-[\]-\ud7ff]/;

export type Row = readonly unknown[];

/** The text of a result in one format, piece by piece. */
export interface Printer {
  readonly start: string;
  readonly row: (row: Row, index: number) => string;
  readonly end: (count: number) => string;
}

export interface Result {
  readonly columns: readonly string[];
  readonly rows: readonly Row[];
}

/** A value as compact JSON, in which long integers keep every digit. */
export function jsonOf(value: unknown, depth = 0): string {
  if (typeof value === 'string') return NEEDS_ESCAPE.test(value) ? JSON.stringify(value) : `"${value}"`;
  if (isNull(value)) return 'null';
  // JSON has no word for infinity, but parsers read this number as it.
  if (typeof value !== 'object') return value === Infinity ? '1e999' : value === -Infinity ? '-1e999' : String(value);
  if (value instanceof Date || value instanceof Uint8Array) return jsonOf(textOf(value));
  if (depth === DEEPEST) fail('LIMIT_EXCEEDED', `Cannot print a value that is nested more than ${DEEPEST} deep`);
  if (Array.isArray(value)) return `[${value.map((item) => jsonOf(item, depth + 1)).join(',')}]`;
  const members = Object.entries(value as object).map(([key, item]) => `${jsonOf(key)}:${jsonOf(item, depth + 1)}`);
  return `{${members.join(',')}}`;
}

/** A value other than NULL as the text of a cell. */
export function textOf(value: unknown): string {
  if (value instanceof Date) return toText(value) as string;
  if (value instanceof Uint8Array) return `0x${Buffer.from(value).toString('hex')}`;
  return typeof value === 'object' ? jsonOf(value) : String(value);
}
