/** Functions that pick one value among their arguments or from an array. */
import { equal, greater, less } from '../comparison.js';
import { describe, fail } from '../query-error.js';
import { isBlank, isNull, orNull, type Truth } from '../values.js';
import { readInteger } from './operands.js';

function chosen(value: unknown): unknown {
  return value === 0 ? 0 : orNull(value);
}

export function nullIf(value: unknown, other: unknown): unknown {
  const plain = typeof value === typeof other && (typeof value === 'number' || typeof value === 'string');
  return (plain ? value === other : equal(value, other)) ? null : chosen(value);
}

function best(values: unknown[], beats: (left: unknown, right: unknown) => Truth): unknown {
  let winner: unknown = null;
  for (const value of values) {
    // Blank text is NULL beside a number or a date, so it gives way like one.
    if (!isNull(value) && (winner === null || (beats(value, winner) ?? isBlank(winner)))) winner = value;
  }
  return chosen(winner);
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

function readList(value: unknown): unknown[] {
  return Array.isArray(value) ? value : fail('TYPE', `Cannot read ${describe(value)} as an array`);
}

export function cardinality(list: unknown): number | null {
  return isNull(list) ? null : readList(list).length;
}

/** From 1, or from -1 at the end. */
export function elementAt(list: unknown, position: unknown): unknown {
  const index = isNull(list) ? null : readInteger(position);
  if (index === null) return null;
  const elements = readList(list);
  return index ? chosen(elements.at(index > 0 ? index - 1 : index)) : null;
}
