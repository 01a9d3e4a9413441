import { describe, expect, test } from 'vitest';
import { precompiledWith } from '../../fixtures/ways.js';
import { compile, snapshot } from '../index.js';

const orders = Array.from({ length: 5000 }, (_, id) => ({
  id,
  customer: id % 500,
  status: `s${id % 7}`,
  channel: `c${id % 5}`,
  price: ((id * 37) % 1000) / 4,
  long: 2n ** 60n + BigInt(id % 1000),
}));
const customers = Array.from({ length: 500 }, (_, id) => ({ id, city: `city ${id % 50}` }));
const tables = { orders: snapshot(orders), customers: snapshot(customers), few: [{ id: 3 }, { id: '4' }] };

function indexesOf(sql) {
  const { plan } = compile(sql).explain(tables);
  return [...plan.matchAll(/Index scan (\w+).* on \((.*)\)/g)].map(([, table, columns]) => `${table}: ${columns}`);
}

test.each([
  ['SELECT * FROM orders WHERE id = ?', ['orders: id']],
  ['SELECT * FROM orders WHERE id IN (1, 2, ?)', ['orders: id']],
  ['SELECT * FROM orders WHERE channel = ? AND status = ?', ['orders: status, channel']],
  ['SELECT * FROM orders WHERE 10 < price AND price < 20', ['orders: price']],
  ['SELECT * FROM orders WHERE status = ? AND price BETWEEN ? AND ?', ['orders: status, price']],
  ['SELECT * FROM orders ORDER BY price DESC LIMIT 3', ['orders: price']],
  ['SELECT * FROM few JOIN orders USING (id)', ['orders: id']],
  ['SELECT * FROM orders o JOIN customers c ON c.id = customer WHERE o.id = ?', ['orders: id', 'customers: id']],
  [
    'SELECT * FROM orders o JOIN customers c ON c.id = customer WHERE city = ?',
    ['customers: city', 'orders: customer'],
  ],
  ['SELECT * FROM few WHERE NOT EXISTS (SELECT 1 FROM orders WHERE customer = few.id)', ['orders: customer']],
  ['SELECT * FROM orders WHERE customer IN (SELECT id FROM few)', ['orders: customer']],
  [
    'SELECT * FROM few JOIN (SELECT customer, SUM(price) FROM orders GROUP BY 1) t ON customer = id',
    ['orders: customer'],
  ],
  ['SELECT * FROM orders WHERE long = ?', ['orders: long']],
  ['SELECT * FROM orders a JOIN orders b USING (long) WHERE a.id = ?', ['orders: id', 'orders: long']],
  ['SELECT * FROM orders WHERE price > 1', []],
  ['SELECT * FROM orders WHERE price + 1 = 2', []],
])('%s', (sql, expected) => {
  expect(indexesOf(sql)).toEqual(expected);
});

test('code for one snapshot is not used for another that stores its columns otherwise', () => {
  const run = compile('SELECT SUM(x) AS sum, COUNT(x) AS n FROM t WHERE k = 1');
  const results = [
    [1, 2],
    [1, null],
    [0.5, 2],
    ['1', '2'],
    [1n, 2],
  ].map((values) => run({ t: snapshot(values.map((x) => ({ k: 1, x }))) })[0]);
  expect(results.map(({ sum, n }) => [sum, n])).toEqual([
    [3, 2],
    [1, 1],
    [2.5, 2],
    [3, 2],
    [3n, 2],
  ]);
});

describe('only the rows near the answer are read', () => {
  const at = (minute) => new Date(Date.UTC(2024, 0, 1, 0, minute));
  const t = snapshot(orders.map(({ id, long }) => ({ id, long, iso: at(id).toISOString() })));
  const scanned = (step) => (/^Index scan/.test(step.label) ? step.actualRows : scanned(step.children[0]));

  test.each([
    ['WHERE iso >= ? AND iso < ?', [at(100), at(102)], [100, 101]],
    ['WHERE iso < ? ORDER BY iso DESC LIMIT 2', [at(100)], [99, 98]],
    ['WHERE (id, iso) > (?, ?) ORDER BY id, iso LIMIT 2', [4000, 'z'], [4001, 4002]],
    ['WHERE long IN (?) AND id < 2000', [[2n ** 60n + 7n, String(2n ** 60n + 7n)]], [7, 1007]],
  ])('%s', (clauses, params, ids) => {
    const { rows, steps } = compile(`SELECT id FROM t ${clauses}`).analyze({ t }, params);
    expect(rows.map(({ id }) => id)).toEqual(ids);
    expect(scanned(steps)).toBeLessThan(6);
  });
});

test('a date bounds ISO text with offsets by its instant', () => {
  const texts = orders.map(({ id }) => `2024-01-01T${10 + (id % 10)}:00:00${id % 2 ? '+09:00' : 'Z'}`);
  const run = compile('SELECT DISTINCT iso FROM t WHERE iso < ?');
  expect(run({ t: snapshot({ iso: texts }) }, [new Date('2024-01-01T05:00Z')]).map(({ iso }) => iso)).toEqual([
    '2024-01-01T11:00:00+09:00',
    '2024-01-01T13:00:00+09:00',
  ]);
});

test("a result's date is not the snapshot's", () => {
  const t = snapshot([{ at: new Date(5) }]);
  const run = compile('SELECT at FROM t');
  run({ t })[0].at.setTime(9);
  expect(run({ t })).toEqual([{ at: new Date(5) }]);
});

describe('precompiled for snapshots', () => {
  const schema = { t: { id: 'number', note: 'string?' } };
  const run = precompiledWith('SELECT * FROM t WHERE id = ?', { schema, snapshots: ['t'] });

  test('takes a column that is missing, all NULL or beyond the schema', () => {
    expect(run({ t: snapshot([{ id: 1 }]) }, [1])).toEqual([{ id: 1, note: null }]);
    expect(run({ t: snapshot([{ id: 1.5, more: 2 }]) }, ['1.5'])).toEqual([{ id: 1.5, note: null, more: 2 }]);
    expect(run({ t: snapshot([]) }, [1])).toEqual([]);
    expect(run({ t: snapshot([{ id: '1' }]) }, [1])).toEqual([{ id: 1, note: null }]);
  });

  test.each([
    [[{ id: 1 }], 'is not a snapshot'],
    [snapshot([{ id: 'one' }]), 'Cannot read "one" as a number'],
    [snapshot([{ id: 1 }, { id: null }]), 'has NULLs'],
  ])('refuses a table that does not fit: %#', (t, message) => {
    expect(() => run({ t }, [1])).toThrow(message);
  });

  test('needs the table in the schema', () => {
    expect(() => precompiledWith('SELECT 1', { snapshots: ['t'] })).toThrow('is not in the schema');
  });
});

test.each(['LEFT', 'FULL'])('a row that a %s join leaves out is still NULL after a lateral outer join', (type) => {
  const [a, b] = [snapshot([{ k: 1, list: [] }]), snapshot([{ k: 2, flag: false, text: 'x', at: new Date(0) }])];
  const run = compile(`SELECT b.flag, b.text, b.at, b.k + 1 AS next FROM a ${type} JOIN b ON a.k = b.k
    LEFT JOIN UNNEST(a.list) AS item ON TRUE`);
  expect(run({ a, b })[0]).toEqual({ flag: null, text: null, at: null, next: null });
});
