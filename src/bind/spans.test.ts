import { expect, test } from 'vitest';
import { buildTimeCatalog } from '../catalog/index.js';
import { parse } from '../parse/index.js';
import { fingerprint } from '../plan/fingerprint.js';
import { expressionsOf, transform } from '../plan/traverse.js';
import { readSettings } from '../settings.js';
import { translate } from '../translate.js';

function optimizedExpressions(sql) {
  const settings = readSettings({}, []);
  const found = [];
  transform(translate(parse(sql), buildTimeCatalog(settings), settings).optimized.root, (plan) => {
    found.push(...expressionsOf(plan));
    return plan;
  });
  return found;
}

test.each([
  ['SELECT a FROM t WHERE a + 1 > 2 * 3', 'a + 1 > 2 * 3'],
  ["SELECT a FROM t WHERE a NOT LIKE 'x%'", "a NOT LIKE 'x%'"],
  ['SELECT a FROM (SELECT a FROM t) u WHERE u.a BETWEEN 1 AND 2', 'u.a BETWEEN 1 AND 2'],
  ['SELECT COALESCE(NULL, a, b) FROM t', 'COALESCE(NULL, a, b)'],
])('the optimized plan of %s keeps the place of %s', (sql, text) => {
  expect(optimizedExpressions(sql).map(({ span }) => span && sql.slice(span.start, span.end))).toContain(text);
});

test('fingerprints ignore places', () => {
  const [first, second] = optimizedExpressions('SELECT a + 1 AS x, a+1 AS y FROM t');
  expect(first.span).not.toEqual(second.span);
  expect(fingerprint(first)).toBe(fingerprint(second));
});
