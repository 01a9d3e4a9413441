/** @import { Outcome, Standing, Target } from '../types.mjs' */

export const ENGINE_LABELS = {
  rowjit: 'rowjit',
  loops: 'plain loops',
  duckdb: 'DuckDB',
  sqlite: 'SQLite',
  arquero: 'Arquero',
  alasql: 'AlaSQL',
};

/** @type {(value: number | undefined, unit?: string) => string} */
export function figure(value, unit = '') {
  if (value === undefined) return '–';
  const digits = value >= 100 ? 0 : value >= 10 ? 1 : 2;
  return value.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits }) + unit;
}

/** @type {(milliseconds: number | undefined) => string} */
export const duration = (milliseconds) =>
  milliseconds < 1 ? figure(milliseconds * 1000, ' µs') : figure(milliseconds, ' ms');

/** @type {(count: number | undefined) => string} */
export const bytes = (count) =>
  count === undefined ? '–' : count < 1e6 ? figure(count / 1e3, ' kB') : figure(count / 1e6, ' MB');

/** @type {(outcome: Outcome, text: string) => string} */
export const unlessFailed = ({ status }, text) => (status === 'ok' ? text : status);

/**
 * A table padded to read well in a terminal too. All columns but the first are set to the right.
 * @type {(header: string[], rows: string[][]) => string}
 */
export function table(header, rows) {
  const widths = header.map((_, at) => Math.max(3, ...[header, ...rows].map((row) => row[at].length)));
  const rule = widths.map((width, at) => (at === 0 ? '-'.repeat(width) : ':'.padStart(width, '-')));
  return [header, rule, ...rows]
    .map(
      (row) =>
        `| ${row.map((cell, at) => (at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]))).join(' | ')} |`,
    )
    .join('\n');
}

/** @type {(targets: Target[]) => string} */
export function targetTable(targets) {
  const rows = targets.map(({ label, value, limit, unit }) => [
    label,
    figure(value, unit),
    `${limit}${unit}`,
    value === undefined ? 'not measured' : value <= limit ? 'met' : 'MISSED',
  ]);
  return table(['Target', 'Measured', 'At most', 'Verdict'], rows);
}

/**
 * A list of everything that went wrong, with each cause given once.
 * @type {(standings: Standing[]) => string}
 */
export function problemList(standings) {
  const workloadsByProblem = new Map();
  for (const { engine, outcomes } of standings) {
    for (const [name, { status, detail }] of Object.entries(outcomes)) {
      if (detail === undefined) continue;
      const problem = `${ENGINE_LABELS[engine]}${status === 'ok' ? '' : `, ${status}`}: ${detail.slice(0, 300)}`;
      workloadsByProblem.set(problem, (workloadsByProblem.get(problem) ?? new Set()).add(name));
    }
  }
  return [...workloadsByProblem].map(([problem, names]) => `- ${problem} (${[...names].join(', ')})`).join('\n');
}
