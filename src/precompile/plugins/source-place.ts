import { existsSync } from 'node:fs';
import { type Place, placeAt } from '../../files/file-error.js';
import { readTextFile } from '../text-file.js';

function occurrences(text: string, word: string): number[] {
  const found: number[] = [];
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    if (!/[\w$]/.test(`${text[at - 1] ?? ''}${text[at + word.length] ?? ''}`)) found.push(at);
  }
  return found;
}

/**
 * Finds a word of `code` in the original file. Earlier plugins may have reprinted the code without a source map, so
 * the nth occurrence here is taken for the nth there. If the two counts differ, the place is left out.
 */
export function sourcePlace(file: string, code: string, start: number, word: string): Place {
  const source = existsSync(file) ? readTextFile(file) : code;
  const [given, original] = [occurrences(code, word), occurrences(source, word)];
  return given.length === original.length && given.includes(start)
    ? placeAt(source, original[given.indexOf(start)])
    : {};
}
