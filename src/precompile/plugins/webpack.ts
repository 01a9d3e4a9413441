import { createWebpackPlugin } from 'unplugin';
import type { WebpackPluginInstance } from 'webpack';
import type { PrecompileOptions } from '../options.js';
import { pluginFactory } from './factory.js';

/** Compiles imported `.sql` files, and calls of `compile` with literal SQL, at build time. */
export default function rowjit(options?: PrecompileOptions): WebpackPluginInstance {
  return createWebpackPlugin(pluginFactory)(options);
}
