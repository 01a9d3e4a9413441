export type { Analysis, Step } from './analyze/steps.js';
export { type CacheStats, cacheStats, clearCache, configureCache } from './jit/cache.js';
export { type ArrayRow, type CompiledQuery, compile, query } from './jit/compile.js';
export type { DebugInfo, DialectName, Explanation, Options, Schema } from './options.js';
export { type ErrorCode, QueryError } from './runtime/query-error.js';
export { type Snapshot, type SnapshotOptions, snapshot } from './snapshot/index.js';
export type { SqlFragment } from './tag/fragment.js';
export { sql } from './tag/index.js';
export type { Warning, WarningCode } from './warnings/warning.js';
