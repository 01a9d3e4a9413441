import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { onFile } from '../../precompile/text-file.js';
import { type Change, readExisting } from './changes.js';
import { isGenerated } from './marks.js';

const IMPORTED_COPY = /from ["']\.\/(rowjit-runtime-\w+\.m?js)["']/;

function isMentioned(copy: string): boolean {
  const folder = dirname(copy);
  return onFile(folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter((entry) => entry.isFile() && /\.[cm]?[jt]sx?$/.test(entry.name))
    .some(({ name }) => readExisting(join(folder, name))?.includes(basename(copy)));
}

/** Deletes each runtime copy that a rebuilt module used to import, unless another module still does. Returns their paths. */
export function removeOldRuntimes(applied: readonly Change[]): string[] {
  const copies = applied.flatMap(({ path, old = '' }) => {
    const name = IMPORTED_COPY.exec(old)?.[1];
    return name ? [join(dirname(path), name)] : [];
  });
  const unused = [...new Set(copies)].filter((copy) => isGenerated(readExisting(copy) ?? '') && !isMentioned(copy));
  for (const copy of unused) onFile(copy, () => rmSync(copy));
  return unused;
}
