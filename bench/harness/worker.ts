// One engine's process. It holds the tables and does what the parent asks, one request at a time.
import { ENGINES } from '../engines/index.js';
import type { Answer, Call, Dataset, EngineName, Load, Prepare, Row, Tables, Workload } from '../types.js';
import { type DatasetName, datasets } from '../workloads/datasets.js';
import { toAnswer } from './answers.js';
import { bytesAllocated, bytesRetained, watchPeakMemory } from './memory.js';

/** How many texts of a workload with variants have their results checked. */
const CHECKED_VARIANTS = 25;
/** Quicker calls are timed in batches of this many milliseconds, so that reading the clock does not count. */
const SHORTEST_SAMPLE = 0.5;

// The parent's order of requests (generate, load, begin) fills these in before they are read.
const loaded = {} as {
  dataset: Dataset;
  tables: Tables;
  load: Load;
  prepare: Prepare;
  peakMemory: () => number;
  bytesWithoutTables: number;
  bytesOnceLoaded: number;
};
const current = {} as { workload: Workload; call: Call; batch: number; rows: Row[] };

/** Only synchronous engines run variants. */
function runVariant(variant: (serial: number) => string, serial: number): Row[] {
  return (loaded.prepare({ name: current.workload.name, sql: variant(serial) }) as Call)() as Row[];
}

/** The mean time of so many calls, which go through the workload's parameters in turn. */
async function timeCalls(count: number): Promise<number> {
  const { call, workload } = current;
  const calls = workload.calls ?? [workload.params];
  const start = performance.now();
  for (let done = 0, next = 0; done < count; done++) {
    const rows = call(calls[next]);
    if (++next === calls.length) next = 0;
    // Keeping the rows stops V8 from optimizing them away.
    current.rows = rows instanceof Promise ? await rows : rows;
  }
  return (performance.now() - start) / count;
}

async function timeLoad(): Promise<number> {
  const start = performance.now();
  loaded.prepare = await loaded.load(loaded.tables, loaded.dataset);
  return performance.now() - start;
}

const requests = {
  /** Gives the bytes that the rows take. */
  generate(dataset: DatasetName, size: number): number {
    loaded.bytesWithoutTables = bytesRetained();
    loaded.dataset = datasets[dataset];
    loaded.tables = loaded.dataset.tables(size);
    return bytesRetained() - loaded.bytesWithoutTables;
  },

  async load(engine: EngineName, build?: string): Promise<{ loadTime: number; memoryBefore: number }> {
    const memoryBefore = process.memoryUsage.rss();
    loaded.peakMemory = watchPeakMemory();
    loaded.load = await ENGINES[engine].open(build);
    return { loadTime: await timeLoad(), memoryBefore };
  },

  /** Loads the tables anew, so that nothing built for earlier calls is left. */
  async reload(): Promise<number> {
    Object.assign(current, { call: undefined, rows: [] });
    const loadTime = await timeLoad();
    loaded.bytesOnceLoaded = bytesRetained();
    return loadTime;
  },

  /** The bytes that calls have left behind since `reload`. */
  built(): number {
    current.rows = [];
    return Math.max(0, bytesRetained() - loaded.bytesOnceLoaded);
  },

  /** Lets go of the rows, and gives the bytes that the engine still holds in the JavaScript heap and its buffers. */
  release(): number {
    loaded.tables = {};
    return bytesRetained() - loaded.bytesWithoutTables;
  },

  /** Turns to a workload and times its first call, preparation included. */
  async begin(name: string): Promise<number> {
    const workload = loaded.dataset.workloads.find((candidate) => candidate.name === name) as Workload;
    const { variant, calls } = workload;
    let serial = CHECKED_VARIANTS;
    Object.assign(current, { workload, batch: calls?.length ?? 1, rows: [] });
    const start = performance.now();
    current.call = variant ? () => runVariant(variant, serial++) : await loaded.prepare(workload);
    await timeCalls(1);
    return performance.now() - start;
  },

  async answers(): Promise<Answer[]> {
    const { variant, calls } = current.workload;
    if (variant) return Array.from({ length: CHECKED_VARIANTS }, (_, serial) => toAnswer(runVariant(variant, serial)));
    if (!calls) return [toAnswer(current.rows)];
    const answers: Answer[] = [];
    for (const params of calls) answers.push(toAnswer(await current.call(params)));
    return answers;
  },

  /** Times calls for at least so many milliseconds. */
  async sample(duration: number): Promise<number[]> {
    const end = performance.now() + duration;
    const times: number[] = [];
    do {
      const time = await timeCalls(current.batch);
      times.push(time);
      if (time * current.batch < SHORTEST_SAMPLE) current.batch *= 2;
    } while (performance.now() < end);
    return times;
  },

  allocated: (): number => bytesAllocated(() => current.call(current.workload.params)),

  peakMemory: (): number => loaded.peakMemory(),
};

export type Requests = typeof requests;

process.on('message', async ({ request, values }: { request: keyof Requests; values: unknown[] }) => {
  try {
    process.send?.({ value: await (requests[request] as (...values: unknown[]) => unknown)(...values) });
  } catch (error) {
    process.send?.({ error: (error instanceof Error ? error.message : String(error)).split('\n')[0] });
  }
});
process.on('disconnect', () => process.exit());
