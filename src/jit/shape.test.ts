import { describe, expect, test, vi } from 'vitest';
import { compile, query, snapshot } from '../index.js';

const failure = (code) => expect.objectContaining({ name: 'QueryError', code });
const arrays = (sql, options) => compile(sql, { rowMode: 'array', ...options });
const rows = [{ a: 1 }, { a: 2 }];

describe('forms of table', () => {
  class Item {
    #a;
    constructor(a) {
      this.#a = a;
    }
    get a() {
      return this.#a;
    }
  }
  const FORMS = {
    array: () => rows,
    set: () => new Set(rows),
    iterator: () => new Map(rows.entries()).values(),
    *generator() {
      yield* rows;
    },
    header: () => ({
      columns: ['b', 'a'],
      rows: [
        [0, 1],
        [0, 2],
      ],
    }),
    'another header': () => ({ columns: ['a'], rows: [[1], [2]] }),
    getters: () => [new Item(1), new Item(2)],
    'no prototype': () => rows.map((row) => Object.assign(Object.create(null), row)),
  };

  test.each(Object.keys(FORMS))('%s, read twice by the query, after every other form', (form) => {
    const pairs = arrays('SELECT x.a, y.a FROM t x JOIN T y ON x.a < y.a');
    for (const make of [FORMS[form], ...Object.values(FORMS)]) expect(pairs({ t: make() })).toEqual([[1, 2]]);
  });

  test.each([
    ['a repeated name', { columns: ['a', 'a'], rows: [] }],
    ['an object under a header', { columns: ['a'], rows: [[1], { a: 1 }] }],
    ['a null row', [{ a: 1 }, null]],
    ['a late null row', [...Array(5_000).fill({ a: 1 }), null, { a: 1 }]],
    ['a late number as a row', [...Array(5_000).fill({ a: 1 }), 7, { a: 1 }]],
    ['a hole', Object.assign(Array(3), { 0: { a: 1 } })],
  ])('%s is refused, by new code and old', (_, t) => {
    const select = compile('SELECT a FROM t');
    expect(() => select({ t })).toThrow(failure('INVALID_INPUT'));
    select({ t: rows });
    expect(() => select({ t })).toThrow(failure('INVALID_INPUT'));
  });
});

describe('tables that change between calls', () => {
  test('in their types, spelling and columns', () => {
    const next = arrays('SELECT a + 1 FROM t');
    expect(next({ t: [] })).toEqual([]);
    expect(next({ t: [{ a: 1 }] })).toEqual([[2]]);
    expect(next({ t: [{ a: '2' }, { a: 3n }, {}] })).toEqual([[3], [4n], [null]]);
    expect(next({ T: [{ A: 4 }] })).toEqual([[5]]);
    expect(next({ t: [{ A: 4, a: 5 }] })).toEqual([[6]]);
    expect(() => next({ t: [{ b: 1 }] })).toThrow(failure('UNKNOWN_COLUMN'));
  });

  test('in whether one is named dual', () => {
    const count = arrays('SELECT COUNT(*) FROM dual');
    expect([{}, { DUAL: rows }, undefined].map((tables) => count(tables))).toEqual([[[1]], [[2]], [[1]]]);
  });

  test('in what * covers', () => {
    const all = arrays('SELECT DISTINCT * FROM t');
    expect(all({ t: [{ a: 1 }] })).toEqual([[1]]);
    expect(all({ t: [{ b: 2, a: 1 }] })).toEqual([[2, 1]]);
  });

  test('in which of them has a column', () => {
    const select = arrays('SELECT a FROM t, u');
    expect(select({ t: [{ a: 1 }], u: [{ b: 2 }] })).toEqual([[1]]);
    expect(select({ t: [{ b: 1 }], u: [{ a: 2 }] })).toEqual([[2]]);
    expect(() => select({ t: [{ a: 1 }], u: [{ a: 2 }] })).toThrow(failure('AMBIGUOUS_COLUMN'));
  });

  test('code is made for each very different size, and kept', () => {
    const debug = vi.fn();
    const count = arrays('SELECT COUNT(*) FROM t JOIN u ON t.a = u.a', { debug });
    const large = Array.from({ length: 50_000 }, (_, a) => ({ a }));
    for (const [t, u] of [
      [rows, large],
      [large, rows],
      [rows, large.slice(1)],
    ])
      expect(count({ t, u })).toEqual([[2]]);
    expect(debug).toHaveBeenCalledTimes(2);
  });
});

