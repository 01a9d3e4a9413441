/** What to write for other engines' functions that have no synonym here. */

const CURES: readonly (readonly [name: RegExp, cure: string])[] = [
  [/^MAKE_INTERVAL$/i, "n * INTERVAL '1 day'"],
  [/^SEC_TO_TIME$/i, "CONCAT(n DIV 3600, DATE_FORMAT(FROM_UNIXTIME(n), ':%i:%s'))"],
  [/^TIMEDIFF$/i, 'TIMESTAMPDIFF(SECOND, earlier, later)'],
  [/^TIMESTAMP$/i, 'CAST(x AS TIMESTAMP)'],
  [/^ARRAY_UPPER$/i, 'CARDINALITY(x)'],
  [/^JSON_TYPE$/i, "JSON_TYPEOF(x->'$.a')"],
  [/^JSON_CONTAINS_PATH$|^JSONB_EXISTS$/i, "x ? 'a'"],
  [/^JSON_SEARCH$/i, "'text' MEMBER OF (x->'$[*].a')"],
  [/^JSON_ARRAY_APPEND$/i, "JSON_INSERT(x, '$.a[#]', 1)"],
  [/^JSONB?_STRIP_NULLS$/i, "JSON_MERGE_PATCH('{}', x)"],
  [/^JSONB_PATH_/i, 'ARRAY(SELECT e.a FROM UNNEST(x) e WHERE e.a > 1)'],
  [/^JSON_TREE$/i, 'JSON_EACH(x) a, JSON_EACH(a.value) b'],
];

export function hintForForeign(name: string): string | undefined {
  const found = CURES.find(([pattern]) => pattern.test(name));
  return found && `write ${found[1]}`;
}
