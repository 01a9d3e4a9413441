import { createVitePlugin } from 'unplugin';
import type { Plugin } from 'vite';
import type { PrecompileOptions } from '../options.js';
import { pluginFactory } from './factory.js';

/** Compiles imported `.sql` files, and calls of `compile` with literal SQL, at build time. */
export default function rowjit(options?: PrecompileOptions): Plugin {
  return createVitePlugin(pluginFactory)(options) as Plugin;
}
