import type { Schema } from '../options.js';
import { parseJson } from './json.js';
import type { TextOptions } from './read-options.js';
import { readTextFile } from './text.js';

/** The schema in a JSON file. Its tables and types are checked by whatever compiles with it. */
export function readSchemaFile(path: string, options: TextOptions = {}): Schema {
  return parseJson(readTextFile(path, options), path) as Schema;
}
