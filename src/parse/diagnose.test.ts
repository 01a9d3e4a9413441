import { expect, test } from 'vitest';
import { parse } from './index.js';

/** `§` marks where the caret belongs; the pattern is for the cause and the hint together. */
function expectRefusal(marked, code, pattern) {
  expect(() => parse(marked.replace('§', ''))).toThrow(
    expect.objectContaining({
      name: 'QueryError',
      code,
      line: 1,
      column: marked.indexOf('§') + 1,
      message: expect.stringMatching(new RegExp(pattern.source, 's')),
    }),
  );
}

test.each([
  ['§ -- nothing', /is empty/],
  ['SELECT a FROM t WHERE§', /stops early.*an expression/],
  ['SELECT a FROM t LIMIT§', /stops early.*an expression/],
  ['SELECT a FROM §WHERE b', /expected a table/],
  ['SELECT §FROM t', /expected an expression/],
  ['SELECT CASE WHEN a §1 END', /an operator or THEN/],
  ['SELECT a§, FROM t', /Nothing follows this comma/],
  ['SELECT a FROM t ORDER BY a§, LIMIT 1', /Nothing follows this comma/],
  ['SELECT a b §c FROM t', /comma is missing/],
  ['SELECT a §sum(b) FROM t', /comma is missing/],
  ['SELECT t.a §t.b FROM t', /comma is missing/],
  ["SELECT a §'b' FROM t", /needs AS/],
  ['SELECT 1 WHERE a = 1 §b = 2', /AND or OR/],
  ['SELECT 1 WHERE a = 1§, b = 2', /AND or OR/],
  ['SELECT a §=== 1', /single `=`/],
  ['SELECT a §&& b', /use AND/],
  ['SELECT §!a', /use NOT/],
  ['SELECT a §=> 1', /`>=`/],
  ["SELECT §'it''s", /no closing quote/],
  ['SELECT §"a', /never closed/],
  ['SELECT §[[n]] FROM ta', /never closed/],
  ['SELECT 1 §/* a', /comment is never closed/],
  ['SELECT count§(a FROM t', /parenthesis is never closed/],
  ['SELECT a§) FROM t', /closes nothing/],
  ['SELECT §“a”', /curly quotes/],
  ['SELECT §1st', /starts with a digit/],
  ['SELECT §@name', /`\?` or `:name`/],
  ['SELECT §order FROM t', /reserved word.*"order"/],
  ['SELECT id, §from, b FROM t', /reserved word/],
  ['SELECT §case FROM t', /reserved word/],
  ['§SELCT a', /`SELECT`\?/],
  ['SELECT a §FORM t', /`FROM`\?/],
  ['SELECT a FROM t §WEHRE (a = 1)', /`WHERE`\?/],
  ['SELECT a FROM t §GROUPBY a', /`GROUP BY`\?/],
  ['SELECT a FROM t §GROUP a', /GROUP needs BY/],
  ['SELECT a FROM t ORDER BY a §WHERE b', /out of place.*the order is/],
  ['SELECT 1 LIMIT 1 §UNION SELECT 2', /in parentheses/],
  ['SELECT 1; §SELECT 2', /second statement/],
  ['SELECT §CASE WHEN a THEN 1 FROM t', /has no END/],
  ['SELECT a, §DISTINCT b', /straight after SELECT/],
  ['SELECT a IN §1', /IN needs parentheses/],
  ['SELECT a = §SELECT 1', /its own parentheses/],
  ['SELECT a §BETWEEN 1 OR 2', /BETWEEN has no AND/],
  ["SELECT a = b §ESCAPE '!'", /follows no LIKE/],
  ["SELECT {§x 'a'}", /date or a time/],
  ['SELECT 1 FROM a LEFT §JOIN b', /no condition/],
  ['SELECT 1 FROM a NATURAL §JOIN b ON c', /takes no ON/],
  ['SELECT 1 FROM a §OUTER JOIN b ON c', /needs a side/],
  ['SELECT d + INTERVAL §1 FORTNIGHT', /an amount and one unit/],
  ['SELECT a ORDER BY §ALL', /no ORDER BY ALL/],
  ['SELECT a FROM t FOR §UPDATE', /no locks/],
  ['SELECT f() OVER (ROWS 1 PRECEDING §EXCLUDE TIES)', /no EXCLUDE/],
  ['§PIVOT t ON a', /belongs in FROM/],
  ['SELECT a FROM t MINUS §SELECT 1', /EXCEPT/],
  ['SELECT 1 WHERE (a, b) §OVERLAPS (c, d)', /start1 < end2/],
  ['SELECT 1 WHERE a §XOR b', /no XOR/],
  ["SELECT 1 WHERE a §CONTAINS 'b'", /is a function/],
  ['SELECT 1 WHERE ANY§(a) = 1', /follow a comparison/],
  ['SELECT { a §+ 1 }', /keys with their values/],
  ["SELECT a §~~ 'b'", /write LIKE/],
  ['SELECT a IS NOT §b', /IS DISTINCT FROM/],
  ['SELECT 1 FROM a §OUTER APPLY (SELECT 1)', /JOIN LATERAL/],
  ['SELECT 1 FETCH FIRST ROW §WITH TIES', /RANK/],
  ['SELECT 1 FROM a §ANTI JOIN b USING (c)', /NOT EXISTS/],
])('%s', (marked, pattern) => expectRefusal(marked, 'SYNTAX', pattern));

test.each([
  '§INSERT INTO t VALUES (1)',
  '§update t SET a = @b',
  '§CREATE TABLE t (a int[])',
  '§BEGIN',
  'WITH a AS (SELECT 1) §DELETE FROM t',
  'SELECT 1; §DROP TABLE t',
  'SELECT a §INTO b FROM t',
])('%s', (marked) => expectRefusal(marked, 'UNSUPPORTED', /SELECT queries only/));

test('a join cannot have an alias', () => expectRefusal('SELECT 1 FROM (a JOIN b) §c', 'UNSUPPORTED', /alias/));

test('the two kinds of parameter do not mix', () => expectRefusal('SELECT ?, §:a', 'PARAMETER', /mixes/));
