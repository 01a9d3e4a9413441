import { expect, test } from 'vitest';
import { compile, describe, snapshot } from '../index.js';

const orders = [
  {
    id: '1',
    total: '9.50',
    status: 'paid',
    at: '2024-01-31T09:00+01:00',
    'ship to': { city: "L'Aquila" },
    items: [{ n: 1.5 }],
  },
  { id: '2', total: '12.00', status: 'open', at: '2024-02-01T09:00Z', 'ship to': null, items: [], tags: ['a\u001b'] },
];

test.each([[orders], [snapshot(orders)]])(
  'names the tables, their columns and nested paths, and shows no data %#',
  (rows) => {
    const { schema, text } = describe({ shop: { name: 'x', colours: ['red'], orders: rows } });
    expect(schema).toEqual({
      'shop.orders': {
        id: 'any',
        total: 'any',
        status: 'string',
        at: 'any',
        'ship to?': { city: 'string' },
        items: [{ n: 'number' }],
        tags: 'string[]?',
      },
    });
    expect(text).toBe(`shop.orders: 2 rows
  id: integer
  total: decimal
  status: text
  at: timestamp
  "ship to": object or NULL
  "ship to".city: text
  items: array
  items[]: object
  items[].n: double
  tags: array or NULL
  tags[]: text`);
  },
);

test('lists the values of the columns that have few, as SQL', () => {
  const lines = describe({ orders }, { values: 1 }).text.split('\n');
  expect(lines.filter((line) => line.includes('values'))).toEqual([
    `  "ship to".city: text; values: 'L''Aquila'`,
    '  items[].n: double; values: 1.5',
    "  tags[]: text; values: 'a\\u001b'",
  ]);
});

test('a cycle ends', () => {
  const node = { name: 'a' };
  Object.assign(node, { left: node, rows: [node] });
  expect(describe({ t: [node] }).text).toContain('left.left.name: text');
});

test('the schema of an empty array allows any column, also once it has rows', () => {
  const { schema } = describe({ orders, refunds: [] });
  const refunded = compile('SELECT SUM(r.amount) AS amount FROM refunds r', { schema });
  expect(refunded({ refunds: [] })).toEqual([{ amount: null }]);
  expect(refunded({ refunds: [{ amount: 2 }] })).toEqual([{ amount: 2 }]);
  expect(() => compile('SELECT amount FROM orders', { schema })).toThrow('`amount`');
});
