import { aboutFile, type Place } from './file-error.js';
import type { ReadOptions } from './read-options.js';

/** Combining accents, Japanese voicing marks and Korean vowels. */
const SEPARATE_ACCENT = /[\u0300-\u036f]|[\u3099\u309a]|[\u1161-\u1175]/;

/** The warning for text that stores a letter and its accent apart, and where the accent is. */
export function findSeparateAccent(text: string): { readonly offset: number; readonly message: string } | undefined {
  if (!SEPARATE_ACCENT.test(text)) return undefined;
  for (const { index: offset } of text.matchAll(new RegExp(SEPARATE_ACCENT, 'g'))) {
    const pair = text.slice(Math.max(offset - 1, 0), offset + 1);
    if (pair.normalize() === pair) continue;
    const message = `${pair.normalize()} is stored as two characters, and does not equal the typed one; --normalize joins them`;
    return { offset, message };
  }
  return undefined;
}

/** Warns of such an accent in the name of a column that the query reads. */
export function warnOfAccentInNames(
  names: readonly string[],
  file: string,
  place: Place,
  { unread, warn }: ReadOptions,
): void {
  const accent = findSeparateAccent(names.filter((name) => !unread?.has(name)).join());
  if (accent) warn?.(aboutFile(file, accent.message, place));
}
