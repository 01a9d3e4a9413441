/** Keeps out of the package tsc's own modules, and the declarations that no entry point reaches. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';

/** A relative specifier in an import or export statement, or in an `import()` type. Comments are skipped. */
const SPECIFIER = /^\s*(?:\/\/|\/?\*).*|\b(?:from|import)[ (]['"](\.\.?\/[^'"]+)\.js['"]/gm;

/** `modules` are paths from dist without an extension. */
export function reachedFrom(modules: readonly string[], extension: '.js' | '.d.ts'): Set<string> {
  const reached = new Set(modules.map((module) => module + extension));
  for (const file of reached) {
    for (const [, specifier] of readFileSync(`dist/${file}`, 'utf8').matchAll(SPECIFIER)) {
      if (specifier) reached.add(posix.join(posix.dirname(file), specifier) + extension);
    }
  }
  return reached;
}

/** The arguments are the modules whose code bundlers get, and those whose types users get. */
export function ignoreUnusedFiles(code: readonly string[], types: readonly string[]): void {
  const forBundlers = [...reachedFrom(code, '.js')].map((path) => path.replace(/\.js$/, '.mjs'));
  const used = new Set([...forBundlers, ...reachedFrom(types, '.d.ts')]);
  const unused = readdirSync('dist', { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => /^(src|codegen)\/.*\.([cm]?js|c?ts)$/.test(path) && !used.has(path));
  writeFileSync('dist/.npmignore', unused.map((path) => `/${path}\n`).join(''));
}
