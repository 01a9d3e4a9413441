/** Tells migrations and dumps, which belong to other tools, from files of queries. */
import { parse } from '../../parse/index.js';
import { QueryError } from '../../runtime/query-error.js';
import { COMMENT, HEADING, PIECE } from '../sql-sections.js';

/** The words that start a statement other than a query, in the common dialects. */
const OTHER_STATEMENT =
  /^(ALTER|ANALYZE|ATTACH|BEGIN|CALL|COMMENT|COPY|CREATE|DECLARE|DELETE|DELIMITER|DO|DROP|EXEC|GRANT|INSERT|LOCK|MERGE|PRAGMA|REINDEX|RENAME|REPLACE|REVOKE|SET|START|TRUNCATE|UPDATE|USE|VACUUM)$/i;

const MYSQL_COMMENT = /^[ \t]*#.*/gm;

const WORD_OR_PIECE = new RegExp(`\\w+|${PIECE.source}`, 'g');

/**
 * Whether a file has a statement that is not a query, or has none. Under `-- name:` lines only the first statement counts,
 * so that a later one gets an error that names it.
 */
function seemsOther(text: string): boolean {
  let isNamed = false;
  let hasQuery = false;
  let isInWith = false;
  let depth = 0;
  let previous = ';';
  for (const [piece] of text.replace(MYSQL_COMMENT, '').matchAll(WORD_OR_PIECE)) {
    isNamed ||= HEADING.test(piece);
    if (COMMENT.test(piece)) continue;
    // The statement that a WITH belongs to follows the last of its queries.
    const followsWith: boolean = isInWith && depth === 0 && previous === ')' && !/^(AS|,)$/i.test(piece);
    if ((previous === ';' && piece !== ';') || followsWith) {
      // A backslash starts a command of psql.
      if (piece === '\\' || OTHER_STATEMENT.test(piece)) return true;
      isInWith = /^WITH$/i.test(piece);
      if (isNamed && !isInWith) return false;
      hasQuery = true;
    }
    depth += Number(piece === '(') - Number(piece === ')');
    previous = piece;
  }
  return !hasQuery && !isNamed;
}

/** The quick reading can lose track of quotes, so a file that parses as a query is never given away. */
export function holdsOtherStatement(text: string): boolean {
  if (!seemsOther(text)) return false;
  try {
    parse(text);
    return false;
  } catch (error) {
    if (error instanceof QueryError) return true;
    throw error;
  }
}
