import { existsSync } from 'node:fs';
import { didYouMean } from '../errors/suggest.js';
import { placeInFile } from '../precompile/restate.js';
import { splitSections } from '../precompile/sql-sections.js';
import { readTextFile } from '../precompile/text-file.js';
import { describe, QueryError } from '../runtime/query-error.js';
import { UsageError } from './failure.js';

export interface SqlSource {
  readonly sql: string;
  /** Runs a step on the SQL. If the SQL came from a file, an error's line becomes that of the file. */
  readonly locating: <Result>(step: () => Result) => Result;
}

function locating<Result>(file: string, firstLine: number, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof QueryError && error.line !== undefined ? placeInFile(error, file, firstLine) : error;
  }
}

function fromFile(file: string, name: string | undefined, encoding?: string): SqlSource {
  const text = readTextFile(file, encoding);
  const sections = locating(file, 1, () => splitSections(text));
  const section = sections.find((query) => (name === undefined ? sections.length === 1 : query.name === name));
  if (section) return { sql: section.sql, locating: (step) => locating(file, section.line, step) };
  const names = sections.map((query) => query.name);
  const cause = name === undefined ? 'holds several queries' : `has no query named ${describe(name)}`;
  const hint = didYouMean(name ?? '', names) ?? `choose one with --name: ${names.join(', ')}`;
  throw new UsageError(`${file} ${cause}\nHint: ${hint}`);
}

/** The query that an argument spells, or that the .sql file it names holds. */
export function readSql(argument: string, name: string | undefined, encoding?: string): SqlSource {
  const isPath = !/\s/.test(argument) || existsSync(argument);
  if (isPath && /\.sql$/i.test(argument)) return fromFile(argument, name, encoding);
  if (isPath && /\.(csv|tsv|json|jsonl|ndjson)(\.gz)?$/i.test(argument)) {
    throw new UsageError(`The query comes before the files\nHint: "SELECT …" ${argument}`);
  }
  if (name !== undefined) throw new UsageError('--name chooses a query of a .sql file, and none is given');
  return { sql: argument, locating: (step) => step() };
}
