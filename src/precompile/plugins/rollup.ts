import type { Plugin } from 'rollup';
import type { PluginOptions } from './options.js';
import { rollupHooks } from './rollup-hooks.js';

/** Compiles imported `.sql` files, and calls of `compile` and `query` with literal SQL, at build time. */
export default function rowjit(options?: PluginOptions): Plugin {
  return rollupHooks(options, 'rollup');
}
