import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { beforeEach, expect, test, vi } from 'vitest';
import { cacheStats, clearCache, compile, configureCache, query } from '../index.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');
const select = (...values) => values.map((value) => query(`SELECT ${value} AS x`)[0].x);

beforeEach(() => {
  clearCache();
  configureCache({ size: 500 });
});

test('the least recently used query goes first', () => {
  configureCache({ size: 2 });
  expect(select(1, 2, 1, 3, 1)).toEqual([1, 2, 1, 3, 1]);
  expect(cacheStats()).toEqual({ size: 2, capacity: 2, hits: 2, misses: 3 });
  select(2);
  expect(cacheStats()).toMatchObject({ hits: 2, misses: 4 });
});

test('it shrinks at once, and works with a size of 0', () => {
  select(1, 2, 3);
  configureCache({ size: 0 });
  expect(select(1, 1)).toEqual([1, 1]);
  expect(cacheStats()).toEqual({ size: 0, capacity: 0, hits: 0, misses: 5 });
});

test('clearCache keeps the capacity, and compile does not use the cache', () => {
  select(1, 1);
  clearCache();
  compile('SELECT 1')();
  expect(cacheStats()).toEqual({ size: 0, capacity: 500, hits: 0, misses: 0 });
});

test.each([{ size: -1 }, { size: 1.5 }, { size: '9' }, { max: 9 }, 9])('configureCache(%j) is refused', (options) => {
  expect(() => configureCache(options)).toThrow(expect.objectContaining({ code: 'INVALID_INPUT' }));
  expect(cacheStats().capacity).toBe(500);
});

test('options are part of the key, by value', () => {
  expect(query('SELECT 1 AS x')).toEqual([{ x: 1 }]);
  expect(query('SELECT 1 AS x', {}, [], { rowMode: 'array' })).toEqual([[1]]);
  expect(query('SELECT 1 AS x', {}, [], { rowMode: 'array' })).toEqual([[1]]);
  expect(cacheStats()).toMatchObject({ size: 2, hits: 1 });
});

test('a running query outlives its place in the cache', () => {
  const functions = { clear: (value) => clearCache() ?? select(value)[0] };
  expect(query('SELECT clear(a) AS a FROM t', { t: [{ a: 1 }, { a: 2 }] }, [], { functions })).toEqual([
    { a: 1 },
    { a: 2 },
  ]);
});

test.each([
  'SELECT * FROM t WHERE name <> ?',
  'SELECT x.name, COUNT(DISTINCT y.id) FROM t x JOIN t y ON x.id = y.id WHERE x.name <> ? GROUP BY 1 ORDER BY 2',
  'SELECT same(name), ARRAY_AGG(nested) OVER (ORDER BY id) FROM t WHERE id IN (SELECT id FROM t WHERE name <> ?)',
])('it keeps no rows, parameters or functions alive: %s', async (sql) => {
  const run = () => {
    const t = Array.from({ length: 2_000 }, (_, id) => ({ id, name: new Date(id), nested: {} }));
    const [parameter, same, debug] = [new Date(5), (value) => value, () => t];
    const result = query(sql, { t }, [parameter], { functions: { same }, debug });
    return [t, t[0], t[0].name, t[0].nested, parameter, same, result].map((held) => new WeakRef(held));
  };
  const references = run();
  // V8 holds a function's variables while it optimizes the function on another thread.
  const expectFreed = () => {
    collectGarbage();
    expect(references.map((reference) => reference.deref() !== undefined)).not.toContain(true);
  };
  await vi.waitFor(expectFreed, { timeout: 30_000 });
  expect(cacheStats().size).toBe(1);
});
