/** What a query may ask for. Past any of these it is refused with LIMIT_EXCEEDED. */

/** Characters of SQL, in UTF-16 code units. */
export const MAX_SQL_LENGTH = 1_000_000;

/** Words, values and punctuation marks. The parser's time and memory follow these, not the characters. */
export const MAX_TOKENS = 300_000;

/** Levels of nesting, so that passes over the tree may recurse. An operator or a call is one level. */
export const MAX_DEPTH = 1_000;

/** The levels that a query inside another counts for. */
export const QUERY_DEPTH = 10;

/** The levels that a join, a further table in FROM or a change of set operator counts for. */
export const JOIN_DEPTH = 3;
