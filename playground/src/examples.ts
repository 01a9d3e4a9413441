import type { QueryState } from './messages.js';

export interface Example extends QueryState {
  readonly title: string;
}

function example(title: string, lines: readonly string[], snapshots: boolean = false): Example {
  return { title, sql: lines.join('\n'), optimize: true, snapshots };
}

export const EXAMPLES: readonly Example[] = [
  example('Join and group', [
    'SELECT c.address.country, COUNT(*) AS orders,',
    '       ROUND(SUM(o.quantity * o.price)) AS revenue',
    'FROM orders o',
    'JOIN customers c ON c.id = o.customerId',
    "WHERE o.status <> 'returned' AND c.tier >= 2",
    'GROUP BY ALL',
    'ORDER BY revenue DESC',
  ]),
  example('Constant folding', [
    '-- The plan has these worked out, unless the optimizer is off.',
    'SELECT id, price * (1 + 25 / 100) AS gross',
    'FROM orders',
    "WHERE price > 10 * 10 - 1 AND (1 = 0 OR status = LOWER('PAID'))",
  ]),
  example('Pushdown', [
    '-- Each condition moves to its own table, or into the join.',
    'SELECT c.name, o.id, o.price',
    'FROM customers c, orders o',
    "WHERE o.customerId = c.id AND c.address.city = 'Oslo' AND o.price > 99",
  ]),
  example('A nested result', [
    'SELECT c.name, ARRAY(',
    '  SELECT { id, price } FROM orders',
    '  WHERE customerId = c.id',
    '  ORDER BY price DESC LIMIT 2',
    ') AS dearest',
    'FROM customers c',
    "WHERE 'vip' = ANY(c.tags)",
  ]),
  example(
    'An index on a snapshot',
    [
      '-- The first run builds the indexes. Try another number.',
      'SELECT c.name, o.placed, o.price',
      'FROM customers c',
      'JOIN orders o ON o.customerId = c.id',
      'WHERE c.id = 42',
      'ORDER BY o.placed DESC',
    ],
    true,
  ),
  example('Local days and a window', [
    "SELECT TO_CHAR(placed::timestamptz AT TIME ZONE 'Asia/Tokyo', 'YYYY-MM-DD') AS day,",
    '       COUNT(*) AS orders,',
    '       ROUND(AVG(COUNT(*)) OVER (ORDER BY MIN(placed) ROWS 6 PRECEDING), 1) AS weekly',
    'FROM orders',
    'GROUP BY 1',
    'ORDER BY 1',
  ]),
];
