/** What a query may ask for. Past any of these it is refused with LIMIT_EXCEEDED. */

/** Characters of SQL, in UTF-16 code units. */
export const MAX_SQL_LENGTH = 1_000_000;

/** Words, values and punctuation marks. The parser's time and memory follow these, not the characters. */
export const MAX_TOKENS = 250_000;

/** Levels of nesting, so that passes over the tree may recurse. An operator or a call is one level. */
export const MAX_DEPTH = 1_000;

/** The levels that a query inside another counts for. */
export const QUERY_DEPTH = 10;

/** The levels that a join, a further table in FROM or a change of set operator counts for. */
export const JOIN_DEPTH = 3;

/** Tables and subqueries in one query. */
export const MAX_SOURCES = 10_000;

/** Items of one clause, such as GROUP BY, or of one row. Some passes compare each with all the others. */
export const MAX_CLAUSE_ITEMS = 4_000;

/** Arguments of one function call. */
export const MAX_ARGUMENTS = 2_000;

/** Grouping sets of one GROUP BY: a CUBE of eight keys. */
export const MAX_GROUPING_SETS = 256;

/**
 * Steps of planning, and again of generating code; a step is about one visit to a node. Aliases, `*`, row values and
 * grouping sets multiply what the text says, so its length is no bound on these.
 */
export const MAX_STEPS = 20_000_000;

/** Rounds of one recursion, unless the `maxRecursion` option says otherwise. */
export const MAX_RECURSION_ROUNDS = 1_000_000;

/** Rows of one recursion beyond the number in the input tables, unless the `maxRows` option is set. */
export const MAX_RECURSION_ROWS = 2_000_000;

/** Rows that a call reads from an iterator, unless the `maxRows` option is greater. */
export const MAX_ITERATOR_ROWS = 6_000_000;
