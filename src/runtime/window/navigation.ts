/** The window functions that fetch a value from another row. */
import { orNull } from '../values.js';
import { frameEdges, type WindowFrame } from './frame.js';
import { wholeArgument } from './whole-argument.js';
import type { WindowRows } from './window-rows.js';

type Column = readonly unknown[];

function shift(rows: WindowRows, sign: number, values: Column, offsets?: Column, defaults?: Column): unknown[] {
  const { positions } = rows;
  const name = sign < 0 ? 'LAG' : 'LEAD';
  const results = new Array<unknown>(rows.count);
  rows.eachPartition((first: number, end: number): void => {
    for (let index = first; index < end; index++) {
      const position = positions[index];
      const offset = offsets ? wholeArgument(offsets[position], name, false) : 1;
      if (offset === null) results[position] = null;
      else {
        const source = index + sign * offset;
        results[position] = orNull(source >= first && source < end ? values[positions[source]] : defaults?.[position]);
      }
    }
  });
  return results;
}

export function lag(
  rows: WindowRows,
  _frame: WindowFrame,
  values: Column,
  offsets?: Column,
  defaults?: Column,
): Column {
  return shift(rows, -1, values, offsets, defaults);
}

export function lead(
  rows: WindowRows,
  _frame: WindowFrame,
  values: Column,
  offsets?: Column,
  defaults?: Column,
): Column {
  return shift(rows, 1, values, offsets, defaults);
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
  const results = new Array<unknown>(rows.count);
  for (let index = 0; index < rows.count; index++) {
    const source = choose(starts[index], ends[index], positions[index]);
    results[positions[index]] =
      source >= starts[index] && source < ends[index] ? orNull(values[positions[source]]) : null;
  }
  return results;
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
