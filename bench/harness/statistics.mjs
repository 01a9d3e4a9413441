/** @type {(values: number[]) => number | undefined} */
export function median(values) {
  const sorted = values.toSorted((left, right) => left - right);
  return values.length === 0 ? undefined : (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** @type {(value: number | undefined, baseline: number | undefined) => number | undefined} */
export const ratio = (value, baseline) =>
  value === undefined || baseline === undefined ? undefined : value / baseline;

/** @type {(values: (number | undefined)[]) => boolean} */
const complete = (values) => values.length > 0 && !values.includes(undefined);

/**
 * Missing if any value is, so that a failed workload cannot improve a summary.
 * @type {(values: (number | undefined)[]) => number | undefined}
 */
export const geometricMean = (values) =>
  complete(values) ? Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length) : undefined;

/** @type {(values: (number | undefined)[]) => number | undefined} */
export const largest = (values) => (complete(values) ? Math.max(...values) : undefined);
