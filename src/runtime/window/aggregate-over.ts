import type { Accumulator, MergingAccumulator } from '../aggregate/accumulator.js';
import { Distinct } from '../aggregate/distinct.js';
import { Quantile } from '../aggregate/quantile.js';
import { sumAccumulator } from '../aggregate/totals.js';
import { reportWork } from '../progress.js';
import { isObject } from '../realms.js';
import { frameEdges, isUnbounded, type WindowBound, type WindowFrame } from './frame.js';
import { bagReader, type FrameReader, findRepeats, queueReader } from './frame-readers.js';
import { type Feed, mergingBag, quantileBag } from './row-bags.js';
import { runningSum } from './running-sum.js';
import type { WindowRows } from './window-rows.js';

/** An aggregate over each row's frame. `included` is its FILTER. Columns and results are by input position. */
export function aggregateOver(
  rows: WindowRows,
  frame: WindowFrame,
  create: () => Accumulator,
  included: readonly boolean[] | null,
  values: readonly unknown[],
  seconds?: readonly unknown[],
  count?: (result: unknown) => void,
): ArrayLike<unknown> {
  const add = (accumulator: Pick<Accumulator, 'add'>, position: number): void => {
    reportWork();
    if (!included || included[position]) accumulator.add(values[position], seconds && (seconds[position] ?? null));
  };
  if (needsNoOrder(rows, frame)) return aggregatePartitions(rows, create, add, count);
  const { positions } = rows;
  const [starts, ends] = frameEdges(rows, frame);
  if (create === sumAccumulator && isUnbounded(frame.from) && !isObject(frame.to.offset)) {
    const totals = runningSum(rows, ends, included, values);
    if (totals) return totals;
  }
  const makeReader = chooseReader(rows, frame, create);
  const results = new Array<unknown>(rows.count);
  rows.eachPartition((first: number, end: number): void => {
    const read = makeReader(end - first, (accumulator, index): void => add(accumulator, positions[first + index]));
    let result: unknown;
    for (let index = first; index < end; index++) {
      reportWork();
      if (index === first || starts[index] !== starts[index - 1] || ends[index] !== ends[index - 1]) {
        result = read(starts[index] - first, Math.max(starts[index], ends[index]) - first);
        count?.(result);
      }
      results[positions[index]] = result;
    }
  });
  return results;
}

/** Each has an accumulator at the same time, which may be large. */
const MOST_UNSORTED_PARTITIONS = 65_536;

function needsNoOrder({ keys, partitions }: WindowRows, { unit, from, to }: WindowFrame): boolean {
  const reachesEdge = (bound: WindowBound): boolean => !('offset' in bound) && (unit !== 'rows' || isUnbounded(bound));
  return (
    keys.length === 0 &&
    reachesEdge(from) &&
    reachesEdge(to) &&
    (partitions ?? []).every((partition) => partition < MOST_UNSORTED_PARTITIONS)
  );
}

/** For frames that are whole partitions: the rows are read as they lie. */
function aggregatePartitions(
  { count, partitions }: WindowRows,
  create: () => Accumulator,
  add: (accumulator: Accumulator, position: number) => void,
  countResult?: (result: unknown) => void,
): unknown[] {
  const accumulators: Accumulator[] = [];
  for (let position = 0; position < count; position++) {
    const partition = partitions ? partitions[position] : 0;
    accumulators[partition] ??= create();
    add(accumulators[partition], position);
  }
  const totals = accumulators.map((accumulator) => {
    const result = accumulator.result();
    countResult?.(result);
    return result;
  });
  return partitions ? partitions.map((partition) => totals[partition]) : new Array(count).fill(totals[0]);
}

/** `Distinct` and `Quantile` cannot merge, so they use the queue reader only if no row ever leaves the frame. */
function chooseReader(
  rows: WindowRows,
  frame: WindowFrame,
  create: () => Accumulator,
): (count: number, feed: Feed) => FrameReader {
  const isDistinct = create() instanceof Distinct;
  const createInner = isDistinct ? (): Accumulator => (create() as Distinct).inner : create;
  const isQuantile = createInner() instanceof Quantile;
  const isOneFrame = (isUnbounded(frame.from) && isUnbounded(frame.to)) || (!rows.keys.length && frame.unit !== 'rows');
  if (isOneFrame || (!isQuantile && (!isDistinct || isUnbounded(frame.from)))) {
    return (_count: number, feed: Feed): FrameReader => queueReader(create as () => MergingAccumulator, feed);
  }
  return (count: number, feed: Feed): FrameReader =>
    bagReader(
      isQuantile
        ? quantileBag(count, createInner() as Quantile, feed)
        : mergingBag(count, createInner as () => MergingAccumulator, feed),
      isDistinct ? findRepeats(count, feed, (create() as Distinct).reading) : undefined,
    );
}
