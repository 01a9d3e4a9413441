/** Checks the untrusted texts of `sql.expression`. That waits for the query, so that the tag alone needs no parser. */

import { parseIn } from '../bind/dialects/index.js';
import { findNodes } from '../bind/syntax-search.js';
import { restate } from '../errors/restate.js';
import { placeIn, sourceError } from '../errors/source-error.js';
import type { DialectName } from '../options.js';
import type { Span } from '../parse/syntax.js';
import { QueryError } from '../runtime/query-error.js';
import { memoized } from '../runtime/scalar/operands.js';
import { DIALECT_NAMES } from '../settings.js';
import { FRAGMENT, isFragment, type SqlFragment } from './fragment.js';

/** An expression has lines of its own, so only an error's line differs between the query and the expression's text. */
function placedIn(sql: string, { start, end }: Span, error: unknown): QueryError | undefined {
  if (!(error instanceof QueryError) || error.line === undefined) return undefined;
  const [first, last] = [start, end].map((offset) => placeIn(sql, offset).line);
  // The line above has only its bracket, which stands for all of it.
  if (error.line === first - 1) {
    const cause = error.message.slice(0, error.message.lastIndexOf(` (line ${error.line}, column `));
    return sourceError(sql.slice(start, end), { start: 0, end: end - start }, error.code, cause, error.hint);
  }
  if (error.line < first || error.line > last) return undefined;
  const line = error.line - first + 1;
  return restate(error, (message) => message.replace(`(line ${error.line}, column `, `(line ${line}, column `), {
    line,
  });
}

function checkIn(before: string, text: string, after: string, dialect?: DialectName): void {
  const sql = `${before}\n${text}\n${after}`;
  try {
    const statement = parseIn(dialect, sql);
    const [table] = [...findNodes(statement, 'table'), ...findNodes(statement, 'parameterTable')];
    if (table) throw sourceError(sql, table, 'INVALID_QUERY', 'An expression cannot read a table');
    const [parameter] = findNodes(statement, 'parameter');
    if (parameter) throw sourceError(sql, parameter, 'PARAMETER', 'An expression cannot have parameters');
  } catch (error) {
    if (!(error instanceof QueryError) || error.line === undefined) throw error;
    const end = { start: text.length, end: text.length };
    const own = { start: before.length + 1, end: before.length + 1 + text.length };
    throw placedIn(sql, own, error) ?? sourceError(text, end, 'SYNTAX', 'The expression is not complete');
  }
}

/** Text that closes the bracket of the one has none to close in the other, and a list fits only the first. */
const check = /* @__PURE__ */ memoized((key: string): boolean => {
  const [dialect, text] = [DIALECT_NAMES[Number(key[0]) - 1], key.slice(1)];
  checkIn('SELECT CASE WHEN', text, 'THEN 1 END', dialect);
  checkIn('SELECT (', text, ')', dialect);
  return true;
});

/** The dialect must be the query's: what one reads as a name in brackets may be a list of subqueries in another. */
export function checkExpressions(
  { [FRAGMENT]: { text, expressions = [] } }: SqlFragment,
  dialect: DialectName | undefined,
): void {
  for (const { start, end } of expressions)
    check(DIALECT_NAMES.indexOf(dialect as DialectName) + 1 + text.slice(start, end));
}

/** Makes an error within an expression point into that expression's own text. */
export function placingErrors<Result>(sql: unknown, dialect: DialectName | undefined, work: () => Result): Result {
  if (!isFragment(sql) || !sql[FRAGMENT].expressions?.length) return work();
  checkExpressions(sql, dialect);
  try {
    return work();
  } catch (error) {
    const { text, expressions } = sql[FRAGMENT];
    throw expressions.map((span) => placedIn(text, span, error)).find(Boolean) ?? error;
  }
}
