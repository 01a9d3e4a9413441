import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { aggregateFunctions } from '../../functions/aggregate.js';
import { callables } from '../../functions/callables.js';
import { windowFunctions } from '../../functions/window.js';
import * as exported from '../index.js';
import { compareSortKeys } from '../sort/sort-order.js';

const runtime = { ...exported };
const { WindowRows, aggregateOver, arrayAccumulator, distinctAccumulator, sumAccumulator } = runtime;
const ASCENDING = { descending: false, nullsFirst: true };
const CURRENT = { side: 'current' };
const preceding = (offset, unit?) => ({ side: 'preceding', offset: unit ? runtime.intervalOf(offset, unit) : offset });
const over = (key) => new WindowRows(key.length, null, [key], [ASCENDING]);

const small = fc.oneof({ weight: 5, arbitrary: fc.integer({ min: -4, max: 4 }) }, fc.constantFrom(null, undefined));
const bound = (side) =>
  fc.oneof(
    fc.constantFrom({ side }, CURRENT),
    fc.record({ side: fc.constantFrom('preceding', 'following'), offset: fc.nat(6) }),
  );
const scene = fc.record({
  data: fc.array(
    fc.record({ partition: fc.nat(1), key: small, value: small, second: small, included: fc.nat(4).map(Boolean) }),
    { maxLength: 60, size: 'max' },
  ),
  order: fc.record({ descending: fc.boolean(), nullsFirst: fc.boolean() }),
  frame: fc.record({
    unit: fc.constantFrom('rows', 'range', 'groups'),
    from: bound('preceding'),
    to: bound('following'),
  }),
  isPartitioned: fc.boolean(),
  isOrdered: fc.nat(5).map(Boolean),
});

/** The rows under test, and for each input row its partition, peers and frame, worked out by definition. */
function arrange({ data, order, frame, isPartitioned, isOrdered }) {
  const hasKey = isOrdered || frame.unit === 'range';
  const column = (name) => data.map((row) => row[name]);
  const compare = (left, right) => (hasKey ? compareSortKeys(left.key, right.key, order) : 0);
  const views = data.map((row) => {
    const all = data.filter((other) => !isPartitioned || other.partition === row.partition).sort(compare);
    const groupOf = (of) => new Set(all.filter((other) => compare(other, of) < 0).map(({ key }) => key ?? null)).size;
    const distanceTo = (other) => {
      if (frame.unit === 'rows') return all.indexOf(other) - all.indexOf(row);
      if (frame.unit === 'groups') return groupOf(other) - groupOf(row);
      return (other.key - row.key) * (order.descending ? -1 : 1);
    };
    const beyond = (other, { side, offset }) => {
      const sign = side === 'preceding' ? -1 : 1;
      if (side !== 'current' && offset === undefined) return -sign;
      if (frame.unit === 'range' && (runtime.isNull(row.key) || runtime.isNull(other.key))) return compare(other, row);
      return distanceTo(other) - sign * (offset ?? 0);
    };
    return {
      row,
      all,
      index: all.indexOf(row),
      group: groupOf(row),
      before: all.filter((other) => compare(other, row) < 0).length,
      through: all.filter((other) => compare(other, row) <= 0).length,
      framed: all.filter((other) => beyond(other, frame.from) >= 0 && beyond(other, frame.to) <= 0),
    };
  });
  const partitions = isPartitioned ? column('partition') : null;
  const rows = new WindowRows(data.length, partitions, hasKey ? [column('key')] : [], hasKey ? [order] : []);
  return { rows, views, column };
}

const shifted = (sign) => [
  ['value', 'second', 'key'],
  ({ row, all, index }) =>
    runtime.isNull(row.second) ? null : (all[index + sign * row.second] ?? { value: row.key }).value,
];
const definitions = {
  ROW_NUMBER: [[], ({ index }) => index + 1],
  RANK: [[], ({ before }) => before + 1],
  DENSE_RANK: [[], ({ group }) => group + 1],
  PERCENT_RANK: [[], ({ before, all }) => before / Math.max(all.length - 1, 1)],
  CUME_DIST: [[], ({ through, all }) => through / all.length],
  NTILE: [[7], ({ all, index }) => all.map((_, at) => (at % 7) + 1).sort()[index]],
  LAG: shifted(-1),
  LEAD: shifted(1),
  FIRST_VALUE: [['value'], ({ framed }) => framed[0]?.value],
  LAST_VALUE: [['value'], ({ framed }) => framed.at(-1)?.value],
  NTH_VALUE: [['value', 3], ({ framed }) => framed[2]?.value],
};

const WITHOUT_SYNONYMS = [
  ...new Map([...aggregateFunctions.values()].map((found) => [found.implementation + found.required, found])).values(),
];

