/** What precompiled code may call beside the intrinsics. */

export * from './arithmetic.js';
export * from './failures.js';
export * from './input/any-case.js';
export * from './input/columns.js';
export * from './input/parameters.js';
export * from './input/snapshots.js';
export * from './input/tables.js';
export * from './keys/key-table.js';
export { PlainJoinIndex } from './keys/plain-join-index.js';
export * from './order.js';
export * from './query-error.js';
export * from './results.js';
export * from './totals.js';
export * from './trace.js';
export * from './values.js';
