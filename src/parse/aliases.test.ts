import { expect, test } from 'vitest';
import { query } from '../index.js';

const tables = { t: [{ d: '2024-01-31', n: 1, tags: ['a'] }] };
const run = (sql) => () => query(sql, tables);

test.each([
  ['SELECT d + 1 MONTH FROM t', 'write INTERVAL 1 MONTH'],
  ['SELECT d - 2 hours FROM t', 'write INTERVAL 2 hours'],
  ['SELECT tags [1] FROM t', 'remove the space'],
  ["SELECT d + INTERVAL '1:30' MINUTE_SECOND FROM t", 'name each unit'],
  ["SELECT UPPER(d) ['b'] FROM t", 'remove the space'],
  ['SELECT 1 FROM t POSITIONAL JOIN t u ON TRUE', 'write JOIN'],
])('%s is refused for its alias', (sql, hint) => {
  expect(run(sql)).toThrow(expect.objectContaining({ code: 'SYNTAX', hint: expect.stringContaining(hint) }));
});

test.each([
  'SELECT d + INTERVAL 1 MONTH FROM t',
  'SELECT d + INTERVAL -1 MONTH AS e FROM t',
  'SELECT d + INTERVAL n + 1 MONTH AS e FROM t',
  'SELECT n + 1 AS month, 2024 year FROM t',
  'SELECT n AS [1], d [2024] FROM t AS any ORDER BY [1]',
])('%s is not', (sql) => {
  expect(run(sql)()).toHaveLength(1);
});
