/** Hints for other engines' features, which the parser or the binder may be the first to meet. */

export const TEXT_SEARCH_CURE = "x ILIKE '%word%', for each word";
export const JSON_FILTER_CURE = 'EXISTS (SELECT 1 FROM UNNEST(x) e WHERE e.a > 1)';

/** The words that MySQL allows straight after SELECT. */
export const SELECT_MODIFIER = /\b(SQL_(CALC_FOUND_ROWS|(NO_)?CACHE|\w+_RESULT)|HIGH_PRIORITY|STRAIGHT_JOIN)\b/i;
export const SELECT_MODIFIER_HINT = 'remove it; COUNT(*) OVER () gives the number of rows before LIMIT';
