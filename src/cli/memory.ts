/** Stops a read before memory is full, when V8 would abort the process or the system would kill it. */
import { getHeapStatistics } from 'node:v8';
import { limitError } from '../files/limits.js';

/** The rest is for deciding the columns' types, and for the query. */
const SHARE_FOR_ROWS = 0.7;
/** Below this growth, garbage would make a forecast too rough. */
const LEAST_GROWTH_TO_FORECAST = 300e6;
/** A read is stopped early if it is forecast to need this many times the limit. */
const FORECAST_MARGIN = 1.5;

/** Columns of numbers lie outside the heap. They count toward its limit, so that one setting bounds both. */
function measure(): { readonly used: number; readonly limit: number } {
  const { used_heap_size: heap, external_memory: external, heap_size_limit: limit } = getHeapStatistics();
  return { used: heap + external, limit };
}

export interface MemoryGuard {
  /** `needed` is what the next step will take. `share` is how much of the table's files has been read, from 0 to 1. */
  readonly check: (file: string, needed: number, share?: number) => void;
}

export function memoryGuard(): MemoryGuard {
  /** What was in use near the start of the current pass. */
  let base = 0;
  let lastShare = 1;
  return {
    check(file: string, needed: number, share?: number): void {
      const { used, limit } = measure();
      if (share !== undefined && share < lastShare) base = used;
      lastShare = share ?? lastShare;
      const forecast = share && used - base > LEAST_GROWTH_TO_FORECAST ? base + (used - base) / share : 0;
      if (used + needed <= limit * SHARE_FOR_ROWS && forecast <= limit * FORECAST_MARGIN) return;
      const megabytes = Math.round(limit / 2 ** 20);
      const enough = Math.max(megabytes * 2, Math.ceil(forecast / SHARE_FOR_ROWS / 2 ** 30) * 1024);
      const hint = `select fewer columns, or give it more, as in NODE_OPTIONS=--max-old-space-size=${enough}`;
      throw limitError(file, `The rows do not fit in Node's heap of ${megabytes} MB`, hint);
    },
  };
}
