import { fileError } from '../files/file-error.js';
import { parseJson } from '../files/json/parse.js';
import type { Schema } from '../options.js';
import { readTextFile } from '../precompile/text-file.js';
import { QueryError } from '../runtime/query-error.js';
import { readSettings } from '../settings.js';

const SHAPE_HINT = 'a schema gives the columns of each table: {"users": {"id": "number", "born": "date?"}}';

/** The schema in a JSON file. */
export function readSchemaFile(path: string, encoding?: string): Schema {
  const schema = parseJson(readTextFile(path, encoding), path) as Schema;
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
