import { expect, test } from 'vitest';
import { holdsOtherStatement } from './other-statements.js';

test.each([
  '',
  '-- Nothing to undo\n;',
  '/* up */ ; create table t (a)',
  '/*!40101 SET NAMES utf8 */;',
  "# MySQL's comment\nCREATE TABLE t (a)",
  '\\connect shop\nSELECT 1',
  'WITH a (n) AS (SELECT (1)), b AS (SELECT 2) INSERT INTO t SELECT * FROM a',
  "SELECT pg_catalog.set_config('search_path', '', false); CREATE TABLE t (a);",
  '-- name: add\nINSERT INTO t VALUES (1)',
])('%j belongs to another tool', (text) => {
  expect(holdsOtherStatement(text)).toBe(true);
});

test.each([
  'SELECT 1;\n-- The end',
  'SELEC 1',
  "SELECT ';DROP', a #> b /* ; CREATE */, COUNT(*) comment FROM t",
  'WITH comment (n) AS (SELECT 1), start AS (SELECT 2) SELECT MAX(n) copy FROM comment',
  '(SELECT 1) UNION (SELECT 2)',
  "SELECT E'it\\'s; drop it'",
  "SELECT ARRAY['[', ']'], '; drop'",
  '/*!50000 x */ SELECT 1',
  '# A comment that rowjit refuses\nSELECT 1',
  '-- name: unwritten',
  '-- name: all\nSELECT 1;\n-- name: add\nINSERT INTO t VALUES (1);',
])("%j is rowjit's, to compile or to refuse", (text) => {
  expect(holdsOtherStatement(text)).toBe(false);
});
