export * from './arithmetic.js';
export * from './declared.js';
export * from './keys.js';
export { checkProperty, eachAt } from './nested.js';
export { QuickReading } from './quick-reading.js';
export { keyIn, Reading } from './reading.js';
export * from './shown-type.js';

export { traitsOf } from './value-traits.js';
