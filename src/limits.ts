/** What a query may ask for. Past any of these it is refused with LIMIT_EXCEEDED. */

/** Characters of SQL, in UTF-16 code units. */
export const MOST_CHARACTERS = 1_000_000;

/** Words, values and punctuation marks. The parser's time and memory follow these, not the characters. */
export const MOST_TOKENS = 250_000;

/** Levels of nesting, so that passes over the tree may recurse. An operator or a call is one level. */
export const MOST_LEVELS = 1_000;

/** The levels that a query inside another counts for. */
export const QUERY_LEVELS = 10;

/** The levels that a join, a further table in FROM or a change of set operator counts for. */
export const JOIN_LEVELS = 3;

/** Tables and subqueries in one query, counting a common table once for each use. */
export const MOST_SOURCES = 5_000;

/** Arguments of one call: enough for a COALESCE over 1,000 columns, and far below the engine's own ceiling. */
export const MOST_ARGUMENTS = 2_000;

/** Grouping sets in one GROUP BY: a CUBE of 12 keys. */
export const MOST_GROUPING_SETS = 4_096;
