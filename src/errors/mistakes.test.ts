import { expect, test } from 'vitest';
import { compile, QueryError, query } from '../index.js';

const users = [
  { id: 1, name: 'Ann', age: 30, city: 'Oslo', 'home town': 'Bergen', tags: ['a'], address: { zip: 1 } },
  { id: 2, name: 'Bo', age: 17, city: 'Rome' },
];
const tables = { users, orders: [{ id: 1, userId: 1, order: 5 }] };
const selectFrom = (table) => () => query('SELECT * FROM users', { users: table });

function expectHelp(attempt, code, cause, cure) {
  let error: QueryError;
  try {
    attempt();
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toBeInstanceOf(QueryError);
  const lines = error.message.split('\n');
  expect({ code: error.code, cause: lines[0], cure: error.hint }).toEqual({
    code,
    cause: expect.stringContaining(cause),
    cure: expect.stringContaining(cure),
  });
  expect(lines.at(-1)).toBe(`Hint: ${error.hint}`);
  expect(lines.length).toBeLessThanOrEqual(4);
}

test.each([
  ['SELECT * FROM users WHERE name = Ann', 'UNKNOWN_COLUMN', '`Ann`', 'single quotes'],
  ["SELECT * FROM users WHERE city = 'Oslo' OR 'Rome'", 'TYPE', 'as a condition', 'IN'],
  ["SELECT NOW() > '01/02/2020'", 'TYPE', '01/02/2020', "'2024-01-31'"],
  ['SELECT * FROM users WHERE age === 3', 'SYNTAX', '`===`', 'a single `=`'],
  ["SELECT * FROM users WHERE name = 'Ann", 'SYNTAX', 'no closing quote', "end it with '"],
  ['SELECT order FROM orders', 'SYNTAX', 'reserved word', '"order"'],
  ['SELECT * FORM users', 'SYNTAX', '`FORM`', '`FROM`'],
  ['SELECT * FROM users WHERE age > 1 && age < 3', 'SYNTAX', '`&&`', 'AND'],
  ['SELECT * FROM users WHERE age && id', 'SYNTAX', '`&&`', 'AND'],
  ['SELECT * FROM users ORDER BY age WHERE age > 1', 'SYNTAX', 'WHERE is out of place', 'the order is'],
  ['SELECT * FROM users LEFT JOIN orders', 'SYNTAX', 'no condition', 'ON a.id = b.id'],
  ['SELECT * FROM users WHERE name LIKE %A%', 'SYNTAX', 'pattern is text', 'single quotes'],
  ['SELECT * FROM users WHERE born > 2020-01-01', 'SYNTAX', 'date needs quotes', "'2024-01-31'"],
  [`SELECT * FROM users WHERE age = \${age}`, 'SYNTAX', '`${`', '`?` or `:name`'],
  ['SELECT name.toUpperCase() FROM users', 'SYNTAX', 'no methods', 'UPPER(name)'],
  ['DELETE FROM users', 'UNSUPPORTED', 'SELECT queries only', 'in JavaScript'],
  ['SELECT * FROM users WHERE name = "Ann"', 'UNKNOWN_COLUMN', '`Ann`', "single quotes: 'Ann'"],
  ['SELECT nmae FROM users', 'UNKNOWN_COLUMN', '`nmae`', 'did you mean `name`'],
  ['SELECT home town FROM users', 'UNKNOWN_COLUMN', '`home`', 'did you mean `"home town"`'],
  ['SELECT twice + 1, age * 2 AS twice FROM users', 'UNKNOWN_COLUMN', '`twice`', 'only the aliases before it'],
  ['SELECT COUNT(*) AS n FROM users WHERE n > 3', 'INVALID_QUERY', '`n`', 'HAVING'],
  ['WITH r AS (SELECT 1 UNION SELECT * FROM r) SELECT * FROM r', 'UNKNOWN_TABLE', '`r`', 'WITH RECURSIVE'],
  ['SELECT * FROM user', 'UNKNOWN_TABLE', '`user`', 'did you mean `users`'],
  ['SELECT users.name FROM users u', 'UNKNOWN_TABLE', '`users`', '`u`'],
  ['SELECT id FROM users JOIN orders ON users.id = userId', 'AMBIGUOUS_COLUMN', '`id`', '`users.id` or `orders.id`'],
  ['SELECT LENGT(name) FROM users', 'UNKNOWN_FUNCTION', '`LENGT`', 'did you mean `LENGTH`'],
  ['SELECT * FROM users WHERE COUNT(*) > 1', 'INVALID_QUERY', 'cannot be used in WHERE', 'HAVING'],
  ['SELECT city, name FROM users GROUP BY city', 'INVALID_QUERY', '`name` is neither grouped', 'add it to GROUP BY'],
  ['SELECT ROW_NUMBER() FROM users', 'INVALID_QUERY', 'needs a window', 'OVER'],
  ['SELECT SUM(name) FROM users', 'TYPE', '"Ann" as a number', 'TRY_CAST'],
  ['SELECT * FROM users ORDER BY address', 'TYPE', 'an object', 'one of its properties'],
  ['SELECT (SELECT name FROM users)', 'CARDINALITY', 'more than one row', 'LIMIT 1'],
])('%s', (sql, code, cause, cure) => {
  expectHelp(() => query(sql, tables), code, cause, cure);
});

test.each([
  ['rows for tables', () => query('SELECT * FROM users', users), 'not an array', '{ users: rows }'],
  ['tables before the SQL', () => query(tables, 'SELECT 1'), 'must be a string', 'the SQL comes first'],
  ['a Map as a table', selectFrom(new Map()), 'a Map', 'map.values()'],
  ['a promise as a table', selectFrom(Promise.resolve(users)), 'a promise', 'await it'],
  ['JSON text as a table', selectFrom('[]'), 'text', 'JSON.parse'],
  ['a response as a table', selectFrom({ errors: ['x'], data: users }), 'an object', 'FROM users.data'],
  ['rows by key', selectFrom({ ann: users[0] }), 'an object', 'Object.values'],
  ['`values` for `rows`', selectFrom({ columns: ['a'], values: [[1]] }), 'an object', '{ columns, rows }'],
  ['arrays as rows', selectFrom([[1, 2]]), 'is an array', '{ columns, rows }'],
  ['a misspelt option', () => compile('SELECT 1', { rowmode: 'array' }), '"rowmode"', '`rowMode`'],
  ['an SQL type in a schema', () => compile('SELECT 1', { schema: { t: { a: 'int' } } }), '"int"', 'number, string'],
  ['a schema without tables', () => compile('SELECT 1', { schema: { id: 'number' } }), 'schema.id', '{ users: {'],
])('%s', (_, attempt, cause, cure) => {
  expectHelp(attempt, 'INVALID_INPUT', cause, cure);
});

test.each([
  ['SELECT ?', 18, 'takes an array of 1', '[18]'],
  ['SELECT 1 IN (?)', [1, 2], 'an array of 2', '[[1, 2]]'],
  ['SELECT :age', [18], ':age is missing', '{ age: … }'],
  ['SELECT ?, :age', [18], 'mixes', 'throughout'],
])('%s with %j', (sql, parameters, cause, cure) => {
  expectHelp(() => query(sql, tables, parameters), 'PARAMETER', cause, cure);
});

test('what only looks like a date is subtracted', () => {
  expect(query('SELECT 2020 - 01 - 01 AS a, 1000-10-10 AS b, 2020-10-100 AS c')).toEqual([
    { a: 2018, b: 980, c: 1910 },
  ]);
});
