// Engines side by side on one data set, each as a ratio to a baseline.
import { ENGINES } from '../engines/index.js';
import type { EngineName, Entrant, Figures, Report, Settings, Standing, Target } from '../types.js';
import type { DatasetName } from '../workloads/datasets.js';
import { chosenWorkloads, runContest } from './contest.js';
import { bytes, duration, figure, labelOf, table, unlessFailed } from './markdown.js';
import { geometricMean, ratio } from './statistics.js';

/** An engine's warm times over another's, the baseline unless it is named. Missing if either did not run. */
export type RatiosOf = (engine: EngineName, over?: EngineName) => Figures | undefined;

export interface Comparison {
  readonly title: string;
  /** What a reader must know to judge the figures. */
  readonly method?: string;
  readonly dataset: DatasetName;
  readonly size: number;
  readonly engines: readonly EngineName[];
  /** Runs whichever engines are chosen. */
  readonly baseline: EngineName;
  /** An engine that only supplies the right answers. */
  readonly checker?: EngineName;
  /** Also show load times and memory. */
  readonly costs?: boolean;
  readonly targets?: (ratiosOf: RatiosOf) => Target[];
}

export function isChosen(engine: EngineName, { engines }: Settings): boolean {
  return !engines || engines.includes(engine);
}

/** Adds, after each form of rowjit, the same form of the build that `--against` names. */
export function withOtherBuild(entrants: readonly Entrant[], { against }: Settings): Entrant[] {
  return entrants.flatMap((entrant) =>
    against && ENGINES[entrant.engine].isOurs ? [entrant, { ...entrant, build: against }] : [entrant],
  );
}

export function standingOf(standings: readonly Standing[], engine: EngineName): Standing | undefined {
  return standings.find((standing) => standing.engine === engine && !standing.build);
}

export function warmRatios({ outcomes }: Standing, baseline: Standing): Figures {
  return Object.fromEntries(
    Object.entries(outcomes).map(([name, { warm }]) => [name, ratio(warm, baseline.outcomes[name].warm)]),
  );
}

/** A snapshot that is this many times quicker than the arrays has most likely found the answer in an index. */
const OUTRIGHT = 100;

/** A mean leaves out the queries that an index answers outright, unless the baseline keeps indexes too. */
function countedRatios(standing: Standing, baseline: Standing, all: readonly Standing[]): Figures {
  const ratios = warmRatios(standing, baseline);
  const arrays = all.find(({ engine, build }) => engine === 'rowjit' && build === standing.build);
  if (standing.engine !== 'snapshot' || !arrays || all.some(({ engine }) => engine === 'kept')) return ratios;
  const gains = warmRatios(arrays, standing);
  return Object.fromEntries(Object.entries(ratios).filter(([name]) => (gains[name] ?? 0) < OUTRIGHT));
}

const MOST_LOSSES_LISTED = 3;

function summaryTable(standings: readonly Standing[], baseline: Standing): string {
  const rows = standings
    .filter((standing) => standing !== baseline)
    .map((standing) => {
      const ratios = countedRatios(standing, baseline, standings);
      const losses = Object.entries(ratios)
        .filter(([, value = 0]) => value > 1)
        .sort(([, one = 0], [, other = 0]) => other - one);
      const worst = losses.slice(0, MOST_LOSSES_LISTED).map(([name, value]) => `${name} ${figure(value, '×')}`);
      const lost = `${losses.length} of ${Object.keys(ratios).length}`;
      return [
        labelOf(standing),
        meanCell(ratios),
        ...(ENGINES[standing.engine].isOurs ? [lost, worst.join(', ')] : ['', '']),
      ];
    });
  return table(['Engine', 'Mean', 'Losses', 'The worst'], rows);
}

function meanCell(ratios: Figures): string {
  const all = Object.values(ratios);
  const known = all.filter((value) => value !== undefined);
  const share = known.length < all.length ? ` (${known.length} of ${all.length})` : '';
  return `**${figure(geometricMean(known), '×')}**${share}`;
}

function warmTable(standings: readonly Standing[], baseline: Standing): string {
  const names = Object.keys(baseline.outcomes);
  const columns = standings.flatMap((standing, at) => {
    const ratios = warmRatios(standing, baseline);
    const cells = names.map((name) => {
      const outcome = standing.outcomes[name];
      const relative = standing === baseline ? '' : ` (${figure(ratios[name], '×')})`;
      return unlessFailed(outcome, duration(outcome.warm) + relative);
    });
    const column = [labelOf(standing), ...cells, meanCell(countedRatios(standing, baseline, standings))];
    if (!standing.build) return [column];
    const change = warmRatios(standings[at - 1], standing);
    return [column, ['this ÷ other', ...names.map((name) => figure(change[name], '×')), meanCell(change)]];
  });
  return sideBySide(['Warm time', ...names, '**geometric mean**'], columns);
}

function costTable(standings: readonly Standing[]): string {
  return sideBySide(
    ['Other costs', 'load time', 'memory, arrays alone', 'memory, peak'],
    standings.map((standing) => [
      labelOf(standing),
      duration(standing.loadTime),
      bytes(standing.memoryBefore),
      bytes(standing.memoryPeak),
    ]),
  );
}

/** A table from its columns, each of which begins with its heading. */
function sideBySide(labels: readonly string[], columns: readonly string[][]): string {
  const [header, ...rows] = labels.map((label, at) => [label, ...columns.map((column) => column[at])]);
  return table(header, rows);
}

export async function compare(comparison: Comparison, settings: Settings): Promise<Report | undefined> {
  const { title, method, dataset, size, engines, baseline, checker, costs, targets } = comparison;
  const workloads = chosenWorkloads(dataset, settings);
  if (workloads.length === 0 || !engines.some((engine) => engine !== baseline && isChosen(engine, settings)))
    return undefined;
  const chosen = engines.filter((engine) => engine === baseline || isChosen(engine, settings));
  const entrants = withOtherBuild(
    chosen.map((engine) => ({ engine, size })),
    settings,
  );
  if (checker) entrants.push({ engine: checker, size, untimed: true });
  const standings = await runContest({ dataset, workloads, entrants }, settings);
  const timed = standings.filter(({ untimed, build, loadTime }) => !untimed && !(build && loadTime === undefined));
  const blocks = [method ?? '', warmTable(timed, standingOf(timed, baseline) as Standing)];
  if (costs) blocks.push(costTable(timed));
  const ratiosOf: RatiosOf = (engine, over = baseline) => {
    const [ours, theirs] = [standingOf(timed, engine), standingOf(timed, over)];
    return ours && theirs && countedRatios(ours, theirs, timed);
  };
  const summary = [method ?? '', summaryTable(timed, standingOf(timed, baseline) as Standing)];
  return { title, blocks, summary, standings, targets: targets?.(ratiosOf) ?? [] };
}

export function scaledRows(rows: number, { scale }: Settings): number {
  return Math.max(100, Math.round(rows * scale));
}

/** Below 0.001 the TPC-H generator has too few suppliers for its four per part. */
export function scaledFactor(factor: number, { scale }: Settings): number {
  return Math.max(0.001, Number((factor * scale).toPrecision(3)));
}

export function rowCount(rows: number): string {
  return `${rows.toLocaleString('en-US')} rows`;
}
