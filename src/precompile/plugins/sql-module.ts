import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { printable } from '../../errors/printable.js';
import { readTextFile } from '../../files/text.js';
import { DECLARATIONS_HEADER } from '../declarations/module.js';
import type { ModuleCompiler } from '../module-compiler.js';
import { compileSqlFileWith } from '../sql-file.js';

export type Warn = (message: string) => void;

/** The plugin's schema describes the project's tables, and its output goes among the project's files. */
export const DEPENDENCY = /[\\/]node_modules[\\/]/;

/** Leaves an equal file untouched, so that watchers do not start another build. */
function writeDeclarations(path: string, types: string, warn: Warn): void {
  const shown = printable(relative('', path));
  try {
    const old = existsSync(path) ? readFileSync(path, 'utf8').replaceAll('\r\n', '\n') : DECLARATIONS_HEADER;
    if (!old.startsWith(DECLARATIONS_HEADER)) warn(`${shown} is not updated, because rowjit did not write it`);
    else if (old !== types) writeFileSync(path, types);
  } catch (error) {
    warn(`${shown} is not updated: ${printable((error as Error).message)}`);
  }
}

/** The module for a `.sql` file. Its declarations go beside it, where TypeScript looks for those of `./name.sql`. */
export function loadSqlModule(compiler: ModuleCompiler, path: string, warn: Warn): string {
  // A warning ends in the flag that settles it, and a plugin has no flags.
  const text = readTextFile(path, { warn: (message) => warn(message.replace(/; --.*/, '')) });
  const { code, types } = compileSqlFileWith(compiler, text, relative('', path));
  if (!DEPENDENCY.test(path)) writeDeclarations(`${path}.d.ts`, types, warn);
  return code;
}
