import { expect, test } from 'vitest';
import { compile } from '../index.js';

const tables = { t: [{ d: '2024-01-31', n: 1, tags: ['a'] }] };
const hintsOf = (sql) =>
  compile(sql)
    .explain(tables)
    .warnings.map(({ code, hint }) => `${code}: ${hint}`);

test.each([
  ['SELECT d + 1 MONTH FROM t', 'write INTERVAL 1 MONTH'],
  ['SELECT d - 2 hours FROM t', 'write INTERVAL 2 hours'],
  ['SELECT tags [1] FROM t', 'remove the space'],
  ['SELECT 1 FROM t POSITIONAL JOIN t u ON TRUE', 'write JOIN'],
])('%s warns of its alias', (sql, hint) => {
  expect(hintsOf(sql)).toEqual([expect.stringMatching(`^KEYWORD_AS_ALIAS: .*${hint}`)]);
});

test.each([
  'SELECT d + INTERVAL 1 MONTH FROM t',
  'SELECT d + INTERVAL -1 MONTH AS e FROM t',
  'SELECT d + INTERVAL n + 1 MONTH AS e FROM t',
  'SELECT n + 1 AS month, 2024 year FROM t',
])('%s does not', (sql) => {
  expect(hintsOf(sql)).toEqual([]);
});
