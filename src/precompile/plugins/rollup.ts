import type { Plugin } from 'rollup';
import { createRollupPlugin } from 'unplugin';
import type { PrecompileOptions } from '../options.js';
import { pluginFactory } from './factory.js';

/** Compiles imported `.sql` files, and calls of `compile` with literal SQL, at build time. */
export default function rowjit(options?: PrecompileOptions): Plugin {
  return createRollupPlugin(pluginFactory)(options) as Plugin;
}
