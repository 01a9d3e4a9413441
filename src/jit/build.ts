/** Makes the code of a query for one shape of tables. */
import { generateFactory } from '../../codegen/index.js';
import { type Catalog, runTimeCatalog } from '../catalog/index.js';
import { withinLimits } from '../errors/engine-limits.js';
import type { Statement } from '../parse/syntax.js';
import * as runtime from '../runtime/index.js';
import type { Settings } from '../settings.js';
import { type Translation, translate } from '../translate.js';
import type { CallTables } from './call-tables.js';
import { splitChecks, type TableShape } from './shape.js';

export interface Build {
  readonly translation: Translation;
  readonly shapes: readonly TableShape[];
  readonly code: string;
}

export type Runner = (tables: readonly unknown[], parameters: unknown, functions: unknown) => unknown[];

/** Tells queries apart in debuggers and profilers, with no text of theirs in a comment. */
function hashOf(text: string): string {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return (hash >>> 0).toString(36);
}

export function build(statement: Statement, catalog: Catalog, settings: Settings, tables?: CallTables): Build {
  const translation = translate(statement, catalog, settings);
  const { shapes, query } = splitChecks(translation.optimized, tables);
  const code = withinLimits(() => generateFactory(query, settings));
  return { translation, shapes, code: `${code}//# sourceURL=rowjit/query-${hashOf(statement.sql)}.js\n` };
}

/** A sample of the rows usually shows every column. If the query does not bind with those, all rows are read. */
export function buildFor(statement: Statement, tables: CallTables, settings: Settings, thorough: boolean): Build {
  try {
    return build(
      statement,
      runTimeCatalog(tables.tables, settings, (path) => tables.load(path), thorough),
      settings,
      tables,
    );
  } catch (error) {
    const mayPass =
      !thorough && error instanceof runtime.QueryError && error.line !== undefined && error.code !== 'LIMIT_EXCEEDED';
    if (mayPass) return buildFor(statement, tables, settings, true);
    throw error;
  }
}

export function instantiate(code: string): Runner {
  try {
    return withinLimits(() => new Function('runtime', code)(runtime));
  } catch (error) {
    // Runtimes differ in what they throw, so the test is whether any code at all is refused.
    if (isEvalAllowed()) throw error;
    const hint = 'precompile the query with `rowjit build`, `rowjit/precompile` or a bundler plugin';
    throw new runtime.QueryError('EVAL_BLOCKED', 'This environment does not let code be generated at run time', {
      hint,
      cause: error,
    });
  }
}

function isEvalAllowed(): boolean {
  try {
    return new Function('return true')();
  } catch {
    return false;
  }
}
