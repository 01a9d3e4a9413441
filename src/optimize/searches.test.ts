import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { show, WAYS } from '../../fixtures/ways.js';
import { compile, QueryError } from '../index.js';
import { dateWithin } from '../runtime/values.js';

const [RUNS, SEED] = (process.env.ROWJIT_FUZZ ?? '60:1').split(':').map(Number);
const day = (n) => new Date(Date.UTC(2024, 0, 1 + n));
const iso = (n) => day(n).toISOString();

const micro = (n) => iso(n).replace('Z', '5Z');
/** A column has only one of these, as a file's does: mixed with each other they have no consistent order. */
const PRECISE_DATES = [(n) => dateWithin(+day(n) + 0.5), micro, iso, day];

/** Spellings of small whole numbers. Those of one family can be compared with each other. */
const FAMILIES = [
  [(n) => n, (n) => BigInt(n), (n) => String(n), (n) => n + 0.5],
  [day, iso, (n) => iso(n).slice(0, 10)],
  [(n) => 2n ** 60n + BigInt(n), (n) => String(2n ** 60n + BigInt(n))],
  PRECISE_DATES,
];
const NULLS = [null, undefined, Number.NaN];
const STRAYS = ['', 'word', {}, true, -0, Infinity, -Number.MAX_VALUE, '\0', day(3), 7, [1], [2], new Map()];

/** Tables large enough for trees to be built. A column mostly keeps to one spelling. */
function tablesFor(seed) {
  let state = seed;
  const below = (count) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % count;
  };
  const pick = (items) => items[below(items.length)];
  const family = FAMILIES[pick([0, 0, 0, 0, 1, 1, 2, 3])];
  const strayShare = family === PRECISE_DATES ? 0 : pick([0, 0, 0, 3]);
  const column = (spellings, range) => {
    const own = pick([
      [pick(spellings)],
      [spellings[0]],
      [spellings[0]],
      spellings === PRECISE_DATES ? [pick(spellings)] : spellings,
    ]);
    return () => (below(12) === 0 ? pick(NULLS) : below(300) < strayShare ? pick(STRAYS) : pick(own)(below(range)));
  };
  const table = (length) => {
    const columns = Object.entries({
      k: column(family, 2),
      x: column(family, 60),
      y: column(family, 60),
      v: column([(n) => n], 9),
    });
    return Array.from({ length }, (_, id) => ({
      id,
      ...Object.fromEntries(columns.map(([name, make]) => [name, make()])),
    }));
  };
  // The ways plan for sizes by a table's position, so `unused` takes one that is small.
  return { a: table(pick([70, 70, 3])), unused: [], b: table(pick([150, 150, 70, 1])) };
}

const operator = fc.constantFrom('<', '<=', '>', '>=');
const value = (table) =>
  fc
    .constantFrom('$.x', '$.x', '$.y', '$.y', 'COALESCE($.x, $.y)', '$.id + $.v')
    .map((text) => text.replaceAll('$', table));
const bound = fc
  .oneof(
    { weight: 6, arbitrary: fc.tuple(fc.constantFrom('b.x', 'b.y'), operator, fc.constantFrom('a.x', 'a.y')) },
    fc.tuple(value('a'), operator, value('b')),
    fc.tuple(fc.constant('a.id'), operator, fc.constant('b.id')),
  )
  .map((parts) => parts.join(' '));
const other = fc.constantFrom(
  'a.k = b.k',
  'a.k = b.k',
  'a.x = b.x',
  'a.y IS NOT DISTINCT FROM b.y',
  'b.x IN (a.x, a.y)',
  'a.x IN (b.x, b.y)',
  'a.x BETWEEN b.x AND b.y',
  'b.id BETWEEN a.id - 2 AND a.id + a.v',
  'ABS(a.id - b.id) < a.v',
  'ABS(b.x - a.x) <= 2',
  'b.y - a.x < 3',
  'a.y - b.x >= a.v',
  '(a.x, a.id) < (b.x, b.id)',
  'b.y IS NULL',
  'a.v > 3',
  'a.v <> b.v',
  'b.x + 1 > 20',
);
const atom = fc.oneof(bound, other);
const part = fc.oneof(
  { weight: 5, arbitrary: atom },
  fc.tuple(atom, atom).map(([one, two]) => `(${one} OR ${two})`),
  fc.tuple(atom, atom, atom).map(([one, two, three]) => `(${one} AND ${two} OR ${three})`),
  fc.tuple(bound, atom).map(([one, two]) => `NOT (${one} OR ${two})`),
);
const conditions = fc.oneof(
  { weight: 6, arbitrary: fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(' AND ')) },
  // Under a lone equality, aggregates are totalled by key.
  fc.constantFrom('a.k = b.k', 'b.k = a.k AND b.x + 1 > 20', 'a.v = b.v'),
);
const FORMS = [
  ...['', 'LEFT', 'FULL'].map(
    (type) => `SELECT COUNT(*), SUM(a.id * 1000 + b.id), COUNT(a.id), COUNT(b.id) FROM a ${type} JOIN b ON #`,
  ),
  'SELECT a.id, b.id FROM a LEFT JOIN b ON # WHERE b.id IS NULL',
  'SELECT a.id, b.id FROM a LEFT JOIN b ON # WHERE a.v > 1 AND b.v IS NULL ORDER BY 1, 2',
  'SELECT id FROM a WHERE EXISTS (SELECT 1 FROM b WHERE #)',
  'SELECT id FROM a WHERE NOT EXISTS (SELECT 1 FROM b WHERE #)',
  'SELECT (SELECT ARRAY_AGG(b.id) FROM b WHERE #) FROM a',
  'SELECT (SELECT b.id FROM b WHERE # LIMIT 1) FROM a',
  'SELECT (SELECT b.id + 1 FROM b WHERE # ORDER BY b.x DESC LIMIT 1) FROM a',
  'SELECT (SELECT b.id FROM b WHERE # ORDER BY b.v, b.y DESC LIMIT 1 OFFSET 2) FROM a',
  'SELECT (SELECT COUNT(*) FROM b WHERE #) FROM a',
  'SELECT (SELECT SUM(b.id) FROM b WHERE # AND b.v + 1 > 2) FROM a',
  'SELECT (SELECT MAX(b.v * b.id) FROM b WHERE #) FROM a',
  'SELECT (SELECT SUM(b.x) IS NULL FROM b WHERE #) FROM a',
  `SELECT t.* FROM a, LATERAL (SELECT COUNT(b.y) AS n, SUM(b.v) AS s, AVG(b.id) AS m, MIN(b.id) FILTER (WHERE b.v > 4) AS l
    FROM b WHERE #) t ORDER BY a.id`,
];

