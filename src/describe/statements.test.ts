import { expect, test } from 'vitest';
import { compile, query, snapshot } from '../index.js';
import { precompile } from '../precompile/index.js';

const t = [
  { id: 1, price: '9.50', day: '2024-01-02', tags: ['a'], to: { city: 'Oslo' } },
  { id: 2, price: null, day: '2024-01-03', tags: [], to: { city: 'Rome' } },
];
const rows = (sql, tables = { t }, options = {}) => query(sql, tables, [], { ...options, rowMode: 'array' });

test.each([t, snapshot(t)])('DESCRIBE gives the columns of a table', (table) => {
  expect(query('DESCRIBE T;', { t: table })).toEqual([
    { column_name: 'id', column_type: 'integer', null: 'NO' },
    { column_name: 'price', column_type: 'decimal', null: 'YES' },
    { column_name: 'day', column_type: 'date', null: 'NO' },
    { column_name: 'tags', column_type: 'text[]', null: 'NO' },
    { column_name: 'to', column_type: 'object', null: 'NO' },
  ]);
});

test.each([
  ['id + 1', 'integer'],
  ['id / 2', 'double'],
  ['SUM(price * id)', 'decimal'],
  ['day + 1', 'date'],
  ['NOW()', 'timestamp'],
  ['INTERVAL 1 DAY', 'interval'],
  ['t.to.city', 'text'],
  ['UPPER(id)', 'text'],
  ['LIST(id > 1)', 'boolean[]'],
  ['{ id }', 'object'],
  ['NULL', 'any'],
])('DESCRIBE of a query gives %s the type %s', (expression, type) => {
  expect(rows(`DESCRIBE SELECT ${expression} AS v FROM t`)).toEqual([['v', type, 'YES']]);
});

test('DESCRIBE does not run its query', () => {
  expect(rows("DESCRIBE FROM t SELECT CAST('x' || id AS INTEGER) AS n")).toEqual([['n', 'integer', 'YES']]);
});

test('a schema declares types, and the columns of an empty table', () => {
  const schema = { t: { id: 'string', n: 'integer', d: 'decimal', at: 'date' } };
  expect(rows('DESCRIBE t', { t: [] }, { schema }).map(([, type]) => type)).toEqual([
    'text',
    'integer',
    'decimal',
    'timestamp',
  ]);
  expect(rows('DESCRIBE t', { t: [] })).toEqual([]);
});

test('SHOW TABLES gives their paths in order', () => {
  expect(query('SHOW TABLES', { t, shop: { stock: [] }, other: 1 })).toEqual([{ name: 'shop.stock' }, { name: 't' }]);
  const rest = t.values();
  expect([rows('SHOW TABLES', { rest }), [...rest]]).toEqual([[['rest']], t]);
  expect(query('show tables')).toEqual([]);
  expect(rows('SHOW TABLES', { a: t, b: t }, { limit: 1 })).toEqual([['a']]);
});

test('each call describes its own tables', () => {
  const [columns, tables] = ['DESCRIBE t', 'SHOW TABLES'].map((sql) => compile(sql, { rowMode: 'array' }));
  const given = [{ v: 1 }];
  expect([columns({ t: given }), tables({ t })]).toEqual([[['v', 'integer', 'NO']], [['t']]]);
  given.push({ v: 0.5 }, { v: null });
  expect([columns({ t: given }), tables({ u: t })]).toEqual([[['v', 'double', 'YES']], [['u']]]);
  expect(columns.explain({ t }).columns).toEqual(['column_name', 'column_type', 'null']);
});

test('an unknown name is placed in the statement', () => {
  expect(() => rows('DESCRIBE u')).toThrow(expect.objectContaining({ code: 'UNKNOWN_TABLE', column: 10 }));
});

test.each(['DESCRIBE t', 'SHOW TABLES'])('%s is not precompiled', (sql) => {
  expect(() => precompile({ run: sql }, { samples: { t } })).toThrow('cannot be precompiled');
});
