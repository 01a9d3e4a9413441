/** What the plugins for Rollup and Vite share. Older versions ignore a hook's `filter`, so the handlers check too. */
import { existsSync, readFileSync } from 'node:fs';
import { parse } from '@babel/parser';
import type { Plugin, PluginContext, TransformResult } from 'rollup';
import { SCRIPT, SQL_FILE } from './file-filter.js';
import type { PluginOptions } from './options.js';
import { readPluginOptions } from './plugin-options.js';
import { IMPORTS_ROWJIT, replaceCalls } from './replace-calls.js';
import { filesBehind, loadSqlModule } from './sql-module.js';
import { TEXT_IMPORT, textImportsAsRaw } from './text-imports.js';

/** Rollup gives a module's import attributes, and Rolldown its type. */
interface ModuleFacts {
  readonly attributes?: Record<string, string>;
  readonly moduleType?: string;
}

/** What other plugins have made of a `.sql` file so far. */
function stateOf(code: string, path: string, moduleType = 'js'): 'untouched' | 'edited' | 'claimed' {
  if (moduleType !== 'js') return 'claimed';
  if (existsSync(path) && readFileSync(path, 'utf8').trim() === code.trim()) return 'untouched';
  try {
    parse(code, { sourceType: 'module' });
    return 'claimed';
  } catch {
    return 'edited';
  }
}

/** Vite's development server throws on reading a property that it does not provide. */
function attributesOf(context: PluginContext, id: string): Record<string, string> | undefined {
  const info = context.getModuleInfo(id);
  return info && 'attributes' in info ? info.attributes : undefined;
}

/** One plugin for `.sql` files and one for scripts, since a plugin has one `transform` and they run at different times. */
export function rollupPlugins(given: PluginOptions | undefined, bundler: 'rollup' | 'vite'): [Plugin, Plugin] {
  const { options, isQueryFile, isScript, hasInclude } = readPluginOptions(given);

  function transformQueries(this: PluginContext, code: string, id: string, facts?: ModuleFacts): TransformResult {
    if (!SQL_FILE.test(id) || !isQueryFile(id, facts?.attributes ?? attributesOf(this, id))) return undefined;
    const state = stateOf(code, id, facts?.moduleType);
    if (state === 'claimed' && !hasInclude) return undefined;
    for (const file of filesBehind(id, options)) this.addWatchFile(file);
    const compiled = loadSqlModule(id, options, (message) => this.warn(message), state === 'edited' ? code : undefined);
    return { code: compiled, map: { mappings: '' }, ...(bundler === 'vite' && { moduleType: 'js' }) };
  }

  function transformScript(this: PluginContext, source: string, id: string): TransformResult {
    const code = bundler === 'vite' && SCRIPT.test(id) ? textImportsAsRaw(source, id) : source;
    const replaced = isScript(id) && replaceCalls(code, id, options, (message) => this.warn(message));
    return replaced || (code === source ? undefined : { code, map: null });
  }

  return [
    {
      name: 'rowjit:sql',
      // Other plugins see the SQL first. In Vite, `post` would be later than its own reading of imports.
      transform: { order: bundler === 'rollup' ? 'post' : null, filter: { id: SQL_FILE }, handler: transformQueries },
      // The options may have changed since Rollup cached the module, or its declarations may be gone.
      shouldTransformCachedModule: ({ id }: { id: string }): true | null => SQL_FILE.test(id) || null,
    },
    {
      name: 'rowjit',
      transform: { filter: { id: SCRIPT, code: [IMPORTS_ROWJIT, TEXT_IMPORT] }, handler: transformScript },
    },
  ];
}
