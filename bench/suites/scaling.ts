// How time and memory grow with ten times the rows.
import { isChosen, rowCount, scaledFactor, scaledRows, withOtherBuild } from '../harness/comparison.js';
import { chosenWorkloads, runContest } from '../harness/contest.js';
import { bytes, duration, figure, labelOf, table, unlessFailed } from '../harness/markdown.js';
import { ratio } from '../harness/statistics.js';
import { targetsFor } from '../harness/targets.js';
import type { Entrant, Figures, Report, Settings, Standing } from '../types.js';
import type { DatasetName } from '../workloads/datasets.js';

type Pair = readonly [small: Standing, large: Standing];
type Measure = 'warm' | 'allocated';

/** Linear work grows 10 times, and more as it leaves the processor's caches. Quadratic work grows 100 times. */
const LINEAR_GROWTH = 30;
const UNEQUAL_JOIN_GROWTH = 25;
/** Fewer bytes count as this many: the growth of next to nothing says nothing. */
const NEGLIGIBLE_BYTES = 64_000;
/** The everyday workloads that scan into a number of groups that does not grow. */
const AGGREGATE_SCANS = ['sum', 'group-text', 'group-two-keys'];

/** Runs rowjit and one other engine at a size and at ten times that size. rowjit's pair comes first, the other's last. */
async function runPairs(
  dataset: DatasetName,
  size: number,
  other: Omit<Entrant, 'size'>,
  settings: Settings,
  allocations: boolean = false,
): Promise<Pair[] | undefined> {
  const workloads = chosenWorkloads(dataset, settings);
  if (workloads.length === 0 || !isChosen('rowjit', settings)) return undefined;
  const small = withOtherBuild(
    [
      { engine: 'rowjit', size },
      { ...other, size },
    ],
    settings,
  );
  const entrants = small.flatMap((entrant) => [entrant, { ...entrant, size: size * 10 }]);
  const standings = await runContest(
    { dataset, workloads, entrants, allocations },
    { ...settings, effort: settings.effort / 2 },
  );
  return small.map((_, at) => [standings[2 * at], standings[2 * at + 1]]);
}

function growth([small, large]: Pair, measure: Measure): Figures {
  const floor = measure === 'allocated' ? NEGLIGIBLE_BYTES : 0;
  const floored = (value: number | undefined): number | undefined =>
    value === undefined ? value : Math.max(value, floor);
  return Object.fromEntries(
    Object.keys(small.outcomes).map((name) => [
      name,
      ratio(floored(large.outcomes[name][measure]), floored(small.outcomes[name][measure])),
    ]),
  );
}

function growthTable(all: readonly Pair[], measure: Measure): string {
  const pairs = all.filter(([{ untimed }]) => !untimed);
  const [corner, format] = measure === 'warm' ? ['Warm time', duration] : ['Allocated by a call', bytes];
  const growths = pairs.map((pair) => growth(pair, measure));
  const rows = Object.keys(growths[0]).map((name) => [
    name,
    ...pairs.flatMap((pair, at) => [
      ...pair.map(({ outcomes }) => unlessFailed(outcomes[name], format(outcomes[name][measure]))),
      figure(growths[at][name], '×'),
    ]),
  ]);
  return table([corner, ...pairs.flatMap(([small]) => [labelOf(small), 'at ten times', 'growth'])], rows);
}

/** Taking the difference of two sizes leaves out what a call allocates once. */
function bytesPerRow([small, large]: Pair): Figures | undefined {
  const entries = AGGREGATE_SCANS.filter((name) => name in small.outcomes).map((name) => {
    const added = Number(large.outcomes[name].allocated) - Number(small.outcomes[name].allocated);
    return [name, Number.isNaN(added) ? undefined : Math.max(0, added) / (large.size - small.size)];
  });
  return entries.length ? Object.fromEntries(entries) : undefined;
}

export async function rowsSuite(settings: Settings): Promise<Report | undefined> {
  const size = scaledRows(200_000, settings);
  const pairs = await runPairs('everyday', size, { engine: 'loops' }, settings, true);
  if (!pairs) return undefined;
  const [ours, theirs] = [pairs[0], pairs[pairs.length - 1]].map((pair) => growth(pair, 'warm'));
  const relative = Object.fromEntries(Object.keys(ours).map((name) => [name, ratio(ours[name], theirs[name])]));
  return {
    title: `Everyday work from ${rowCount(size)} to ${rowCount(size * 10)}`,
    // What the loops allocate depends on whether V8 optimized their `for…of`, which varies from run to run.
    blocks: [growthTable(pairs, 'warm'), growthTable(pairs.slice(0, -1), 'allocated')],
    standings: pairs.flat(),
    targets: [
      ...targetsFor("Growth of time against the plain loops' growth", relative, { mean: 1 }),
      // The smallest thing that V8 allocates takes 16 bytes.
      ...targetsFor('Allocated per row by a scan into an aggregate', bytesPerRow(pairs[0]), { worst: 0.1, unit: ' B' }),
    ],
  };
}

function growthReport(
  title: string,
  label: string,
  worst: number,
  pairs: Pair[] | undefined,
  method = '',
): Report | undefined {
  if (!pairs) return undefined;
  const targets = targetsFor(`${label} at ten times the rows`, growth(pairs[0], 'warm'), { worst });
  return { title, blocks: [method, growthTable(pairs, 'warm')], standings: pairs.flat(), targets };
}

export async function commaJoinSuite(settings: Settings): Promise<Report | undefined> {
  const size = scaledRows(20_000, settings);
  const title = `A three-table comma join in every order, from ${rowCount(size)} to ${rowCount(size * 10)} a table`;
  return growthReport(
    title,
    'Comma join',
    LINEAR_GROWTH,
    await runPairs('commaJoin', size, { engine: 'loops' }, settings),
  );
}

export async function unequalJoinSuite(settings: Settings): Promise<Report | undefined> {
  const size = scaledRows(20_000, settings);
  return growthReport(
    `Joins without an equality, from ${rowCount(size)} to ${rowCount(size * 10)} a table`,
    'Unequal joins',
    UNEQUAL_JOIN_GROWTH,
    await runPairs('unequal', size, { engine: 'loops' }, settings),
    'Trying every pair would grow 100 times. The loops sort once and search by bisection, or keep a `Map` for each key.',
  );
}

export async function tpchGrowthSuite(settings: Settings): Promise<Report | undefined> {
  const size = scaledFactor(0.01, settings);
  const pairs = await runPairs('tpch', size, { engine: 'duckdb', untimed: true }, settings);
  return growthReport(`The shape of TPC-H from scale ${size} to ten times that`, 'TPC-H', LINEAR_GROWTH, pairs);
}
