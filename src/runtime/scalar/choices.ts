/** Functions that pick one value among their arguments. */
import { isWhole } from '../arithmetic.js';
import { greater, less } from '../comparison.js';
import { isBytes, isDate, plain } from '../realms.js';
import type { Reading } from '../types/reading.js';
import { isBlank, isNull, type Truth } from '../values.js';
import { asResult } from './operands.js';

function best(reading: Reading | undefined, values: unknown[], beats: typeof less): unknown {
  let winner: unknown = null;
  for (const value of values) {
    if (isNull(value)) continue;
    const wins = winner === null || (reading ? reading.compare(beats, value, winner) : beats(value, winner));
    // Blank text is NULL beside a number or a date, so it gives way like one.
    if (wins ?? isBlank(winner)) winner = value;
  }
  return asResult(winner);
}

function above(left: unknown, right: unknown): Truth {
  return typeof left === 'number' && typeof right === 'number' ? left > right : greater(left, right);
}

function below(left: unknown, right: unknown): Truth {
  return typeof left === 'number' && typeof right === 'number' ? left < right : less(left, right);
}

export function greatest(reading: Reading | undefined, ...values: unknown[]): unknown {
  return best(reading, values, above);
}

export function least(reading: Reading | undefined, ...values: unknown[]): unknown {
  return best(reading, values, below);
}

/** SQLite's names for its storage classes, and `date`, `boolean`, `array` or `object` for what it lacks. */
export function typeName(raw: unknown): string {
  const value = plain(raw);
  if (isNull(value)) return 'null';
  if (typeof value === 'number' || typeof value === 'bigint') return isWhole(value) ? 'integer' : 'real';
  if (typeof value === 'string') return 'text';
  return isDate(value) ? 'date' : isBytes(value) ? 'blob' : Array.isArray(value) ? 'array' : typeof value;
}
