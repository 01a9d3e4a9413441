import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Loader, OnLoadArgs, OnLoadResult, PartialMessage, Plugin, PluginBuild } from 'esbuild';
import type { PluginOptions } from './options.js';
import { readPluginOptions } from './plugin-options.js';
import { replaceCalls } from './replace-calls.js';
import { type Syntax, syntaxOf } from './script.js';
import { filesBehind, loadSqlModule } from './sql-module.js';

const SYNTAXES: Partial<Record<Loader, Syntax>> = { js: 'jsx', jsx: 'jsx', ts: 'ts', tsx: 'tsx' };

/** The loader that the user has set for a file. The longest extension wins. */
function ownLoader({ initialOptions: { loader: loaders = {} } }: PluginBuild, path: string): Loader | undefined {
  const [extension] = Object.keys(loaders)
    .filter((ending) => ending !== '' && path.endsWith(ending))
    .sort((a, b) => b.length - a.length);
  return extension === undefined || loaders[extension] === 'default' ? undefined : loaders[extension];
}

/** Compiles imported `.sql` files, and calls of `compile` and `query` with literal SQL, at build time. */
export default function rowjit(given?: PluginOptions): Plugin {
  const { options, isQueryFile, isScript, hasInclude } = readPluginOptions(given);

  function loadQueries({ path, suffix, with: attributes }: OnLoadArgs): OnLoadResult | undefined {
    if (!isQueryFile(path + suffix, attributes)) return undefined;
    const warnings: PartialMessage[] = [];
    const watchFiles = [path, ...filesBehind(path, options)];
    try {
      const contents = loadSqlModule(path, options, (text) => warnings.push({ text }));
      return { contents, loader: 'js', warnings, watchFiles };
    } catch (error) {
      // Returned and not thrown, so that a watcher rebuilds once the file is mended.
      return { errors: [{ text: (error as Error).message, detail: error }], watchFiles };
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
      build.onLoad({ filter: /\.sql$/, namespace: 'file' }, (file) =>
        hasInclude || !ownLoader(build, file.path) ? loadQueries(file) : undefined,
      );
      build.onLoad({ filter: /\.([cm]?[jt]s|[jt]sx)$/, namespace: 'file' }, (file) => {
        const loader = ownLoader(build, file.path);
        return loadScript(file, loader ? SYNTAXES[loader] : syntaxOf(file.path));
      });
    },
  };
}
