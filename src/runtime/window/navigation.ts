/** The window functions that fetch a value from another row. */
import { orNull } from '../values.js';
import { frameEdges, type WindowFrame } from './frame.js';
import { wholeArgument } from './whole-argument.js';
import type { WindowRows } from './window-rows.js';

type Column = readonly unknown[];

/** In place of a position: the result is NULL, or the default. */
const NO_ROW = -1;
const DEFAULT = -2;

/** Sources are found in window order, but values are copied in input order, which is far kinder to the cache. */
function copyFrom(sources: Int32Array, values: Column, defaults?: Column): Column {
  const results = new Array<unknown>(sources.length);
  for (let position = 0; position < sources.length; position++) {
    const source = sources[position];
    results[position] = source === NO_ROW ? null : orNull(source === DEFAULT ? defaults?.[position] : values[source]);
  }
  return results;
}

function shifted(rows: WindowRows, sign: number, offsets?: Column): Int32Array {
  const { positions } = rows;
  const sources = new Int32Array(rows.count);
  rows.eachPartition((first: number, end: number): void => {
    for (let index = first; index < end; index++) {
      const position = positions[index];
      const offset = offsets ? wholeArgument(offsets[position], sign < 0 ? 'LAG' : 'LEAD', false) : 1;
      const source = index + sign * (offset ?? 0);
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
