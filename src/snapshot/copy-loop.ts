/**
 * Copies many rows of one shape by a generated loop, which writes each column's array directly. It takes little more than
 * half the time of going cell by cell. The code has no text from the data: names come in as arguments.
 */
import { tryFunction } from '../runtime/eval.js';
import type { ColumnBuilder, Form } from './column-builder.js';

/** A column that all rows so far have had. */
export interface CopyTarget {
  readonly name: string;
  readonly cells: ColumnBuilder;
  readonly convert: ((value: unknown, index: number) => unknown) | undefined;
}

/** It stops before a row of another shape, or after one that changed a column's form, and gives the next row's index. */
type Loop = (
  rows: readonly unknown[],
  from: number,
  targets: readonly CopyTarget[],
  names: readonly string[],
) => number;

/** V8 does not optimize a function that is too long. */
const MOST_COLUMNS = 100;
const MOST_LOOPS = 16;

/** For the forms that have one, the test of a value that needs no more than a write, and that write. */
const FAST_PATHS: Readonly<Partial<Record<Form, string>>> = {
  int: `if (typeof value === 'number' && (value | 0) === value && (value !== 0 || 1 / value > 0)) ints$[at] = value; else`,
  float: `if (typeof value === 'number' && value === value) floats$[at] = value; else`,
  boolean: `if (typeof value === 'boolean') ints$[at] = +value; else`,
  codes: `if (typeof value === 'string' && (code = codes$.get(value)) !== undefined) ints$[at] = code; else`,
  text: `if (typeof value === 'string') values$.push(value); else`,
};

/** `undefined` where the environment forbids `new Function`. */
function loopFor(targets: readonly CopyTarget[]): Loop | undefined {
  const each = (write: (target: CopyTarget) => string): string =>
    targets.map((target, at) => write(target).replaceAll('$', String(at))).join('\n');
  const setUp = `const { name: name$, cells: cells$, convert: convert$ } = targets[$];
    const { ints: ints$, floats: floats$, codes: codes$, values: values$ } = cells$.open(rows.length);`;
  const copyCell = ({ cells, convert }: CopyTarget): string => `{
    const value = ${convert ? 'convert$(row[name$], at)' : 'row[name$]'};
    ${FAST_PATHS[cells.form] ?? ''} if (!cells$.setKeepingForm(at, value)) isCurrent = false;
  }`;
  const body = `'use strict';
    ${each(() => setUp)}
    let at = from;
    for (let isCurrent = true, code; isCurrent && at < rows.length; at++) {
      const row = rows[at];
      if (typeof row !== 'object' || row === null || Object.getPrototypeOf(row) !== Object.prototype) break;
      let count = 0;
      for (const name in row) {
        if (count < names.length && names[count] === name && Object.prototype.hasOwnProperty.call(row, name)) count++;
        else return at;
      }
      if (count !== names.length) break;
      ${each(copyCell)}
    }
    return at;`;
  return tryFunction(['rows', 'from', 'targets', 'names'], () => body) as Loop | undefined;
}

/** Copies the rows from `from` on while they have exactly the targets' columns, and gives the index of the next row. */
export function copyAlikeRows(rows: readonly unknown[], from: number, targets: readonly CopyTarget[]): number {
  const names = targets.map(({ name }) => name);
  let at = from;
  for (let round = 0; round < MOST_LOOPS && at < rows.length && targets.length <= MOST_COLUMNS; round++) {
    const next = loopFor(targets)?.(rows, at, targets, names) ?? at;
    if (next === at) break;
    at = next;
    for (const { cells } of targets) cells.length = at;
  }
  return at;
}
