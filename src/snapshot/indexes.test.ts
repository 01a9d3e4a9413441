import fc from 'fast-check';
import { expect, test } from 'vitest';
import { storeOf } from '../runtime/input/snapshot-brand.js';
import { snapshot } from './index.js';

const keys = fc.constantFrom(
  fc.integer({ min: -5, max: 5 }),
  fc.constantFrom(-(2 ** 31), 0, 7, 2 ** 31 - 1),
  fc.constantFrom(-Infinity, -0, 0, 0.5, 2 ** 60, Infinity),
  fc.string({ unit: fc.constantFrom('a', 'B', '\uffff', '😀'), maxLength: 2 }),
);
const trials = fc.tuple(keys, keys, keys).chain((columns) =>
  fc.record({
    rows: fc.array(fc.tuple(...columns.map((key) => fc.option(key))), { maxLength: 80, size: 'max' }),
    probe: fc.tuple(...columns),
    shift: fc.constantFrom(0, 0, 0, 0.25, 100),
  }),
);
const compare = (a, b) => (a === b ? 0 : a === null ? -1 : b === null ? 1 : a < b ? -1 : 1);
const NAMES = ['a', 'b', 'c'];

test('indexes find what a scan finds, in the order of keys and then of rows', () => {
  const property = fc.property(trials, ({ rows, probe, shift }) => {
    const store = storeOf(snapshot({ columns: NAMES, rows }));
    fc.pre(store.columns.every(({ kind }) => kind !== 'any'));
    let candidates = rows.map((_, at) => at);
    let within = 0;
    for (const at of NAMES.keys()) {
      const index = store.indexOn(NAMES.slice(0, at + 1));
      const key = typeof probe[at] === 'number' ? probe[at] + shift : probe[at];
      const between = (from, to) => [...index.positions.subarray(from, to)];
      const where = (holds) => candidates.filter((row) => rows[row][at] !== null && holds(rows[row][at]));
      candidates.sort((a, b) => compare(rows[a][at], rows[b][at]));
      expect(between(index.firstValue(within), index.lowerBound(key, within))).toEqual(where((value) => value < key));
      expect(between(index.upperBound(key, within), index.end(within))).toEqual(where((value) => value > key));
      within = index.find(key, within);
      candidates = where((value) => value === key);
      expect(between(index.starts[within], index.starts[within + 1])).toEqual(candidates);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test('statistics are exact', () => {
  const property = fc.property(
    keys.chain((key) => fc.array(fc.option(key), { minLength: 1 })),
    (values) => {
      const present = values.filter((value) => value !== null).sort(compare);
      fc.pre(present.length > 0);
      const { min, max, ...counts } = storeOf(snapshot({ values })).column('values').statistics();
      expect([compare(min, present[0]), compare(max, present.at(-1))]).toEqual([0, 0]);
      expect(counts).toEqual({
        distinctCount: new Set(present).size,
        nullCount: values.length - present.length,
        isAscending: values.every((value, at) => value === present[at]),
      });
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('indexes are kept, and those on several columns are limited in number', () => {
  const store = storeOf(snapshot([Object.fromEntries(Array.from({ length: 20 }, (_, at) => [`c${at}`, at]))]));
  const [single, first] = [store.index('c0'), store.indexOn(['c0', 'c1'])];
  expect(store.indexOn(['c0', 'c1'])).toBe(first);
  for (const name of store.names.slice(2)) store.indexOn(['c0', name]);
  expect(store.indexOn(['c0', 'c1'])).not.toBe(first);
  expect(store.index('c0')).toBe(single);
});
