import { expect, test } from 'vitest';
import { complaints, mismatches as findMismatches } from '../../../fixtures/typed/declarations.js';

const schema = {
  users: { id: 'number', name: 'string', city: 'string?', born: 'date?' },
  orders: { user: 'number', total: 'number', tip: 'number?', serial: 'bigint', paid: 'boolean', extra: 'any' },
  'shop.stock.parts': { code: 'string' },
};

const mismatches = (cases, part, options = { schema }) => findMismatches(cases, part, options);

test('rows have the types and nullability that the query gives them', () => {
  const cases = [
    ['SELECT id, city, born FROM users', 'number, string | null, Date | null'],
    ["SELECT 1, -1, 'a', TRUE, NULL, DATE '2024-01-01'", 'number, number, string, boolean, null, Date'],
    ['SELECT name, total FROM users LEFT JOIN orders ON user = id', 'string, number | null'],
    ['SELECT name, total FROM users RIGHT JOIN orders ON user = id', 'string | null, number'],
    ['SELECT name, total FROM users FULL JOIN orders ON user = id', 'string | null, number | null'],
    ['SELECT one FROM users LEFT JOIN (SELECT 1 AS one, user FROM orders) o ON user = id', 'number | null'],
    ['SELECT tip FROM users JOIN orders ON tip = id', 'number'],
    ['SELECT tip FROM orders LEFT JOIN users ON tip = id', 'number | null'],
    ['SELECT total FROM users LEFT JOIN orders ON user = id WHERE total > 0', 'number'],
    ['SELECT COUNT(*), SUM(total), MAX(paid) FROM orders', 'number, number | null, boolean | null'],
    [
      'SELECT user, SUM(total), SUM(tip), STDDEV(total) FROM orders GROUP BY user',
      'number, number, number | null, number | null',
    ],
    [
      'SELECT ARRAY_AGG(tip IGNORE NULLS), ARRAY_AGG(total IGNORE NULLS) FROM orders GROUP BY user',
      '(number | null)[] | null, number[]',
    ],
    ['SELECT SUM(total) FILTER (WHERE paid), SUM(serial) FROM orders GROUP BY user', 'number | null, bigint'],
    [
      'SELECT user, GROUPING(user), SUM(total) FROM orders GROUP BY ROLLUP (user)',
      'number | null, number, number | null',
    ],
    ['SELECT user, paid, SUM(total) FROM orders GROUP BY user, ROLLUP (paid)', 'number, boolean | null, number'],
    [
      'SELECT total / user, total / 2, total % 0, total + tip FROM orders',
      'number | null, number, number | null, number | null',
    ],
    ['SELECT serial * serial, serial * total, serial / 2 FROM orders', 'bigint, number | bigint, number'],
    [
      'SELECT name + name, name * 2, name || city, UPPER(name) FROM users',
      'string, number | null, string | null, string',
    ],
    ['SELECT ROUND(total, 2), SQRT(total), TRY_CAST(total AS INT) FROM orders', 'number, number | null, number | null'],
    [
      "SELECT id > 1, city = 'x', city IS NULL, id = name FROM users",
      'boolean, boolean | null, boolean, boolean | null',
    ],
    [
      'SELECT (SELECT total FROM orders), (SELECT COUNT(*) FROM orders), EXISTS (SELECT 1)',
      'number | null, number, boolean',
    ],
    ['SELECT id FROM users UNION SELECT city FROM users', 'number | string | null'],
    ['SELECT city FROM users INTERSECT SELECT name FROM users', 'string'],
    ['SELECT name FROM users EXCEPT SELECT city FROM users', 'string'],
    [
      "SELECT CASE WHEN id > 1 THEN 1 END, CASE id WHEN 1 THEN 1 ELSE 'x' END FROM users",
      'number | null, number | string',
    ],
    [
      'SELECT CASE WHEN tip IS NULL THEN 0 ELSE tip END, IIF(tip > 1, tip, 0), tip FROM orders',
      'number, number, number | null',
    ],
    ['SELECT CASE WHEN tip > 1 THEN 0 ELSE tip END FROM orders', 'number | null'],
    [
      'SELECT COALESCE(city, name), COALESCE(city, NULL), NULLIF(id, 0) FROM users',
      'string, string | null, number | null',
    ],
    ['SELECT city, born FROM users WHERE city IS NOT NULL', 'string, Date | null'],
    ["SELECT city FROM users WHERE city LIKE 'a%' OR city IN ('b')", 'string'],
    ['SELECT city FROM users WHERE city IS NOT NULL OR id = 1', 'string | null'],
    ['SELECT city FROM users WHERE city NOT IN (:cities)', 'string | null'],
    ['SELECT city FROM users WHERE NOT EXISTS (SELECT 1 FROM orders WHERE city IS NOT NULL)', 'string | null'],
    [
      'WITH u AS (SELECT city FROM users) SELECT a.city, b.city FROM u a, u b WHERE a.city IS NOT NULL',
      'string, string | null',
    ],
    ['WITH RECURSIVE r(a, b) AS (SELECT 1, 1 UNION SELECT b, NULL FROM r) SELECT a FROM r', 'number | null'],
    [
      'SELECT RANK() OVER w, LAG(total) OVER w, LAG(total, 1, 0) OVER w, SUM(total) OVER w FROM orders WINDOW w AS (ORDER BY user)',
      'number, number | null, number, number',
    ],
    ['SELECT SUM(total) OVER (ORDER BY user ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING) FROM orders', 'number | null'],
    ["VALUES (1, 'a'), (NULL, 'b')", 'number | null, string'],
    ['SELECT extra, extra.a, item FROM orders, UNNEST(extra) AS item', 'unknown, unknown, unknown'],
    ['SELECT total * :rate FROM orders', 'number'],
  ].map(([sql, types]) => [sql, `[${types}]`]);
  expect(mismatches(cases, 'ReturnType<Query>[number]', { schema, rowMode: 'array' })).toBe('');
});

