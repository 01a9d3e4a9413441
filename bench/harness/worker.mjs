// One engine's process. It holds the tables and does what the parent asks, one request at a time.
import { datasets } from '../workloads/datasets.mjs';
import { toAnswer } from './answers.mjs';
import { bytesAllocated, watchPeakMemory } from './memory.mjs';

/** @import { Answer, Call, Dataset, Prepare, Row, Tables, Workload } from '../types.mjs' */

/** How many texts of a workload with variants have their results checked. */
const CHECKED_VARIANTS = 25;
/** Quicker calls are timed in batches of this many milliseconds, so that reading the clock does not count. */
const SHORTEST_SAMPLE = 0.5;

/** @type {{ dataset: Dataset, tables: Tables, prepare: Prepare, peakMemory: () => number }} */
const loaded = {};
/** @type {{ workload: Workload, call: Call, batch: number, rows: Row[] }} */
const current = {};

/** @type {(serial: number) => Row[]} */
const runVariant = (serial) => loaded.prepare({ sql: current.workload.variant(serial) })();

/** @type {() => Promise<number>} */
async function timeBatch() {
  const { call, batch } = current;
  const start = performance.now();
  for (let count = 0; count < batch; count++) {
    const rows = call();
    // Keeping the rows stops V8 from optimizing them away.
    current.rows = rows instanceof Promise ? await rows : rows;
  }
  return (performance.now() - start) / batch;
}

const requests = {
  /** @type {(dataset: string, size: number) => void} */
  generate(dataset, size) {
    loaded.dataset = datasets[dataset];
    loaded.tables = loaded.dataset.tables(size);
    globalThis.gc();
  },

  /** @type {(engine: string) => Promise<{ loadTime: number, memoryBefore: number }>} */
  async load(engine) {
    globalThis.gc();
    const memoryBefore = process.memoryUsage.rss();
    loaded.peakMemory = watchPeakMemory();
    const { load } = await import(`../engines/${engine}.mjs`);
    const start = performance.now();
    loaded.prepare = await load(loaded.tables, loaded.dataset);
    return { loadTime: performance.now() - start, memoryBefore };
  },

  /**
   * Turns to a workload and times its first call, preparation included.
   * @type {(name: string) => Promise<number>}
   */
  async begin(name) {
    const workload = loaded.dataset.workloads.find((candidate) => candidate.name === name);
    let serial = CHECKED_VARIANTS;
    Object.assign(current, { workload, batch: 1, rows: [] });
    const start = performance.now();
    current.call = workload.variant ? () => runVariant(serial++) : await loaded.prepare(workload);
    await timeBatch();
    return performance.now() - start;
  },

  /** @type {() => Answer[]} */
  answers() {
    if (!current.workload.variant) return [toAnswer(current.rows)];
    return Array.from({ length: CHECKED_VARIANTS }, (_, serial) => toAnswer(runVariant(serial)));
  },

  /**
   * Times calls for at least so many milliseconds.
   * @type {(duration: number) => Promise<number[]>}
   */
  async sample(duration) {
    const end = performance.now() + duration;
    const times = [];
    do {
      times.push(await timeBatch());
      if (times.at(-1) * current.batch < SHORTEST_SAMPLE) current.batch *= 2;
    } while (performance.now() < end);
    return times;
  },

  /** @type {() => number} */
  allocated: () => bytesAllocated(current.call),

  /** @type {() => number} */
  peakMemory: () => loaded.peakMemory(),
};

process.on('message', async ({ request, values }) => {
  try {
    process.send({ value: await requests[request](...values) });
  } catch (error) {
    process.send({ error: String(error?.message ?? error).split('\n')[0] });
  }
});
process.on('disconnect', () => process.exit());
