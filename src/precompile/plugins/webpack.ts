import { createRequire } from 'node:module';
import type { Compiler, ResolveData, WebpackPluginInstance } from 'webpack';
import type { PluginOptions } from './options.js';
import { readPluginOptions } from './plugin-options.js';

const OPTIONS_NAME = 'rowjit';
const RAW_SQL = /\.sql\?raw$/;

/** Compiles imported `.sql` files, and calls of `compile` and `query` with literal SQL, at build time. */
export default function rowjit(given?: PluginOptions): WebpackPluginInstance {
  const { options, isQueryFile, isScript } = readPluginOptions(given);
  const loader = createRequire(import.meta.url).resolve('rowjit/loader');

  /** A rule could not tell whether another rule has claimed the file. After resolving, all of them have been applied. */
  function addLoader({ createData, attributes }: ResolveData): void {
    const { resource = '', type = '', loaders = [] } = createData;
    if (!type.startsWith('javascript/') || loaders.some((other) => other.loader === loader)) return;
    const isUnclaimedSql = loaders.length === 0 && (RAW_SQL.test(resource) || isQueryFile(resource, attributes));
    if (!isUnclaimedSql && !isScript(resource)) return;
    // The first loader runs last: after TypeScript and component compilers.
    loaders.unshift({ loader, options, ident: OPTIONS_NAME });
    // The request is the key in webpack's cache, which may hold the module as it was built without this loader.
    createData.request = `${loader}??${OPTIONS_NAME}!${createData.request}`;
  }

  return {
    apply(compiler: Compiler): void {
      compiler.hooks.normalModuleFactory.tap('rowjit', (factory) => {
        // Some loaders, such as Vue's, copy the list of loaders into a request, where options can only go by name.
        factory.ruleSet.references.set(OPTIONS_NAME, options);
        factory.hooks.afterResolve.tap('rowjit', addLoader);
      });
    },
  };
}
