// Warm times on tables large enough for the work per row to be all that counts.
import { compare, rowCount, scaledFactor, scaledRows } from '../harness/comparison.js';
import { type Limits, targetsFor } from '../harness/targets.js';
import type { Report, Settings, Suite } from '../types.js';
import type { DatasetName } from '../workloads/datasets.js';
import { HOT_PATH_ROWS } from '../workloads/hot-path.js';
import { credit } from '../workloads/real.js';

export function everydaySuite(settings: Settings): Promise<Report | undefined> {
  const size = scaledRows(500_000, settings);
  return compare(
    {
      title: `Everyday work on ${rowCount(size)}, against plain loops`,
      dataset: 'everyday',
      size,
      engines: ['rowjit', 'snapshot', 'loops', 'duckdb', 'duckdb2', 'sqlite', 'arquero', 'alasql'],
      baseline: 'loops',
      costs: true,
      targets: (ratiosOf) => [
        ...targetsFor('Everyday on arrays against plain loops', ratiosOf('rowjit'), { mean: 0.45, worst: 1.1 }),
        ...targetsFor('Everyday on snapshots against plain loops', ratiosOf('snapshot'), { mean: 0.2, worst: 0.8 }),
      ],
    },
    settings,
  );
}

export function hotPathSuite(settings: Settings): Promise<Report | undefined> {
  const size = HOT_PATH_ROWS;
  return compare(
    {
      title: `Many small questions to the same ${rowCount(size)}, against code that keeps its Maps`,
      method:
        'A time is the mean of 100 calls with different parameters. The baseline builds a `Map` or a sorted copy once and ' +
        'keeps it. SQLite has an index for each question, and its statements are prepared.',
      dataset: 'hotPath',
      size,
      engines: ['rowjit', 'snapshot', 'kept', 'sqlite'],
      baseline: 'kept',
      targets: (ratiosOf) => [
        ...targetsFor('Hot path on snapshots against kept Maps', ratiosOf('snapshot'), { mean: 1, worst: 5 }),
        ...targetsFor('Hot path on snapshots against SQLite', ratiosOf('snapshot', 'sqlite'), { mean: 0.2 }),
      ],
    },
    settings,
  );
}

export function tpchSuite(settings: Settings): Promise<Report | undefined> {
  const size = scaledFactor(0.1, settings);
  return compare(
    {
      title: `The shape of TPC-H at scale ${size}, against DuckDB on one thread`,
      method: 'The 22 questions of TPC-H, on generated data of the same shape. These are not TPC-H results.',
      dataset: 'tpch',
      size,
      engines: ['rowjit', 'snapshot', 'duckdb', 'duckdb2', 'sqlite'],
      baseline: 'duckdb',
      costs: true,
      targets: (ratiosOf) => [
        ...targetsFor('TPC-H on arrays against DuckDB', ratiosOf('rowjit'), { mean: 1.2, worst: 3 }),
        ...targetsFor('TPC-H on snapshots against DuckDB', ratiosOf('snapshot'), { mean: 0.3, worst: 1 }),
      ],
    },
    settings,
  );
}

/** AlaSQL forms the cross product of a comma join, so it gets a tenth of the data and little time. */
export async function smallTpchSuite(settings: Settings): Promise<Report | undefined> {
  if (settings.engines && !settings.engines.includes('alasql')) return undefined;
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

export function realSuite(settings: Settings): Promise<Report | undefined> {
  return compare(
    {
      title: 'Real data, against SQLite',
      method: credit,
      dataset: 'real',
      size: 1,
      engines: ['rowjit', 'sqlite', 'alasql'],
      baseline: 'sqlite',
    },
    { timeout: 2000, ...settings, effort: settings.effort / 2 },
  );
}

export function againstLoops(subject: string, method: string, dataset: DatasetName): Suite {
  return (settings) => {
    const size = scaledRows(500_000, settings);
    return compare(
      {
        title: `${subject} on ${rowCount(size)}, against plain loops`,
        method,
        dataset,
        size,
        engines: ['rowjit', 'loops'],
        baseline: 'loops',
        targets: (ratiosOf) =>
          targetsFor(`${subject} against plain loops`, ratiosOf('rowjit'), { mean: 0.8, worst: 1.2 }),
      },
      settings,
    );
  };
}

/** A mean for arrays, and one for snapshots. */
function onBothForms(
  title: string,
  dataset: DatasetName,
  rows: number,
  baseline: 'duckdb' | 'loops',
  [arrays, snapshots]: [Limits, Limits],
): Suite {
  const peer = baseline === 'duckdb' ? 'DuckDB on one thread' : 'plain loops';
  return (settings) => {
    const size = scaledRows(rows, settings);
    return compare(
      {
        title: `${title} on ${rowCount(size)}, against ${peer}`,
        dataset,
        size,
        engines: ['rowjit', 'snapshot', baseline],
        baseline,
        targets: (ratiosOf) => [
          ...targetsFor(`${title} on arrays against ${peer}`, ratiosOf('rowjit'), arrays),
          ...targetsFor(`${title} on snapshots against ${peer}`, ratiosOf('snapshot'), snapshots),
        ],
      },
      settings,
    );
  };
}

export const driverSuite: Suite = onBothForms("Billing with a driver's values", 'driver', 300_000, 'loops', [
  { mean: 0.9 },
  { mean: 0.3 },
]);
export const clicksSuite: Suite = onBothForms('Web analytics', 'clicks', 1_000_000, 'duckdb', [
  { mean: 3.5 },
  { mean: 0.8, worst: 3 },
]);
export const groupsSuite: Suite = onBothForms('Groups and joins', 'groups', 1_000_000, 'duckdb', [
  { mean: 1.3 },
  { mean: 0.5 },
]);
export const featuresSuite: Suite = onBothForms('One query for each feature', 'features', 200_000, 'loops', [
  { mean: 0.9, worst: 2 },
  { mean: 0.6 },
]);

export const freshSuite: Suite = onBothForms('Other kinds of query', 'fresh', 1_000_000, 'duckdb', [{}, {}]);

export function closuresSuite(settings: Settings): Promise<Report | undefined> {
  const size = scaledRows(500_000, settings);
  return compare(
    {
      title: `Everyday work on ${rowCount(size)} without eval, against plain loops`,
      dataset: 'everyday',
      size,
      engines: ['closures', 'loops'],
      baseline: 'loops',
      targets: (ratiosOf) =>
        targetsFor('Everyday without eval against plain loops', ratiosOf('closures'), { mean: 10 }),
    },
    settings,
  );
}

export function timeoutSuite(settings: Settings): Promise<Report | undefined> {
  const size = scaledRows(500_000, settings);
  return compare(
    {
      title: `Everyday work on ${rowCount(size)} with a \`timeout\`, against the same without`,
      dataset: 'everyday',
      size,
      engines: ['timeout', 'rowjit'],
      baseline: 'rowjit',
      checker: 'loops',
      targets: (ratiosOf) => targetsFor('Everyday with a timeout against none', ratiosOf('timeout'), { mean: 1.1 }),
    },
    settings,
  );
}
