/** Decides which of a bundler's modules are rowjit's. */
import { createFilter } from '@rollup/pluginutils';
import { expectOption } from '../../settings.js';
import { readTextFile } from '../text-file.js';
import type { FilePatterns, PluginOptions } from './options.js';
import { holdsOtherStatement } from './other-statements.js';

export const DEPENDENCY = /[\\/]node_modules[\\/]/;
/** A query string, as in `./queries.sql?raw`, asks the bundler for something else. */
export const SQL_FILE = /^[^\0?]*\.sql$/;
export const SCRIPT = /\.([cm]?[jt]s|[jt]sx|vue|svelte|astro)(\?|$)/;

export interface FileFilter {
  /** `attributes` are those of the import, such as `with { type: 'text' }`. */
  readonly isQueryFile: (id: string, attributes?: { readonly type?: unknown }) => boolean;
  readonly isScript: (id: string) => boolean;
  /** Without `include`, a `.sql` file is left to any other loader or plugin that wants it. */
  readonly hasInclude: boolean;
}

function readPatterns(value: FilePatterns | undefined, name: string): (string | RegExp)[] {
  const patterns = value === undefined ? [] : [value].flat();
  for (const pattern of patterns) {
    const isPattern = pattern instanceof RegExp || (typeof pattern === 'string' && pattern !== '');
    expectOption(isPattern, name, 'a glob, a regular expression or an array of them', pattern);
  }
  return patterns;
}

/** A file that cannot be read counts as a query file, so that loading it reports the cause. */
function belongsToOtherTool(path: string): boolean {
  try {
    return holdsOtherStatement(readTextFile(path));
  } catch {
    return false;
  }
}

export function fileFilter(options: Pick<PluginOptions, 'include' | 'exclude'>): FileFilter {
  const include = readPatterns(options.include, 'include');
  const isKept = createFilter(null, readPatterns(options.exclude, 'exclude'));
  const matches =
    (patterns: (string | RegExp)[]) =>
    (id: string): boolean =>
      patterns.length > 0 && createFilter(patterns)(id);
  const isIncluded = options.include === undefined ? (): boolean => true : matches(include);
  // `**/*.sql` is not meant to reach into dependencies: a pattern has to name their folder.
  const isIncludedDependency = matches(include.filter((pattern) => String(pattern).includes('node_modules')));
  return {
    isQueryFile: (id, attributes) =>
      SQL_FILE.test(id) &&
      attributes?.type === undefined &&
      (DEPENDENCY.test(id) ? isIncludedDependency(id) : isIncluded(id)) &&
      isKept(id) &&
      !belongsToOtherTool(id),
    // `createFilter` refuses the ids of virtual modules, which start with a NUL.
    isScript: (id) => SCRIPT.test(id) && !DEPENDENCY.test(id) && isKept(id.replace(/^\0|\?.*/gs, '')),
    hasInclude: options.include !== undefined,
  };
}
