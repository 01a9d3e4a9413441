import { type FSWatcher, statSync, watch } from 'node:fs';
import { basename, dirname } from 'node:path';
import { onFile } from '../../precompile/text-file.js';
import { isSqlFile } from './inputs.js';

/** One save raises several events, so a build waits this long for the last. */
const SETTLE_MILLISECONDS = 50;

/** Watches the folder of a file, because many editors save by putting a new file in the old one's place. */
function watchPath(path: string, onChange: () => void): FSWatcher {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  return watch(isFolder ? path : dirname(path), (_, name) => {
    if (name === null || (isFolder ? isSqlFile(name) : name === basename(path))) onChange();
  });
}

/** Builds now, and after each change to one of the files or to a .sql file in one of the folders. */
export async function keepBuilding(
  paths: readonly string[],
  build: () => Promise<unknown>,
  signal?: AbortSignal,
): Promise<void> {
  let wake = (): void => {};
  const watchers: FSWatcher[] = [];
  signal?.addEventListener('abort', () => wake());
  try {
    for (const path of paths)
      watchers.push(onFile(path, () => watchPath(path, () => wake()).on('error', () => wake())));
    while (!signal?.aborted) {
      // The promise is made before the build, so that a change during it is not missed.
      const changed = new Promise<void>((resolve) => {
        wake = resolve;
      });
      await build();
      await changed;
      await new Promise((resolve) => setTimeout(resolve, SETTLE_MILLISECONDS));
    }
  } finally {
    for (const watcher of watchers) watcher.close();
  }
}