describe('windows', () => {
  it('every window function agrees with its definition', () => {
    fc.assert(
      fc.property(scene, (input) => {
        const { rows, views, column } = arrange(input);
        for (const [name, { implementation }] of windowFunctions) {
          const [operands, define] = definitions[name];
          const columns = operands.map((operand) => column(operand).map((value) => (+operand ? operand : value)));
          const results = callables[implementation](rows, input.frame, ...columns);
          expect(Array.from(results), name).toEqual(views.map((view) => define(view) ?? null));
        }
      }),
      { seed: 4, numRuns: 200 },
    );
  });

  it('every aggregate agrees with a fresh accumulator for each frame', () => {
    fc.assert(
      fc.property(scene, fc.boolean(), fc.boolean(), (input, isDistinct, isFiltered) => {
        const { rows, views, column } = arrange(input);
        for (const { name, implementation, parameters, withinGroup, shape } of WITHOUT_SYNONYMS) {
          const create = isDistinct
            ? () => distinctAccumulator(callables[implementation]())
            : callables[implementation];
          const secondOf = (row) => (withinGroup ? 0.3 : row.second);
          // An object's key cannot be NULL.
          const firstOf = (row) => (shape === 'recordOfSecond' ? String(row.value) : row.value);
          const seconds = parameters[1] && input.data.map(secondOf);
          const expected = views.map(({ framed }) => {
            const accumulator = create();
            for (const row of framed) {
              if (row.included || !isFiltered) accumulator.add(firstOf(row), seconds && (secondOf(row) ?? null));
            }
            const result = accumulator.result();
            return typeof result === 'number' ? expect.closeTo(result, 9) : result;
          });
          const included = isFiltered ? column('included') : null;
          const results = aggregateOver(rows, input.frame, create, included, input.data.map(firstOf), seconds);
          expect(Array.from(results), name).toEqual(expected);
        }
      }),
      { seed: 5, numRuns: 400 },
    );
  });

  it('leaves no trace of a value that has left the frame', () => {
    const frame = { unit: 'rows', from: preceding(1), to: CURRENT };
    const results = aggregateOver(over([0, 1, 2, 3, 4]), frame, sumAccumulator, null, [1e30, 0.5, 1n, 2, 3]);
    expect(results).toEqual([1e30, 1e30, 1.5, 3n, 5]);
  });

  it('keeps a running sum exact, and reads text in it', () => {
    const frame = { unit: 'rows', from: { side: 'preceding' }, to: CURRENT };
    const sums = (values) => Array.from(aggregateOver(over([0, 1, 2]), frame, sumAccumulator, null, values));
    expect(sums(['', '1', 2n])).toEqual([null, 1, 3n]);
    expect(sums([2 ** 53 - 1, 2, -2])[2]).toBe(2 ** 53 - 1);
  });

  it.each([arrayAccumulator, () => distinctAccumulator(arrayAccumulator())])(
    'follows an edge that months move back',
    (create) => {
      const key = ['2024-02-29T06:00', '2024-03-30T12:00', '2024-03-31T01:00'];
      const frame = { unit: 'range', from: preceding(1, 'month'), to: CURRENT };
      expect(aggregateOver(over(key), frame, create, null, [0, 1, 2])).toEqual([[0], [1], [0, 1, 2]]);
    },
  );

  it.each([
    [[2n ** 60n, 2n ** 60n + 1n, 2n ** 60n + 3n], 1, [[0], [0, 1], [2]]],
    [[1, 1.5, 2.25], 0.5, [[0], [0, 1], [2]]],
    [[null, -Infinity, Infinity], Infinity, [[0], [1], [1, 2]]],
  ])('measures RANGE over %o', (key, offset, expected) => {
    const frame = { unit: 'range', from: preceding(offset), to: CURRENT };
    expect(aggregateOver(over(key), frame, arrayAccumulator, null, [0, 1, 2])).toEqual(expected);
  });

  it.each([
    ['rows', preceding(null), [], 'INVALID_QUERY'],
    ['rows', preceding(undefined), [1], 'INVALID_QUERY'],
    ['range', preceding(-1), [1], 'INVALID_QUERY'],
    ['groups', preceding(0.5), [1], 'INVALID_QUERY'],
    ['range', preceding(1), ['a'], 'TYPE'],
    ['range', preceding(1), ['9', '10'], 'TYPE'],
    ['range', preceding(1, 'day'), ['2024-01-01T01:00Z', '2024-01-01T02:00+05:00'], 'TYPE'],
  ])('refuses %s from %o over %o', (unit, from, key, code) => {
    expect(() => runtime.firstValue(over(key), { unit, from, to: CURRENT }, key)).toThrow(
      expect.objectContaining({ code }),
    );
  });

  it.each(['running', 'sliding', 'shrinking'])('feeds each row a bounded number of times in a %s frame', (shape) => {
    const key = Array.from({ length: 2000 }, (_, id) => id);
    const from = { running: { side: 'preceding' }, sliding: preceding(500), shrinking: CURRENT }[shape];
    const frame = { unit: 'rows', from, to: shape === 'shrinking' ? { side: 'following' } : CURRENT };
    for (const inner of [runtime.maxAccumulator, runtime.quantileAccumulator]) {
      for (const create of [inner, () => distinctAccumulator(inner())]) {
        let reads = 0;
        const values = new Proxy(key, { get: () => reads++ % 700 });
        aggregateOver(over(key), frame, create, null, values);
        expect(reads).toBeLessThanOrEqual(2 * key.length);
      }
    }
  });
});
