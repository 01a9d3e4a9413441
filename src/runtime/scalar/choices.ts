/** Functions that pick one value among their arguments. */
import { isWhole } from '../arithmetic.js';
import { equal, greater, less } from '../comparison.js';
import { isBytes, isDate } from '../realms.js';
import { isBlank, isNull, type Truth } from '../values.js';
import { asResult } from './operands.js';

export function nullIf(value: unknown, other: unknown): unknown {
  const plain = typeof value === typeof other && (typeof value === 'number' || typeof value === 'string');
  return (plain ? value === other : equal(value, other)) ? null : asResult(value);
}

function best(values: unknown[], beats: (left: unknown, right: unknown) => Truth): unknown {
  let winner: unknown = null;
  for (const value of values) {
    // Blank text is NULL beside a number or a date, so it gives way like one.
    if (!isNull(value) && (winner === null || (beats(value, winner) ?? isBlank(winner)))) winner = value;
  }
  return asResult(winner);
}

function above(left: unknown, right: unknown): Truth {
  return typeof left === 'number' && typeof right === 'number' ? left > right : greater(left, right);
}

function below(left: unknown, right: unknown): Truth {
  return typeof left === 'number' && typeof right === 'number' ? left < right : less(left, right);
}

export function greatest(...values: unknown[]): unknown {
  return best(values, above);
}

export function least(...values: unknown[]): unknown {
  return best(values, below);
}

/** SQLite's names for its storage classes, and `date`, `boolean`, `array` or `object` for what it lacks. */
export function typeName(value: unknown): string {
  if (isNull(value)) return 'null';
  if (typeof value === 'number' || typeof value === 'bigint') return isWhole(value) ? 'integer' : 'real';
  if (typeof value === 'string') return 'text';
  return isDate(value) ? 'date' : isBytes(value) ? 'blob' : Array.isArray(value) ? 'array' : typeof value;
}
