import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { Command, InvalidArgumentError } from 'commander';
import { drawChart } from './harness/chart.mjs';
import { ENGINE_LABELS, problemList, targetTable } from './harness/markdown.mjs';
import { cachedSuite, firstCallSuite, unseenSuite } from './suites/latency.mjs';
import { commaJoinSuite, rowsSuite, tpchGrowthSuite } from './suites/scaling.mjs';
import { sizeSuite } from './suites/size.mjs';
import { againstLoops, everydaySuite, realSuite, smallTpchSuite, tpchSuite } from './suites/throughput.mjs';
import { datasets } from './workloads/datasets.mjs';

/** @import { Report, Settings, Suite } from './types.mjs' */

/**
 * The name before a colon chooses all its parts.
 * @type {Record<string, Suite>}
 */
const SUITES = {
  everyday: everydaySuite,
  'tpch:full': tpchSuite,
  'tpch:small': smallTpchSuite,
  real: realSuite,
  keys: againstLoops('Sparse integers, integers past 2^32, UUIDs and dates as keys', 'keys'),
  shapes: againstLoops('Other kinds of work', 'shapes'),
  'latency:unseen': unseenSuite,
  'latency:cached': cachedSuite,
  'latency:first': firstCallSuite,
  'scaling:rows': rowsSuite,
  'scaling:join': commaJoinSuite,
  'scaling:tpch': tpchGrowthSuite,
  size: sizeSuite,
};

/** @type {(suite: string) => string[]} */
const namesOf = (suite) => [suite.split(':')[0], suite];

/** @type {(known: string[]) => (list: string, earlier?: string[]) => string[]} */
const listOf =
  (known) =>
  (list, earlier = []) => {
    const names = list.split(',');
    const unknown = names.find((name) => !known.includes(name));
    if (unknown !== undefined)
      throw new InvalidArgumentError(`No '${unknown}' among ${[...new Set(known)].join(', ')}.`);
    return [...earlier, ...names];
  };

/** @type {(text: string) => number} */
function positiveNumber(text) {
  if (Number.isFinite(Number(text)) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Expected a number above 0.');
}

/** @type {(...blocks: string[]) => void} */
const print = (...blocks) => console.log(`${blocks.filter(Boolean).join('\n\n')}\n`);

/** @type {(suites: string[], settings: Settings) => Promise<Map<string, Report>>} */
async function runSuites(suites, settings) {
  const reports = new Map();
  for (const name of suites) {
    try {
      const report = await SUITES[name](settings);
      if (!report) continue;
      reports.set(name, report);
      print(`## ${report.title}`, ...report.blocks, problemList(report.standings));
    } catch (error) {
      console.error(`The suite ${name} failed:`, error);
      process.exitCode = 1;
    }
  }
  return reports;
}

/**
 * A peer may fail, and a target may be missed on a noisy machine, but rowjit must answer everything rightly.
 * @type {(report: Report) => boolean}
 */
function rowjitFailed({ standings }) {
  return standings.some(
    ({ engine, outcomes }) => engine === 'rowjit' && Object.values(outcomes).some(({ status }) => status !== 'ok'),
  );
}

const workloadNames = Object.values(datasets).flatMap(({ workloads }) => workloads.map(({ name }) => name));
const program = new Command('node bench/run.mjs')
  .description('Measures rowjit against plain loops and its peers, checks every result, and prints Markdown.')
  .argument(
    '[suites...]',
    `${Object.keys(SUITES).join(', ')}; a name without its part means all parts`,
    listOf(Object.keys(SUITES).flatMap(namesOf)),
  )
  .option(
    '--engines <list>',
    `any of ${Object.keys(ENGINE_LABELS).join(', ')}; a suite's baseline always runs`,
    listOf(Object.keys(ENGINE_LABELS)),
  )
  .option('--only <list>', 'workloads, such as sort,join or q1,q9', listOf(workloadNames))
  .option('--scale <factor>', 'multiplies the sizes of the large tables', positiveNumber, 1)
  .option('--effort <factor>', 'multiplies the time spent on warming up and measuring', positiveNumber, 1)
  .option(
    '--timeout <seconds>',
    'for one call (default: 10; 2 in real, 1 in tpch:small)',
    (text) => positiveNumber(text) * 1000,
  )
  .option('--chart', 'draws docs/benchmark.svg from everyday and tpch:full')
  .parse();

const [chosen = []] = program.processedArgs;
const { chart, ...settings } = program.opts();
const suites = Object.keys(SUITES).filter(
  (suite) => chosen.length === 0 || namesOf(suite).some((name) => chosen.includes(name)),
);
if (chart && (settings.only || !suites.includes('everyday') || !suites.includes('tpch:full'))) {
  program.error('error: --chart needs all workloads of the suites everyday and tpch:full');
}

print(
  `Node ${process.versions.node} on ${process.platform}, ${availableParallelism()} cores of ${cpus()[0]?.model.trim()}.`,
);
const reports = await runSuites(suites, settings);
if (reports.size === 0 && !process.exitCode)
  program.error('error: those suites have none of the chosen workloads and engines');

const targets = [...reports.values()].flatMap((report) => report.targets);
if (targets.length > 0) {
  const partial = settings.only || settings.scale !== 1;
  print(
    '## Targets',
    targetTable(targets),
    partial && 'The targets are set for all workloads at full size, which this run was not.',
  );
}
const failed = [...reports].filter(([, report]) => rowjitFailed(report)).map(([name]) => name);
if (failed.length > 0) {
  console.error(`rowjit failed in: ${failed.join(', ')}`);
  process.exitCode = 1;
}
if (chart) {
  writeFileSync(
    new URL('../docs/benchmark.svg', import.meta.url),
    drawChart(reports.get('everyday'), reports.get('tpch:full')),
  );
}
console.error(`Took ${Math.round(process.uptime())} s.`);
