// What a call costs apart from its rows: compiling, finding cached code, and running code that V8 has yet to optimize.
import { compare, isChosen, meanCase, rowCount, scaledRows, worstCase } from '../harness/comparison.mjs';
import { chosenWorkloads, runContest } from '../harness/contest.mjs';
import { duration, figure, table } from '../harness/markdown.mjs';
import { median, ratio } from '../harness/statistics.mjs';

/** @import { Standing, Suite } from '../types.mjs' */

/** A first call happens once in a process, so its median takes several. */
const PROCESSES = 5;

/** @type {Suite} */
export function unseenSuite(settings) {
  const label = 'Never-seen query against AlaSQL';
  return compare(
    {
      title: 'A never-seen query on 20 rows, from text to result, against AlaSQL',
      dataset: 'unseen',
      size: 20,
      engines: ['rowjit', 'alasql'],
      baseline: 'alasql',
      checker: 'sqlite',
      targets: (ratios) => [meanCase(label, ratios, 1), worstCase(label, ratios, 1)],
    },
    { ...settings, effort: settings.effort * 1.5 },
  );
}

/** @type {Suite} */
export function cachedSuite(settings) {
  const label = 'Cached query on 100 rows against plain loops';
  return compare(
    {
      title: 'A cached `query()` on 100 rows, against plain loops',
      dataset: 'everyday',
      size: 100,
      engines: ['rowjit', 'loops'],
      baseline: 'loops',
      targets: (ratios) => [meanCase(label, ratios, 2), worstCase(label, ratios, 2)],
    },
    { ...settings, effort: settings.effort / 2 },
  );
}

/** @type {(standings: Standing[], name: string, measure: 'first' | 'warm') => number | undefined} */
function medianOf(standings, name, measure) {
  const times = standings.map(({ outcomes }) => outcomes[name][measure]);
  return times.includes(undefined) ? undefined : median(times);
}

/**
 * Each process begins at another workload, so the median is of a query that is new to a process already at work.
 * The very first query of a process also pays for V8 compiling the compiler, and is shown apart.
 * @type {Suite}
 */
export async function firstCallSuite(settings) {
  const workloads = chosenWorkloads('everyday', settings);
  if (workloads.length === 0 || !isChosen('rowjit', settings)) return undefined;
  const size = scaledRows(500_000, settings);
  const entrants = ['rowjit', 'loops'].map((engine) => ({ engine, size }));
  const [ours, loops] = [[], []];
  for (let count = 0; count < PROCESSES; count++) {
    const start = Math.floor((count * workloads.length) / PROCESSES);
    const rotated = [...workloads.slice(start), ...workloads.slice(0, start)];
    const contest = { dataset: 'everyday', workloads: rotated, entrants };
    const standings = await runContest(contest, { ...settings, effort: settings.effort / 3 });
    ours.push(standings[0]);
    loops.push(standings[1]);
  }
  const ratios = {};
  const rows = workloads.map(({ name }) => {
    const [first, warm] = [medianOf(ours, name, 'first'), medianOf(ours, name, 'warm')];
    ratios[name] = ratio(first, warm);
    return [name, duration(first), duration(warm), figure(ratios[name], '×'), duration(medianOf(loops, name, 'first'))];
  });
  const openings = ours.map(({ outcomes }) => {
    const [[name, { first }]] = Object.entries(outcomes);
    return `${name} ${duration(first)}`;
  });
  const label = 'First call against warm time';
  return {
    title: `The first call on ${rowCount(size)}, as the median of ${PROCESSES} processes`,
    blocks: [
      table(['Workload', 'First call', 'Warm', 'Ratio', 'Plain loops, first call'], rows),
      `As the very first query of a process: ${openings.join(', ')}.`,
    ],
    standings: [...ours, ...loops],
    targets: [meanCase(label, ratios, 3), worstCase(label, ratios, 3)],
  };
}
