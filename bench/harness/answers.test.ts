import { expect, test } from 'vitest';
import { difference, toAnswer } from './answers.js';

const rowsOf = (text) => text.split(' ').map(([name, score]) => ({ name, score: Number(score) }));
const agree = (actual, expected, sql = 'SELECT * FROM t') =>
  !difference(toAnswer(actual), toAnswer(expected), { sql, ordered: sql.includes('ORDER BY') });

test.each([
  ['', 'a1 b2', 'b2 a1', true],
  ['', 'a1 b2', 'a2 b1', false],
  ['', 'a1 a1 b2', 'a1 b2 b2', false],
  ['', 'a1', 'a1 a1', false],
  ['ORDER BY score', 'b2 a1', 'a1 b2', false],
  ['ORDER BY score DESC', 'b2 a2 c1', 'a2 b2 c1', true],
  ['ORDER BY score', 'a1 c2', 'a1 b2', false],
  ['ORDER BY score LIMIT 2', 'a1 c2', 'a1 b2', true],
  ['ORDER BY score LIMIT 2', 'c1 b2', 'a1 b2', false],
  ['ORDER BY score LIMIT 2', 'a1 b3', 'a1 b2', false],
  ['ORDER BY score LIMIT 3', 'a1 c2', 'a1 b2', false],
  ['ORDER BY hidden', 'b1 a1', 'a1 b1', false],
])('under "%s", %s agrees with %s: %s', (ending, actual, expected, verdict) => {
  expect(agree(rowsOf(actual), rowsOf(expected), `SELECT * FROM t ${ending}`)).toBe(verdict);
});

test.each([
  [0.1 + 0.2, 0.3, true],
  [0.300001, 0.3, false],
  [2 ** 40, 2 ** 40 + 1, false],
  [5n, 5, true],
  ['5', 5, false],
  [undefined, null, true],
  [0, null, false],
  [Number.NaN, 1, false],
  [new Date(1), new Date(1), true],
  [new Date(1), new Date(2), false],
])('%o agrees with %o: %s', (actual, expected, verdict) => {
  expect(agree([{ value: actual }], [{ value: expected }])).toBe(verdict);
});
