import { afterEach, describe, expect, test, vi } from 'vitest';
import { clearCache, compile, query } from '../index.js';

const users = [
  { name: 'Ada', age: 36 },
  { name: 'Bo', age: 7 },
];
const schema = { users: { name: 'string', age: 'number' } };
const ADULTS = 'SELECT name FROM users WHERE age >= 18';
const failure = (code) => expect.objectContaining({ name: 'QueryError', code });

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
  clearCache();
});

test('compile parses at once, and finds names on the first call', () => {
  expect(() => compile('SELECT FROM')).toThrow(failure('SYNTAX'));
  const misspelt = compile('SELECT nmae\nFROM users');
  expect(() => misspelt({ users })).toThrow(expect.objectContaining({ code: 'UNKNOWN_COLUMN', line: 1, column: 8 }));
  expect(misspelt({ users: [{ nmae: 1 }] })).toEqual([{ nmae: 1 }]);
});

test('each call reads its own parameters and the rows as they are then', () => {
  const rows = [...users];
  const older = compile('SELECT name FROM users WHERE age > ? AND age NOT IN (SELECT MAX(age) FROM users)');
  expect(older({ users: rows }, [0])).toEqual([{ name: 'Bo' }]);
  rows.push({ name: 'Cy', age: 50 });
  expect(older({ users: rows }, [10])).toEqual([{ name: 'Ada' }]);
  expect(() => older({ users }, [1, 2])).toThrow(failure('PARAMETER'));
});

test('result rows are new, and inputs stay as they were', () => {
  const frozen = Object.freeze(users.map((user) => Object.freeze({ ...user })));
  const result = query('SELECT * FROM users ORDER BY age', { users: frozen });
  expect(result).toEqual(users.toReversed());
  expect(result[1]).not.toBe(frozen[0]);
  expect(query('SELECT * FROM users', { users }, [], { rowMode: 'array' })).toEqual(users.map(Object.values));
});

describe('schema', () => {
  test('compile checks names at once, against the schema alone', () => {
    expect(() => compile('SELECT city FROM users', { schema })).toThrow(failure('UNKNOWN_COLUMN'));
    expect(() => compile('SELECT 1 FROM pets', { schema })).toThrow(failure('UNKNOWN_TABLE'));
  });

  test('query also takes what only the data has', () => {
    const tables = { users: [{ name: 'Ada', city: 'Oslo' }], pets: [{ kind: 'cat' }] };
    expect(query('SELECT city, age, kind FROM users, pets', tables, [], { schema })).toEqual([
      { city: 'Oslo', age: null, kind: 'cat' },
    ]);
  });

  test('values are read by their declared types', () => {
    const rows = [{ name: 1, age: '20' }, { age: 30n }, { name: 'Bo', age: null }];
    expect(compile(ADULTS, { schema })({ users: rows })).toEqual([{ name: '1' }, { name: null }]);
  });

  test('a declared table must still be passed', () => {
    expect(() => compile(ADULTS, { schema })({})).toThrow(failure('UNKNOWN_TABLE'));
  });
});

