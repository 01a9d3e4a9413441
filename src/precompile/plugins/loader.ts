import { dirname, isAbsolute, relative, sep } from 'node:path';
import remapping, { type EncodedSourceMap } from '@jridgewell/remapping';
import type { PrecompileOptions } from '../options.js';
import { SCRIPT } from './file-filter.js';
import { anchored, withModulePaths } from './plugin-options.js';
import { IMPORTS_ROWJIT, replaceCalls } from './replace-calls.js';
import { filesBehind, loadSqlModule } from './sql-module.js';

/** The part of webpack's loader interface that Turbopack has too. */
export interface LoaderContext {
  readonly resourcePath: string;
  readonly resourceQuery?: string;
  readonly rootContext?: string;
  getOptions(): PrecompileOptions;
  cacheable(isCacheable: boolean): void;
  addDependency(file: string): void;
  emitWarning(warning: Error): void;
  callback(error: null, code: string, map?: object | string, meta?: object): void;
}

/** Turbopack cannot import an absolute path. */
function specifierFrom(importer: string, specifier: string): string {
  if (!isAbsolute(specifier)) return specifier;
  const path = relative(dirname(importer), specifier);
  return isAbsolute(path) ? path : `./${path.replaceAll(sep, '/')}`;
}

/** A loader for webpack and Turbopack. It compiles a `.sql` file, or the calls of `compile` and `query` in a script. */
export default function rowjit(this: LoaderContext, source: string, map?: object | string, meta?: object): void {
  const { resourcePath: path, resourceQuery, rootContext } = this;
  const options = withModulePaths(this.getOptions(), (module) => specifierFrom(path, anchored(module, rootContext)));
  const warn = (message: string): void => this.emitWarning(Object.assign(new Error(message), { stack: '' }));
  // webpack's cache knows a loader's options only by name, and would not see that a declaration is gone.
  if (!SCRIPT.test(path) || IMPORTS_ROWJIT.test(source)) this.cacheable(false);
  if (!SCRIPT.test(path)) {
    for (const file of filesBehind(path, options)) this.addDependency(file);
    // The file is read again, because `source` hides bytes that are no UTF-8.
    const isRaw = resourceQuery === '?raw';
    const code = isRaw ? `export default ${JSON.stringify(source)};` : loadSqlModule(path, options, warn);
    return this.callback(null, code);
  }
  const edited = replaceCalls(source, path, options, warn);
  if (!edited) return this.callback(null, source, map, meta);
  const maps = [edited.map.toString(), ...(map ? [map as EncodedSourceMap | string] : [])];
  this.callback(null, edited.code, { ...remapping(maps, () => null) });
}
