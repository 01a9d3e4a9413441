import { dirname, relative } from 'node:path';
import { type ModuleCompiler, moduleCompiler } from '../module-compiler.js';
import { exportsReader } from '../module-exports.js';
import type { PrecompileOptions } from '../options.js';
import { compileSqlFileWith } from '../sql-file.js';
import { readTextFile } from '../text-file.js';
import { writeDeclarations } from './declaration-files.js';
import { DEPENDENCY } from './file-filter.js';
import { type Warn, warnThrough } from './warn.js';

/** A plugin's samples are read once, for all its files. */
const compilers = new WeakMap<PrecompileOptions, ModuleCompiler>();

/** The module for a `.sql` file. Its declarations are written beside it, unless it belongs to a dependency. */
export function loadSqlModule(path: string, options: PrecompileOptions, warn: Warn): string {
  const text = readTextFile(path);
  const compiler = compilers.get(options) ?? moduleCompiler(options, { readExports: exportsReader(dirname(path)) });
  compilers.set(options, compiler);
  const { code, types } = compileSqlFileWith(
    compiler,
    text,
    relative('', path),
    options.onWarning ?? warnThrough(warn),
  );
  if (!DEPENDENCY.test(path)) writeDeclarations(path, types, warn);
  return code;
}
