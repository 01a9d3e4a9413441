/**
 * Which terminals of the grammar a word can stand for. Most keywords are names as well, and the grammar tells the two
 * apart by position. The lists below take a role from a word where it would give a query two parses.
 */

/** The first role is the token's own type. Tokens of one type share the array, so it can key a cache. */
export type Roles = readonly string[];

export function words(list: string): string[] {
  return list.split(/\s+/);
}

/** Names only in quotes, after AS or after a dot. */
export const RESERVED_WORDS: readonly string[] = words(`ALL AND AS BETWEEN CASE DISTINCT ELSE EXCEPT FALSE FROM GROUP
  HAVING IN INTERSECT IS JOIN NOT NULL ON OR ORDER SELECT THEN TRUE UNION USING WHEN WHERE WITH`);

/** Aliases only after AS: `FROM a LEFT JOIN b` does not name a table "left". Other dialects' words are here too. */
const NO_BARE_ALIAS = words(`ANTI ASOF COLLATE CROSS DIV ESCAPE FETCH FILTER FULL ILIKE INNER INTO ISNULL LEFT LIKE
  LIMIT NATURAL NOTNULL OFFSET OUTER OVER QUALIFY RIGHT SEMI UNNEST WINDOW WITHIN`);

/** These take parentheses without being calls. */
const NO_FUNCTION = words('ANY CAST CUBE EXISTS INTERVAL ROLLUP ROW SOME TOP TRY_CAST VALUES');

const FRAME_UNITS = words('GROUPS RANGE ROWS');

const TIME_UNITS = words('YEAR QUARTER MONTH WEEK DAY HOUR MINUTE SECOND MILLISECOND').flatMap((unit) => [
  unit,
  `${unit}S`,
]);

/** Types that may stand before text, as in `DATE '2024-01-31'`. */
const LITERAL_TYPES = words('DATE DATETIME JSON JSONB TIME TIMESTAMP TIMESTAMPTZ');

const OPERATOR_WORDS = words('GLOB MOD REGEXP RLIKE');

const OTHER_KEYWORDS =
  words(`ARRAY ASC AT BOTH BY COLUMNS CURRENT DESC DESCRIBE END EXCLUDE EXTRACT FIRST FOLLOWING FOR GROUPING
  IF IGNORE INCLUDE JSON_TABLE LAMBDA LAST LATERAL LEADING MATERIALIZED MEMBER NEXT NULLS OF ONLY ORDINALITY PARTITION PATH PIVOT
  POSITION PRECEDING RECURSIVE REPLACE RESPECT SEPARATOR SETS SHOW SIMILAR SUBSTRING TABLES TO TRAILING TRIM UNKNOWN UNPIVOT WITHOUT
  ZONE`);

export const NAME_ROLES: Roles = words('name word alias callee tableFunction windowName');

function rolesOf(keyword: string): Roles {
  if (RESERVED_WORDS.includes(keyword)) return [keyword, 'word'];
  const roles = [keyword, 'word', 'name'];
  if (!NO_BARE_ALIAS.includes(keyword)) roles.push('alias');
  if (!NO_FUNCTION.includes(keyword)) roles.push('callee');
  if (roles.includes('callee') && keyword !== 'UNNEST' && keyword !== 'LATERAL') roles.push('tableFunction');
  if (LITERAL_TYPES.includes(keyword)) roles.push('literalType');
  if (OPERATOR_WORDS.includes(keyword)) roles.push('operatorWord');
  roles.push(FRAME_UNITS.includes(keyword) ? 'frameUnit' : 'windowName');
  if (TIME_UNITS.includes(keyword)) roles.push('unitWord');
  return roles;
}

/** By lower-case spelling, because upper-casing would turn the Turkish name `ın` into IN. */
export const KEYWORDS: ReadonlyMap<string, Roles> = new Map(
  [RESERVED_WORDS, NO_BARE_ALIAS, NO_FUNCTION, FRAME_UNITS, TIME_UNITS, LITERAL_TYPES, OPERATOR_WORDS, OTHER_KEYWORDS]
    .flat()
    .map((keyword) => [keyword.toLowerCase(), rolesOf(keyword)]),
);
