/**
 * Bundles what the package ships beside the output of tsc. Bundlers get small modules, which they can drop one by one.
 * Node gets dist/node, because it loads a few large files several times as fast as hundreds of small ones.
 */
import { readFileSync } from 'node:fs';
import { build } from 'rolldown';
import { entryFiles } from './entry-files.js';
import { writeForBundlers } from './for-bundlers.js';
import { minifyLibraries, notices } from './libraries.js';
import { plainExports } from './plain-exports.js';
import { ignoreUnusedFiles } from './unused-files.js';

/** Libraries that users install, for their bundlers. Node's files hold a copy, as finding packages slows the import. */
const DEPENDENCIES: string[] = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies);
const DEPENDENCY_FILE = new RegExp(String.raw`node_modules[\\/](${DEPENDENCIES.join('|')})[\\/]`);

/** The entries for which `exports` gives bundlers a module for each source file. */
const LIBRARY_ENTRIES = {
  index: 'src/index.ts',
  typed: 'src/typed/index.ts',
  runtime: 'src/runtime/index.ts',
  precompile: 'src/precompile/portable.ts',
  files: 'src/files/index.ts',
};

/** The source of each file in dist/node that `exports` names. */
const NODE_ENTRIES = {
  ...LIBRARY_ENTRIES,
  precompile: 'src/precompile/index.ts',
  vite: 'src/precompile/plugins/vite.ts',
  rollup: 'src/precompile/plugins/rollup.ts',
  esbuild: 'src/precompile/plugins/esbuild.ts',
  webpack: 'src/precompile/plugins/webpack.ts',
  loader: 'src/precompile/plugins/loader.ts',
} as const;

const common = { transform: { target: 'es2022' }, experimental: { attachDebugInfo: 'none' } } as const;
const comments = { jsdoc: false, legal: false };

await build([
  {
    ...common,
    input: { ...NODE_ENTRIES, cli: 'src/cli/main.ts' },
    platform: 'node',
    // The UMD build of jsonc-parser hides its `require` calls from a bundler.
    resolve: { mainFields: ['module', 'main'] },
    plugins: [entryFiles(NODE_ENTRIES, 'node'), plainExports(), minifyLibraries(), notices('NOTICES.txt')],
    output: {
      dir: 'dist/node',
      cleanDir: true,
      format: 'cjs',
      strict: true,
      // One `…` in a file makes V8 decode and hold all of it at two bytes a character, which slows the import.
      charset: 'ascii',
      comments,
      entryFileNames: '[name].cjs',
      chunkFileNames: 'chunks/[name].cjs',
      codeSplitting: {
        groups: [
          { name: 'dependencies', test: DEPENDENCY_FILE, priority: 3 },
          { name: 'runtime', test: /src[\\/]runtime[\\/]/, priority: 2 },
          { name: 'compiler', test: /src[\\/]index\.ts$/, priority: 1 },
          { name: 'libraries', test: /node_modules/, entriesAware: true },
        ],
      },
    },
  },
  {
    ...common,
    input: { browser: NODE_ENTRIES.index },
    platform: 'browser',
    plugins: [entryFiles({ browser: NODE_ENTRIES.index }, 'browser'), notices('browser.NOTICES.txt')],
    output: { dir: 'dist', minify: true, comments, postBanner: '/*! rowjit. See browser.NOTICES.txt. */' },
  },
  // `rowjit build` copies this file beside its output.
  { ...common, input: NODE_ENTRIES.runtime, output: { file: 'dist/runtime-bundle.js', comments } },
]);

const modulesOf = (entries: object): string[] => Object.values(entries).map((source) => source.replace(/\.ts$/, ''));
const modules = modulesOf(LIBRARY_ENTRIES);
writeForBundlers(modules);
await build({
  ...common,
  input: 'src/files/json/jsonc.ts',
  plugins: [notices('jsonc.NOTICES.txt')],
  output: { dir: 'dist/src/files/json', entryFileNames: 'jsonc.mjs', minify: true },
});
ignoreUnusedFiles(modules, [...modules, ...modulesOf(NODE_ENTRIES)]);
