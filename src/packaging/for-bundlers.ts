/**
 * The modules that bundlers get: tsc's output, made smaller in ways that a user's bundler cannot know to be safe.
 * Functions and variables keep their names, for stack traces and profiles.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { minifySync } from 'rolldown/utils';
import { reachedFrom } from './unused-files.js';

const RELATIVE_IMPORT = /^((?:import|export) .* from '\.[^']*)\.js'/gm;

/** What is left of an import whose names are all unused. esbuild would warn of it. */
const BARE_IMPORT = /^import "\..*\n/gm;

/** Writes an `.mjs` file beside each module that the entries reach. `entries` are paths from dist without an extension. */
export function writeForBundlers(entries: readonly string[]): void {
  const modules = new Map([...reachedFrom(entries, '.js')].map((path) => [path, readFileSync(`dist/${path}`, 'utf8')]));
  for (const [path, original] of modules) {
    const source = original.replace(RELATIVE_IMPORT, "$1.mjs'");
    const { code, errors } = minifySync(path, source, {
      module: true,
      compress: { target: 'es2022' },
      mangle: false,
      codegen: { removeWhitespace: false },
    });
    if (errors.length > 0) throw new Error(`${path}: ${errors[0].message}`);
    writeFileSync(`dist/${path.replace(/\.js$/, '.mjs')}`, code.replace(BARE_IMPORT, ''));
  }
  for (const entry of entries) writeFileSync(`dist/${entry}.d.mts`, `export * from './${posix.basename(entry)}.js';\n`);
}
