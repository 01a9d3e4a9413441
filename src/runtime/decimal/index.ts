export * from './arithmetic.js';
export { Decimal, toKey } from './decimal.js';
export * from './functions.js';
export * from './units.js';
