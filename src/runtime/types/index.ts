export * from './arithmetic.js';
export { calendarDay } from './days.js';
export * from './declared.js';
export * from './keys.js';
export { checkProperty, eachAt } from './nested.js';
export * from './operators.js';
export { QuickReading } from './quick-reading.js';
export { boundTime, keyIn, Reading } from './reading.js';
export * from './shown-type.js';
export * from './text.js';

export { traitsOf } from './value-traits.js';
