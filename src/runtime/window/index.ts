export * from './aggregate-over.js';
export type { WindowBound, WindowFrame } from './frame.js';
export * from './navigation.js';
export * from './ranking.js';
export * from './window-rows.js';
