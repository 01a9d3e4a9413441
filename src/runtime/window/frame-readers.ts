/** Incremental aggregation of a sliding frame. Each reader is fast as long as the frame's edges move forward. */

import type { MergingAccumulator } from '../aggregate/accumulator.js';
import { KeyTable } from '../keys/key-table.js';
import { reportWork } from '../progress.js';
import { keyIn, type Reading } from '../types/reading.js';
import { type Feed, merged, type RowBag } from './row-bags.js';

/** The aggregate of the rows from one index up to another. */
export type FrameReader = (from: number, to: number) => unknown;

/**
 * A queue made of two stacks: each row before `middle` has the aggregate from itself to there, and `back` has the
 * rows from there on. A frame whose start stays put uses only `back`, and so needs no `merge`.
 */
export function queueReader(create: () => MergingAccumulator, feed: Feed): FrameReader {
  const suffixes: MergingAccumulator[] = [];
  let back: MergingAccumulator;
  let start = 0;
  let middle = 0;
  let end = 0;
  return (from: number, to: number): unknown => {
    if (from < start || to < end || from >= end) {
      middle = end = from;
      back = create();
    } else if (from > middle) {
      middle = end;
      back = create();
      for (let depth = 0; depth < middle - from; depth++) {
        const suffix = create();
        feed(suffix, middle - 1 - depth);
        if (depth) suffix.merge(suffixes[depth - 1]);
        suffixes[depth] = suffix;
      }
    }
    start = from;
    while (end < to) feed(back, end++);
    return (from < middle ? merged(create(), suffixes[middle - 1 - from], back) : back).result();
  };
}

/** For DISTINCT, links each row to the nearest ones of equal value. With none, `previous` is -1 and `next` is 0. */
export interface Repeats {
  readonly next: Uint32Array;
  readonly previous: Int32Array;
}

export function findRepeats(count: number, feed: Feed, reading?: Reading): Repeats {
  const next = new Uint32Array(count);
  const previous = new Int32Array(count).fill(-1);
  const ids = new KeyTable();
  const latest: number[] = [];
  let index = 0;
  const linker = {
    add(value: unknown): void {
      const id = ids.add(keyIn(reading, value));
      if (id < latest.length) {
        previous[index] = latest[id];
        next[latest[id]] = index;
      }
      latest[id] = index;
    },
  };
  for (; index < count; index++) feed(linker, index);
  return { next, previous };
}

/** Adds and removes rows as the frame moves. With `repeats`, the bag holds only each value's first row in the frame. */
export function bagReader(bag: RowBag, repeats?: Repeats): FrameReader {
  let start = 0;
  let end = 0;
  const dropUntil = (limit: number): void => {
    for (; start < limit; start++) {
      reportWork();
      bag.change(start, -1);
      const nextRepeat = repeats?.next[start];
      if (nextRepeat && nextRepeat < end) bag.change(nextRepeat, 1);
    }
  };
  return (from: number, to: number): unknown => {
    if (from < start || to < end || from >= end) {
      dropUntil(end);
      start = end = from;
    }
    dropUntil(from);
    for (; end < to; end++) if (!repeats || repeats.previous[end] < start) bag.change(end, 1);
    return bag.result();
  };
}
