// Warm times on tables large enough for the work per row to be all that counts.
import { compare, isChosen, meanCase, rowCount, scaledFactor, scaledRows, worstCase } from '../harness/comparison.mjs';
import { everyday } from '../workloads/everyday.mjs';
import { credit } from '../workloads/real.mjs';

/** @import { Suite, Target } from '../types.mjs' */

/** @type {(ratios: Record<string, number | undefined>) => Target[]} */
function everydayTargets(ratios) {
  const firstEleven = Object.fromEntries(everyday.slice(0, 11).map(({ name }) => [name, ratios[name]]));
  return [
    meanCase('Everyday against plain loops', ratios, 0.5),
    meanCase('Everyday against plain loops, first 11', firstEleven, 1),
    worstCase('Everyday against plain loops', ratios, 1.1),
  ];
}

/** @type {Suite} */
export function everydaySuite(settings) {
  const size = scaledRows(500_000, settings);
  return compare(
    {
      title: `Everyday work on ${rowCount(size)}, against plain loops`,
      dataset: 'everyday',
      size,
      engines: ['rowjit', 'loops', 'duckdb', 'sqlite', 'arquero', 'alasql'],
      baseline: 'loops',
      costs: true,
      targets: everydayTargets,
    },
    settings,
  );
}

/** @type {Suite} */
export function tpchSuite(settings) {
  const size = scaledFactor(0.1, settings);
  return compare(
    {
      title: `The shape of TPC-H at scale ${size}, against DuckDB on one thread`,
      dataset: 'tpch',
      size,
      engines: ['rowjit', 'duckdb', 'sqlite'],
      baseline: 'duckdb',
      costs: true,
      targets: (ratios) => [
        meanCase('TPC-H against DuckDB', ratios, 1.2),
        worstCase('TPC-H against DuckDB', ratios, 3),
      ],
    },
    settings,
  );
}

/**
 * AlaSQL forms the cross product of a comma join, so it gets a tenth of the data and little time.
 * @type {Suite}
 */
export async function smallTpchSuite(settings) {
  if (!isChosen('alasql', settings)) return undefined;
  const size = scaledFactor(0.01, settings);
  const { timeout = 1000, effort } = settings;
  return compare(
    {
      title: `The shape of TPC-H at scale ${size} with ${timeout / 1000} s a query, against SQLite`,
      dataset: 'tpch',
      size,
      engines: ['rowjit', 'sqlite', 'alasql'],
      baseline: 'sqlite',
    },
    { ...settings, timeout, effort: effort / 4 },
  );
}

/** @type {Suite} */
export async function realSuite(settings) {
  const report = await compare(
    {
      title: 'Real data, against SQLite',
      dataset: 'real',
      size: 1,
      engines: ['rowjit', 'sqlite', 'alasql'],
      baseline: 'sqlite',
    },
    { timeout: 2000, ...settings, effort: settings.effort / 2 },
  );
  report?.blocks.push(credit);
  return report;
}

/** @type {(subject: string, dataset: string) => Suite} */
export const againstLoops = (subject, dataset) => (settings) => {
  const size = scaledRows(500_000, settings);
  const title = `${subject} on ${rowCount(size)}, against plain loops`;
  return compare({ title, dataset, size, engines: ['rowjit', 'loops'], baseline: 'loops' }, settings);
};
