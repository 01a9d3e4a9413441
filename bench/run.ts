import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { THIS_BUILD } from './engines/builds.js';
import { ENGINES } from './engines/index.js';
import { drawChart } from './harness/chart.js';
import { withSections } from './harness/docs.js';
import { problemList } from './harness/markdown.js';
import { targetTable } from './harness/targets.js';
import { SUITES } from './suites/index.js';
import type { Report, Settings } from './types.js';
import { datasets } from './workloads/datasets.js';

const PAGE = resolve(THIS_BUILD, 'docs/performance.md');
const CHART = resolve(THIS_BUILD, 'docs/benchmark.svg');
const PEERS = ['alasql', 'arquero', 'better-sqlite3', '@duckdb/node-api'];

function namesOf(suite: string): string[] {
  return [suite.split(':')[0], suite];
}

function listOf(known: readonly string[]): (list: string, earlier?: string[]) => string[] {
  return (list, earlier = []) => {
    const names = list.split(',');
    const unknown = names.find((name) => !known.includes(name));
    if (unknown !== undefined)
      throw new InvalidArgumentError(`No '${unknown}' among ${[...new Set(known)].join(', ')}.`);
    return [...earlier, ...names];
  };
}

function positiveNumber(text: string): number {
  if (Number.isFinite(Number(text)) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Expected a number above 0.');
}

function buildFolder(path: string): string {
  if (existsSync(resolve(path, 'package.json')) && existsSync(resolve(path, 'dist'))) return resolve(path);
  throw new InvalidArgumentError('Expected the folder of a built rowjit, with package.json and dist.');
}

function paragraphs(...blocks: string[]): string {
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

function sectionOf({ title, blocks, standings }: Report): string {
  return paragraphs(`## ${title}`, ...blocks, problemList(standings));
}

function describeMachine(): string {
  const versions = PEERS.flatMap((name) => {
    const path = resolve(THIS_BUILD, 'bench/node_modules', name, 'package.json');
    return existsSync(path) ? [`\`${name}\` ${JSON.parse(readFileSync(path, 'utf8')).version}`] : [];
  });
  const cores = `${availableParallelism()} cores of ${cpus()[0]?.model.trim()}`;
  return `Node ${process.versions.node} on ${process.platform}, ${cores}. Peers: ${versions.join(', ') || 'none installed'}.`;
}

async function runSuites(suites: readonly string[], settings: Settings): Promise<Map<string, Report>> {
  const reports = new Map<string, Report>();
  for (const name of suites) {
    try {
      const start = performance.now();
      const report = await SUITES[name](settings);
      if (!report) continue;
      reports.set(name, report);
      console.log(sectionOf(report));
      console.error(`${name} took ${Math.round((performance.now() - start) / 1000)} s.\n`);
    } catch (error) {
      console.error(`The suite ${name} failed:`, error);
      process.exitCode = 1;
    }
  }
  return reports;
}

/** A peer may fail, and a target may be missed on a noisy machine, but rowjit must answer everything rightly. */
function rowjitFailed({ standings }: Report): boolean {
  return standings.some(
    ({ engine, build, outcomes }) =>
      ENGINES[engine].isOurs && !build && Object.values(outcomes).some(({ status }) => status !== 'ok'),
  );
}

function writeDocs(reports: ReadonlyMap<string, Report>): void {
  const sections = new Map(
    [...reports].flatMap(([name, { title, summary }]) =>
      summary ? [[name, paragraphs(`### ${title}`, ...summary)] as const] : [],
    ),
  );
  sections.set('machine', describeMachine());
  writeFileSync(PAGE, withSections(readFileSync(PAGE, 'utf8'), sections, ['machine', ...Object.keys(SUITES)]));
  const [everyday, hot, tpch] = ['everyday', 'hot', 'tpch:full'].map((name) => reports.get(name));
  if (everyday && hot && tpch) writeFileSync(CHART, drawChart(everyday, hot, tpch));
}

const workloadNames = Object.values(datasets).flatMap(({ workloads }) => workloads.map(({ name }) => name));
const program: Command = new Command('npm run bench --')
  .description('Measures rowjit against plain loops and its peers, checks every result, and prints Markdown.')
  .argument(
    '[suites...]',
    `${Object.keys(SUITES).join(', ')}; a name without its part means all parts`,
    listOf(Object.keys(SUITES).flatMap(namesOf)),
  )
  .option(
    '--engines <list>',
    `any of ${Object.keys(ENGINES).join(', ')}; a suite's baseline always runs`,
    listOf(Object.keys(ENGINES)),
  )
  .option('--only <list>', 'workloads, such as sort,join or q1,q9', listOf(workloadNames))
  .option('--against <folder>', 'another build of rowjit, to run beside this one', buildFolder)
  .option('--scale <factor>', 'multiplies the sizes of the large tables, except on the hot path', positiveNumber, 1)
  .option('--effort <factor>', 'multiplies the time spent on warming up and measuring', positiveNumber, 1)
  .option(
    '--timeout <seconds>',
    'for one call (default: 10; 2 in real, 1 in tpch:small)',
    (text) => positiveNumber(text) * 1000,
  )
  .option('--docs', 'writes the means into docs/performance.md, and with everyday, hot and tpch:full the chart')
  .parse();

const [chosen = []]: (string[] | undefined)[] = program.processedArgs;
const { docs, ...settings } = program.opts<Settings & { docs?: boolean }>();
const suites = Object.keys(SUITES).filter(
  (suite) => chosen.length === 0 || namesOf(suite).some((name) => chosen.includes(name)),
);
if (docs) {
  if (settings.only || settings.engines || settings.against)
    program.error('error: --docs needs whole suites, so it cannot go with --only, --engines or --against');
  // A page without its marks should fail now, and not after the run.
  withSections(readFileSync(PAGE, 'utf8'), new Map(), []);
}

console.log(paragraphs(describeMachine(), settings.against ? `"Other" is the build in ${settings.against}.` : ''));
const reports = await runSuites(suites, settings);
if (reports.size === 0 && !process.exitCode)
  program.error('error: those suites have none of the chosen workloads and engines');

const targets = [...reports.values()].flatMap((report) => report.targets);
if (targets.length > 0) {
  const isPartial = settings.only || settings.scale !== 1;
  const caveat = isPartial ? 'The targets are set for all workloads at full size, which this run was not.' : '';
  console.log(paragraphs('## Targets', targetTable(targets), caveat));
}
const failed = [...reports].filter(([, report]) => rowjitFailed(report)).map(([name]) => name);
if (failed.length > 0) {
  console.error(`rowjit failed in: ${failed.join(', ')}`);
  process.exitCode = 1;
}
if (docs) writeDocs(reports);
console.error(`Took ${Math.round(process.uptime())} s.`);
