/** Keeps out of the package the output of tsc that no entry point reaches, which is about half of its files. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';

/** A relative specifier in an import or export statement, or in an `import()` type. Comments are skipped. */
const SPECIFIER = /^\s*(?:\/\/|\/?\*).*|\b(?:from|import)[ (]['"](\.\.?\/[^'"]+)\.js['"]/gm;

/** `modules` are paths from dist without an extension. */
function reachedFrom(modules: readonly string[], extension: '.js' | '.d.ts'): Set<string> {
  const reached = new Set(modules.map((module) => module + extension));
  for (const file of reached) {
    for (const [, specifier] of readFileSync(`dist/${file}`, 'utf8').matchAll(SPECIFIER)) {
      if (specifier) reached.add(posix.join(posix.dirname(file), specifier) + extension);
    }
  }
  return reached;
}

/** The arguments are source files: those whose code bundlers get, and those whose types users get. */
export function ignoreUnusedFiles(code: readonly string[], types: readonly string[]): void {
  const moduleOf = (source: string): string => source.replace(/\.ts$/, '');
  const used = new Set([...reachedFrom(code.map(moduleOf), '.js'), ...reachedFrom(types.map(moduleOf), '.d.ts')]);
  const unused = readdirSync('dist', { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => /^(src|codegen)\/.*\.c?[jt]s$/.test(path) && !used.has(path));
  writeFileSync('dist/.npmignore', unused.map((path) => `/${path}\n`).join(''));
}
