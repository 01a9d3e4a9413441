import { readdirSync, statSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { fileError } from '../../files/file-error.js';
import { onFile } from '../../precompile/text-file.js';
import { UsageError } from '../failure.js';

export interface Input {
  readonly path: string;
  /** Where its output goes. */
  readonly folder: string;
  /** The name of its output, without an extension. */
  readonly name: string;
}

export function isSqlFile(path: string): boolean {
  return /\.sql$/i.test(path);
}

function sqlFilesAt(path: string): string[] {
  if (onFile(path, () => statSync(path)).isDirectory()) {
    // Editors keep their lock files, such as .#queries.sql, beside the real ones.
    const names = onFile(path, () => readdirSync(path)).filter((name) => isSqlFile(name) && !name.startsWith('.'));
    if (names.length === 0) throw fileError(path, 'This folder holds no .sql file');
    return names.sort().map((name) => join(path, name));
  }
  if (isSqlFile(path)) return [path];
  throw new UsageError(`${path} is not a .sql file\nHint: data files go after --sample, and a schema after --schema`);
}

/** The .sql files that the arguments name, each once. */
export function findInputs(paths: readonly string[], out: string | undefined): Input[] {
  const inputs = new Map<string, Input>();
  for (const path of paths.flatMap(sqlFilesAt)) {
    const input = { path, folder: out ?? dirname(path), name: parse(path).name };
    // Names that differ only in case are one file on macOS and Windows.
    const output = join(resolve(input.folder), input.name.toLowerCase());
    const rival = inputs.get(output);
    if (rival && resolve(rival.path) !== resolve(path)) {
      const cause = `${rival.path} and ${path} would both be built as ${join(input.folder, input.name)}`;
      throw new UsageError(`${cause}\nHint: rename one, or build them into different folders`);
    }
    inputs.set(output, input);
  }
  return [...inputs.values()];
}
