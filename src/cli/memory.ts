/** Stops a read or a query before memory is full, when V8 would abort the process or the system would kill it. */
import { totalmem } from 'node:os';
import { getHeapSpaceStatistics, getHeapStatistics } from 'node:v8';
import { limitError } from '../files/limits.js';
import { QueryError } from '../runtime/query-error.js';

const MEGABYTE = 2 ** 20;
/** The share of the limit that a file's rows may fill. The rest is for deciding their types, and for the query. */
const SHARE_FOR_ROWS = 0.7;
const SHARE_FOR_QUERY = 0.85;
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

/** Texts lie in the heap, and numbers and codes outside it. One setting raises both limits. */
export function readCheck(): (file: string) => void {
  const machine = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const heap = heapLimit();
  return (file) => {
    for (const [used, most] of [
      [oldGenerationSize(), heap],
      [getHeapStatistics().external_memory, Math.max(heap, LEAST_EXTERNAL_LIMIT)],
    ]) {
      if (used <= Math.min(most, machine) * SHARE_FOR_ROWS) continue;
      const more = most < machine ? `, or allow more, as in ${largerHeap(most * 2)}` : '';
      throw limitError(
        file,
        `The rows do not fit in ${Math.round(Math.min(most, machine) / MEGABYTE)} MB of memory`,
        `select fewer columns${more}`,
      );
    }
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
