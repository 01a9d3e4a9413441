import type { Warning } from '../errors/warning.js';
import { QueryError } from '../runtime/query-error.js';
import { type ModuleCompiler, moduleCompiler } from './module-compiler.js';
import { exportsReader } from './module-exports.js';
import type { Precompiled, PrecompileOptions } from './options.js';
import { placeInFile, placeWarningInFile } from './restate.js';
import { splitSections } from './sql-sections.js';

/** Runs a step on text that starts on `firstLine` of a file, and gives its errors their place in that file. */
function inFile<Result>(fileName: string, firstLine: number, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof QueryError ? placeInFile(error, fileName, firstLine) : error;
  }
}

export function compileSqlFileWith(
  compiler: ModuleCompiler,
  text: string,
  fileName: string,
  onWarning = compiler.onWarning,
): Precompiled {
  const sections = inFile(fileName, 1, () => splitSections(text.replace(/^\uFEFF/, '')));
  const queries = sections.map(({ name, sql, line }) => {
    const report = onWarning && ((warning: Warning): void => onWarning(placeWarningInFile(warning, fileName, line)));
    return inFile(fileName, line, () => compiler.translate(name, sql, report));
  });
  return inFile(fileName, 1, () => compiler.generate(queries));
}

/** Compiles a `.sql` file. An error in it has the file's line and column, and starts with `file:line:column`. */
export function compileSqlFile(
  text: string,
  fileName: string,
  options?: PrecompileOptions,
  folder?: string,
): Precompiled {
  return compileSqlFileWith(moduleCompiler(options, { readExports: exportsReader(folder) }), text, fileName);
}
