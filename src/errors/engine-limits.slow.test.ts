import { describe, expect, test } from 'vitest';
import { compile, query } from '../index.js';
import { precompile } from '../precompile/index.js';

const many = (count, item, separator = ', ') => Array.from({ length: count }, (_, at) => item(at)).join(separator);
const nested = (count, wrap, inside) => Array.from({ length: count }).reduce(wrap, inside);
const tables = { t: [{ a: 1 }, { a: 2 }] };
const exceeded = expect.objectContaining({ name: 'QueryError', code: 'LIMIT_EXCEEDED' });

describe('a short query that stands for a huge one is refused', () => {
  const long = many(900, () => 'a', ' + ');
  test.each([
    ['row values', `SELECT ${nested(40, (inner) => `((${inner}, a) < (a, a))`, 'a')} FROM t`],
    ['wide row values', `SELECT (${many(4_000, () => 'a')}) < (${many(4_000, () => 'a')}) FROM t`],
    [
      'named windows',
      `SELECT ${many(2_000, () => 'SUM(a) OVER w500')} FROM t WINDOW w0 AS (), ${many(500, (at) => `w${at + 1} AS (w${at})`)}`,
    ],
    ['stars', nested(40, (inner) => `SELECT *, * FROM (${inner}) x`, 'SELECT a FROM t')],
    ['aliases', `SELECT ${long} AS z FROM t GROUP BY a HAVING ${many(9_000, (at) => `z > ${at}`, ' OR ')}`],
    [
      'grouping sets',
      `SELECT ${many(1_000, (at) => `SUM(a + ${at})`)} FROM t GROUP BY CUBE (${many(8, (at) => `a + ${at}`)})`,
    ],
    ['squares', nested(40, (inner) => `SELECT a * a AS a FROM (${inner}) x`, 'SELECT 99999999999999999999 AS a')],
  ])('%s', (_, sql) => {
    expect(() => query(sql, tables)).toThrow(exceeded);
    expect(query('SELECT COUNT(*) AS n FROM t', tables)).toEqual([{ n: 2 }]);
  });

  test('when it is explained or precompiled too', () => {
    const sql = `SELECT ${nested(40, (inner) => `((${inner}, a) < (a, a))`, 'a')} FROM t`;
    expect(() => compile(sql).explain(tables)).toThrow(exceeded);
    expect(() => precompile({ huge: sql })).toThrow(exceeded);
  });
});

test('a long condition is not copied into each of 500 arms', () => {
  const arms = many(500, () => 'SELECT a FROM t', ' UNION ALL ');
  const sql = `SELECT COUNT(*) AS n FROM (${arms}) x WHERE ${many(2_000, (at) => `a <> ${at + 2}`, ' AND ')}`;
  expect(query(sql, tables)).toEqual([{ n: 500 }]);
});

describe("the caller's own errors reach it unchanged", () => {
  const thrownBy = (run) => {
    try {
      return run();
    } catch (error) {
      return error;
    }
  };

  test.each([new Error('maximum size exceeded'), new RangeError('Invalid array length'), 'call stack size'])(
    '%s from a function',
    (error) => {
      const fail = () => {
        throw error;
      };
      for (const sql of ['SELECT fail(a) FROM t', 'SELECT a FROM t WHERE a > 1 AND fail(a) > 0']) {
        expect(thrownBy(() => query(sql, tables, [], { functions: { fail } }))).toBe(error);
      }
    },
  );

  test('a function that overflows the stack', () => {
    const deep = (count) => deep(count) + 1;
    expect(thrownBy(() => query('SELECT deep(a) FROM t', tables, [], { functions: { deep } }))).toBeInstanceOf(
      RangeError,
    );
  });

  test('an error from an iterator or a getter', () => {
    const error = new Error('Map maximum size exceeded');
    const fail = () => {
      throw error;
    };
    const row = Object.defineProperty({}, 'a', { get: fail, enumerable: true });
    for (const t of [[row], { [Symbol.iterator]: fail }])
      expect(thrownBy(() => query('SELECT a FROM t', { t }))).toBe(error);
  });
});
