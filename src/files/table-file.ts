import { readCsvTable } from './csv/table.js';
import { aboutFile, placeAt } from './file-error.js';
import { readJsonTable } from './json-table.js';
import { mapStrings } from './map-strings.js';
import type { ReadOptions } from './read-options.js';

/** Combining accents, Japanese voicing marks and Korean vowels. */
const SEPARATE_ACCENT = /[\u0300-\u036f]|[\u3099\u309a]|[\u1161-\u1175]/g;

function parseTable(text: string, file: string, options: ReadOptions): object {
  if (/\.(jsonl|ndjson)$/i.test(file)) return readJsonTable(text, file, true, options);
  const isJson = /\.json$/i.test(file) || (!/\.(csv|tsv|tab)$/i.test(file) && /^\s*(\{\s*["}]|\[\s*[{\]])/.test(text));
  return isJson ? readJsonTable(text, file, false, options) : readCsvTable(text, file, options);
}

function warnOfSeparateAccents(text: string, file: string, { warn }: ReadOptions): void {
  for (const { index } of text.matchAll(SEPARATE_ACCENT)) {
    const pair = text.slice(Math.max(index - 1, 0), index + 1);
    if (pair.normalize() === pair) continue;
    const message = `${pair.normalize()} is stored as two characters, and does not equal the typed one; --normalize joins them`;
    warn?.(aboutFile(file, message, { line: placeAt(text, index).line }));
    return;
  }
}

/** The table in a data file's text. The file's extension tells the format, or else the text does. */
export function readTable(text: string, file: string, options: ReadOptions = {}): object {
  const table = parseTable(text, file, options);
  if (options.normalize) mapStrings(table, (value) => value.normalize());
  else warnOfSeparateAccents(text, file, options);
  return table;
}
