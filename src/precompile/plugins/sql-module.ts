import { existsSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { type FileError, fileError } from '../../files/file-error.js';
import { type ModuleCompiler, moduleCompiler } from '../module-compiler.js';
import { exportsReader, moduleFile } from '../module-exports.js';
import type { PrecompileOptions } from '../options.js';
import { compileSqlFileWith } from '../sql-file.js';
import { readTextFile } from '../text-file.js';
import { writeDeclarations } from './declaration-files.js';
import { DEPENDENCY } from './file-filter.js';
import { type Warn, warnThrough } from './warn.js';

const compilers = new WeakMap<PrecompileOptions, { readonly compiler: ModuleCompiler; readonly exports: string }>();

/** A plugin's files share a compiler, which reads the samples once, for as long as `functions` exports the same names. */
function compilerFor(path: string, options: PrecompileOptions): ModuleCompiler {
  const readExports = exportsReader(dirname(path));
  const exports = String(options.functions && readExports(options.functions));
  const known = compilers.get(options);
  const compiler = known?.exports === exports ? known.compiler : moduleCompiler(options, { readExports });
  compilers.set(options, { compiler, exports });
  return compiler;
}

/** The other files that the module for a `.sql` file is made from, for a bundler to watch. */
export function filesBehind(path: string, { functions }: PrecompileOptions): string[] {
  const file = typeof functions === 'string' ? moduleFile(functions, dirname(path)) : undefined;
  return file !== undefined && existsSync(file) ? [file] : [];
}

/** The reader's own error offers other encodings, for which the plugins have no option. */
function readUtf8(path: string): string {
  try {
    return readTextFile(path);
  } catch (error) {
    if (!(error as FileError).choices) throw error;
    throw fileError(path, 'This is not text in UTF-8', { hint: 'save it as UTF-8' });
  }
}

/** The module for a `.sql` file. Its declarations are written beside it, unless it belongs to a dependency. */
export function loadSqlModule(
  path: string,
  options: PrecompileOptions,
  warn: Warn,
  text: string = readUtf8(path),
): string {
  const { code, types } = compileSqlFileWith(
    compilerFor(path, options),
    text,
    relative('', path),
    options.onWarning ?? warnThrough(warn),
  );
  if (!DEPENDENCY.test(path)) writeDeclarations(path, types, warn);
  return code;
}
