import type { Plugin, PluginContext, TransformResult } from 'rollup';
import { SCRIPT, SQL_FILE } from './file-filter.js';
import type { PluginOptions } from './options.js';
import { readPluginOptions } from './plugin-options.js';
import { IMPORTS_ROWJIT, replaceCalls } from './replace-calls.js';
import { loadSqlModule } from './sql-module.js';
import { TEXT_IMPORT, textImportsAsRaw } from './text-imports.js';

/** What the plugins for Rollup and Vite share. */
export function rollupHooks(
  given: PluginOptions | undefined,
  bundler: 'rollup' | 'vite',
): Plugin & { enforce: 'post' } {
  const { options, isQueryFile, isScript } = readPluginOptions(given);
  // Older versions ignore a hook's `filter`, so the handlers check too.
  return {
    name: 'rowjit',
    // In Vite: after TypeScript and component compilers, which would check the generated code as if it were the user's.
    enforce: 'post',
    load: {
      filter: { id: SQL_FILE },
      handler(this: PluginContext, id: string, loading?: { attributes?: Record<string, string> }): string | undefined {
        if (!SQL_FILE.test(id) || !isQueryFile(id, loading?.attributes ?? attributesOf(this, id))) return undefined;
        // Rollup watches only the files that it reads itself.
        this.addWatchFile(id);
        return loadSqlModule(id, options, (message) => this.warn(message));
      },
    },
    transform: {
      filter: { id: SCRIPT, code: [IMPORTS_ROWJIT, TEXT_IMPORT] },
      handler(this: PluginContext, source: string, id: string): TransformResult {
        const code = bundler === 'vite' && SCRIPT.test(id) ? textImportsAsRaw(source, id) : source;
        const replaced = isScript(id) && replaceCalls(code, id, options, (message) => this.warn(message));
        return replaced || (code === source ? undefined : { code, map: null });
      },
    },
  };
}

/** Vite's development server throws on reading a property that it does not provide. */
function attributesOf(context: PluginContext, id: string): Record<string, string> | undefined {
  const info = context.getModuleInfo(id);
  return info && 'attributes' in info ? info.attributes : undefined;
}