function attempt(run) {
  try {
    return show(run());
  } catch (error) {
    if (error instanceof QueryError && error.code === 'TYPE') return undefined;
    throw error;
  }
}

test('a search gives the answer of the query as written', { timeout: RUNS * 1000 }, () => {
  let compared = 0;
  const property = fc.property(
    fc.constantFrom(...FORMS),
    conditions,
    fc.integer({ min: 1, max: 2 ** 30 }),
    (form, condition, seed) => {
      const call = {
        sql: form.replace('#', condition),
        tables: tablesFor(seed),
        options: { rowMode: 'array', onWarning: false },
      };
      const expected = attempt(() => WAYS.unoptimized(call));
      if (expected === undefined) return;
      compared++;
      for (const way of ['as if small and large', 'as if large and small', 'large snapshots'])
        expect(show(WAYS[way](call))).toBe(expected);
    },
  );
  fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
  expect(compared).toBeGreaterThan(RUNS / 2);
});

describe('on large tables', () => {
  const rows = Array.from({ length: 1200 }, (_, id) => ({
    id,
    k: id % 3,
    x: (id * 7) % 1201,
    y: ((id * 7) % 1201) + 3,
  }));
  const planOf = (sql, tables = { a: rows, b: rows }) => compile(sql).explain(tables).plan;

  test.each([
    ['SELECT 1 FROM a JOIN b ON a.x BETWEEN b.x AND b.y', '(inner) on [b.x <= a.x, b.y >= a.x] where'],
    ['SELECT 1 FROM a LEFT JOIN b ON a.k = b.k AND a.x > b.y', '(left) on [b.k = a.k, b.y < a.x] where'],
    ['SELECT 1 FROM a JOIN a b ON a.x <= b.y AND b.x <= a.y AND a.id < b.id', 'on [b.y >= a.x, b.x <= a.y] where'],
    ['SELECT 1 FROM a JOIN b ON b.id IN (a.x, a.y)', 'on [b.id = a.x] or [b.id = a.y] where'],
    ['SELECT 1 FROM a JOIN b ON a.x IS NOT DISTINCT FROM b.x', 'on [b.x IS NOT DISTINCT FROM a.x] where'],
    ['SELECT 1 FROM a JOIN b ON ABS(a.x - b.x) < 2', '(b.x - 0) >= DIFFERENCE_LIMIT(a.x - 0, 2, -1, 1)'],
    ['SELECT (SELECT COUNT(*) FROM b WHERE b.x > a.x) FROM a', 'on [b.x > a.x] with totals'],
    ['SELECT (SELECT MAX(y) FROM b WHERE b.x < a.x AND b.k <> a.k) FROM a', 'on [b.x < a.x] by b.y DESC'],
    ['SELECT 1 FROM a LEFT JOIN b ON a.k = b.k AND a.x < b.x WHERE b.id IS NULL', 'b.x > a.x] while b.id IS NULL'],
    ['SELECT 1 FROM a ASOF JOIN b ON a.k = b.k AND a.x >= b.x', 'on [b.k = a.k, b.x <= a.x] by b.x DESC'],
  ])('%s', (sql, step) => expect(planOf(sql)).toContain(step));

  test('a selective key, or a side with few rows, needs no search', () => {
    expect(planOf('SELECT 1 FROM a JOIN b ON a.id = b.id AND a.x < b.y')).not.toContain('Search');
    expect(planOf('SELECT 1 FROM a JOIN b ON a.x < b.y', { a: rows, b: rows.slice(0, 5) })).not.toContain('Search');
  });

  test.each([
    ['SELECT COUNT(*) FROM a JOIN b ON a.x BETWEEN b.x AND b.y', { x: 'word' }],
    ['SELECT COUNT(*) FROM a JOIN b ON a.x = b.x OR a.y = b.y', { x: new Map() }],
    ['SELECT (SELECT SUM(k) FROM b WHERE b.x > a.x) FROM a WHERE id < 170 ORDER BY 1', { x: 1300, k: 'word' }],
    ['SELECT (SELECT id FROM b WHERE b.x > a.x ORDER BY k LIMIT 1) FROM a', { k: {} }],
  ])('a bad value in a row that matches is still an error: %s', (sql, bad) => {
    expect(() => compile(sql)({ a: rows, b: rows.with(700, { ...rows[700], ...bad }) })).toThrow(/line 1/);
  });
});
