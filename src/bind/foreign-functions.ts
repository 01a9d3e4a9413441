/** What to write for other engines' functions that have no synonym here. */
import { JSON_FILTER_CURE, TEXT_SEARCH_CURE } from '../errors/cures.js';

const CURES: readonly (readonly [name: RegExp, cure: string])[] = [
  [/^MAKE_INTERVAL$/i, "n * INTERVAL '1 day'"],
  [/^TIMEDIFF$/i, 'TIMESTAMPDIFF(SECOND, earlier, later), inside SEC_TO_TIME(…) for hh:mm:ss'],
  [/^(ADD|SUB)TIME$/i, "x + INTERVAL '01:30:00', or - to subtract"],
  [/^PERIOD_DIFF$/i, "DATE_DIFF('month', earlier, later), of two dates"],
  [/^REGEXP_MATCHES$/i, 'REGEXP_MATCH(x, pattern), or UNNEST(REGEXP_EXTRACT_ALL(x, pattern, 1)) for every match'],
  [/^(TSTZ|TS|DATE|NUM|INT4)RANGE$/i, 'x >= low AND x < high'],
  [/^RANGE$/i, 'GENERATE_SERIES(start, stop - 1)'],
  [/^ARRAY_UPPER$/i, 'CARDINALITY(x)'],
  [/^JSONB_EXISTS$/i, "x ? 'a'"],
  [/^JSON_SEARCH$/i, "'text' MEMBER OF (x->'$[*].a') in place of JSON_SEARCH(…) IS NOT NULL"],
  [/^JSON_ARRAY_APPEND$/i, "JSON_INSERT(x, '$.a[#]', 1)"],
  [/^FOUND_ROWS$/i, 'COUNT(*) OVER () in the query that has the LIMIT'],
  [/^TS_RANK|TO_TS(VECTOR|QUERY)$/i, TEXT_SEARCH_CURE],
  [/^JSONB_PATH_EXISTS$/i, JSON_FILTER_CURE],
  [/^JSONB_PATH_/i, 'ARRAY(SELECT e.a FROM UNNEST(x) e WHERE e.a > 1)'],
  [/^JSON_TREE$/i, 'JSON_EACH(x) a, JSON_EACH(a.value) b'],
];

export function hintForForeign(name: string): string | undefined {
  if (/^(MD5|SHA1|SHA256)$/i.test(name))
    return `pass the option functions: { ${name}: (text) => createHash('${name.toLowerCase()}').update(text).digest('hex') }, from node:crypto`;
  const found = CURES.find(([pattern]) => pattern.test(name));
  return found && `write ${found[1]}`;
}
