import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { fileError } from '../../files/file-error.js';
import { onFile } from '../../precompile/text-file.js';
import { isGenerated, sourceOf } from './marks.js';

export interface Change {
  readonly path: string;
  readonly text: string;
  /** What the file holds now, if it exists. */
  readonly old?: string;
}

/** The comparison ignores line ends and a byte-order mark: git may add them on checkout. */
export function readExisting(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  return onFile(path, () => readFileSync(path, 'utf8')).replace(/^\uFEFF|\r(?=\n)/g, '');
}

function checkReplaceable({ path, text, old }: Change): void {
  if (old === undefined) return;
  if (!isGenerated(old)) {
    const hint = 'move it, rename the .sql file, or choose another folder with --out';
    throw fileError(path, 'rowjit did not write this file, and will not overwrite it', { hint });
  }
  const [before, now] = [old, text].map((content) => sourceOf(content, dirname(path)));
  if (before && now && [before, now].every(existsSync) && realpathSync.native(before) !== realpathSync.native(now)) {
    const hint = 'rename one of the two .sql files, or delete this file';
    throw fileError(path, `This file is built from another input, ${relative('.', before)}`, { hint });
  }
}

/** The files that differ from what is on disk. Fails if one would overwrite a file that this input did not generate. */
export function findChanges(files: ReadonlyMap<string, string>): Change[] {
  const changes = [...files]
    .map(([path, text]) => ({ path, text, old: readExisting(path) }))
    .filter(({ text, old }) => text !== old);
  changes.forEach(checkReplaceable);
  return changes;
}

/** All files are written in full before any takes the place of an old one, so a full disk spoils nothing. */
export function applyChanges(changes: readonly Change[]): void {
  const draftOf = (path: string): string => `${path}.${process.pid}.tmp`;
  const drafts: string[] = [];
  try {
    for (const { path, text } of changes) {
      onFile(dirname(path), () => mkdirSync(dirname(path), { recursive: true }));
      drafts.push(draftOf(path));
      onFile(path, () => writeFileSync(draftOf(path), text));
    }
    for (const { path } of changes) onFile(path, () => renameSync(draftOf(path), path));
  } finally {
    for (const draft of drafts) if (existsSync(draft)) rmSync(draft);
  }
}
