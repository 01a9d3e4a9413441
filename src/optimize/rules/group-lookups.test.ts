import { expect, test } from 'vitest';
import { show, WAYS } from '../../../fixtures/ways.js';
import { compile } from '../../index.js';

const usual = Array.from({ length: 1200 }, (_, id) => ({ k: 10 + (id % 3), v: id }));
const sql = `SELECT t.* FROM a, LATERAL (
  SELECT COUNT(*) AS n, SUM(v) AS total, AVG(v) AS mean, MAX(v) FILTER (WHERE v < 5) AS most FROM b WHERE b.k = a.k) t`;

function expectRows(query, tables, rows) {
  for (const [name, way] of Object.entries(WAYS))
    expect(show(way({ sql: query, tables, options: { rowMode: 'array', onWarning: false } })), name).toBe(show(rows));
}

test('rows that share keys are totalled before they are held', () => {
  const planOf = (b) => compile(sql).explain({ a: usual, b }).plan;
  expect(planOf(usual)).toContain('by k = b.k');
  expect(planOf(usual.map(({ v }) => ({ k: v, v })))).not.toContain('by k = b.k');
});

test('a key matches the groups of all its spellings, or none', () => {
  const b = [...usual, { k: 1, v: 2 }, { k: '1', v: 4 }, { k: '1', v: '' }, { k: 1n, v: 9 }, { k: null, v: 1 }];
  expectRows(sql, { a: [{ k: 1 }, { k: 2 }, { k: null }], b }, [
    [4, 15, 5, 4],
    [0, null, null, null],
    [0, null, null, null],
  ]);
});

test.each([
  ['an argument', 'SELECT (SELECT SUM(v) FROM b WHERE b.k = a.k) FROM a'],
  ['a condition', 'SELECT (SELECT SUM(k + 1) FROM b WHERE b.k = a.k AND v > 0) FROM a'],
])('%s that fails counts only in a group that is asked for', (_, query) => {
  const b = [...usual, { k: 1, v: 2 }, { k: 2, v: 'N/A' }];
  expectRows(query, { a: [{ k: 1 }], b }, [[2]]);
  expect(() => compile(query)({ a: [{ k: 2 }], b })).toThrow(
    expect.objectContaining({ code: 'TYPE', input: { table: 'b', column: 'v', index: 1201 } }),
  );
});

test('a value that cannot be a key fails only when it is compared', () => {
  const count = compile('SELECT (SELECT COUNT(*) FROM b WHERE b.k = a.k) AS n FROM a');
  const b = [...usual, { k: new WeakMap(), v: 2 }, ...usual];
  expect(count({ a: [{ k: null }], b })).toEqual([{ n: 0 }]);
  expect(() => count({ a: [{ k: 10 }], b })).toThrow(expect.objectContaining({ code: 'TYPE' }));
});
