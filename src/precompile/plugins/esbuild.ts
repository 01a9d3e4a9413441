import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Loader, OnLoadArgs, OnLoadResult, PartialMessage, Plugin, PluginBuild } from 'esbuild';
import type { PluginOptions } from './options.js';
import { readPluginOptions } from './plugin-options.js';
import { replaceCalls } from './replace-calls.js';
import { type Syntax, syntaxOf } from './script.js';
import { loadSqlModule } from './sql-module.js';

const SYNTAXES: Partial<Record<Loader, Syntax>> = { js: 'jsx', jsx: 'jsx', ts: 'ts', tsx: 'tsx' };

/** The syntax that the user's loaders give a file, if it is a script to them. The longest extension wins. */
function syntaxUnder(loaders: Readonly<Record<string, Loader>>, path: string): Syntax | undefined {
  const [extension] = Object.keys(loaders)
    .filter((ending) => ending !== '' && path.endsWith(ending))
    .sort((a, b) => b.length - a.length);
  return extension === undefined || loaders[extension] === 'default' ? syntaxOf(path) : SYNTAXES[loaders[extension]];
}

/** Compiles imported `.sql` files, and calls of `compile` and `query` with literal SQL, at build time. */
export default function rowjit(given?: PluginOptions): Plugin {
  const { options, isQueryFile, isScript } = readPluginOptions(given);

  function loadQueries({ path, suffix, with: attributes }: OnLoadArgs): OnLoadResult | undefined {
    if (!isQueryFile(path + suffix, attributes)) return undefined;
    const warnings: PartialMessage[] = [];
    try {
      return { contents: loadSqlModule(path, options, (text) => warnings.push({ text })), loader: 'js', warnings };
    } catch (error) {
      // Returned and not thrown, so that a watcher rebuilds once the file is mended.
      return { errors: [{ text: (error as Error).message, detail: error }], watchFiles: [path] };
    }
  }

  async function loadScript(
    { path, with: attributes }: OnLoadArgs,
    syntax?: Syntax,
  ): Promise<OnLoadResult | undefined> {
    if (!syntax || attributes?.type !== undefined || !isScript(path)) return undefined;
    const warnings: PartialMessage[] = [];
    const edited = replaceCalls(await readFile(path, 'utf8'), path, options, (text) => warnings.push({ text }), syntax);
    // Without `contents`, the file goes on to the next plugin.
    if (!edited) return { warnings };
    edited.map.sources = [basename(path)];
    return { contents: `${edited.code}\n//# sourceMappingURL=${edited.map.toUrl()}`, loader: 'default', warnings };
  }

  return {
    name: 'rowjit',
    setup(build: PluginBuild): void {
      build.onLoad({ filter: /\.sql$/, namespace: 'file' }, loadQueries);
      build.onLoad({ filter: /\.([cm]?[jt]s|[jt]sx)$/, namespace: 'file' }, (file) =>
        loadScript(file, syntaxUnder(build.initialOptions.loader ?? {}, file.path)),
      );
    },
  };
}
