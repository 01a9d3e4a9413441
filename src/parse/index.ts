import { sourceError } from '../errors/source-error.js';
import { MAX_DEPTH, MAX_SQL_LENGTH, MAX_TOKENS, QUERY_DEPTH } from '../limits.js';
import { fail } from '../runtime/query-error.js';
import { refuseMisreadAliases } from './aliases.js';
import { applyContext } from './context.js';
import { diagnose } from './diagnose.js';
import { parseTokens } from './earley.js';
import { Fault } from './fault.js';
import { scan, type Token } from './lexer.js';
import { keyParameters } from './parameters.js';
import { checkSize } from './size.js';
import type { Query, Statement } from './syntax.js';

export { RESERVED_WORDS } from './keywords.js';

const PASS_DATA = 'pass long lists as parameters, as in `IN (?)`, and rows as a table';

/** A query with fewer tokens skips the size check: a subquery adds the most depth, and takes at least three tokens. */
const MOST_TOKENS_UNCHECKED = (MAX_DEPTH / QUERY_DEPTH) * 2;

function tokenize(sql: string, bracketsAreLists?: boolean): Token[] {
  const tokens = scan(sql, MAX_TOKENS, bracketsAreLists);
  if (tokens.length > MAX_TOKENS + 1) {
    const cause = `The query has more than ${MAX_TOKENS} words, values and punctuation marks`;
    throw new Fault(tokens[MAX_TOKENS], cause, PASS_DATA, 'LIMIT_EXCEEDED');
  }
  applyContext(tokens);
  keyParameters(tokens);
  return tokens;
}

/** Every parse of the text. The grammar allows just one, which tests check through this function. */
export function allParses(sql: string, bracketsAreLists?: boolean): readonly Query[] {
  if (sql.length > MAX_SQL_LENGTH) {
    fail('LIMIT_EXCEEDED', `The query has ${sql.length} characters, and the limit is ${MAX_SQL_LENGTH}`, PASS_DATA);
  }
  try {
    const tokens = tokenize(sql, bracketsAreLists);
    const outcome = parseTokens(tokens);
    if (typeof outcome === 'number') throw diagnose(tokens, outcome);
    if (tokens.length > MOST_TOKENS_UNCHECKED) checkSize(outcome[0]);
    refuseMisreadAliases(sql, tokens);
    return outcome;
  } catch (error) {
    throw error instanceof Fault ? sourceError(sql, error.span, error.code, error.cause, error.hint) : error;
  }
}

/** Unless `bracketsAreLists`, most of them quote a name. */
export function parse(sql: string, bracketsAreLists?: boolean): Statement {
  return { sql, query: allParses(sql, bracketsAreLists)[0] };
}
