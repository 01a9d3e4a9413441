// The project's own aims. They go to the terminal only, and a missed one does not fail the run.
import type { Figures, Target } from '../types.js';
import { figure, table } from './markdown.js';
import { geometricMean, largest } from './statistics.js';

export interface Limits {
  /** For the geometric mean. */
  readonly mean?: number;
  /** For every workload. The target names the one that does worst. */
  readonly worst?: number;
  readonly unit?: string;
}

/** None where the engine was not run. */
export function targetsFor(label: string, figures: Figures | undefined, { mean, worst, unit = '×' }: Limits): Target[] {
  if (!figures) return [];
  const values = Object.values(figures);
  const value = largest(values);
  const name = Object.keys(figures).find((key) => figures[key] === value);
  return [
    ...(mean === undefined
      ? []
      : [{ label: `${label}, geometric mean`, value: geometricMean(values), limit: mean, unit }]),
    ...(worst === undefined ? [] : [{ label: `${label}, worst (${name})`, value, limit: worst, unit }]),
  ];
}

export function targetTable(targets: readonly Target[]): string {
  const rows = targets.map(({ label, value, limit, unit }) => [
    label,
    figure(value, unit),
    `${limit}${unit}`,
    value === undefined ? 'not measured' : value <= limit ? 'met' : 'MISSED',
  ]);
  return table(['Target', 'Measured', 'At most', 'Verdict'], rows);
}
