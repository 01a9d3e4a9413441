import { printable } from '../errors/printable.js';
import { describe, fail, QueryError } from '../runtime/query-error.js';
import { moduleCompiler } from './module-compiler.js';
import type { Precompiled, PrecompileOptions } from './options.js';
import { restate } from './restate.js';

export type { PrecompileOptions };

/** Compiles queries to an ES module that exports one function per query, and to its declarations. */
export function precompile(queries: Readonly<Record<string, string>>, options?: PrecompileOptions): Precompiled {
  if (typeof queries !== 'object' || queries === null || Symbol.iterator in queries) {
    const hint = "write precompile({ name: 'SELECT …' })";
    fail('INVALID_INPUT', `The queries must be a plain object of SQL by name, not ${describe(queries)}`, hint);
  }
  const compiler = moduleCompiler(options);
  return compiler.generate(
    Object.entries(queries).map(([name, sql]) => {
      try {
        return compiler.translate(name, sql);
      } catch (error) {
        throw error instanceof QueryError ? restate(error, (message) => `${printable(name)}: ${message}`) : error;
      }
    }),
  );
}
