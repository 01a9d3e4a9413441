/** Stops a read or a query before memory is full, when V8 would abort the process or the system would kill it. */
import { totalmem } from 'node:os';
import { getHeapSpaceStatistics, getHeapStatistics } from 'node:v8';
import { limitError } from '../files/limits.js';
import { QueryError } from '../runtime/query-error.js';

const MEGABYTE = 2 ** 20;
/** The share of the limit that a file's rows may fill. The rest is for deciding their types, and for the query. */
const SHARE_FOR_ROWS = 0.7;
const SHARE_FOR_QUERY = 0.85;
/** Below this growth, garbage and the first different texts of each column would make a forecast far too high. */
const LEAST_GROWTH_TO_FORECAST = 256 * MEGABYTE;
/** A read is stopped early if it is forecast to need this many times the limit. */
const FORECAST_MARGIN = 1.5;
/** Chunks that have been read linger outside the heap, so a small heap must not bound that memory too. */
const LEAST_EXTERNAL_LIMIT = 1024 * MEGABYTE;
const MILLISECONDS_BETWEEN_CHECKS = 5;

/** V8 aborts when the old generation is full. Its own figure for the limit adds the young one, which matters in a small heap. */
function heapLimit(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const given = Number([...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1]);
  return given * MEGABYTE || getHeapStatistics().heap_size_limit;
}

function oldGenerationSize(): number {
  const spaces = getHeapSpaceStatistics().filter(({ space_name: name }) => !name.startsWith('new_'));
  return spaces.reduce((sum, space) => sum + space.space_used_size, 0);
}

function largerHeap(bytes: number): string {
  return `NODE_OPTIONS=--max-old-space-size=${Math.ceil(bytes / MEGABYTE)}`;
}

interface Budget {
  readonly limit: number;
  readonly used: () => number;
  /** What was in use at the start of the current pass over a table's files. */
  base: number;
}

/** `needed` is what the next step will take of the heap. `share` is how much of the table has been read, from 0 to 1. */
export type ReadCheck = (file: string, needed: number, share?: number) => void;

/** Texts and dates lie in the heap, and numbers, codes and piped bytes outside it. One setting raises both limits. */
export function readCheck(): ReadCheck {
  const limit = heapLimit();
  const machine = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const heap: Budget = { limit: Math.min(limit, machine), used: oldGenerationSize, base: 0 };
  const external: Budget = {
    limit: Math.min(Math.max(limit, LEAST_EXTERNAL_LIMIT), machine),
    used: () => getHeapStatistics().external_memory,
    base: 0,
  };
  let lastShare = 1;
  return (file, needed, share) => {
    for (const budget of [heap, external]) {
      const used = budget.used() + (budget === heap ? needed : 0);
      if (share !== undefined && share < lastShare) budget.base = used;
      const growth = used - budget.base;
      const forecast = share && growth > LEAST_GROWTH_TO_FORECAST ? budget.base + growth / share : 0;
      if (used <= budget.limit * SHARE_FOR_ROWS && forecast <= budget.limit * FORECAST_MARGIN) continue;
      const more = `, or allow more, as in ${largerHeap(Math.max(budget.limit * 2, forecast / SHARE_FOR_ROWS))}`;
      const cause = `The rows do not fit in ${Math.round(budget.limit / MEGABYTE)} MB of memory`;
      throw limitError(file, cause, `select fewer columns${budget.limit < machine ? more : ''}`);
    }
    lastShare = share ?? lastShare;
  };
}

/** For a running query. It takes the time, and gives an error once the heap is nearly full. */
export function queryCheck(): (now: number) => QueryError | undefined {
  const limit = heapLimit();
  let due = 0;
  return (now) => {
    if (now < due) return undefined;
    due = now + MILLISECONDS_BETWEEN_CHECKS;
    if (oldGenerationSize() <= limit * SHARE_FOR_QUERY) return undefined;
    const cause = `The rows that the query holds do not fit in ${Math.round(limit / MEGABYTE)} MB of memory`;
    const hint = `sort, group or join fewer rows or columns, or allow more, as in ${largerHeap(limit * 2)}`;
    return new QueryError('LIMIT_EXCEEDED', cause, { hint });
  };
}
