import { expect, test } from 'vitest';
import { complaints, mismatches } from '../../../fixtures/typed/declarations.js';
import { compile, query } from '../../index.js';
import { precompile } from '../index.js';

const schema = {
  users: {
    id: 'number',
    tags: 'string[]',
    scores: 'number?[]?',
    'address?': { city: 'string', zip: 'string?', geo: { lat: 'number' } },
    'sure?': 'boolean',
  },
  orders: { user: 'number', placed: 'date', items: [{ sku: 'string', 'a "b"': 'number[][]' }] },
  pets: { owner: 'number', name: 'string?' },
};

const rowsDiffer = (cases, options) =>
  mismatches(
    cases.map(([sql, types]) => [sql, `[${types}]`]),
    'ReturnType<Query>[number]',
    { ...options, rowMode: 'array' },
  );

test('a schema gives nested data its types', () => {
  const cases = [
    ['SELECT tags, scores, "sure?" FROM users', 'string[], (number | null)[] | null, boolean'],
    ['SELECT address FROM users', '{ city: string; zip?: string | null | undefined; geo: { lat: number } } | null'],
    ['SELECT address.city, address.GEO.lat, address.other FROM users', 'string | null, number | null, unknown'],
    ['SELECT address.city, address.zip FROM users WHERE address IS NOT NULL', 'string, string | null'],
    [
      "SELECT tags[1], tags.length, tags[1:2], address['city'] FROM users",
      'string | null, number, string[], string | null',
    ],
    ['SELECT item.sku, item."a ""b""" FROM orders, UNNEST(items) AS item', 'string, number[][]'],
    ['SELECT score FROM users, UNNEST(scores) AS score', 'number | null'],
  ];
  expect(rowsDiffer(cases, { schema })).toBe('');
});

test('what a query builds has its type', () => {
  const cases = [
    [
      "SELECT { id, '*/ \"': tags }, ARRAY[id, NULL], ARRAY[] FROM users",
      "{ id: number; '*/ \"': string[] }, (number | null)[], never[]",
    ],
    [
      "SELECT JSON_BUILD_OBJECT('a', 1), JSON_BUILD_OBJECT(name, 1) FROM pets",
      '{ a: number }, { [key: string]: number }',
    ],
    ['SELECT ARRAY_AGG(name) FROM pets', '(string | null)[] | null'],
    ['SELECT ARRAY_AGG({ name }) FROM pets GROUP BY owner', '{ name: string | null }[]'],
    ['SELECT COALESCE(ARRAY_AGG(name) FILTER (WHERE name IS NOT NULL), ARRAY[]) FROM pets', 'string[]'],
    ['SELECT ARRAY(SELECT placed FROM orders WHERE user = id) FROM users', 'Date[]'],
    [
      'SELECT p, ARRAY_AGG(p) OVER () FROM users LEFT JOIN (SELECT owner FROM pets) p ON owner = id',
      '{ owner: number | null } | null, ({ owner: number | null } | null)[]',
    ],
    [
      'SELECT p FROM users LEFT JOIN pets p ON owner = id',
      '{ owner: number; name?: string | null | undefined } | null',
    ],
    [
      'SELECT JSON_AGG(p) FILTER (WHERE p IS NOT NULL) FROM users LEFT JOIN pets p ON owner = id GROUP BY id',
      '{ owner: number; name?: string | null | undefined }[] | null',
    ],
    [
      "SELECT JSON_OBJECT_AGG(name, owner), STRING_TO_ARRAY('a', ','), '{1}'::int[] FROM pets",
      '{ [key: string]: number } | null, string[], (number | null)[]',
    ],
    [
      "SELECT ARRAY_APPEND(tags, id), tags || ARRAY[TRUE], address->'geo' FROM users",
      '(number | string)[], (string | boolean)[] | null, { lat: number } | null',
    ],
    [
      "SELECT n, d, UNNEST(ARRAY['a']) FROM GENERATE_SERIES(1, 3) n, GENERATE_SERIES(NOW(), NOW(), INTERVAL '1 day') d",
      'number, Date, string',
    ],
    ['SELECT key, value FROM users, JSON_EACH(address.geo)', 'string, number'],
    ['SELECT { a: 1 } UNION ALL SELECT { b: 1 }', '{ a?: number | undefined; b?: number | undefined }'],
    ["SELECT placed::time + INTERVAL '1 hour', 0.1 + 0.2 FROM orders", 'string, number'],
    ["SELECT placed - placed, placed + 1, placed - placed - INTERVAL '1 hour' FROM orders", 'number, Date, number'],
    ['WITH RECURSIVE r(x) AS (SELECT ARRAY[1] UNION ALL SELECT { a: x, b: x } FROM r) SELECT x FROM r', 'unknown'],
  ];
  expect(rowsDiffer(cases, { schema })).toBe('');
});

