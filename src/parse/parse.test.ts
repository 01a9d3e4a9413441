import { describe, expect, test } from 'vitest';
import { allParses, parse, RESERVED_WORDS } from './index.js';
import { KEYWORDS } from './keywords.js';

function queryOf(sql) {
  const parses = allParses(sql);
  expect(parses).toHaveLength(1);
  return parses[0];
}

/** A tree on one line, as `(kind field…)`, without spans and without what is absent, false or empty. */
function show(node) {
  if (Array.isArray(node)) return `[${node.map(show).join(' ')}]`;
  if (typeof node !== 'object') return String(node);
  if ('quoted' in node) return node.quoted ? `"${node.text}"` : node.text;
  if (node.kind === 'literal') return typeof node.value === 'string' ? `'${node.value}'` : String(node.value);
  if (node.kind === 'reference') return node.path.map(show).join('.');
  if (node.kind === 'binary') return `(${show(node.left)} ${node.operator} ${show(node.right)})`;
  const { kind, start, end, ...fields } = node;
  const parts = Object.entries(fields)
    .filter(([, value]) => value !== undefined && value !== false && value.length !== 0)
    .map(([key, value]) => (value === true ? key : LABELLED.includes(key) ? `${key}:${show(value)}` : show(value)));
  const plain = parts.length === 1 && [undefined, 'query', 'item', 'table'].includes(kind);
  return plain ? parts[0] : `(${[kind ?? [], parts].flat().join(' ')})`;
}
const LABELLED = 'alias top limit offset where having qualify groupBy orderBy filter over escape otherwise'.split(' ');

const expressionOf = (text) => queryOf(`SELECT ${text}`).body.items[0].expression;
const table = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split('→').map((side) => side.trim()));

