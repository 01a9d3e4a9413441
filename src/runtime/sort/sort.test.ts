import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compareOrder } from '../order.js';
import { isNull } from '../values.js';
import { FewRows } from './few-rows.js';
import { sortManyPositions, sortPositions, TopRows } from './index.js';

const ASCENDING = { descending: false, nullsFirst: true };
const german = new Intl.Collator('de');

function naiveCompare(left, right, { descending, nullsFirst, collation }) {
  if (isNull(left) || isNull(right)) return (+isNull(left) - +isNull(right)) * (nullsFirst ? -1 : 1);
  let difference = compareOrder(left, right);
  if (typeof left === 'string' && typeof right === 'string') {
    if (collation === 'NOCASE') difference = compareOrder(left.toLowerCase(), right.toLowerCase());
    if (collation === 'de') difference = german.compare(left, right);
  }
  return descending ? -difference : difference;
}

function naiveSort(keys, orders, positions = [...keys[0].keys()]) {
  const differences = (left, right) => keys.map((key, at) => naiveCompare(key[left], key[right], orders[at]));
  return positions.toSorted((left, right) => differences(left, right).find(Boolean) ?? left - right);
}

const nulls = fc.constantFrom(null, undefined, Number.NaN, new Date(Number.NaN));
const text = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 14, size: 'max' });
const kinds = [
  fc.integer({ min: -2, max: 2 }),
  fc.integer(),
  fc.double({ min: -1e6, max: 1e6 }),
  fc.double(),
  fc.constantFrom(0, -0, 5e-324, -5e-324, 1e-323, true, false, 1n),
  fc.constantFrom(Infinity, -Infinity, Number.MAX_VALUE, 2 ** 53, 2n ** 53n, 2n ** 53n + 1n),
  fc.date(),
  fc.constantFrom('web', 'shop', 'Shop', ''),
  text('a', 'b'),
  text('a', 'A', '\0', 'ÿ', 'ä'),
  text('a', 'ÿ', 'Ā', '😀', '\uffff'),
  text('a', 'b').map((end) => 'x'.repeat(300) + end),
  fc.uint8Array({ maxLength: 2 }),
];
const order = fc.record({
  descending: fc.boolean(),
  nullsFirst: fc.boolean(),
  collation: fc.constantFrom(undefined, undefined, 'NOCASE', 'de'),
});
const column = (length) =>
  fc
    .constantFrom(...kinds.flatMap((kind) => [kind, fc.oneof(kind, kind, nulls)]), fc.oneof(nulls, ...kinds), nulls)
    .chain((value) => fc.array(value, { minLength: length, maxLength: length }));
const input = fc
  .tuple(fc.constantFrom(0, 1, 7, 45, 150, 400), fc.integer({ min: 1, max: 3 }))
  .chain(([length, width]) =>
    fc.tuple(
      fc.array(column(length), { minLength: width, maxLength: width }),
      fc.array(order, { minLength: width, maxLength: width }),
    ),
  );

describe.each([sortPositions, sortManyPositions])('$name', (sort) => {
  it('agrees with a naive stable sort', () => {
    fc.assert(
      fc.property(input, ([keys, orders]) => {
        expect([...sort(keys, orders)]).toEqual(naiveSort(keys, orders));
      }),
      { seed: 1, numRuns: 500, endOnFailure: true },
    );
  });

  it.each([1, 100])('refuses an object among %i rows, even in a key that decides nothing', (length) => {
    const ids = Array.from({ length }, (_, id) => id);
    expect(() => sort([ids, ids.with(0, {})], [ASCENDING, ASCENDING])).toThrow(
      expect.objectContaining({ code: 'TYPE' }),
    );
  });

  it('sorts more rows than there are buckets, over every magnitude', () => {
    const key = Array.from({ length: 20_000 }, (_, id) => (-2) ** (((id * 7919) % 1990) - 1000));
    expect([...sort([key], [ASCENDING])]).toEqual(naiveSort([key], [ASCENDING]));
  });

  it('sorts texts that are each a prefix of the next', () => {
    const key = Array.from({ length: 3000 }, (_, id) => 'abcdefg'.repeat(3000 - id));
    expect([...sort([key], [ASCENDING])]).toEqual([...key.keys()].reverse());
  });
});

describe('TopRows', () => {
  it('keeps what a full sort of each partition would', () => {
    const counts = fc.constantFrom(0, 1, 2, 5, 20, Infinity);
    fc.assert(
      fc.property(input, counts, fc.constantFrom(1, 3), ([keys, orders], count, partitions) => {
        const top = new TopRows(count, orders);
        keys[0].forEach((key, position) => {
          const partition = position % partitions;
          const bound = top.bounds[partition];
          if (typeof key === 'number' && (orders[0].descending ? key < bound : key > bound)) return;
          if (top.accepts(partition, key)) top.add(partition, [...keys.map((values) => values[position]), position]);
        });
        const sorted = naiveSort(keys, orders);
        const expected = Array.from({ length: partitions }, (_, partition) =>
          sorted.filter((position) => position % partitions === partition).slice(0, count),
        ).flat();
        const positionsOf = (entries) => entries.map((entry) => entry[keys.length]);
        expect(positionsOf(top.inArrivalOrder())).toEqual(expected.toSorted((left, right) => left - right));
        if (partitions === 1) expect(positionsOf(top.sorted())).toEqual(expected);
      }),
      { seed: 2, numRuns: 400, endOnFailure: true },
    );
  });

  it('has a bound only while a partition is full and its worst key is a number', () => {
    const top = new TopRows(2, [ASCENDING]);
    const bounds = [5, 'text', 7, 1, null, null].map((key) => {
      top.add(0, [key]);
      return top.bounds[0];
    });
    expect(bounds).toEqual([Number.NaN, Number.NaN, 7, 5, 1, Number.NaN]);
    expect(top.accepts(0, 'text')).toBe(false);
  });

  it('keeps the first arrivals when there are no keys', () => {
    const top = new TopRows(2, []);
    for (const payload of [3, 2, 1]) top.add(0, [payload]);
    expect([top.sorted(), top.bounds]).toEqual([[[3], [2]], [Number.NaN]]);
  });

  it('refuses an object as a key', () => {
    expect(() => new TopRows(2, [ASCENDING]).add(0, [{}])).toThrow(expect.objectContaining({ code: 'TYPE' }));
  });
});

it.each([1, 3, 12, 40])('TopRows keeps the best of rows that come in order, give or take %i places', (jitter) => {
  const keys = Array.from({ length: 300 }, (_, at) => -at - ((at * 7) % jitter));
  const top = new TopRows(20, [ASCENDING]);
  for (const [at, key] of keys.entries()) top.add(0, [key, at]);
  expect(top.sorted().map(([, at]) => at)).toEqual(naiveSort([keys], [ASCENDING]).slice(0, 20));
});

it('FewRows keeps what TopRows does', () => {
  fc.assert(
    fc.property(input, fc.integer({ min: 1, max: 4 }), ([keys, orders], count) => {
      const [first, top] = [new FewRows(count, orders), new TopRows(count, orders)].map((kept) => {
        keys[0].forEach((key, position) => {
          if (kept.accepts(position % 3, key))
            kept.add(position % 3, [...keys.map((values) => values[position]), position]);
        });
        return [kept.inArrivalOrder(), kept.bounds];
      });
      expect(first).toEqual(top);
    }),
    { seed: 3, numRuns: 200, endOnFailure: true },
  );
});