const cyclic = { id: 1 };
for (const name of 'abcdefghij') cyclic[name] = cyclic;

const samples = {
  t: [
    {
      at: '2024-01-01',
      tags: ['a'],
      none: [],
      mixed: 1,
      who: { name: 'a', age: 1, born: new Date(0) },
      bytes: [new Uint8Array()],
    },
    { at: '2024-01-02', tags: [], none: [], mixed: 'a', who: { name: null, age: 'old' }, bytes: [] },
  ],
  keyed: [
    {
      byId: Object.fromEntries(Array.from({ length: 300 }, (_, at) => [at, at])),
      odd: JSON.parse('{"__proto__": 1, "a\\n}": 2}'),
      cyclic,
    },
  ],
};

test('samples give nested data its types', () => {
  const cases = [
    ['SELECT tags, none, mixed, bytes FROM t', 'string[], unknown[], unknown, unknown[]'],
    ['SELECT who FROM t', '{ name: string | null; age: number | string; born?: Date | undefined }'],
    ['SELECT who.born, at - at FROM t', 'Date | null, number | null'],
    [
      'SELECT byId, odd, cyclic.id FROM keyed',
      '{ [key: string]: number }, { __proto__: number; "a\\n}": number }, number',
    ],
  ];
  expect(rowsDiffer(cases, { samples })).toBe('');
});

test('nested input may be read-only and have more properties, but not other types', () => {
  const queries = { items: 'SELECT items FROM orders', who: 'SELECT who, tags FROM t' };
  const lines = [
    'interface Item { readonly sku: string; \'a "b"\': readonly (readonly number[])[]; more: 1 }',
    'declare const items: readonly Item[];',
    'q.items({ orders: [{ items }] });',
    "q.items({ orders: [{ items: [{ sku: 'a', 'a \"b\"': [], more: 1 }] }] });",
    'declare const t: { who: { name?: string; age: number | null; other: 1 }; tags: (string | null)[] }[];',
    'q.who({ t });',
    '// @ts-expect-error',
    "q.items({ orders: [{ items: [{ sku: 'a' }] }] });",
    '// @ts-expect-error',
    'q.who({ t: [{ who: {}, tags: [1] }] });',
  ];
  expect(complaints(queries, { schema, samples }, lines)).toBe('');
});

test('parameters that meet arrays', () => {
  const cases = [
    ['SELECT 1 FROM users WHERE :tag = ANY(tags)', '{ tag: string }'],
    ['SELECT LEN($list) FROM users', '{ list: unknown }'],
    ["SELECT LIST_CONTAINS(@list, 'a') FROM users", '{ list: readonly string[] }'],
    ['SELECT 1 FROM users WHERE id > ALL(:ids)', '{ ids: readonly number[] }'],
    [
      'SELECT 1 FROM users WHERE :ids IS NULL OR id IN (:ids)',
      '{ ids: number | readonly number[] | null | undefined }',
    ],
  ];
  expect(mismatches(cases, 'Parameters<Query>[1]', { schema })).toBe('');
});

test('a table in a parameter is declared there', () => {
  const queries = { first: 'SELECT v FROM ? WHERE v > ? + 1', named: 'SELECT name FROM :pets' };
  const lines = [
    'q.first({}, [[{ v: 1 }], 2]);',
    "q.named({}, { pets: [{ name: 'a' }] })[0].name satisfies string | null;",
    '// @ts-expect-error',
    'q.first({}, [[{ w: 1 }], 2]);',
    '// @ts-expect-error',
    'q.named({ pets: [] }, {});',
  ];
  expect(complaints(queries, { schema }, lines)).toBe('');
});

test('a nested schema names columns at run time as a flat one does', () => {
  expect(compile('SELECT address, "sure?" FROM users', { schema })({ users: [{}] })).toEqual([
    { address: null, 'sure?': null },
  ]);
});

const endless = {};
endless.next = endless;

test.each([
  [{ a: { b: 'text[]' } }, /"schema.t.a.b" must be a type, not "text\[\]"/],
  [{ a: ['string', 'number'] }, /"schema.t.a" must be a type/],
  [{ a: [{ b: 1 }] }, /"schema.t.a\[0\].b" must be a type/],
  [{ a: 'string??' }, /must be a type/],
  [{ a: 'string', 'a?': {} }, /"schema.t.a" is declared twice/],
  [endless, /nested at most 32 deep/],
])('a wrong schema is refused: %#', (t, message) => {
  expect(() => precompile({ run: 'SELECT 1' }, { schema: { t } })).toThrow(message);
  expect(() => query('SELECT 1', {}, [], { schema: { t } })).toThrow(message);
});
