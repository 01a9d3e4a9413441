import type { Schema } from '../options.js';
import { QueryError } from '../runtime/query-error.js';
import { readSettings } from '../settings.js';
import { fileError } from './file-error.js';
import { parseJson } from './json/parse.js';
import type { TextOptions } from './read-options.js';
import { readTextFile } from './text.js';

const SHAPE_HINT = 'a schema gives the columns of each table: {"users": {"id": "number", "born": "date?"}}';

/** The schema in a JSON file. */
export function readSchemaFile(path: string, options: TextOptions = {}): Schema {
  const schema = parseJson(readTextFile(path, options), path) as Schema;
  try {
    readSettings({ schema }, []);
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    const cause = error.message
      .split('\n')[0]
      .replace(/^The option (?:"schema"|"schema\.(.*?)") must/, (_, name) =>
        name === undefined ? 'The schema must' : `"${name}" must`,
      );
    throw fileError(path, cause, { hint: error.hint ?? SHAPE_HINT });
  }
  return schema;
}
