import { expect, test } from 'vitest';
import { inProject, rowjit } from '../../fixtures/command-line.js';

const ENDLESS = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT * FROM n';

test.each([
  [['run', 'SELECT * FROM t'], /name its file after the query/],
  [['run', 'SELECT :low'], /--param low=/],
  [['run', 'SELECT ?, ?', '--param', '1'], /one --param for each/],
  [['run', 'SELECT slug(1)'], /--functions/],
  [['run', 'SELECT * FROM shop', 'shop.json'], /FROM shop\.stock\.parts/],
  [['run', 'SELECT * FROM t', 't.csv', '--max-rows', '1'], /--max-rows/],
  [['run', ENDLESS, '--max-recursion', '3'], /--max-recursion/],
  [['run', 'SELECT COUNT(*) FROM GENERATE_SERIES(1, 1e6) a, GENERATE_SERIES(1, 1e6) b', '--timeout', '20'], /20 ms/],
  [['build', 'join.sql', '--snapshot', 't'], /schema/],
  [['run', 'SELECT * FROM t.csv', 't.csv'], /the table of t\.csv is t\n/],
  [['run', "SELECT * FROM 't.csv'", 't.csv'], /the table of t\.csv is t\n/],
  [['run', 'SELECT * FROM sales-2024', 'sales-2024.csv'], /is "sales-2024", with the quotes/],
  [['run', 'SELECT user.name FROM t', 't=dots.csv'], /did you mean `"user\.name"`/],
  [['run', 'SELECT user.name FROM t', 't=dots.csv', '--dialect', 'mysql'], /did you mean `\[user\.name\]`/],
  [['run', 'SELECT zzz FROM t', 't=dots.csv'], /the columns are `"user\.name"`, `"a b"`, `c`/],
  [['run', 'SELECT * FROM sales', 'sales.2024=t.csv'], /did you mean `"sales\.2024"`/],
  [['run', 'SELECT * FROM dots.a.b', 'dots.json'], /did you mean `dots\."a\.b"`/],
  [['run', 'SELECT * FROM dots', 'dots.json'], /FROM dots\."a\.b"/],
  [['build', 'join.sql'], /^join\.sql:1:8: .*--schema/s],
  [['build', 'join.sql', '--schema', 'typo.json'], /^typo\.json: "t\.a" must be a type, not "text"/],
  [['explain', 'SELECT 1', '--schema', 'list.json'], /^list\.json: The schema must be .*\nHint: a schema gives/],
])('%j names its cure', async (command, message) => {
  inProject({
    't.csv': 'a\n1\n2',
    'sales-2024.csv': 'a\n1',
    'shop.json': '{"stock": {"parts": []}}',
    'dots.csv': 'user.name,a b,c\nx,y,z',
    'dots.json': '{"a.b": [{"c": 1}]}',
    'join.sql': 'SELECT a FROM t, u',
    'typo.json': '{"t": {"a": "text"}}',
    'list.json': '[]',
  });
  expect(await rowjit(command)).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
});
