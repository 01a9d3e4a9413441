import { readCsvTable } from './csv/table.js';
import { readJsonTable } from './json-table.js';
import { mapStrings } from './map-strings.js';
import type { ReadOptions } from './read-options.js';

function parseTable(text: string, file: string, options: ReadOptions): object {
  if (/\.(jsonl|ndjson)$/i.test(file)) return readJsonTable(text, file, true, options);
  const isJson = /\.json$/i.test(file) || (!/\.(csv|tsv|tab)$/i.test(file) && /^\s*(\{\s*["}]|\[\s*[{\]])/.test(text));
  return isJson ? readJsonTable(text, file, false, options) : readCsvTable(text, file, options);
}

/** The table in a data file's text. The file's extension tells the format, or else the text does. */
export function readTable(text: string, file: string, options: ReadOptions = {}): object {
  const table = parseTable(text, file, options);
  // JSON's escapes hide accents from the step that joins those of the text.
  if (options.normalize && text.includes('\\u')) mapStrings(table, (value) => value.normalize());
  return table;
}
