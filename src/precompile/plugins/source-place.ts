import { existsSync } from 'node:fs';
import { type Place, placeAt } from '../../files/file-error.js';
import { readTextFile } from '../../files/text.js';

function occurrences(text: string, word: string): number[] {
  const found: number[] = [];
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    if (!/[\w$]/.test(`${text[at - 1] ?? ''}${text[at + word.length] ?? ''}`)) found.push(at);
  }
  return found;
}

/**
 * Where a word of `code` is in the file, though earlier steps may have reprinted it, often without a source map. The
 * word is found by counting; where the counts disagree, no place is better than a wrong one.
 */
export function sourcePlace(file: string, code: string, start: number, word: string): Place {
  const source = existsSync(file) ? readTextFile(file) : code;
  const [given, original] = [occurrences(code, word), occurrences(source, word)];
  return given.length === original.length && given.includes(start)
    ? placeAt(source, original[given.indexOf(start)])
    : {};
}
