/** The window functions that fetch a value from another row. */

import { reportWork } from '../progress.js';
import { isNull, orNull } from '../values.js';
import { frameEdges, type WindowFrame } from './frame.js';
import { wholeArgument } from './whole-argument.js';
import type { WindowRows } from './window-rows.js';

type Column = readonly unknown[];
type Step = (index: number, steps: number) => number;

/** Sentinels for a source position: the result is NULL, or the function's default argument. */
const NO_ROW = -1;
const DEFAULT = -2;

/** Sources are found in window order, but values are copied in input order, which causes far fewer cache misses. */
function copyFrom(sources: Int32Array, values: Column, defaults?: Column): Column {
  const results = new Array<unknown>(sources.length);
  for (let position = 0; position < sources.length; position++) {
    const source = sources[position];
    results[position] = source === NO_ROW ? null : orNull(source === DEFAULT ? defaults?.[position] : values[source]);
  }
  return results;
}

function shifted(rows: WindowRows, sign: number, offsets?: Column, step?: Step): Int32Array {
  const { positions } = rows;
  const sources = new Int32Array(rows.count);
  rows.eachPartition((first: number, end: number): void => {
    for (let index = first; index < end; index++) {
      reportWork();
      const position = positions[index];
      const offset = offsets ? wholeArgument(offsets[position], sign < 0 ? 'LAG' : 'LEAD', false) : 1;
      const steps = sign * (offset ?? 0);
      const source = step ? step(index, steps) : index + steps;
      sources[position] = offset === null ? NO_ROW : source >= first && source < end ? positions[source] : DEFAULT;
    }
  });
  return sources;
}

export function lag(
  rows: WindowRows,
  _frame: WindowFrame,
  values: Column,
  offsets?: Column,
  defaults?: Column,
): Column {
  return copyFrom(shifted(rows, -1, offsets), values, defaults);
}

export function lead(
  rows: WindowRows,
  _frame: WindowFrame,
  values: Column,
  offsets?: Column,
  defaults?: Column,
): Column {
  return copyFrom(shifted(rows, 1, offsets), values, defaults);
}

/** The value at the index that `choose` gives, if that is in the row's frame. */
function pick(
  rows: WindowRows,
  frame: WindowFrame,
  values: Column,
  choose: (start: number, end: number, position: number) => number,
): Column {
  const { positions } = rows;
  const [starts, ends] = frameEdges(rows, frame);
  const sources = new Int32Array(rows.count);
  for (let index = 0; index < rows.count; index++) {
    const source = choose(starts[index], ends[index], positions[index]);
    sources[positions[index]] = source >= starts[index] && source < ends[index] ? positions[source] : NO_ROW;
  }
  return copyFrom(sources, values);
}

export function firstValue(rows: WindowRows, frame: WindowFrame, values: Column): Column {
  return pick(rows, frame, values, (start: number): number => start);
}

export function lastValue(rows: WindowRows, frame: WindowFrame, values: Column): Column {
  return pick(rows, frame, values, (_start: number, end: number): number => end - 1);
}

export function nthValue(rows: WindowRows, frame: WindowFrame, values: Column, places: Column): Column {
  return pick(
    rows,
    frame,
    values,
    (start: number, _end: number, position: number): number =>
      start + (wholeArgument(places[position], 'NTH_VALUE', true) ?? 0) - 1,
  );
}

/** For IGNORE NULLS: the indexes of the rows that have a value, and for each index how many of those come before it. */
function findValues({ positions, count }: WindowRows, values: Column): [indexes: number[], ranks: Uint32Array] {
  const indexes: number[] = [];
  const ranks = new Uint32Array(count + 1);
  for (let index = 0; index < count; index++) {
    if (!isNull(values[positions[index]])) indexes.push(index);
    ranks[index + 1] = indexes.length;
  }
  return [indexes, ranks];
}

/** Steps from an index, counting only the rows that have a value. Gives -1 past either end. */
function stepOverNulls(rows: WindowRows, values: Column): Step {
  const [indexes, ranks] = findValues(rows, values);
  return (index: number, steps: number): number =>
    steps === 0 ? index : (indexes[steps < 0 ? ranks[index] + steps : ranks[index + 1] + steps - 1] ?? -1);
}

export function lagIgnoringNulls(
  rows: WindowRows,
  _frame: WindowFrame,
  values: Column,
  offsets?: Column,
  defaults?: Column,
): Column {
  return copyFrom(shifted(rows, -1, offsets, stepOverNulls(rows, values)), values, defaults);
}

export function leadIgnoringNulls(
  rows: WindowRows,
  _frame: WindowFrame,
  values: Column,
  offsets?: Column,
  defaults?: Column,
): Column {
  return copyFrom(shifted(rows, 1, offsets, stepOverNulls(rows, values)), values, defaults);
}

export function lastValueIgnoringNulls(rows: WindowRows, frame: WindowFrame, values: Column): Column {
  const step = stepOverNulls(rows, values);
  return pick(rows, frame, values, (_start: number, end: number): number => step(end, -1));
}

/** FIRST_VALUE too, which has no `places`. */
export function nthValueIgnoringNulls(rows: WindowRows, frame: WindowFrame, values: Column, places?: Column): Column {
  const step = stepOverNulls(rows, values);
  return pick(rows, frame, values, (start: number, _end: number, position: number): number =>
    step(start - 1, places ? (wholeArgument(places[position], 'NTH_VALUE', true) ?? 0) : 1),
  );
}
