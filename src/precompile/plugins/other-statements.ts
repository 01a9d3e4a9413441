/** Tells migrations and dumps, which belong to other tools, from files of queries. */
import { COMMENT, HEADING, PIECE } from '../sql-sections.js';

/** The words that start a statement other than a query, in the common dialects. */
const OTHER_STATEMENT =
  /^(ALTER|ANALYZE|ATTACH|BEGIN|CALL|COMMENT|COPY|CREATE|DECLARE|DELETE|DELIMITER|DO|DROP|EXEC|GRANT|INSERT|LOCK|MERGE|PRAGMA|REINDEX|RENAME|REPLACE|REVOKE|SET|START|TRUNCATE|UPDATE|USE|VACUUM)$/i;

/** A command of psql, a comment of MySQL, or a statement that mysqldump hides from other engines. */
const OTHER_TOOL = /^(\\|#|\/\*M?!\d)/;

const WORD_OR_PIECE = new RegExp(`\\w+|${PIECE.source}`, 'g');

/**
 * Whether a file has a statement that is not a query, or has none. Under `-- name:` lines only the first statement counts,
 * so that a later one gets an error that names it.
 */
export function holdsOtherStatement(text: string): boolean {
  let isNamed = false;
  let hasQuery = false;
  let isInWith = false;
  let depth = 0;
  let previous = ';';
  for (const [piece] of text.matchAll(WORD_OR_PIECE)) {
    if (previous === ';' && OTHER_TOOL.test(piece)) return true;
    isNamed ||= HEADING.test(piece);
    if (COMMENT.test(piece)) continue;
    // The statement that a WITH belongs to follows the last of its queries.
    const followsWith: boolean = isInWith && depth === 0 && previous === ')' && !/^(AS|,)$/i.test(piece);
    if ((previous === ';' && piece !== ';') || followsWith) {
      if (OTHER_STATEMENT.test(piece)) return true;
      isInWith = /^WITH$/i.test(piece);
      if (isNamed && !isInWith) return false;
      hasQuery = true;
    }
    depth += Number(piece === '(') - Number(piece === ')');
    previous = piece;
  }
  return !hasQuery && !isNamed;
}
