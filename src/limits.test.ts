import { describe, expect, test } from 'vitest';
import { WAYS } from '../fixtures/ways.js';

const many = (count, item, separator = ', ') => Array.from({ length: count }, (_, at) => item(at)).join(separator);
const upTo = (count) => Array.from({ length: count }, (_, at) => at);
const wide = [0, 1, 0].map((first) => Object.fromEntries(upTo(1_000).map((at) => [`c${at}`, first + at])));
const wideRows = wide.map(Object.values);
const tables = { t: [{ a: -1 }, { a: 1_999 }, { a: 19_999 }], wide, n: upTo(100).map((a) => ({ a })) };
const exceeded = (text) => expect.objectContaining({ code: 'LIMIT_EXCEEDED', message: expect.stringContaining(text) });

describe.each(['optimized', 'precompiled'])('%s', (way) => {
  const run = (sql, options) => WAYS[way]({ sql, tables, options: { rowMode: 'array', ...options } });
  const columns = many(1_000, (at) => `c${at}`);

  test.each([
    ['20,000 IN items', `SELECT a FROM t WHERE a IN (${upTo(20_000)})`, [[1_999], [19_999]]],
    ['2,000 ORs', `SELECT a FROM t WHERE ${many(2_000, (at) => `a - ${at} = 0`, ' OR ')}`, [[1_999]]],
    ['2,000 ANDs', `SELECT a FROM t WHERE ${many(2_000, (at) => `a <> ${at}`, ' AND ')}`, [[-1], [19_999]]],
    [
      '2,000 ORs of a join',
      `SELECT t.a FROM t, t u WHERE ${many(2_000, (at) => `(t.a = u.a AND t.a = ${at} AND u.a >= ${at})`, ' OR ')}`,
      [[1_999]],
    ],
    [
      '2,000 WHENs',
      `SELECT CASE a ${many(2_000, (at) => `WHEN ${at} THEN '${at}'`, ' ')} END FROM t`,
      [[null], ['1999'], [null]],
    ],
    [
      '500 UNION arms',
      many(500, (at) => `SELECT a + ${at + 1} FROM t WHERE a < 0`, ' UNION '),
      upTo(500).map((at) => [at]),
    ],
    ['1,000 columns', `SELECT ${columns} FROM wide`, wideRows],
    ['1,000 keys', `SELECT * FROM wide GROUP BY ${columns} ORDER BY ${columns}`, wideRows.slice(0, 2)],
    [
      '10,000 VALUES',
      `SELECT COUNT(*), MAX(a) FROM (VALUES ${many(10_000, (at) => `(${at})`)}) v(a)`,
      [[10_000, 9_999]],
    ],
    [
      '64 tables',
      `SELECT COUNT(*) FROM ${many(64, (at) => `t t${at}`)} WHERE ${many(63, (at) => `t${at}.a = t${at + 1}.a`, ' AND ')}`,
      [[3]],
    ],
    [
      '100 WITH queries, each read twice',
      `WITH c0 AS (SELECT 1 AS a), ${many(100, (at) => `c${at + 1} AS (SELECT x.a + y.a AS a FROM c${at} x, c${at} y)`)} SELECT a FROM c100`,
      [[2 ** 100]],
    ],
  ])('%s', (_, sql, rows) => {
    expect(run(sql)).toEqual(rows);
  });

  test.each([
    ['the result', 'SELECT a FROM n'],
    ['a sort', 'SELECT SUM(a) FROM (SELECT a FROM n ORDER BY a LIMIT 99) x'],
    ['groups', 'SELECT a FROM n GROUP BY a HAVING COUNT(*) > 1'],
    ['DISTINCT', 'SELECT COUNT(DISTINCT a) FROM n'],
    ['a join', 'SELECT COUNT(*) FROM n JOIN n m ON n.a = m.a'],
    ['a subquery', 'SELECT COUNT(*) FROM n WHERE a NOT IN (SELECT a FROM n)'],
    ['a window', 'SELECT a FROM n QUALIFY SUM(a) OVER (ORDER BY a) < 0'],
    ['a list', 'SELECT ARRAY_AGG(a) FROM n'],
    ['a set operation', 'SELECT a FROM n EXCEPT SELECT a FROM n'],
    ['a shared WITH query', 'WITH w AS (SELECT a FROM n) SELECT MAX(a) FROM w UNION ALL SELECT MIN(a) FROM w'],
  ])('maxRows counts the rows of %s', (_, sql) => {
    expect(() => run(sql, { maxRows: 50 })).toThrow(exceeded('more than 50 rows'));
    expect(run(sql, { maxRows: 1_000 })).toEqual(run(sql));
  });

  test('maxRows is exact, and leaves out rows that only pass through', () => {
    expect(run('SELECT a FROM n', { maxRows: 100 })).toHaveLength(100);
    expect(() => run('SELECT a FROM n', { maxRows: 99 })).toThrow(exceeded('99 rows'));
    expect(run('SELECT SUM(a) FROM n', { maxRows: 1 })).toEqual([[4_950]]);
  });

  test('a recursion is bounded in rounds and in rows', () => {
    const counting = (rest) =>
      `WITH RECURSIVE r(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM r${rest}) SELECT MAX(i) FROM r`;
    expect(run(counting(' WHERE i < 11'), { maxRecursion: 10 })).toEqual([[11]]);
    expect(() => run(counting(' WHERE i < 12'), { maxRecursion: 10 })).toThrow(exceeded('10 rounds'));
    expect(() => run(counting(''))).toThrow(exceeded('1000000 rounds'));
    expect(() => run(counting(', n'))).toThrow(exceeded('rows'));
    expect(() => run(counting(''), { maxRows: 500 })).toThrow(exceeded('500 rows'));
  });
});
