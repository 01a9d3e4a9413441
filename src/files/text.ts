/** Reads small text files from disk. The readers of tables import nothing from here, as it needs Node. */
import { readFileSync, statSync } from 'node:fs';
import { decodeText } from './encoding.js';
import { onFile } from './file-error.js';
import { checkSize } from './limits.js';
import type { TextOptions } from './read-options.js';

/** The text of a file in UTF-8, UTF-16 or Windows-1252. */
export function readTextFile(path: string, options: TextOptions = {}): string {
  const bytes = onFile(path, () => {
    checkSize(path, statSync(path).size);
    return readFileSync(path);
  });
  return decodeText(bytes, path, options);
}
