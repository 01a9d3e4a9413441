export function median(values: number[]): number | undefined {
  const sorted = values.toSorted((left, right) => left - right);
  return values.length === 0 ? undefined : (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const ratio = (value: number | undefined, baseline: number | undefined): number | undefined =>
  value === undefined || baseline === undefined ? undefined : value / baseline;

const complete = (values: (number | undefined)[]): values is number[] =>
  values.length > 0 && !values.includes(undefined);

/** Missing if any value is, so that a failed workload cannot improve a summary. */
export const geometricMean = (values: (number | undefined)[]): number | undefined =>
  complete(values) ? Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length) : undefined;

export const largest = (values: (number | undefined)[]): number | undefined =>
  complete(values) ? Math.max(...values) : undefined;