describe('expressions', () => {
  test.each(
    table(`
      a | b ^ c & d << e || f + g * -h → (a | (b ^ (c & (d << (e || (f + (g * (unary - h))))))))
      a * b + c || d >> e & f ^ g | h = i → ((((((((a * b) + c) || d) >> e) & f) ^ g) | h) = i)
      a - b - c / d DIV e % f → ((a - b) - (((c / d) DIV e) % f))
      (a != b) < c → ((a <> b) < c)
      - + ~ a * b → ((unary - (unary + (unary ~ a))) * b)
      a OR b AND NOT c = d AND e OR f → (or [a (and [b (unary NOT (c = d)) e]) f])
      a = NOT b AND c → (and [(a = (unary NOT b)) c])
      NOT a IS NULL → (unary NOT (is null a))
      a + 1 IS NOT UNKNOWN = b → ((is unknown negated (a + 1)) = b)
      a BETWEEN b AND c IS NULL → (is null (between a b c))
      a NOT BETWEEN b + 1 AND c AND d → (and [(between a (b + 1) c negated) d])
      a BETWEEN b BETWEEN c AND d AND e → (between a (between b c d) e)
      a BETWEEN f(b) FILTER (WHERE c) AND d → (between a (call f [b] filter:c) d)
      a IS NOT DISTINCT FROM b + 1 → (distinctFrom a (b + 1) negated)
      a NOT ILIKE b || c ESCAPE '!' AND d → (and [(like a (b || c) escape:'!' ignoreCase negated) d])
      a NOT IN () → (inList negated a)
      (a, b) IN (ROW(1, 2)) → (inList [(row [1 2])] (row [a b]))
      a IN ((SELECT 1)) → (inQuery (select [1]) a)
      a IN ((SELECT 1), 2) → (inList [(subquery (select [1])) 2] a)
      a + 1 > SOME ((SELECT 1)) → (quantified > any (select [1]) (a + 1))
      ((SELECT 1)) + 2 → ((subquery (select [1])) + 2)
      NOT EXISTS (VALUES (1)) → (unary NOT (exists (values [[1]])))
      CASE a WHEN 1 THEN end ELSE 3 END → (case a [(1 end)] otherwise:3)
      -a::decimal(5, 2) → (unary - (cast a (DECIMAL [5 2])))
      TRY_CAST(a AS double precision) → (cast a DOUBLE lenient)
      DATE '2020-01-02' < {ts 'x'} → ((cast '2020-01-02' DATE) < (cast 'x' TIMESTAMP))
      INTERVAL '3' DAY + INTERVAL '3 days' → ((interval '3' DAY) + (interval '3 days'))
      INTERVAL -3 hours + INTERVAL (n) DAY → ((interval (unary - 3) hours) + (interval n DAY))
      f(a).select.b → (property (property (call f [a]) select) b)
      t.from."a""b".[c]]d] → t.from."a"b"."c]d"
      'it''s\\' → 'it's\\'
      ın + t.$größe → (ın + t.$größe)
      1. + .5e1 + 0xff → ((1 + 5) + 255)
      ? + ? → ((parameter 0) + (parameter 1))
      :from::int → (cast (parameter from) INT)
      COUNT ( * ) → (call COUNT star)
      f(DISTINCT a, b ORDER BY c DESC) → (call f [a b] distinct orderBy:[(c descending)])
      f(ALL a) WITHIN GROUP (ORDER BY b) → (call f [a] orderBy:[b])
      LEFT(a, ISNULL(b, 1)) → (call LEFT [a (call ISNULL [b 1])])
      EXTRACT(year FROM d) → (call EXTRACT ['YEAR' d])
      POSITION(a || b IN (c)) → (call POSITION [(a || b) c])
      SUBSTRING(a FROM 2 FOR 3) → (call SUBSTRING [a 2 3])
      SUBSTRING(a FOR 3) → (call SUBSTRING [a 1 3])
      TRIM(LEADING 'x' FROM a) → (call LTRIM [a 'x'])
      TRIM(TRAILING FROM a) → (call RTRIM [a])
      TRIM(both) → (call TRIM [both])
      a[b[1]][-1].c → (property (subscript (subscript a (subscript b 1)) (unary - 1)) c)
      t.from[:k] → (subscript t.from (parameter k))
      (a)[1:n][:2] → (slice (slice a 1 n) 2)
      ?[1] → (subscript (parameter 0) 1)
      ARRAY[[1, 2], []]::int[] → (cast (array [(array [1 2]) (array)]) INT[])
      ARRAY(SELECT 1) → (arrayQuery (select [1]))
      { t.a, from:b, 'c d': :e, f: {} } → (object [(a t.a) (from b) ("c d" (parameter e)) (f (object))])
      a->'b'->>-1 || c * d AT TIME ZONE e → (((a -> 'b') ->> (unary - 1)) || (c * (d AT e)))
      a !~* b || c → (unary NOT (a ~* (b || c)))
      a NOT RLIKE b MOD 2 → (unary NOT (a REGEXP (b % 2)))
      a == b <=> c → (distinctFrom (a = b) c negated)
      a NOT IN t.b AND c → (and [(inList isBare [t.b] negated a) c])
      a NOT LIKE ALL (b) → (quantifiedArray LIKE negated all b a)
      INTERVAL -f(day) + 1 DAY + INTERVAL day DAY → ((interval ((unary - (call f [day])) + 1) DAY) + (interval day DAY))
      a::timestamp(3) with time zone::character varying → (cast (cast a (TIMESTAMPTZ [3])) CHARACTER)
      $2 + $1 + $2 → (((parameter 1) + (parameter 0)) + (parameter 1))
      E'\\x41\\'''' → 'A'''
      f(a ORDER BY b SEPARATOR 'c') → (call f [a] orderBy:[b] 'c')
      f(a IGNORE NULLS) OVER w → (call f [a] ignoreNulls over:w)
      f(a) IGNORE NULLS OVER w → (call f [a] ignoreNulls over:w)
      f() OVER w → (call f over:w)
      f() OVER (w ROWS 1 PRECEDING) → (call f over:(w (rows (preceding offset:1) current)))
      f() OVER (PARTITION BY a RANGE BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) → (call f over:([a] (range current following)))
    `),
  )('%s', (text, tree) => expect(show(expressionOf(text))).toBe(tree));

  test('an integer is a bigint only past 2^53', () => {
    const values = ['9007199254740991', '9007199254740993', '1e20'].map((text) => expressionOf(text).value);
    expect(values).toEqual([9007199254740991, 9007199254740993n, 1e20]);
  });

  test.each(['(a + b)', 'NOT a', 'a IS NOT NULL', 'a IN (1)', '-(a) * f(b) OVER ()', "{d 'x'}", 'a::int', '"a".b'])(
    'the span of %s is its text',
    (text) => {
      const { start, end } = expressionOf(`${text} /* after */ AS x`);
      expect([start, end]).toEqual([7, 7 + text.length]);
    },
  );
});

