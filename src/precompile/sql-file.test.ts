import { expect, test } from 'vitest';
import { compileSqlFile } from './sql-file.js';
import { splitSections } from './sql-sections.js';

const schema = { users: { name: 'string' } };

test.each([
  ['SELECT 1', ['default']],
  ['-- About these.\n/* More. */\n-- name: a\nSELECT 1;\n\n  --NAME :b  \r\nSELECT 2', ['a', 'b']],
  ["-- name: a\nSELECT '\n-- name: b\n'", ['a']],
  ['-- name: a\nSELECT 1\n/*\n-- name: b\nSELECT 2\n*/', ['a']],
  ['-- name: a\nSELECT x -- name: of the user\nFROM t', ['a']],
  ["-- name: a\n-- it's one\nSELECT 1\n-- name: b\n-- it's two\nSELECT 2", ['a', 'b']],
])('%j has the queries %j', (text, names) => {
  expect(splitSections(text).map(({ name }) => name)).toEqual(names);
});

test('an unnamed query is the default export', () => {
  expect(compileSqlFile('\uFEFFSELECT 1 AS one', 'one.sql').types).toContain('export default function');
});

test.each([
  ['SELECT\n  nmae FROM users', 'UNKNOWN_COLUMN', 2, 3, /did you mean `name`/],
  ['-- name: a\nSELECT 1\n\n-- name: b\nSELECT nmae\nFROM users', 'UNKNOWN_COLUMN', 5, 8, /SELECT nmae\n +\^{4}/],
  ['-- name: a\r\nSELECT 1\r\n-- name: b\r\nSELECT nmae FROM users', 'UNKNOWN_COLUMN', 4, 8, /nmae/],
  ['-- name: a\nSELECT 1 +\n\n-- name: b\nSELECT 1', 'SYNTAX', 2, 11, /SELECT 1 \+/],
  ['-- name: a\n-- name: b\nSELECT 1', 'SYNTAX', 1, 1, /./],
  ['\nSELECT 1;\n-- name: a\nSELECT 2', 'SYNTAX', 2, 1, /has no name/],
  ['-- name: a\nSELECT 1\n-- name: a\nSELECT 2', 'INVALID_INPUT', 3, 1, /line 1 is also named `a`/],
  ['\n-- name: top ten\nSELECT 1', 'INVALID_INPUT', 2, 1, /"top ten" cannot be the name/],
  ['', 'SYNTAX', 1, 1, /./],
])('%j fails with %s at %i:%i', (text, code, line, column, detail) => {
  const compile = () => compileSqlFile(text, 'sql/queries.sql', { schema });
  expect(compile).toThrow(expect.objectContaining({ name: 'QueryError', code, line, column }));
  expect(compile).toThrow(new RegExp(`^sql/queries\\.sql:${line}:${column}: (?!.*\\(line )`));
  expect(compile).toThrow(detail);
});
