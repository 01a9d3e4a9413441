import type { PrecompileOptions } from '../options.js';

/** Globs, which start from the working directory, or regular expressions for the whole path. */
export type FilePatterns = string | RegExp | readonly (string | RegExp)[];

export interface PluginOptions extends PrecompileOptions {
  /** The `.sql` files to compile. By default, all outside `node_modules`. */
  readonly include?: FilePatterns;
  /** The `.sql` files and scripts to leave alone. */
  readonly exclude?: FilePatterns;
}
