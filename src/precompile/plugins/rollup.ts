import type { Plugin } from 'rollup';
import type { PluginOptions } from './options.js';
import { rollupPlugins } from './rollup-plugins.js';

/** Compiles imported `.sql` files, and calls of `compile` and `query` with literal SQL, at build time. */
export default function rowjit(options?: PluginOptions): Plugin[] {
  return rollupPlugins(options, 'rollup');
}
