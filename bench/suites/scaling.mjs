// How time and memory grow with ten times the rows.
import { isChosen, meanCase, rowCount, scaledFactor, scaledRows, worstCase } from '../harness/comparison.mjs';
import { chosenWorkloads, runContest } from '../harness/contest.mjs';
import { bytes, duration, ENGINE_LABELS, figure, table, unlessFailed } from '../harness/markdown.mjs';
import { ratio } from '../harness/statistics.mjs';

/** @import { Settings, Standing, Suite } from '../types.mjs' */
/** @typedef {[small: Standing, large: Standing]} Pair */
/** @typedef {'warm' | 'allocated'} Measure */

/** Linear work grows 10 times, and more as it leaves the processor's caches. Quadratic work grows 100 times. */
const LINEAR_GROWTH = 30;
/** Fewer bytes count as this many: the growth of next to nothing says nothing. */
const NEGLIGIBLE_BYTES = 64_000;
/** The everyday workloads that scan into a number of groups that does not grow. */
const AGGREGATE_SCANS = ['sum', 'group-text', 'group-two-keys'];

/**
 * Runs rowjit and one other engine at a size and at ten times that size.
 * @type {(dataset: string, size: number, other: { engine: string, untimed?: boolean }, settings: Settings,
 *   allocations?: boolean) => Promise<[ours: Pair, theirs: Pair] | undefined>}
 */
async function runPairs(dataset, size, other, settings, allocations = false) {
  const workloads = chosenWorkloads(dataset, settings);
  if (workloads.length === 0 || !isChosen('rowjit', settings)) return undefined;
  const entrants = [{ engine: 'rowjit' }, other].flatMap((entrant) =>
    [size, size * 10].map((size) => ({ ...entrant, size })),
  );
  const standings = await runContest(
    { dataset, workloads, entrants, allocations },
    { ...settings, effort: settings.effort / 2 },
  );
  return [standings.slice(0, 2), standings.slice(2)];
}

/** @type {(pair: Pair, measure: Measure) => Record<string, number | undefined>} */
function growth([small, large], measure) {
  const floor = measure === 'allocated' ? NEGLIGIBLE_BYTES : 0;
  return Object.fromEntries(
    Object.keys(small.outcomes).map((name) => {
      const values = [large, small].map(({ outcomes }) => outcomes[name][measure]);
      return [name, ratio(...values.map((value) => (value === undefined ? value : Math.max(value, floor))))];
    }),
  );
}

/** @type {(pairs: Pair[], measure: Measure) => string} */
function growthTable(pairs, measure) {
  const [corner, format] = measure === 'warm' ? ['Warm time', duration] : ['Allocated by a call', bytes];
  const growths = pairs.map((pair) => growth(pair, measure));
  const rows = Object.keys(growths[0]).map((name) => [
    name,
    ...pairs.flatMap((pair, at) => [
      ...pair.map(({ outcomes }) => unlessFailed(outcomes[name], format(outcomes[name][measure]))),
      figure(growths[at][name], '×'),
    ]),
  ]);
  return table([corner, ...pairs.flatMap(([{ engine }]) => [ENGINE_LABELS[engine], 'at ten times', 'growth'])], rows);
}

/** @type {(pairs: Pair[], measure: Measure) => Record<string, number | undefined>} */
function relativeGrowth(pairs, measure) {
  const [ours, theirs] = pairs.map((pair) => growth(pair, measure));
  return Object.fromEntries(Object.keys(ours).map((name) => [name, ratio(ours[name], theirs[name])]));
}

/**
 * Taking the difference of two sizes leaves out what a call allocates once.
 * @type {(pair: Pair) => [name: string, bytes: number | undefined][]}
 */
function bytesPerRow([small, large]) {
  return AGGREGATE_SCANS.filter((name) => name in small.outcomes).map((name) => {
    const added = large.outcomes[name].allocated - small.outcomes[name].allocated;
    return [name, Number.isNaN(added) ? undefined : Math.max(0, added) / (large.size - small.size)];
  });
}

/** @type {Suite} */
export async function rowsSuite(settings) {
  const size = scaledRows(200_000, settings);
  const pairs = await runPairs('everyday', size, { engine: 'loops' }, settings, true);
  if (!pairs) return undefined;
  const blocks = [growthTable(pairs, 'warm'), growthTable(pairs, 'allocated')];
  const targets = [
    meanCase("Growth of time against the plain loops' growth", relativeGrowth(pairs, 'warm'), 1),
    meanCase("Growth of memory against the plain loops' growth", relativeGrowth(pairs, 'allocated'), 1),
  ];
  const perRow = bytesPerRow(pairs[0]);
  if (perRow.length > 0) {
    blocks.push(
      table(
        ['Scan into an aggregate', 'Bytes allocated per row'],
        perRow.map(([name, count]) => [name, figure(count)]),
      ),
    );
    // The smallest thing that V8 allocates takes 16 bytes.
    targets.push(worstCase('Allocated per row by a scan into an aggregate', Object.fromEntries(perRow), 0.1, ' B'));
  }
  return {
    title: `Everyday work from ${rowCount(size)} to ${rowCount(size * 10)}`,
    blocks,
    standings: pairs.flat(),
    targets,
  };
}

/** @type {Suite} */
export async function commaJoinSuite(settings) {
  const size = scaledRows(20_000, settings);
  const pairs = await runPairs('commaJoin', size, { engine: 'loops' }, settings);
  return (
    pairs && {
      title: `A three-table comma join in every order, from ${rowCount(size)} to ${rowCount(size * 10)} a table`,
      blocks: [growthTable(pairs, 'warm')],
      standings: pairs.flat(),
      targets: [worstCase('Comma join at ten times the rows', growth(pairs[0], 'warm'), LINEAR_GROWTH)],
    }
  );
}

/** @type {Suite} */
export async function tpchGrowthSuite(settings) {
  const size = scaledFactor(0.01, settings);
  const pairs = await runPairs('tpch', size, { engine: 'duckdb', untimed: true }, settings);
  return (
    pairs && {
      title: `The shape of TPC-H from scale ${size} to ten times that`,
      blocks: [growthTable([pairs[0]], 'warm')],
      standings: pairs.flat(),
      targets: [worstCase('TPC-H at ten times the rows', growth(pairs[0], 'warm'), LINEAR_GROWTH)],
    }
  );
}
