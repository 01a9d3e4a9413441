import type { Schema } from '../options.js';
import { fileError } from './file-error.js';
import { readTextFile } from './text.js';

/** The schema in a JSON file. Its tables and types are checked by whatever compiles with it. */
export function readSchemaFile(path: string): Schema {
  const text = readTextFile(path);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw fileError(path, (error as SyntaxError).message);
  }
}
