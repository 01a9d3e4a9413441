import { resolve } from 'node:path';
import type { TransformResult, UnpluginContext, UnpluginOptions } from 'unplugin';
import { moduleCompiler, RUNTIME } from '../module-compiler.js';
import type { PrecompileOptions } from '../options.js';
import { replaceCompileCalls } from './replace-calls.js';
import { DEPENDENCY, loadSqlModule } from './sql-module.js';

/** `./queries.sql?raw` and its like are the bundler's business. */
const SQL_FILE = /^[^\0?]*\.sql$/;
const SCRIPT = /\.([cm]?[jt]s|[jt]sx|vue|svelte|astro)(\?|$)/;

/** Files in many folders import the same module, so a relative specifier must not depend on the importer. */
function anchored(specifier: string | undefined): string | undefined {
  return typeof specifier === 'string' && /^\.\.?[\\/]/.test(specifier) ? resolve(specifier) : specifier;
}

export function pluginFactory(given: PrecompileOptions | undefined): UnpluginOptions {
  const options = { ...given, functions: anchored(given?.functions), runtime: anchored(given?.runtime) };
  const compiler = moduleCompiler(options);
  return {
    name: 'rowjit',
    // After TypeScript and component compilers, which would otherwise check the generated code as if it were the user's.
    enforce: 'post',
    load: {
      filter: { id: SQL_FILE },
      handler(this: UnpluginContext, id: string): TransformResult {
        return loadSqlModule(compiler, id, (message) => this.warn(message));
      },
    },
    transform: {
      filter: { id: { include: SCRIPT, exclude: DEPENDENCY }, code: /from\s*['"]rowjit['"]/ },
      handler(this: UnpluginContext, code: string, id: string): TransformResult {
        return replaceCompileCalls(code, id, options, (message) => this.warn(message));
      },
    },
    vite: {
      // Vite's scan of the sources cannot see this import, and would reload the page on meeting it.
      config: () => (options.runtime === undefined ? { optimizeDeps: { include: [RUNTIME] } } : undefined),
    },
    esbuild: { onLoadFilter: /\.(sql|[cm]?[jt]s|[jt]sx)$/ },
  };
}
