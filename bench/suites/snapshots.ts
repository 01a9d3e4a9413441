// What a snapshot costs before it pays: making it, and the first call, which builds the indexes that it uses.
import { isChosen, rowCount, scaledFactor, scaledRows } from '../harness/comparison.js';
import { chosenWorkloads, runContest } from '../harness/contest.js';
import { EngineProcess } from '../harness/engine-process.js';
import { bytes, duration, figure, table, unlessFailed } from '../harness/markdown.js';
import { median, ratio } from '../harness/statistics.js';
import { targetsFor } from '../harness/targets.js';
import type { EngineName, Figures, Report, Settings, Standing } from '../types.js';
import type { DatasetName } from '../workloads/datasets.js';
import { HOT_PATH_ROWS } from '../workloads/hot-path.js';

const LOADS = 3;

interface Loading {
  readonly times: number[];
  readonly rowBytes: number;
  readonly heldBytes: number;
}

/** Loads the data into each engine several times, in turns. An engine that is not installed has no times. */
async function measureLoads(dataset: DatasetName, size: number, engines: readonly EngineName[]): Promise<Loading[]> {
  const processes = engines.map(() => new EngineProcess());
  try {
    const rowBytes = await Promise.all(processes.map((process) => process.ask('generate', [dataset, size])));
    const times: number[][] = [];
    for (const [at, process] of processes.entries()) {
      const loading = process.ask('load', [engines[at]]).then(({ loadTime }) => [loadTime]);
      times.push(await (engines[at] === 'snapshot' ? loading : loading.catch(() => [])));
    }
    for (let round = 1; round < LOADS; round++)
      for (const [at, process] of processes.entries())
        if (times[at].length) times[at].push(await process.ask('reload', []));
    const held = await Promise.all(processes.map((process) => process.ask('release', [])));
    return engines.map((_, at) => ({ times: times[at], rowBytes: rowBytes[at], heldBytes: held[at] }));
  } finally {
    await Promise.all(processes.map((process) => process.stop()));
  }
}

export async function makingSuite(settings: Settings): Promise<Report | undefined> {
  if (settings.only || !isChosen('snapshot', settings)) return undefined;
  const [rows, factor] = [scaledRows(500_000, settings), scaledFactor(0.1, settings)];
  const sets: [string, DatasetName, number][] = [
    [`Everyday, ${rowCount(rows)}`, 'everyday', rows],
    [`TPC-H at scale ${factor}`, 'tpch', factor],
  ];
  const times: Figures = {};
  const sizes: Figures = {};
  const lines: string[][] = [];
  for (const [label, dataset, size] of sets) {
    const [ours, theirs] = await measureLoads(dataset, size, ['snapshot', 'duckdb']);
    times[dataset] = ratio(median(ours.times), median(theirs.times));
    sizes[dataset] = ours.heldBytes / ours.rowBytes;
    lines.push([
      label,
      `${duration(median(ours.times))} (${figure(times[dataset], '×')})`,
      duration(ours.times[0]),
      duration(median(theirs.times)),
      `${bytes(ours.heldBytes)} (${figure(sizes[dataset], '×')})`,
      bytes(ours.rowBytes),
    ]);
  }
  return {
    title: 'Making the snapshots, against loading DuckDB',
    blocks: [
      `A time is the median of ${LOADS} loads in one process. Memory is what stays in use, buffers included, once the rows are collected.`,
      table(['Tables', 'Snapshots', 'the first time', 'DuckDB', 'Memory of the snapshots', 'of the rows'], lines),
    ],
    standings: [],
    targets: [
      ...targetsFor('Making snapshots against loading DuckDB', times, { mean: 0.25 }),
      ...targetsFor('Memory of snapshots against their rows', sizes, { worst: 1 }),
    ],
  };
}

export async function newSnapshotSuite(settings: Settings): Promise<Report | undefined> {
  if (!isChosen('snapshot', settings)) return undefined;
  const size = HOT_PATH_ROWS;
  const standings: Standing[] = [];
  const rows: string[][] = [];
  for (const [dataset, engine] of [
    ['hotPath', 'kept'],
    ['everyday', 'loops'],
  ] as const) {
    const workloads = chosenWorkloads(dataset, settings);
    const [ours, theirs] = await runContest(
      {
        dataset,
        workloads,
        entrants: [
          { engine: 'snapshot', size },
          { engine, size },
        ],
        reloads: true,
      },
      { ...settings, effort: settings.effort / 4 },
    );
    standings.push(ours, theirs);
    for (const [name, outcome] of Object.entries(ours.outcomes)) {
      const { first, warm, built } = outcome;
      rows.push([
        name,
        unlessFailed(outcome, duration(first)),
        duration(warm),
        bytes(built),
        duration(theirs.outcomes[name].first),
      ]);
    }
  }
  if (rows.length === 0) return undefined;
  return {
    title: `The first call on a new snapshot of ${rowCount(size)}`,
    blocks: [
      'Each query gets new snapshots. Its first call compiles it, and builds the dictionaries and indexes that it uses. ' +
        '"Built" is the memory that its calls leave in use. The code by hand builds its Maps in its first call too.',
      table(['Workload', 'First call', 'Warm', 'Built', 'By hand, first call'], rows),
    ],
    standings,
    targets: [],
  };
}
