/** Rewords the library's hints, which name arguments and options, to name the command's files and flags. */
import { basename } from 'node:path';
import { restate } from '../errors/restate.js';
import { type FileError, offer } from '../files/file-error.js';
import type { FileOptions } from '../files/read-options.js';
import { describe, QueryError } from '../runtime/query-error.js';

const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/^pass the tables by name.*/, 'name its file after the query, as in orders.csv or orders=export.csv'],
  [/^pass an object after the tables, as in \{ (.*): .*/, 'give it a value with --param $1=…'],
  [/^pass one value for each \?.*/, "write one --param for each ?; a list for IN (?) is one value, as in '[1, 2]'"],
  [/^wrap a single row.*/, 'name a list of rows in it by its path, as in FROM shop.stock.parts'],
  [/^add your own with.*/, 'rowjit build takes your own from --functions'],
  [/^TRY_CAST gives NULL for such values$/, '$&, and so does --null for a cell that it names'],
  [/TO_TIMESTAMP\(seconds\) or EPOCH_MS\(milliseconds\)$/, "$&, or DATE '1899-12-30' + x for a spreadsheet's dates"],
  [/the maxRows option$/, '--max-rows'],
  [/the maxRecursion option$/, '--max-recursion'],
  [/the timeout option/, '--timeout'],
  [/add a schema or samples$/, 'add --schema or data files'],
];

function withHint(error: QueryError, hint: string): QueryError {
  return restate(error, (message) => message, { hint });
}

function asFlags(options: FileOptions): string {
  const flagOf = ([name, given]: [string, unknown]): string => {
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (typeof given === 'boolean') return given ? `--${flag}` : `--no-${flag}`;
    const value = `${given}`;
    return `--${flag} ${/^[\w.,-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`}`;
  };
  return Object.entries(options).map(flagOf).join(' ');
}

export function inCommandTerms(error: FileError): QueryError {
  const { hint = '', choices } = error;
  if (choices) return withHint(error, offer(choices, asFlags) + hint.slice(offer(choices).length));
  const rewording = REWORDINGS.find(([pattern]) => pattern.test(hint));
  return rewording ? withHint(error, hint.replace(...rewording)) : error;
}

/** Runs a step on SQL that may name a table as its file is spelt: `FROM orders.csv`, or `FROM sales-2024`. */
export function withTableHint<Result>(sql: string, paths: ReadonlyMap<string, string>, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof QueryError && (error.code === 'SYNTAX' || error.code === 'UNKNOWN_TABLE'))) throw error;
    const sources = sql.split(/\b(?:from|join)\s+/i).slice(1);
    for (const [name, path] of paths) {
      const isPlain = /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name);
      const isSpelt = (source: string): boolean =>
        [path, basename(path)].some((file) => file !== name && source.replace(/^['"`]/, '').startsWith(file)) ||
        (!isPlain && source.startsWith(name));
      if (!sources.some(isSpelt)) continue;
      const cure = isPlain ? name : `${describe(name)}, with the quotes; t=${path} names it t`;
      throw withHint(error, `the table of ${path} is ${cure}`);
    }
    throw error;
  }
}
