// The structures that only many rows bring into play, against plain JavaScript.
import { describe, expect, test } from 'vitest';
import { compile, query } from '../src/index.js';

const COUNT = 9000;
const arrays = (sql, tables, params) => query(sql, tables, params, { rowMode: 'array' });
const range = (length, make) => Array.from({ length }, (_, at) => make(at));

describe.each([
  ['small whole numbers', (n) => n],
  ['numbers on both sides of the indexed range', (n) => n * 17 - 500],
  ['sparse numbers', (n) => n * 1_000_003],
  ['fractions', (n) => n / 8],
  ['bigints among numbers', (n) => (n % 2 ? BigInt(n) : n)],
  ['dates', (n) => new Date(n * 86_400_000)],
  ['short and long texts', (n) => `k${n}`.padEnd(n % 40, '.')],
  ['texts that look like indexes', (n) => `${n * 1000}`],
  ['texts that objects inherit', (n) => ['__proto__', 'constructor', 'toString', ''][n] ?? `k${n}`],
])('keys that are %s', (_, keyOf) => {
  const numberAt = (at) => (at * 7919) % 3000;
  const facts = range(COUNT, (at) => ({ at, key: keyOf(numberAt(at)) }));
  const known = range(2500, (n) => ({ n, key: keyOf(n) }));
  const matching = facts.filter(({ at }) => numberAt(at) < known.length);

  test('group in order of first appearance', () => {
    const expected = range(3000, (at) => [facts[at].key, 3, at * 3 + 9000]);
    expect(arrays('SELECT key, COUNT(*), SUM(at) FROM facts GROUP BY key', { facts })).toEqual(expected);
  });

  test('join', () => {
    const sql = 'SELECT f.at, k.n FROM facts f JOIN known k ON f.key = k.key AND f.key IS NOT NULL ORDER BY f.at';
    expect(arrays(sql, { facts, known })).toEqual(matching.map(({ at }) => [at, numberAt(at)]));
  });

  test('are found in a set', () => {
    const sql = 'SELECT at FROM facts WHERE key IN (SELECT key FROM known)';
    expect(arrays(sql, { facts, known })).toEqual(matching.map(({ at }) => [at]));
  });
});

test('there may be more short texts than a dictionary takes', () => {
  const t = range(14_000, (at) => ({ key: ['__proto__', '7'][at % 7000] ?? `k${at % 7000}` }));
  expect(arrays('SELECT COUNT(*), MIN(n), MAX(n) FROM (SELECT COUNT(*) AS n FROM t GROUP BY key) g', { t })).toEqual([
    [7000, 2, 2],
  ]);
});

test.each([
  ['come first', (at) => at < 3000],
  ['come last', (at) => at >= 6000],
  ['speed up', (at) => at > 7000 || at % 3 === 0],
  ['fill the first room exactly', (at) => at < 2000],
  ['are few', (at) => at === 5],
  ['are none', () => false],
])('arrays have no holes when the rows that pass %s', (_, passes) => {
  const t = range(COUNT, (at) => ({ at, flag: passes(at) }));
  const expected = t.filter(({ flag }) => flag).map(({ at }) => ({ at }));
  expect(query('SELECT at FROM t WHERE flag = ?', { t }, [true])).toStrictEqual(expected);
  expect(query('SELECT at FROM t WHERE flag = ? ORDER BY -at', { t }, [true])).toStrictEqual(expected.toReversed());
  const numbered = query('SELECT at, ROW_NUMBER() OVER (ORDER BY at) AS n FROM t WHERE flag = ?', { t }, [true]);
  expect(numbered).toStrictEqual(expected.map(({ at }, position) => ({ at, n: position + 1 })));
});

test('code for many rows also serves few', () => {
  const totals = compile('SELECT at % 2 AS odd, SUM(at) AS total FROM t GROUP BY 1 ORDER BY 1');
  totals({ t: range(COUNT, (at) => ({ at })) });
  expect(totals({ t: range(4, (at) => ({ at })) })).toStrictEqual([
    { odd: 0, total: 2 },
    { odd: 1, total: 4 },
  ]);
  expect(totals({ t: [] })).toStrictEqual([]);
});

test.each([true, false])('LIMIT ends an endless recursion, with optimize %s', (optimize) => {
  const sql = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n LIMIT 3';
  expect(query(sql, {}, [], { optimize })).toEqual([{ i: 1 }, { i: 2 }, { i: 3 }]);
});

test.each([
  ['decides the second', (id) => `name ${id}`],
  ['nearly decides the second', (id, at) => (at % 7 ? id : [null, undefined, Number.NaN][at % 3])],
  ['has equal dates as the second', (id) => new Date(id)],
  ['says nothing of the second', (_, at) => at % 7],
])('groups are right where the first key %s', (_, secondOf) => {
  const t = range(COUNT * 2, (at) => ({ id: at % 4000, second: secondOf(at % 4000, at) }));
  const sql = 'SELECT id, second, COUNT(*) AS n FROM t GROUP BY id, second';
  expect(compile(sql).explain({ t }).code).toContain('lastGroups');
  expect(query(sql, { t })).toEqual(query(sql, { t }, [], { optimize: false }));
});

test('ISO text meets a date in a parameter', () => {
  const t = [...range(COUNT, (at) => ({ day: new Date(at * 1000).toISOString() })), { day: ' ' }, { day: null }];
  expect(arrays('SELECT COUNT(*) FROM t WHERE day < ?', { t }, [new Date(5000)])).toEqual([[5]]);
  expect(arrays('SELECT COUNT(*) FROM t WHERE ? <> day', { t }, [new Date(5000)])).toEqual([[COUNT - 1]]);
});

test('a condition that keeps a rare value from the next stays before it', () => {
  const t = range(COUNT, (at) => (at === 4321 ? { kind: 'text', x: 'abc' } : { kind: 'number', x: at }));
  const sql = "WITH numbers AS (SELECT x FROM t WHERE kind = 'number') SELECT COUNT(*) FROM numbers WHERE x > 8990";
  expect(arrays(sql, { t })).toEqual([[9]]);
});

test('no key filter looks at a key that CASE guards', () => {
  const big = range(20_000, (id) => ({ id }));
  const t = range(5000, (n) => (n === 1 ? { n, kind: 'list', v: [1] } : { n, kind: 'id', v: n }));
  const sql = "SELECT CASE WHEN kind = 'id' THEN (SELECT id FROM big WHERE big.id = t.v) END FROM t WHERE n < 3";
  expect(arrays(sql, { big, t })).toEqual([[0], [null], [2]]);
});

test('a random value is drawn once, however often the plan needs it', () => {
  const t = range(100, (id) => ({ id }));
  const picks = range(
    50,
    () => arrays('SELECT id FROM t ORDER BY id LIMIT 1 OFFSET FLOOR(RANDOM() * 100)', { t }).length,
  );
  expect(new Set(picks)).toEqual(new Set([1]));
  expect(arrays('SELECT id FROM t WHERE (FLOOR(RANDOM() * 2), 1) NOT IN ((0, 1), (1, 1))', { t })).toEqual([]);
});
