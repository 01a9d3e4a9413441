/** `rowjit/precompile` outside Node, where the module of the `functions` option cannot be read. */
import type { Precompiled, PrecompileOptions } from './options.js';
import { compileQueries } from './queries.js';

export type { PrecompileOptions };

/** Compiles queries to an ES module that exports one function per query, and to its declarations. */
export function precompile(queries: Readonly<Record<string, string>>, options?: PrecompileOptions): Precompiled {
  return compileQueries(queries, options);
}
