import { expect, test } from 'vitest';
import { compile, query } from '../src/index.js';

const users = Array.from({ length: 2000 }, (_, id) => ({ id }));
const orders = users.map(({ id }) => ({ id, userId: id >> 1 }));

test('objects and arrays are literals in the code', () => {
  const { code } = compile("SELECT { id, 'a b': ARRAY[1, 2] }, JSON_OBJECT('c', 3) FROM users").explain({ users });
  expect(code.replace(/\s+/g, ' ')).toMatch(/\{ id: .*, "a b": \[1, 2\] \}.*\{ c: 3 \}/);
});

test('each row gets its own constant array', () => {
  const [first, second] = query('SELECT ARRAY[] AS list FROM users', { users });
  expect(first.list).not.toBe(second.list);
});

test('a correlated ARRAY(query) reads each row of its table once', () => {
  let reads = 0;
  const functions = { counted: (value) => ++reads && value };
  const sql =
    'SELECT ARRAY(SELECT { id: counted(id) } FROM orders WHERE userId = u.id ORDER BY id DESC) AS list FROM users u';
  expect(query(sql, { users, orders }, [], { functions })[1].list).toEqual([{ id: 3 }, { id: 2 }]);
  expect(reads).toBe(orders.length);
  expect(compile(sql, { functions }).explain({ users, orders }).plan).toMatch(/Hash/);
});

test('the dialect is part of the cache key, and is checked', () => {
  const run = (dialect) => query('SELECT 2 ^ 3 AS n', {}, [], { dialect })[0].n;
  expect([run('mysql'), run('postgres'), run(undefined)]).toEqual([1, 8, 1]);
  expect(() => run('oracle')).toThrow(/'postgres', 'mysql', 'sqlite' or 'duckdb'/);
});
