import { printable } from '../errors/printable.js';
import { restate } from '../errors/restate.js';
import { describe, fail, QueryError } from '../runtime/query-error.js';
import { moduleCompiler } from './module-compiler.js';
import type { Precompiled, PrecompileOptions } from './options.js';
import type { ExportsReader } from './own-functions.js';

/** Compiles queries by name. An error starts with its query's name. */
export function compileQueries(
  queries: Readonly<Record<string, string>>,
  options?: PrecompileOptions,
  readExports?: ExportsReader,
): Precompiled {
  if (typeof queries !== 'object' || queries === null || Symbol.iterator in queries) {
    const hint = "write precompile({ name: 'SELECT …' })";
    fail('INVALID_INPUT', `The queries must be a plain object of SQL by name, not ${describe(queries)}`, hint);
  }
  const compiler = moduleCompiler(options, { readExports });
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