describe('functions', () => {
  const run = (sql, functions) => query(sql, { users }, [], { functions, rowMode: 'array' });

  test('win over built-in ones, in any case of letters', () => {
    expect(run("SELECT UPPER('a'), Sum(1)", { upper: (text) => `${text}!`, sum: () => 5 })).toEqual([['a!', 5]]);
  });

  test('get null for NULL and no `this`, and may return any NULL', () => {
    const seen = vi.fn(() => Number.NaN);
    expect(
      query('SELECT seen(a, b) AS x FROM t', { t: [{ a: undefined, b: Number.NaN }] }, [], { functions: { seen } }),
    ).toEqual([{ x: null }]);
    expect(seen.mock.calls).toEqual([[null, null]]);
    expect(seen.mock.contexts).toEqual([undefined]);
  });

  test('are those of the call, though the code is shared', () => {
    expect(run('SELECT f()', { f: () => 1 })).toEqual([[1]]);
    expect(run('SELECT f()', { f: () => 2 })).toEqual([[2]]);
  });

  test.each([
    'SELECT next() FROM users',
    'SELECT n FROM (SELECT next() AS n FROM users) x WHERE n > 0 AND n + n < 9',
    'SELECT next() AS n FROM users ORDER BY n',
    'SELECT next() AS n FROM users QUALIFY n > 0 ORDER BY n',
    'SELECT next() AS n FROM users GROUP BY name HAVING n > 0 QUALIFY n < 9 ORDER BY n',
    'SELECT next() AS n FROM users ORDER BY n + n',
    'WITH w AS (SELECT next() AS n FROM users) SELECT a.n FROM w a JOIN w b ON a.n = b.n',
  ])('are neither folded nor duplicated: %s', (sql) => {
    let calls = 0;
    expect(run(sql, { next: () => ++calls })).toEqual([[1], [2]]);
    expect(calls).toBe(2);
  });

  test('may run the very query that called them', () => {
    const total = compile('SELECT SUM(size + below(children)) AS size FROM nodes GROUP BY 1 = 1', {
      functions: { below: (nodes) => (nodes ? total({ nodes })[0].size : 0) },
    });
    const leaves = [{ size: 1, children: null }, { size: 2 }];
    expect(
      total({
        nodes: [
          { size: 10, children: leaves },
          { size: 100, children: leaves },
        ],
      }),
    ).toEqual([{ size: 116 }]);
  });

  test.each([new Error('mine'), new RangeError('Too many requests'), 'text'])('pass on %s, as getters do', (error) => {
    const raise = () => {
      throw error;
    };
    const rows = [Object.defineProperty({}, 'a', { get: raise, enumerable: true })];
    const thrownBy = (attempt) => {
      try {
        return attempt();
      } catch (thrown) {
        return thrown;
      }
    };
    expect(thrownBy(() => run('SELECT raise()', { raise }))).toBe(error);
    expect(thrownBy(() => query('SELECT a FROM rows', { rows }))).toBe(error);
  });
});

describe('debug', () => {
  test('a function hears of each piece of code, once', () => {
    const debug = vi.fn();
    const adults = compile(ADULTS, { debug });
    adults({ users });
    adults({ users: users.slice(1) });
    expect(debug.mock.calls).toEqual([
      [{ sql: ADULTS, plan: expect.stringContaining('-- Optimized'), code: expect.stringContaining('sourceURL=') }],
    ]);
  });

  test.each([
    ['the option', { debug: true }, undefined, 1],
    ['ROWJIT_DEBUG=1', undefined, '1', 1],
    ['ROWJIT_DEBUG=0', undefined, '0', 0],
  ])('%s', (_, options, variable, times) => {
    const print = vi.spyOn(console, 'error').mockImplementation(() => {});
    vi.stubEnv('ROWJIT_DEBUG', variable);
    query(ADULTS, { users }, [], options);
    query(ADULTS, { users }, [], options);
    const report = ['%s', expect.stringMatching(/^-- SQL\nSELECT name.*-- Optimized.*-- JavaScript/s)];
    expect(print.mock.calls).toEqual(Array(times).fill(report));
  });
});

describe('explain', () => {
  test('gives the columns, the plan and the code, and runs nothing', () => {
    const f = vi.fn();
    const { columns, plan, code } = compile('SELECT *, f(1 + 2) AS age FROM users', { functions: { f } }).explain({
      users,
    });
    expect(columns).toEqual(['name', 'age', 'age_2']);
    expect(plan).toMatch(/f\(1 \+ 2\).*f\(3\)/s);
    expect(code).toContain('function query(');
    expect(f).not.toHaveBeenCalled();
  });

  test('needs no tables', () => {
    expect(compile('SELECT * FROM users', { schema }).explain().columns).toEqual(['name', 'age']);
    expect(compile('SELECT *, a FROM anything').explain().columns).toEqual(['*', 'a']);
  });
});

test('jit: false makes no attempt to generate code, and a refusal is met only once', () => {
  const construct = vi.fn(() => {
    throw new EvalError('refused');
  });
  vi.stubGlobal('Function', new Proxy(Function, { construct }));
  const t = Array.from({ length: 2000 }, (_, n) => ({ n }));
  const sum = (name, options) => query(`SELECT SUM(n) AS ${name} FROM t`, { t }, [], options);
  expect([sum('a', { jit: false }), construct.mock.calls.length]).toEqual([[{ a: 1_999_000 }], 0]);
  expect([sum('b'), sum('c'), construct.mock.calls.length]).toEqual([[{ b: 1_999_000 }], [{ c: 1_999_000 }], 1]);
});
