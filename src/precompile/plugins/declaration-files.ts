/** Writes the declarations of a `.sql` file beside it, under the names that TypeScript looks for. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { getTsconfig, parseTsconfig, type TsConfigJson } from 'get-tsconfig';
import { printable } from '../../errors/printable.js';
import { DECLARATIONS_HEADER } from '../declarations/module.js';
import type { Warn } from './warn.js';

/** The options of the nearest tsconfig.json and of those that it refers to. A broken one is for tsc to report. */
function compilerOptionsFor(path: string): TsConfigJson.CompilerOptions[] {
  try {
    const nearest = getTsconfig(dirname(path));
    if (!nearest) return [];
    const referenced = (nearest.config.references ?? []).map((reference) => {
      const target = resolve(dirname(nearest.path), reference.path);
      return parseTsconfig(target.endsWith('.json') ? target : join(target, 'tsconfig.json'));
    });
    return [nearest.config, ...referenced].map(({ compilerOptions = {} }) => compilerOptions);
  } catch {
    return [];
  }
}

/** Leaves an equal file untouched, so that watchers do not start another build. */
function update(path: string, types: string, warn: Warn): void {
  const shown = printable(relative('', path));
  try {
    const old = existsSync(path) ? readFileSync(path, 'utf8').replaceAll('\r\n', '\n') : DECLARATIONS_HEADER;
    if (!old.startsWith(DECLARATIONS_HEADER)) warn(`${shown} is not updated, because rowjit did not write it`);
    else if (old !== types) writeFileSync(path, types);
  } catch (error) {
    warn(`${shown} is not updated: ${printable((error as Error).message)}`);
  }
}

/**
 * Under `node16`, an ES module finds only `name.d.sql.ts`. That name cannot serve everyone: TypeScript tries it first,
 * and then refuses it unless `allowArbitraryExtensions` is set.
 */
export function writeDeclarations(sqlPath: string, types: string, warn: Warn): void {
  update(`${sqlPath}.d.ts`, types, warn);
  const forNode16 = sqlPath.replace(/\.[^.]*$/, '.d$&.ts');
  if (existsSync(forNode16) || compilerOptionsFor(sqlPath).some((options) => options.allowArbitraryExtensions)) {
    update(forNode16, types, warn);
  }
}