test('rows have the names that the result has', () => {
  const cases = [
    ['SELECT id, ID, id, id + 1 FROM users', '{ id: number; ID: number; id_2: number; "id + 1": number }'],
    ['SELECT * FROM shop.stock.parts', '{ code: string }'],
    [
      'SELECT name AS code, p.* FROM users LEFT JOIN shop.stock.parts p ON FALSE',
      '{ code: string; code_2: string | null }',
    ],
    [
      'SELECT 1 AS "a""; */ \\ }", 2 AS __proto__, 3 AS new, 4 AS "1"',
      '{ \'a"; */ \\\\ }\': number; __proto__: number; new: number; "1": number }',
    ],
  ];
  expect(mismatches(cases, 'ReturnType<Query>[number]')).toBe('');
});

test('parameters take the type of what they meet', () => {
  const cases = [
    ['SELECT 1 FROM users', 'undefined'],
    ['SELECT 1 FROM users WHERE id = ? AND name LIKE ? LIMIT ?', 'readonly [number, string, number]'],
    ['SELECT 1 FROM users WHERE id IN (:ids)', '{ ids: number | readonly number[] }'],
    ['SELECT 1 FROM users WHERE id IN (:id) OR id > :id', '{ id: number }'],
    ['SELECT 1 FROM users WHERE :name IN (name, city)', '{ name: string }'],
    ['SELECT 1 FROM users WHERE born BETWEEN :from AND :to', '{ from: Date | string; to: Date | string }'],
    ['SELECT 1 FROM users WHERE :id BETWEEN id AND 5', '{ id: number }'],
    ['SELECT 1 FROM users WHERE :city IS NULL OR city = :city', '{ city: string | null | undefined }'],
    ['SELECT 1 FROM users WHERE city = COALESCE(:city, name)', '{ city: string | null | undefined }'],
    ['SELECT 1 FROM users WHERE city IS DISTINCT FROM :city', '{ city: string | null | undefined }'],
    ['SELECT 1 FROM users WHERE :all OR :id IN (SELECT user FROM orders)', '{ all: boolean; id: number }'],
    ['SELECT name + :text, id + :more, :anything FROM users', '{ text: string; more: number; anything: unknown }'],
    ['SELECT 1 FROM orders WHERE FALSE AND serial = :serial', '{ serial: number | bigint }'],
  ];
  expect(mismatches(cases, '[...Parameters<Query>, undefined][1]')).toBe('');
});

const adults = 'SELECT name, city FROM users WHERE id > :id';
const CALLS = [
  'interface User { id: number; name: string; city?: string; email: string }',
  'interface Tables { users: readonly User[]; other: number }',
  'declare const users: User[], tables: Tables, byId: Map<number, User>;',
  'q.adults(tables, { id: 1 })[0].name;',
  'q.adults({ users: byId.values(), more: [] }, { id: 1 });',
  'q.adults({ users: [] }, { id: 1 });',
  "q.adults({ users: [{ id: 1, name: 'Ada', city: null, more: true }] }, { id: 1 });",
  "q.adults({ users: { columns: ['id', 'name', 'city'], rows: [[1, 'Ada', null]] } }, { id: 1 });",
  "q.parts({ shop: { stock: { parts: [{ code: 'a' }] } } });",
  ...[
    'q.adults({ users }, { id: 1 })[0].id;',
    'q.adults({ users });',
    'q.adults({ users }, {});',
    'q.adults({ people: users }, { id: 1 });',
    "q.adults({ users: [{ name: 'Ada', city: 'Oslo' }] }, { id: 1 });",
    'q.adults({ users: byId }, { id: 1 });',
    "q.parts({ parts: [{ code: 'a' }] });",
  ].flatMap((line) => ['// @ts-expect-error', line]),
];

test.each([
  ['a schema', { schema }],
  [
    'samples',
    {
      samples: {
        users: [
          { id: 1, name: 'a', city: 'b' },
          { id: 2, name: 'c' },
        ],
        shop: { stock: { parts: [{ code: 'a' }] } },
      },
    },
  ],
  ['neither', {}],
])('with %s, right calls pass and wrong ones fail', (_, options) => {
  expect(complaints({ adults, parts: 'SELECT code FROM shop.stock.parts' }, options, CALLS)).toBe('');
});

test('a star over unknown columns leaves the row open', () => {
  const queries = { default: 'SELECT 1 AS one, * FROM users' };
  const lines = ['const [row] = q.default({ users: [{ a: 1 }] }); const one: number = row.one; row.anything;'];
  expect(complaints(queries, {}, lines)).toBe('');
  const tuple = ['const same: Same<q.Row, [number, ...unknown[]]> = true;'];
  expect(complaints(queries, { rowMode: 'array' }, tuple)).toBe('');
});

test("queries' names collide with no type", () => {
  const queries = Object.fromEntries(['a', 'A', 'Table', 'Date', 'Row', 'default'].map((name) => [name, adults]));
  expect(complaints(queries, { schema }, ['const rows: q.ARow[] = q.a({ users: [] }, { id: 1 });'])).toBe('');
});
