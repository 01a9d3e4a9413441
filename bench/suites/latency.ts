// What a call costs apart from its rows: compiling, finding cached code, and running code that V8 has yet to optimize.
import { compare, isChosen, rowCount, scaledRows } from '../harness/comparison.js';
import { chosenWorkloads, runContest } from '../harness/contest.js';
import { duration, figure, table } from '../harness/markdown.js';
import { median, ratio } from '../harness/statistics.js';
import { targetsFor } from '../harness/targets.js';
import type { Entrant, Figures, Report, Settings, Standing } from '../types.js';

/** A first call happens once in a process, so its median takes several. */
const PROCESSES = 3;

export function unseenSuite(settings: Settings): Promise<Report | undefined> {
  return compare(
    {
      title: 'A never-seen query on 20 rows, from text to result, against AlaSQL',
      dataset: 'unseen',
      size: 20,
      engines: ['rowjit', 'alasql'],
      baseline: 'alasql',
      checker: 'sqlite',
      targets: (ratiosOf) => targetsFor('Never-seen query against AlaSQL', ratiosOf('rowjit'), { mean: 1, worst: 1 }),
    },
    // The compiler itself needs many calls to warm up.
    { ...settings, effort: settings.effort * 2 },
  );
}

export function cachedSuite(settings: Settings): Promise<Report | undefined> {
  return compare(
    {
      title: 'A cached `query()` on 100 rows, against plain loops',
      dataset: 'everyday',
      size: 100,
      engines: ['rowjit', 'loops'],
      baseline: 'loops',
      targets: (ratiosOf) =>
        targetsFor('Cached query on 100 rows against plain loops', ratiosOf('rowjit'), { mean: 2, worst: 2 }),
    },
    { ...settings, effort: settings.effort / 2 },
  );
}

function medianOf(standings: readonly Standing[], name: string, measure: 'first' | 'warm'): number | undefined {
  const times = standings.flatMap(({ outcomes }) => outcomes[name][measure] ?? []);
  return times.length < standings.length ? undefined : median(times);
}

/**
 * Each process begins at another workload, so the median is of a query that is new to a process already at work.
 * The very first query of a process also pays for V8 compiling the compiler, and is shown apart.
 */
export async function firstCallSuite(settings: Settings): Promise<Report | undefined> {
  const workloads = chosenWorkloads('everyday', settings);
  if (workloads.length === 0 || !isChosen('rowjit', settings)) return undefined;
  const size = scaledRows(500_000, settings);
  const entrants: Entrant[] = [
    { engine: 'rowjit', size },
    { engine: 'loops', size },
  ];
  const ours: Standing[] = [];
  const loops: Standing[] = [];
  for (let count = 0; count < PROCESSES; count++) {
    const start = Math.floor((count * workloads.length) / PROCESSES);
    const rotated = [...workloads.slice(start), ...workloads.slice(0, start)];
    const standings = await runContest(
      { dataset: 'everyday', workloads: rotated, entrants },
      { ...settings, effort: settings.effort / 3 },
    );
    ours.push(standings[0]);
    loops.push(standings[1]);
  }
  const ratios: Figures = {};
  const rows = workloads.map(({ name }) => {
    const [first, warm] = [medianOf(ours, name, 'first'), medianOf(ours, name, 'warm')];
    ratios[name] = ratio(first, warm);
    return [name, duration(first), duration(warm), figure(ratios[name], '×'), duration(medianOf(loops, name, 'first'))];
  });
  const openings = ours.map(({ outcomes }) => {
    const [[name, { first }]] = Object.entries(outcomes);
    return `${name} ${duration(first)}`;
  });
  return {
    title: `The first call on ${rowCount(size)}`,
    blocks: [
      `It includes compiling, and is the median of ${PROCESSES} processes.`,
      table(['Workload', 'First call', 'Warm', 'Ratio', 'Plain loops, first call'], rows),
      `As the very first query of a process: ${openings.join(', ')}.`,
    ],
    standings: [...ours, ...loops],
    targets: targetsFor('First call against warm time', ratios, { mean: 3 }),
  };
}
