import { getHeapStatistics } from 'node:v8';
import { aboutFile } from '../files/file-error.js';
import { QueryError } from '../runtime/query-error.js';

/** The rest is for deciding the columns' types, and for the query. */
const SHARE_FOR_ROWS = 0.7;

/** Stops a read before the heap is full, when V8 would abort the process. */
export function checkMemory(file: string): void {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  if (used <= limit * SHARE_FOR_ROWS) return;
  const megabytes = Math.round(limit / 2 ** 20);
  throw new QueryError('LIMIT_EXCEEDED', aboutFile(file, `The rows do not fit in Node's heap of ${megabytes} MB`), {
    hint: `give it more, as in NODE_OPTIONS=--max-old-space-size=${megabytes * 2}`,
  });
}
