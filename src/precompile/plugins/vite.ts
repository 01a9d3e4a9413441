import { sep } from 'node:path';
import type { Plugin, ResolvedConfig, UserConfig, ViteDevServer } from 'vite';
import { RUNTIME } from '../module-compiler.js';
import { SQL_FILE } from './file-filter.js';
import type { PluginOptions } from './options.js';
import { rollupPlugins } from './rollup-plugins.js';

/** Compiles imported `.sql` files, and calls of `compile` and `query` with literal SQL, at build time. */
export default function rowjit(options?: PluginOptions): Plugin[] {
  // After TypeScript and component compilers, which would check the generated code as if it were the user's.
  const shared = (rollupPlugins(options, 'vite') as Plugin[]).map((plugin): Plugin => ({ ...plugin, enforce: 'post' }));
  const setup: Plugin = {
    name: 'rowjit:setup',
    config: (): UserConfig => ({
      // Vite's scan of the sources cannot see this import, and would reload the page on meeting it.
      optimizeDeps: { include: options?.runtime === undefined ? [RUNTIME] : [] },
      // A build bundles each worker apart, without the page's plugins.
      worker: { plugins: (): Plugin[] => shared.map((plugin) => ({ ...plugin })) },
    }),
    /** From `vite:define` on, Vite parses modules as JavaScript. No `enforce` gives the place just before that. */
    configResolved(config: ResolvedConfig): void {
      const plugins = config.plugins as Plugin[];
      const [from, to] = [plugins.indexOf(shared[0]), plugins.findIndex(({ name }) => name === 'vite:define')];
      if (to >= 0 && from > to) plugins.splice(to, 0, ...plugins.splice(from, 1));
    },
    /** Vite keeps the code of a changed module's importers, but that of a `.sql` file depends on what `functions` exports. */
    configureServer({ watcher, environments }: ViteDevServer): void {
      watcher.on('change', (file: string): void => {
        for (const { moduleGraph } of Object.values(environments)) {
          const changed = [...(moduleGraph.getModulesByFile(file.replaceAll(sep, '/')) ?? [])];
          for (const importer of changed.flatMap(({ importers }) => [...importers])) {
            if (SQL_FILE.test(importer.id ?? '')) moduleGraph.invalidateModule(importer);
          }
        }
      });
    },
  };
  return [...shared, setup];
}
