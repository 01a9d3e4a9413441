/** Precompiled code that knows nothing of its tables. */
import { expect, test } from 'vitest';
import { evaluate } from '../../fixtures/ways.js';
import { precompile } from '../precompile/index.js';

function build(sql, options) {
  return evaluate(precompile({ run: sql }, { rowMode: 'array', ...options }).code);
}

test('a name is a whole row or an alias only in the calls whose rows have no such column', () => {
  const row = build('SELECT c FROM t c');
  expect(row({ t: [{ a: 1 }] })).toEqual([[{ a: 1 }]]);
  expect(row({ t: [{ a: 1 }, { c: 2 }] })).toEqual([[null], [2]]);
  const alias = build('SELECT a * 2 AS b, b + 1 FROM t WHERE b > 2');
  expect(alias({ t: [{ a: 1 }, { a: 2 }] })).toEqual([[4, 5]]);
  expect(alias({ t: [{ a: 1, b: 7 }] })).toEqual([[2, 8]]);
});

test.each([
  [
    'SELECT t.a, u FROM t LEFT JOIN u ON u.a = t.a',
    [
      [1, { a: 1, b: 5 }],
      [2, null],
    ],
  ],
  ['SELECT ARRAY_AGG(t) FROM t', [[[{ a: 1 }, { a: 2 }]]]],
  ['SELECT b FROM t JOIN u ON u.b > t.a * 3', [[5]]],
  ['SELECT SUM(a) AS total, total + 1 FROM t WHERE a > 0', [[3, 4]]],
  ['SELECT (SELECT a + COUNT(*) FROM u GROUP BY ()) FROM t', [[2], [3]], { u: [{ b: 1 }] }],
  [
    'SELECT n, v FROM u UNPIVOT (v FOR n IN (a, b))',
    [
      ['a', 1],
      ['b', 5],
    ],
  ],
  ['SELECT DISTINCT ON (a > 0) * FROM t ORDER BY a DESC', [[2]]],
])('%s', (sql, rows, others = {}) => {
  expect(build(sql)({ t: [{ a: 1 }, { a: 2 }], u: [{ a: 1, b: 5 }], ...others })).toEqual(rows);
});

test('code that had to be built for an empty sample refuses rows', () => {
  const distinct = build('SELECT DISTINCT * FROM t', { samples: { t: [] } });
  expect(distinct({ t: [] })).toEqual([]);
  expect(() => distinct({ t: [{ a: 1 }] })).toThrow(/sample was empty/);
  expect(build('SELECT a FROM t', { samples: { t: [] } })({ t: [{ a: 1 }] })).toEqual([[1]]);
});