describe('a column that only one late row has', () => {
  const early = Array.from({ length: 20_000 }, (_, id) => ({ id }));
  const u = [{ late: 1, id: 19_998 }];

  /** The same for a new query, for one that has run without the column, and for an iterator. */
  function expectResult(sql, check, extra = { late: 5 }) {
    const t = early.with(19_998, { id: 19_998, ...extra });
    const used = arrays(sql);
    try {
      used({ t: early, u });
    } catch (error) {
      expect(error).toEqual(failure('UNKNOWN_COLUMN'));
    }
    for (const attempt of [() => arrays(sql)({ t, u }), () => used({ t, u }), () => arrays(sql)({ t: t.values(), u })])
      check(attempt);
  }

  test.each([
    ['can be selected', 'SELECT MAX(late) FROM t', [[5]]],
    ['is part of *', 'SELECT * FROM t WHERE id = 0', [[0, null]]],
    ['wins over an outer column', 'SELECT (SELECT MAX(id + late) FROM t) FROM u', [[20_003]]],
    [
      'wins over an alias',
      'SELECT COUNT(*), 1 AS late FROM t GROUP BY late',
      [
        [19_999, 1],
        [1, 1],
      ],
    ],
    ['counts where a scan stops before it', 'SELECT (SELECT late FROM t LIMIT 1) FROM u', [[null]]],
    ['takes part in a NATURAL JOIN', 'SELECT COUNT(*) FROM t NATURAL JOIN u', [[0]]],
  ])('%s', (_, sql, result) => {
    expectResult(sql, (attempt) => expect(attempt()).toEqual(result));
  });

  test('wins over a match in another case', () => {
    expectResult('SELECT MAX(ID) FROM t', (attempt) => expect(attempt()).toEqual([[3]]), { ID: 3 });
  });

  test.each([
    'SELECT late FROM t JOIN u ON t.id = u.id',
    'SELECT late FROM t, u WHERE t.id = 0',
    'SELECT late FROM t, u LIMIT 1',
  ])('makes a name ambiguous: %s', (sql) => {
    expectResult(sql, (attempt) => expect(attempt).toThrow(failure('AMBIGUOUS_COLUMN')));
  });
});

test('cached code gives way to a new column that changes what a name means', () => {
  const nested = arrays('SELECT a.b FROM t a');
  expect(nested({ t: [{ a: { b: 2 } }] })).toEqual([[2]]);
  expect(nested({ t: [{ a: { b: 2 }, b: 1 }] })).toEqual([[1]]);
  const anyCase = arrays('SELECT name FROM t');
  expect(anyCase({ t: [{ Name: 1 }] })).toEqual([[1]]);
  expect(() => anyCase({ t: [{ Name: 1, NAME: 2 }] })).toThrow(failure('AMBIGUOUS_COLUMN'));
});

test("a late column does not make the query call the caller's function twice", () => {
  const t = Array.from({ length: 3000 }, (_, id) => (id === 2998 ? { id, late: 1 } : { id }));
  const seen = vi.fn((id) => id);
  const run = arrays('SELECT (SELECT SUM(seen(id) * late) FROM t) FROM u', { functions: { seen } });
  expect(run({ t, u: [{ late: 0 }] })).toEqual([[2998]]);
  expect(seen).toHaveBeenCalledTimes(3000);
});

test('the sampler passes over a getter that throws on rows which the query does not read', () => {
  class Shape {
    constructor(sides) {
      this.sides = sides;
    }
    get angle() {
      if (this.sides === 0) throw new Error('A circle has no angle');
      return 360 / this.sides;
    }
  }
  const t = [new Shape(0), new Shape(4)];
  expect(arrays('SELECT angle FROM t WHERE sides > 0')({ t })).toEqual([[90]]);
});

describe('columns beyond a schema', () => {
  const options = { rowMode: 'array', schema: { t: { a: 'number' }, u: { a: 'number' } } };
  const t = [{ a: 1, extra: 2 }];

  test('may come with the first rows of a table that was empty', () => {
    const run = (u) => query('SELECT extra FROM t LEFT JOIN u ON TRUE', { t, u }, [], options);
    expect(run([])).toEqual([[2]]);
    expect(() => run(t)).toThrow(failure('AMBIGUOUS_COLUMN'));
  });

  test('give way to a table without a schema, also in reused code', () => {
    const run = (free) => query('SELECT (SELECT extra FROM t) FROM free', { t, free }, [], options);
    expect([[{ b: 0 }], [{ extra: 3 }], [{ b: 0 }]].map(run)).toEqual([[[2]], [[3]], [[2]]]);
  });

  test('give way to such a column in another case', () => {
    const run = (free) => query('SELECT extra FROM t, free', { t, free }, [], options);
    expect([[{ b: 0 }], [{ EXTRA: 3 }]].map(run)).toEqual([[[2]], [[3]]]);
  });

  test('may be named by a header without rows', () => {
    for (const t of [{ columns: ['a', 'extra'], rows: [] }, snapshot({ a: [], extra: [] })])
      expect(query('SELECT COUNT(extra) FROM t', { t }, [], options)).toEqual([[0]]);
  });
});
