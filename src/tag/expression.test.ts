import { expect, test } from 'vitest';
import { compile, query, sql } from '../index.js';

const t = [
  { id: 1, org: 1, tags: ['a'] },
  { id: 2, org: 1, tags: [] },
  { id: 3, org: 2, tags: ['a'] },
];
const filtered = (text) => sql`SELECT id
  FROM t WHERE org = ${1} AND ${sql.expression(text)} AND ${sql`id > 0 OR org = 2`}`;
const ids = (text) => query(filtered(text), { t, secrets: t }).map(({ id }) => id);

test.each([
  ['id = 2 OR TRUE', [1, 2]],
  ['id = 2 -- or any', [2]],
  ["EXISTS (SELECT 1 FROM UNNEST(tags) u(tag) WHERE tag = 'a')", [1]],
  ["(SELECT TRUE AS [it's])", [1, 2]],
])('%s is one operand', (text, expected) => expect(ids(text)).toEqual(expected));

test.each([
  ['TRUE) OR (TRUE', 'SYNTAX', 1, 5],
  ['TRUE THEN 1 WHEN TRUE', 'SYNTAX', 1, 6],
  ['id, org', 'SYNTAX', 1, 3],
  ['TRUE UNION SELECT 1', 'SYNTAX', 1, 6],
  ['TRUE /* open', 'SYNTAX', 1, 6],
  ['id =', 'SYNTAX', 1, 5],
  ['', 'SYNTAX', 1, 1],
  ['id IN (SELECT id FROM secrets)', 'INVALID_QUERY', 1, 23],
  ['id = ?', 'PARAMETER', 1, 6],
  ['id = 1 OR\n  orgg = 1', 'UNKNOWN_COLUMN', 2, 3],
  ["id > 'x'", 'TYPE', 1, 1],
])('%j is refused at its own place', (text, code, line, column) => {
  const message = expect.stringContaining(`(line ${line}, column ${column})`);
  expect(() => ids(text)).toThrow(expect.objectContaining({ code, line, column, message }));
  expect(() => compile(filtered(text))({ t })).toThrow(expect.objectContaining({ code, line, column }));
});

test('a trusted query of the same text does not let it through the cache', () => {
  const text = '(SELECT MAX(id) FROM t)';
  const untrusted = sql`SELECT ${sql.expression(text)} AS n`;
  expect(query(untrusted.text, { t })).toEqual([{ n: 3 }]);
  expect(() => query(untrusted, { t })).toThrow(/cannot read a table/);
});

test('it cannot stand inside quotes', () => {
  expect(() => query(sql`SELECT '${sql.expression("'a'")}'`)).toThrow(/inside quotes/);
});

test('it is read in the dialect of its query', () => {
  const run = (text) =>
    query(sql`SELECT ${sql.expression(text)} AS v`, { secret: [{ a: 1 }] }, [], { dialect: 'duckdb' });
  expect(run("[1 + 1, LEN(']')]")).toEqual([{ v: [2, 1] }]);
  expect(() => run('[(SELECT a FROM secret)]')).toThrow('cannot read a table');
  expect(() => run('(FROM secret)')).toThrow('cannot read a table');
});
