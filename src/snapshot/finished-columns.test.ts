import { expect, test } from 'vitest';
import { codedColumn, listColumn, nullColumn, numberColumn } from './finished-columns.js';

test.each([
  [numberColumn(new Float64Array([1, Number.NaN])), 'int', [1, null]],
  [numberColumn(new Float64Array([0.5, Number.NaN])), 'float', [0.5, null]],
  [codedColumn(new Int32Array([2, 1, 0, 3]), ['b', null, 'b', 'a']), 'text', ['b', null, 'b', 'a']],
  [codedColumn(new Int32Array([1, 0]), [true, null]), 'boolean', [null, true]],
  [listColumn([1n, 'a']), 'any', [1n, 'a']],
  [nullColumn(1), 'any', [undefined]],
])('column %#', (column, kind, values) => {
  expect(column.kind).toBe(kind);
  expect(Array.from({ length: column.length }, (_, at) => column.get(at))).toEqual(values);
});