describe('queries', () => {
  test.each(
    table(`
      SELECT DISTINCT *, s.t.*, a b, c AS 'd e', f AS from → (select distinct [(star) (star [s t]) (item a alias:b) (item c alias:"d e") (item f alias:from)])
      SELECT TOP 5 * FROM t → (select top:5 [(star)] [[t]])
      SELECT TOP (5) -a → (select top:5 [(unary - a)])
      SELECT TOP ? top → (select top:(parameter 0) [top])
      SELECT top + 1, rank → (select [(top + 1) rank])
      SELECT a::int precision → (select [(item (cast a INT) alias:precision)])
      SELECT interval - n day, a mod LIMIT (1) → (query (select [(interval (unary - n) day) (item a alias:mod)]) limit:1)
      SELECT array [a], ?[b], c at FROM t pivot (d) → (select [(item array alias:"a") (item (parameter 0) alias:"b") (item c alias:at)] [(table [t] alias:(pivot [d]))])
      SELECT DISTINCT ON (a) * EXCLUDE (t.b) REPLACE (1 AS c) GROUP BY ALL → (select [a] [(star [[t b]] [(item 1 alias:c)])] groupByAll)
      SELECT 1 GROUP BY a, b WITH ROLLUP → (select [1] groupBy:[(rollup [a b])])
      SELECT 1 FROM t array (without) ORDER BY a COLLATE in → (query (select [1] [(table [t] alias:(array [without]))]) orderBy:[(a in)])
      SELECT[a]FROM[t] → (select ["a"] [["t"]])
      SELECT 1 FROM s.t u (a) WHERE b HAVING c QUALIFY (d) → (select [1] [(table [s t] alias:(u [a]))] where:b having:c qualify:d)
      SELECT 1 WINDOW w AS (v ORDER BY a) → (select [1] [(w (v orderBy:[a]))])
      SELECT 1 GROUP BY ROLLUP (a), GROUPING SETS ((), (a, b), CUBE (c)) → (select [1] groupBy:[(rollup [a]) (groupingSets [(row) (row [a b]) (cube [c])])])
      SELECT 1 ORDER BY desc COLLATE "de" DESC NULLS LAST → (query (select [1]) orderBy:[(desc "de" descending last)])
      SELECT 1 LIMIT 2 OFFSET 3 → (query (select [1]) limit:2 offset:3)
      SELECT 1 LIMIT 3, 2 → (query (select [1]) limit:2 offset:3)
      SELECT 1 LIMIT ALL OFFSET 3 → (query (select [1]) offset:3)
      SELECT 1 OFFSET 3 ROWS FETCH NEXT 2 ROWS ONLY → (query (select [1]) limit:2 offset:3)
      SELECT 1 FETCH FIRST ROW ONLY → (query (select [1]) limit:1)
      ((SELECT 1)); → (select [1])
      (SELECT 1 LIMIT 2) LIMIT 3 → (query (query (select [1]) limit:2) limit:3)
      (SELECT 1) UNION DISTINCT SELECT 2 UNION VALUES (3) → (setOperation union [(select [1]) (select [2]) (values [[3]])])
      SELECT 1 UNION ALL SELECT 2 EXCEPT SELECT 3 → (setOperation except [(setOperation union all [(select [1]) (select [2])]) (select [3])])
      SELECT 1 UNION SELECT 2 INTERSECT SELECT 3 UNION SELECT 4 → (setOperation union [(select [1]) (setOperation intersect [(select [2]) (select [3])]) (select [4])])
      WITH RECURSIVE a (b) AS NOT MATERIALIZED (SELECT 1) (SELECT 2) → (query recursive [(a [b] (select [1]))] (select [2]))
    `),
  )('%s', (sql, tree) => expect(show(queryOf(sql))).toBe(tree));

  test.each(
    table(`
      a LEFT OUTER JOIN b ON c FULL JOIN d USING (e) → (join full (join left [a] [b] c) [d] [e])
      a JOIN b CROSS JOIN c ON d → (join inner (join inner [a] [b] ()) [c] d)
      a NATURAL RIGHT JOIN (b INNER JOIN c ON d) → (join right [a] (join inner [b] [c] d) natural)
      ((SELECT 1)) AS a → (derived (select [1]) alias:a)
      :a b ASOF LEFT JOIN LATERAL f(1) ON c → (join left (parameterTable a alias:b) (function (call f [1])) asof c)
      a PIVOT (f(b) FOR c IN (1 AS d)) e → (pivot [a] [(call f [b])] c [(item 1 alias:d)] alias:e)
      a UNPIVOT INCLUDE NULLS (b FOR c IN (d)) → (unpivot [a] includeNulls b c [d])
      LATERAL (SELECT 1) a → (derived (select [1]) lateral alias:a)
      LATERAL UNNEST(a) WITH ORDINALITY b (c, d) → (unnest a ordinality alias:(b [c d]))
    `),
  )('FROM %s', (text, tree) => expect(show(queryOf(`SELECT 1 FROM ${text}`).body.from[0])).toBe(tree));

  test('comments and a byte-order mark are white space', () => {
    expect(show(queryOf('\ufeff/* a\n*/SELECT 1--b\r+\u00a02 --'))).toBe('(select [(1 + 2)])');
  });

  test('the statement keeps its text', () => expect(parse(' SELECT 1').sql).toBe(' SELECT 1'));

  test('a keyword that is not reserved names a column or a table anywhere', () => {
    for (const word of KEYWORDS.keys()) {
      if (RESERVED_WORDS.includes(word.toUpperCase())) continue;
      const sql = `SELECT ${word}, f(${word}) FROM ${word} WHERE ${word} - 1 GROUP BY ${word} ORDER BY ${word}`;
      expect(show(queryOf(sql))).toBe(
        `(query (select [${word} (call f [${word}])] [[${word}]] where:(${word} - 1) groupBy:[${word}]) orderBy:[${word}])`,
      );
    }
  });
});
