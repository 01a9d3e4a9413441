import { ENGINES } from '../engines/index.js';
import type { Entrant, Outcome, Standing } from '../types.js';

export function labelOf({ engine, build }: Pick<Entrant, 'engine' | 'build'>): string {
  return build ? `other ${ENGINES[engine].label}` : ENGINES[engine].label;
}

export function figure(value: number | undefined, unit: string = ''): string {
  if (value === undefined) return '–';
  if (value > 0 && value < 0.001 && unit === '×') return value.toPrecision(1) + unit;
  const digits = value >= 100 ? 0 : value >= 10 ? 1 : value > 0 && value < 0.0995 ? 3 : 2;
  return value.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits }) + unit;
}

export const duration = (milliseconds: number | undefined): string =>
  milliseconds !== undefined && milliseconds < 1 ? figure(milliseconds * 1000, ' µs') : figure(milliseconds, ' ms');

export const bytes = (count: number | undefined): string =>
  count === undefined ? '–' : count < 1e6 ? figure(count / 1e3, ' kB') : figure(count / 1e6, ' MB');

export const unlessFailed = ({ status }: Outcome, text: string): string => (status === 'ok' ? text : status);

/** A table padded to read well in a terminal too. All columns but the first are set to the right. */
export function table(header: string[], rows: string[][]): string {
  const widths = header.map((_, at) => Math.max(3, ...[header, ...rows].map((row) => row[at].length)));
  const rule = widths.map((width, at) => (at === 0 ? '-'.repeat(width) : ':'.padStart(width, '-')));
  return [header, rule, ...rows]
    .map(
      (row) =>
        `| ${row.map((cell, at) => (at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]))).join(' | ')} |`,
    )
    .join('\n');
}

/** A list of everything that went wrong, with each cause given once. */
export function problemList(standings: Standing[]): string {
  const workloadsByProblem = new Map<string, Set<string>>();
  for (const { engine, build, outcomes } of standings) {
    for (const [name, { status, detail }] of Object.entries(outcomes)) {
      if (detail === undefined) continue;
      const problem = `${labelOf({ engine, build })}${status === 'ok' ? '' : `, ${status}`}: ${detail.slice(0, 300)}`;
      workloadsByProblem.set(problem, (workloadsByProblem.get(problem) ?? new Set<string>()).add(name));
    }
  }
  return [...workloadsByProblem].map(([problem, names]) => `- ${problem} (${[...names].join(', ')})`).join('\n');
}
