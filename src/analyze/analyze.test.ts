import { expect, test } from 'vitest';
import { compile, sql } from '../index.js';

const customers = Array.from({ length: 100 }, (_, id) => ({ id, tier: id % 4 }));
const orders = Array.from({ length: 2000 }, (_, id) => ({ id, customerId: id % 100, qty: id % 10 }));
const tables = { customers, orders };

const flatten = (step) => [step, ...step.children.flatMap(flatten)];
const find = (steps, start) => flatten(steps).find(({ label }) => label.startsWith(start));
const codeOf = (code, { lines }) =>
  lines.flatMap(([first, last]) => code.split('\n').slice(first - 1, last)).join('\n');

const JOIN = `SELECT c.tier, COUNT(*) AS n FROM orders o JOIN customers c ON c.id = o.customerId
  WHERE o.qty < 5 AND c.tier > 0 GROUP BY c.tier ORDER BY c.tier`;

test('counts the rows of each operator, and times each pipeline', () => {
  const { rows, steps, plan } = compile(JOIN).analyze(tables);
  expect(rows.map(({ n }) => n)).toEqual([200, 300, 200]);
  const counts = {
    Select: 3,
    Sort: 3,
    Aggregate: 3,
    'Hash join': 700,
    'Filter o': 1000,
    'Scan orders': 2000,
    'Filter c': 75,
    'Scan cust': 100,
  };
  for (const [start, actualRows] of Object.entries(counts))
    expect(find(steps, start), start).toMatchObject({ actualRows, runs: 1 });
  expect(find(steps, 'Scan orders').estimatedRows).toBe(2000);
  expect(find(steps, 'Filter o').milliseconds).toBeNull();
  expect(find(steps, 'Scan orders').milliseconds).toBeGreaterThan(0);
  const parts = flatten(steps)
    .slice(1)
    .reduce((sum, step) => sum + (step.milliseconds ?? 0), 0);
  expect(parts).toBeLessThanOrEqual(steps.milliseconds);
  expect(plan).toMatch(/Scan orders AS o .*\[estimated 2,000 rows, actual 2,000, [\d.]+ ms\]/);
  expect(JSON.parse(JSON.stringify(steps))).toEqual(steps);
});

test.each([
  ['SELECT id FROM orders LIMIT 7', 'Scan', 7, 1],
  ['SELECT id FROM orders LIMIT ?', 'Scan', 0, 0],
  ['SELECT tier FROM customers UNION SELECT qty FROM orders', 'Union', 2100, 1],
  ['SELECT 1 UNION ALL SELECT 2 UNION ALL SELECT 3', 'One row', 1, 1],
  ['SELECT (SELECT SUM(o.qty * c.id) FROM orders o) FROM customers c', 'Scan orders', 200_000, 100],
  ['WITH w AS (SELECT id FROM customers WHERE tier = 1) SELECT id FROM w UNION ALL SELECT id FROM w', 'With', 25, 1],
  [
    'WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 5) SELECT n FROM r',
    'Read the newest',
    5,
    5,
  ],
])('%s', (text, start, actualRows, runs) => {
  const { steps } = compile(text).analyze(tables, text.includes('?') ? [0] : []);
  expect(find(steps, start)).toMatchObject({ actualRows, runs });
});

test('each line of the code belongs to one step, and the code is that of an ordinary call', () => {
  const run = compile(JOIN);
  const { steps, code } = run.analyze(tables);
  expect(code).toBe(run.explain(tables).code);
  expect(code).not.toContain('$profile');
  const owned = flatten(steps).flatMap((step) => (step.lines.length ? codeOf(code, step).split('\n') : []));
  expect(owned.sort()).toEqual(code.trimEnd().split('\n').slice(0, -1).sort());
  expect(codeOf(code, find(steps, 'Scan orders'))).toMatch(/\/\/ Scan orders AS o.*\n *for \(let orderAt/);
  expect(codeOf(code, find(steps, 'Filter o'))).toContain('qty < 5');
  expect(codeOf(code, find(steps, 'Aggregate'))).toContain('function aggregateOrders');
});

test('takes a template, obeys the timeout, and sees a column outside the sample', () => {
  expect(compile(sql`SELECT ${2} AS n`).analyze().rows).toEqual([{ n: 2 }]);
  const endless = compile('SELECT SUM(a.id * b.id * c.id * d.id) FROM orders a, orders b, orders c, orders d', {
    timeout: 20,
  });
  expect(() => endless.analyze(tables)).toThrow('timeout');
  const rare = { customers, orders: orders.map((row) => (row.id === 1234 ? { ...row, tier: 9 } : row)) };
  const hidden = compile('SELECT (SELECT MAX(tier + o.qty * 0) FROM orders o) AS top FROM customers WHERE id = 1');
  expect(hidden.analyze(rare).rows).toEqual([{ top: 9 }]);
});
