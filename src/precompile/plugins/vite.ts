import type { Plugin, UserConfig } from 'vite';
import { RUNTIME } from '../module-compiler.js';
import type { PluginOptions } from './options.js';
import { rollupHooks } from './rollup-hooks.js';

/** Compiles imported `.sql` files, and calls of `compile` and `query` with literal SQL, at build time. */
export default function rowjit(options?: PluginOptions): Plugin {
  const hooks = rollupHooks(options, 'vite') as Plugin;
  return {
    ...hooks,
    config: (): UserConfig => ({
      // Vite's scan of the sources cannot see this import, and would reload the page on meeting it.
      optimizeDeps: { include: options?.runtime === undefined ? [RUNTIME] : [] },
      // A build bundles each worker apart, without the page's plugins.
      worker: { plugins: (): Plugin[] => [{ ...hooks }] },
    }),
  };
}
