/** Where each row's frame starts and ends. */

import { add, isWhole, negate } from '../arithmetic.js';
import { decimalOf, parseDecimal } from '../decimal/decimal.js';
import { reportWork } from '../progress.js';
import { describe, fail } from '../query-error.js';
import { dateAt, readPreciseTime } from '../scalar/instants.js';
import { Interval, shiftDate, shiftDateBack } from '../scalar/intervals.js';
import { compareSortKeys } from '../sort/sort-order.js';
import { LongNumber, type Numeric, toNumeric } from '../values.js';
import type { WindowRows } from './window-rows.js';

export interface WindowBound {
  readonly side: 'preceding' | 'current' | 'following';
  /** Absent for UNBOUNDED and CURRENT ROW. An own property that is `undefined` is a NULL offset. */
  readonly offset?: unknown;
}

export interface WindowFrame {
  readonly unit: 'rows' | 'range' | 'groups';
  readonly from: WindowBound;
  readonly to: WindowBound;
}

export function isUnbounded(bound: WindowBound): boolean {
  return bound.side !== 'current' && !('offset' in bound);
}

/** By index: the first index in each row's frame, and the one after its last. A frame may end before it starts. */
export function frameEdges(rows: WindowRows, frame: WindowFrame): [starts: Uint32Array, ends: Uint32Array] {
  return [edgesOf(rows, frame.unit, frame.from, 0), edgesOf(rows, frame.unit, frame.to, 1)];
}

/** `past` is 1 for a frame's end, which lies after the rows that the bound names, and 0 for its start. */
function edgesOf(rows: WindowRows, unit: WindowFrame['unit'], bound: WindowBound, past: number): Uint32Array {
  const edges = new Uint32Array(rows.count);
  if (isUnbounded(bound)) {
    rows.eachPartition((first: number, end: number): void => {
      edges.fill(bound.side === 'preceding' ? first : end, first, end);
    });
    return edges;
  }
  const interval = bound.offset instanceof Interval ? bound.offset : undefined;
  const offset = bound.side === 'current' ? 0 : (interval?.key() ?? toNumeric(bound.offset));
  if (offset === null || offset < 0 || (unit !== 'range' && !isWhole(offset))) {
    const expected = unit === 'range' ? 'number' : 'whole number';
    fail('INVALID_QUERY', `A frame's offset must be a ${expected} from 0, not ${describe(bound.offset ?? null)}`);
  }
  const distance = bound.side === 'preceding' ? (negate(offset) as Numeric) : offset;
  if (unit === 'range' && bound.side !== 'current') findByValue(rows, edges, distance, interval, past);
  else findByCount(rows, edges, Number(distance) + past, unit === 'rows');
  return edges;
}

/** ROWS and GROUPS frames: each edge lies `steps` rows, or groups of peers, after the current one. */
function findByCount(rows: WindowRows, edges: Uint32Array, steps: number, countsRows: boolean): void {
  const { peerBreaks } = rows;
  rows.eachPartition((first: number, end: number): void => {
    let edge = first;
    let stepsLeft = steps - 1;
    for (let index = first; index < end; index++) {
      if (countsRows || peerBreaks[index]) stepsLeft++;
      while (stepsLeft > 0 && edge < end) if (peerBreaks[++edge] || countsRows) stepsLeft--;
      edges[index] = edge;
    }
  });
}

type Key = Numeric | LongNumber;

/** A fraction counts by its digits, or 0.8 - 0.1 would miss 0.7. */
function moved(key: Key, amount: Numeric): unknown {
  if (key instanceof LongNumber)
    return Number.isFinite(Number(amount)) ? parseDecimal(key.text).plus(amount).key() : amount;
  const isExact = (isWhole(key) && isWhole(amount)) || !Number.isFinite(Number(key) + Number(amount));
  return isExact ? add(key, amount) : decimalOf(key).plus(amount).key();
}

/** RANGE frames: each edge is where the row's key plus `distance` would sort. A NULL key's frame is its peers. */
function findByValue(
  rows: WindowRows,
  edges: Uint32Array,
  distance: Numeric,
  interval: Interval | undefined,
  past: number,
): void {
  const [column] = rows.keys;
  const [order] = rows.orders;
  const amount = order.descending ? (negate(distance) as Numeric) : distance;
  const infiniteEdge = Number(amount) * Infinity;
  const keys: (Key | null)[] = [];
  for (const position of rows.positions) {
    keys.push(
      column[position] instanceof LongNumber
        ? column[position]
        : interval
          ? readPreciseTime(column[position])
          : toNumeric(column[position]),
    );
  }
  const move = (key: Key): unknown =>
    (interval
      ? ((amount < 0 ? shiftDateBack : shiftDate)(dateAt(key as number), interval) as Date).getTime()
      : moved(key, amount)) ?? infiniteEdge;
  rows.eachPartition((first: number, end: number): void => {
    let edge = first;
    for (let index = first; index < end; index++) {
      const key = keys[index];
      if (index > first && compareSortKeys(keys[index - 1], key, order) > 0) {
        fail(
          'TYPE',
          `RANGE cannot measure from ${describe(column[rows.positions[index]])}, as text does not sort by value`,
          `CAST the ORDER BY key to ${interval ? 'TIMESTAMP' : 'DOUBLE'}`,
        );
      }
      const target = key === null ? null : move(key);
      reportWork();
      while (edge < end && Math.sign(compareSortKeys(keys[edge], target, order)) < past) edge++;
      // Months can move an edge back: one month after 30 January at noon is later than one after the 31st at dawn.
      while (edge > first && Math.sign(compareSortKeys(keys[edge - 1], target, order)) >= past) edge--;
      edges[index] = edge;
    }
  });
}
