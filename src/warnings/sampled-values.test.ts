import { expect, test } from 'vitest';
import { compile } from '../index.js';

const t = [
  {
    n: 7,
    total: '9.50',
    role: 'admin',
    at: '2024-01-01T10:30:00Z',
    doc: { ms: 15, f: 0.5, s: '9' },
    items: [{ q: 3 }],
  },
  { n: 2, total: '10.00', role: 'user', at: '2024-01-02T11:00:00Z', doc: { ms: 20, f: 1, s: '10' }, items: [{ q: 4 }] },
];

function codes(sql, dialect, params?) {
  const found = [];
  compile(sql, { dialect, onWarning: ({ code }) => found.push(code) })({ t }, params);
  return found;
}

test.each([
  'SELECT n FROM t ORDER BY COALESCE(§, 0)',
  "SELECT n FROM t ORDER BY NULLIF(§, '0')",
  'SELECT n FROM t ORDER BY CASE WHEN n > 0 THEN § END',
  'SELECT MAX(IF(n > 0, §, 0)) FROM t',
  'SELECT COALESCE(§, 0) + COALESCE(§, 0) FROM t',
])('numbers as text are followed through %s', (sql) => {
  for (const text of ['total', "JSON_UNQUOTE(JSON_EXTRACT(doc, '$.s'))"]) {
    expect(codes(sql.replaceAll('§', text), undefined)).toEqual(['NUMBERS_AS_TEXT']);
    expect(codes(sql.replaceAll('§', `CAST(${text} AS DOUBLE)`), undefined)).toEqual([]);
  }
});

test.each([
  "SELECT (STRFTIME('%s', 'now') - STRFTIME('%s', t.at)) / 3600 FROM t",
  "SELECT (STRFTIME('%m', t.at) + 2) / 3 FROM t",
  "SELECT JSON_EXTRACT(doc, '$.ms') / 10 FROM t",
  "SELECT (doc ->> 'ms') / 10 FROM t",
  "SELECT SUM(value ->> 'q') / COUNT(*) FROM t, JSON_EACH(items)",
  'SELECT value / 2 FROM GENERATE_SERIES(1, 5)',
  "SELECT INSTR(role, 'm') / 2 FROM t",
])('integers are seen in %s', (sql) => {
  expect(codes(sql, 'sqlite')).toEqual(['INTEGER_DIVISION']);
  expect(codes(sql.replace(' / ', ' DIV '), 'sqlite')).toEqual([]);
});

test.each([
  "SELECT STRFTIME('%f', t.at) / 2 FROM t",
  "SELECT JSON_EXTRACT(doc, '$.f') / 2 FROM t",
  'SELECT value / 2 FROM GENERATE_SERIES(1, 5, 0.5)',
])('fractions are seen in %s', (sql) => expect(codes(sql, 'sqlite')).toEqual([]));

test('a divisor that is a parameter is judged by its value', () => {
  expect(codes('SELECT n / $1 FROM t', 'postgres', [2])).toEqual(['INTEGER_DIVISION']);
  expect(codes('SELECT n / $1 FROM t', 'postgres', [2.5])).toEqual([]);
});

test.each([
  "role <=> 'Admin'",
  "role > 'Bo'",
  "role BETWEEN 'A' AND 'M'",
  "role IN (SELECT 'Admin')",
  "DAYNAME(t.at) = 'monday'",
])('case counts in %s', (condition) =>
  expect(codes(`SELECT n FROM t WHERE ${condition}`, 'mysql')).toEqual(['TEXT_CASE']),
);

test.each(["role > 'bo'", "LOWER(role) > LOWER('Bo')", "t.at >= '2024-01-02'"])(
  'case changes nothing in %s',
  (condition) => expect(codes(`SELECT n FROM t WHERE ${condition}`, 'mysql')).toEqual([]),
);
