export * from './difference-limit.js';
export * from './range-totals.js';
export * from './search.js';
export * from './sort-held-rows.js';
