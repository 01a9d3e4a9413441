import { aboutFile, placeAt } from './file-error.js';
import type { TextOptions } from './read-options.js';

/** Combining accents, Japanese voicing marks and Korean vowels. */
const SEPARATE_ACCENT = /[\u0300-\u036f]|[\u3099\u309a]|[\u1161-\u1175]/g;

export function warnOfSeparateAccents(text: string, file: string, { warn }: TextOptions): void {
  for (const { index } of text.matchAll(SEPARATE_ACCENT)) {
    const pair = text.slice(Math.max(index - 1, 0), index + 1);
    if (pair.normalize() === pair) continue;
    const message = `${pair.normalize()} is stored as two characters, and does not equal the typed one; --normalize joins them`;
    warn?.(aboutFile(file, message, { line: placeAt(text, index).line }));
    return;
  }
}
