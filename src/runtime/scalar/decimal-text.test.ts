import fc from 'fast-check';
import { expect, test } from 'vitest';
import { show, WAYS } from '../../../fixtures/ways.js';
import { parseNumber } from '../values.js';
import { plainDecimal } from './decimal-text.js';

test('it reads exactly what parseNumber does, or nothing', () => {
  const text = fc.string({
    unit: fc.constantFrom(...'01234567890123456789012345678999..-e '),
    maxLength: 17,
    size: 'max',
  });
  let read = 0;
  const property = fc.property(text, (value) => {
    const number = plainDecimal(value);
    if (number === value) return;
    read++;
    expect(number).toBe(parseNumber(value));
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
  expect(read).toBeGreaterThan(1000);
});

test('numbers as text give the same in every way of running a query', () => {
  const t = ['12.50', '-0', '7', ' 3 ', '1e2', '', null, '.5', '5.', 4, '12345678901234567'].map((s) => ({ s }));
  const sql = `SELECT s * 2, 1 + s, s - s, s / s, s > 5, s <> 7, CASE WHEN s >= ? THEN 1 END, CAST(s AS DOUBLE),
    (SELECT SUM(s) FROM t), (SELECT COUNT(*) FROM t WHERE s < 13 AND s <> ?) FROM t`;
  const call = { sql, tables: { t }, params: [7, Number.NaN], options: { rowMode: 'array', onWarning: false } };
  const expected = WAYS.unoptimized(call);
  expect(expected[0].slice(0, 8)).toEqual([25, 13.5, 0, 1, true, true, 1, 12.5]);
  for (const way of Object.values(WAYS)) expect(show(way(call))).toBe(show(expected));
});
