import { afterEach, describe, expect, test, vi } from 'vitest';
import { WAYS } from '../../fixtures/ways.js';
import { cacheStats, clearCache, compile, query } from '../index.js';
import { isWatched } from './progress.js';
import { sortNumbers } from './sort/sort-numbers.js';
import { withTimeout } from './timeout.js';

const scramble = (n) => Math.imul(n, 0x9e3779b1) >>> 8;
const t = Array.from({ length: 100_000 }, (_, n) => ({ n, key: scramble(n), text: `k${scramble(n)}` }));

/** A clock that stands still until `expire` is called, so that no test depends on the machine's speed. */
function stoppedClock() {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  return () => {
    now = 1e9;
  };
}

afterEach(() => vi.restoreAllMocks());

// The other ways call the generated code directly, with no timer.
describe.each(['unoptimized', 'optimized', 'snapshots', 'precompiled', 'as if large and small'])('%s', (way) => {
  test.each([
    'SELECT SUM(a.n % (b.n + 1)) FROM t a, t b',
    'SELECT COUNT(*) FROM t a WHERE (SELECT SUM(a.n % (b.n + 1)) FROM t b) > 0',
    'SELECT COUNT(*) FROM (SELECT n FROM t UNION ALL SELECT key FROM t) a FULL JOIN t b ON a.n * b.n = -1',
    'WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r) SELECT COUNT(*) FROM r',
  ])('%s ends', (sql) => {
    const options = { timeout: 20, maxRecursion: Infinity, maxRows: Infinity };
    expect(() => WAYS[way]({ sql, tables: { t }, options })).toThrow('more than its timeout of 20 ms');
    expect(isWatched()).toBe(false);
  });
});

test.each([
  'SELECT 1 FROM t ORDER BY key',
  'SELECT 1 FROM t ORDER BY text COLLATE "de"',
  'SELECT 1 FROM t ORDER BY key LIMIT 90000',
  'SELECT RANK() OVER (ORDER BY text) FROM t',
  'SELECT MEDIAN(key) FROM t',
  'SELECT STRING_AGG(text ORDER BY key) FROM t',
])("the runtime's own loops stop: %s", (sql) => {
  // Time is up only when the runtime looks, and never for the generated loops.
  vi.spyOn(performance, 'now').mockImplementation(() => (new Error().stack.includes('reportWork') ? 1e9 : 0));
  expect(() => query(sql, { t }, [], { timeout: 5 })).toThrow('more than its timeout');
});

test('a slow function is not called again once the time is up, however quick the rows before it were', () => {
  const expire = stoppedClock();
  const slow = vi.fn(expire);
  expect(() => query('SELECT slow(n) FROM t WHERE n > 90000', { t }, [], { timeout: 5, functions: { slow } })).toThrow(
    'timeout',
  );
  expect(slow).toHaveBeenCalledOnce();
});

test.each([
  ['SELECT REVERSE(value) FROM t', 'x'.repeat(50_000)],
  ["SELECT 1 FROM t WHERE value LIKE '%a_b%'", 'x'.repeat(50_000)],
  ['SELECT ARRAY_TO_STRING(value, 1) FROM t', t.map(({ key }) => key)],
  ['SELECT DISTINCT value FROM t', { keys: t.map(({ key }) => key) }],
])('%s stops at the first long value, however quick the rows before it were', (sql, long) => {
  const expire = stoppedClock();
  const run = compile(sql, { timeout: 5, schema: { t: { value: 'any' } }, onWarning: false });
  const rows = Array.from({ length: 6000 }, () => ({ value: null }));
  run({ t: rows });
  let reads = 0;
  const get = () => {
    expire();
    reads++;
    return long;
  };
  for (const row of rows.slice(5200, 5210)) Object.defineProperty(row, 'value', { get });
  expect(() => run({ t: rows })).toThrow('timeout');
  expect(reads).toBe(1);
});

test.each([
  ['an array', t],
  ['an array in an array', [t]],
])('JSON_CONTAINS counts its pass over %s inside its argument', (_, list) => {
  const expire = stoppedClock();
  const run = compile(`SELECT JSON_CONTAINS(value, '{"list": {}}') FROM t`, { timeout: 5 });
  const rows = Array.from({ length: 6000 }, () => ({ value: { list: [] } }));
  run({ t: rows });
  let reads = 0;
  const get = () => {
    expire();
    reads++;
    return list;
  };
  for (const row of rows.slice(5200, 5210)) Object.defineProperty(row.value, 'list', { get });
  expect(() => run({ t: rows })).toThrow('timeout');
  expect(reads).toBe(1);
});

test('an endless iterable ends', () => {
  function* endless() {
    for (;;) yield t[0];
  }
  expect(() => query('SELECT n FROM t', { t: endless() }, [], { timeout: 10 })).toThrow('timeout');
});

test('each call has the whole time, and an inner query leaves the outer timer running', () => {
  const expire = stoppedClock();
  const inner = (n) => {
    const [{ one }] = query('SELECT 1 AS one', {}, [], { timeout: 1e12 });
    if (n === 10) expire();
    return one;
  };
  const run = compile('SELECT SUM(inner_query(n)) AS n FROM t', { timeout: 5, functions: { inner_query: inner } });
  const tables = { t: t.slice(0, 1000) };
  expect(() => run(tables)).toThrow('timeout of 5 ms');
  expect(run(tables)).toEqual([{ n: 1000 }]);
});

test('code without the option has no checks, and all timeouts share one cache entry', () => {
  const sql = 'SELECT n FROM t ORDER BY key';
  expect(compile(sql).explain({ t }).code).not.toContain('checkTime');
  expect(compile(sql, { timeout: 1 }).explain({ t }).code).toContain('checkTime');
  clearCache();
  for (const timeout of [60_000, 70_000]) query('SELECT 1', {}, [], { timeout });
  expect(cacheStats().size).toBe(1);
});

test.each([0, -1, '5', Number.NaN, null])('the timeout %s is refused', (timeout) => {
  expect(() => compile('SELECT 1', { timeout })).toThrow('milliseconds above 0');
});

test.each([scramble, (n) => n % 3, (n) => -n, () => 7])('numbers sort the same in parts: %s', (make) => {
  const numbers = Float64Array.from({ length: 300_000 }, (_, n) => make(n + 1));
  const sorted = withTimeout(1e9, () => sortNumbers(numbers.slice()));
  expect(numbers.sort().findIndex((number, at) => number !== sorted[at])).toBe(-1);
});
