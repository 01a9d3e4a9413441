import { expect, test } from 'vitest';
import { fastMaps } from './fast-maps.js';
import { KeyTable } from './key-table.js';

test('bigints get the same ids with the fast maps as without', () => {
  const near = [0n, 2n ** 31n, 2n ** 32n, 2n ** 53n, 2n ** 60n, 2n ** 63n, 2n ** 64n, 2n ** 70n].flatMap((size) =>
    [-1024n, -1n, 0n, 1n, 256n].flatMap((step) => [size + step, -size + step]),
  );
  const keys = [...near, ...near.map(Number), ...near];
  const idsIn = (table) => keys.map((key) => table.add(key));
  expect(idsIn(new KeyTable(1000, fastMaps))).toEqual(idsIn(new KeyTable(1000)));
});

test('invalid dates are one key with NULL, beside a valid date', () => {
  const keys = [new Date(0), new Date(Number.NaN), null, new Date(Number.NaN), new Date(0)];
  const table = new KeyTable(1000, fastMaps);
  expect(keys.map((key) => table.add(key))).toEqual([0, 1, 1, 1, 0]);
});

test('each spelling of a number is its own key', () => {
  const keys = ['7', '07', '7.0', '', '0', '999999999', '1000000000', '7a', 7, '7', '0', '999999999', '07'];
  const table = new KeyTable(1000, fastMaps);
  expect(keys.map((key) => table.add(key))).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 0, 4, 5, 1]);
});
