// Engines side by side on one data set, each as a ratio to a baseline.
import { chosenWorkloads, runContest } from './contest.mjs';
import { bytes, duration, ENGINE_LABELS, figure, table, unlessFailed } from './markdown.mjs';
import { geometricMean, largest, ratio } from './statistics.mjs';

/** @import { Report, Settings, Standing, Target } from '../types.mjs' */

/**
 * @typedef {object} Comparison
 * @property {string} title
 * @property {string} dataset
 * @property {number} size
 * @property {string[]} engines
 * @property {string} baseline Runs whichever engines are chosen.
 * @property {string} [checker] An engine that only supplies the right answers.
 * @property {boolean} [costs] Also show first calls, load times and memory.
 * @property {(ratios: Record<string, number | undefined>) => Target[]} [targets] From rowjit's ratio on each workload.
 */

/** @type {(engine: string, settings: Settings) => boolean} */
export const isChosen = (engine, { engines }) => !engines || engines.includes(engine);

/** @type {(standing: Standing, baseline: Standing) => Record<string, number | undefined>} */
export function warmRatios({ outcomes }, baseline) {
  return Object.fromEntries(
    Object.entries(outcomes).map(([name, { warm }]) => [name, ratio(warm, baseline.outcomes[name].warm)]),
  );
}

/**
 * A target that every workload must meet. It names the one that does worst.
 * @type {(label: string, values: Record<string, number | undefined>, limit: number, unit?: string) => Target}
 */
export function worstCase(label, values, limit, unit = '×') {
  const value = largest(Object.values(values));
  const name = Object.keys(values).find((key) => values[key] === value);
  return { label: `${label}, worst (${name})`, value, limit, unit };
}

/** @type {(label: string, values: Record<string, number | undefined>, limit: number) => Target} */
export function meanCase(label, values, limit) {
  return { label: `${label}, geometric mean`, value: geometricMean(Object.values(values)), limit, unit: '×' };
}

/** @type {(standings: Standing[], baseline: Standing) => string} */
function warmTable(standings, baseline) {
  const names = Object.keys(baseline.outcomes);
  const columns = standings.map((standing) => {
    const ratios = warmRatios(standing, baseline);
    const cells = names.map((name) => {
      const outcome = standing.outcomes[name];
      const relative = standing === baseline ? '' : ` (${figure(ratios[name], '×')})`;
      return unlessFailed(outcome, duration(outcome.warm) + relative);
    });
    const known = Object.values(ratios).filter((value) => value !== undefined);
    const share = known.length < names.length ? ` (${known.length} of ${names.length})` : '';
    return [...cells, `**${figure(geometricMean(known), '×')}**${share}`];
  });
  return sideBySide('Warm time', [...names, '**geometric mean**'], standings, columns);
}

/** @type {(standings: Standing[], names: string[]) => string} */
function costTable(standings, names) {
  const columns = standings.map(({ outcomes, loadTime, memoryBefore, memoryPeak }) => [
    duration(loadTime),
    bytes(memoryBefore),
    bytes(memoryPeak),
    ...names.map((name) => unlessFailed(outcomes[name], duration(outcomes[name].first))),
  ]);
  const labels = ['load time', 'memory, arrays alone', 'memory, peak', ...names.map((name) => `first call: ${name}`)];
  return sideBySide('Other costs', labels, standings, columns);
}

/** @type {(corner: string, labels: string[], standings: Standing[], columns: string[][]) => string} */
function sideBySide(corner, labels, standings, columns) {
  return table(
    [corner, ...standings.map(({ engine }) => ENGINE_LABELS[engine])],
    labels.map((label, at) => [label, ...columns.map((column) => column[at])]),
  );
}

/** @type {(comparison: Comparison, settings: Settings) => Promise<Report | undefined>} */
export async function compare({ title, dataset, size, engines, baseline, checker, costs, targets }, settings) {
  const workloads = chosenWorkloads(dataset, settings);
  if (workloads.length === 0) return undefined;
  const entrants = engines
    .filter((engine) => engine === baseline || isChosen(engine, settings))
    .map((engine) => ({ engine, size }));
  if (checker) entrants.push({ engine: checker, size, untimed: true });
  const standings = await runContest({ dataset, workloads, entrants }, settings);
  const timed = standings.filter(({ untimed }) => !untimed);
  const [ours, base] = ['rowjit', baseline].map((name) => timed.find(({ engine }) => engine === name));
  const blocks = [warmTable(timed, base)];
  if (costs) blocks.push(costTable(timed, Object.keys(base.outcomes)));
  return { title, blocks, standings, targets: ours && targets ? targets(warmRatios(ours, base)) : [] };
}

/** @type {(rows: number, settings: Settings) => number} */
export const scaledRows = (rows, { scale }) => Math.max(100, Math.round(rows * scale));

/**
 * Below 0.001 the TPC-H generator has too few suppliers for its four per part.
 * @type {(factor: number, settings: Settings) => number}
 */
export const scaledFactor = (factor, { scale }) => Math.max(0.001, Number((factor * scale).toPrecision(3)));

/** @type {(rows: number) => string} */
export const rowCount = (rows) => `${rows.toLocaleString('en-US')} rows`;
