export type { Accumulator } from './accumulator.js';
export * from './choices.js';
export { distinctAccumulator } from './distinct.js';
export * from './lists.js';
export * from './ordered.js';
export { quantileAccumulator } from './quantile.js';
export * from './totals.js';
export * from './variance.js';
