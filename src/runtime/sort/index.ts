export * from './few-rows.js';
export * from './sort-many-positions.js';
export type { SortOrder } from './sort-order.js';
export * from './sort-positions.js';
export * from './top-rows.js';
