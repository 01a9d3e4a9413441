import { resolve } from 'node:path';
import { entriesOf } from '../../settings.js';
import { moduleCompiler } from '../module-compiler.js';
import type { PrecompileOptions } from '../options.js';
import { type FileFilter, fileFilter } from './file-filter.js';
import type { PluginOptions } from './options.js';

/** Applies `change` to the options that may be paths of modules. */
export function withModulePaths(options: PrecompileOptions, change: (specifier: string) => string): PrecompileOptions {
  const changed = (specifier: string | undefined): string | undefined =>
    typeof specifier === 'string' ? change(specifier) : specifier;
  return { ...options, functions: changed(options.functions), runtime: changed(options.runtime) };
}

/** Files in many folders import the same module, so a relative specifier must not depend on the importer. */
export function anchored(specifier: string, root = ''): string {
  return /^\.\.?[\\/]/.test(specifier) ? resolve(root, specifier) : specifier;
}

/** Checks a plugin's options when it is created, and not when it first meets a query. */
export function readPluginOptions(given: PluginOptions = {}): FileFilter & { readonly options: PrecompileOptions } {
  entriesOf(given, 'options');
  const { include, exclude, ...rest } = given;
  const options = withModulePaths(rest, anchored);
  moduleCompiler(options, { otherNames: ['include', 'exclude'] });
  return { ...fileFilter({ include, exclude }), options };
}
