import type { Plugin, PluginContext, TransformResult } from 'rollup';
import { SCRIPT, SQL_FILE } from './file-filter.js';
import type { PluginOptions } from './options.js';
import { readPluginOptions } from './plugin-options.js';
import { IMPORTS_ROWJIT, replaceCalls } from './replace-calls.js';
import { loadSqlModule } from './sql-module.js';

/** Compiles imported `.sql` files, and calls of `compile` and `query` with literal SQL, at build time. */
export default function rowjit(given?: PluginOptions): Plugin & { enforce: 'post' } {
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
      filter: { id: SCRIPT, code: IMPORTS_ROWJIT },
      handler(this: PluginContext, code: string, id: string): TransformResult {
        return isScript(id) ? replaceCalls(code, id, options, (message) => this.warn(message)) : undefined;
      },
    },
  };
}

/** Vite's development server throws on reading a property that it does not provide. */
function attributesOf(context: PluginContext, id: string): Record<string, string> | undefined {
  const info = context.getModuleInfo(id);
  return info && 'attributes' in info ? info.attributes : undefined;
}
