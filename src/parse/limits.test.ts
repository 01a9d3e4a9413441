import { expect, test } from 'vitest';
import { MAX_CLAUSE_ITEMS, MAX_DEPTH, MAX_SQL_LENGTH, MAX_TOKENS } from '../limits.js';
import { allParses } from './index.js';

const many = (count, text, separator = ', ') => Array(count).fill(text).join(separator);
const nested = (count, before, inside, after) => before.repeat(count) + inside + after.repeat(count);

test.each([
  ['IN items', 20_000, (n) => `SELECT a IN (${many(n, '1')})`, (body) => body.items[0].expression.items],
  ['ORs', 2_000, (n) => `SELECT ${many(n, 'a = 1', ' OR ')}`, (body) => body.items[0].expression.operands],
  ['UNION arms', 500, (n) => many(n, 'SELECT a FROM t', ' UNION ALL '), (body) => body.arms],
  ['columns', 1_000, (n) => `SELECT ${many(n, 'a AS b')}`, (body) => body.items],
  ['VALUES rows', 10_000, (n) => `VALUES ${many(n, "(1, 'a', NULL)")}`, (body) => body.rows],
  [
    'CASE branches',
    5_000,
    (n) => `SELECT CASE ${many(n, 'WHEN a THEN 1', ' ')} END`,
    (body) => body.items[0].expression.branches,
  ],
])('%s: %i make one flat list', (_, count, build, listOf) => {
  const parses = allParses(build(count));
  expect(parses).toHaveLength(1);
  expect(listOf(parses[0].body)).toHaveLength(count);
});

test.each([
  ['characters', MAX_SQL_LENGTH, (n) => 'SELECT 1'.padEnd(n)],
  ['tokens', MAX_TOKENS, (n) => `SELECT 1${';'.repeat(n - 2)}`],
  ['additions', MAX_DEPTH, (n) => `SELECT a${' + a'.repeat(n)}`],
  ['signs', MAX_DEPTH, (n) => `SELECT ${'- '.repeat(n)}1`],
  ['casts', MAX_DEPTH, (n) => `SELECT a${'::int'.repeat(n)}`],
  ['properties', MAX_DEPTH, (n) => `SELECT t.a${'.b'.repeat(n)}`],
  ['parentheses', MAX_DEPTH, (n) => `SELECT ${nested(n, '(', '1', ')')}`],
  ['calls', MAX_DEPTH, (n) => `SELECT ${nested(n, 'f(', '1', ')')}`],
  ['CASEs', MAX_DEPTH, (n) => `SELECT ${nested(n, 'CASE WHEN a THEN ', '1', ' END')}`],
  ['columns', MAX_CLAUSE_ITEMS, (n) => `SELECT ${many(n, 'a')}`],
  ['GROUP BY keys', MAX_CLAUSE_ITEMS, (n) => `SELECT 1 GROUP BY ${many(n, 'a')}`],
  ['ORDER BY keys', MAX_CLAUSE_ITEMS, (n) => `SELECT 1 ORDER BY ${many(n, 'a')}`],
  ['WITH queries', MAX_CLAUSE_ITEMS, (n) => `WITH ${many(n, 'a AS (SELECT 1)')} SELECT 1`],
  ['named windows', MAX_CLAUSE_ITEMS, (n) => `SELECT 1 WINDOW ${many(n, 'w AS ()')}`],
  ['PARTITION BY keys', MAX_CLAUSE_ITEMS, (n) => `SELECT f() OVER (PARTITION BY ${many(n, 'a')})`],
  ['items of a row value', MAX_CLAUSE_ITEMS, (n) => `SELECT (${many(n, 'a')})`],
  ['columns of VALUES', MAX_CLAUSE_ITEMS, (n) => `VALUES (${many(n, '1')})`],
  ['joins', 333, (n) => `SELECT 1 FROM a${' JOIN a'.repeat(n)}`],
  ['commas in FROM', 333, (n) => `SELECT 1 FROM a${', a'.repeat(n)}`],
  ['subqueries', 90, (n) => `SELECT ${nested(n, '(SELECT ', '1', ')')}`],
])('%s: %i pass, and one more is refused', (_, most, build) => {
  expect(allParses(build(most))).toHaveLength(1);
  expect(() => allParses(build(most + 1))).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
});
