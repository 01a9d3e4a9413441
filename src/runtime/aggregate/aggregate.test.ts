import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { aggregateFunctions } from '../../functions/aggregate.js';
import { callables } from '../../functions/callables.js';
import { toOutside } from '../values.js';
import * as exported from './index.js';

const runtime = { ...exported };
const create = (name) => callables[aggregateFunctions.get(name).implementation]();

function run(name, values, seconds = [], accumulator = create(name)) {
  for (const [at, value] of values.entries()) accumulator.add(value, seconds[at]);
  return accumulator.result();
}

const NULLS = [null, undefined, Number.NaN, new Date(Number.NaN)];
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const squares = (numbers) => sum(numbers.map((number) => (number - sum(numbers) / numbers.length) ** 2));
const naive = {
  COUNT: (numbers) => numbers.length,
  SUM: sum,
  AVG: (numbers) => sum(numbers) / numbers.length,
  MIN: (numbers) => Math.min(...numbers),
  MAX: (numbers) => Math.max(...numbers),
  ANY_VALUE: (numbers) => numbers[0],
  VAR_POP: (numbers) => squares(numbers) / numbers.length,
  VAR_SAMP: (numbers) => squares(numbers) / (numbers.length - 1),
  STDDEV_POP: (numbers) => Math.sqrt(naive.VAR_POP(numbers)),
  STDDEV: (numbers) => Math.sqrt(naive.VAR_SAMP(numbers)),
  MEDIAN: (numbers) => {
    const sorted = numbers.toSorted((left, right) => left - right);
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  },
};

describe('aggregates', () => {
  it.each(Object.keys(naive))('%s agrees with its definition', (name) => {
    const number = fc.integer({ min: -999, max: 999 }).map((tenths) => tenths / 10);
    fc.assert(
      fc.property(fc.array(fc.oneof(number, fc.constantFrom(...NULLS))), number, number, (values, ...more) => {
        const all = [...values, ...more];
        expect(run(name, all)).toBeCloseTo(naive[name](all.filter(Number.isFinite)), 8);
      }),
      { seed: 3 },
    );
  });

  const OF_NOTHING = { COUNT: 0, COUNT_IF: 0, COUNTIF: 0, TOTAL: 0, JSON_GROUP_ARRAY: [], JSON_GROUP_OBJECT: {} };
  it.each([...aggregateFunctions])('%s of nothing, and of NULLs', (name, { shape }) => {
    const empty = OF_NOTHING[name] ?? null;
    expect(run(name, [])).toEqual(empty);
    if (shape === 'recordOfSecond') expect(() => run(name, NULLS)).toThrow('key of an object cannot be NULL');
    else expect(run(name, NULLS)).toEqual(shape === 'arrayOfFirst' ? [null, null, null, null] : empty);
  });

  it.each([
    ['SUM', ['1.5', ' ', true, 2], undefined, 4.5],
    ['SUM', [2n ** 64n, 1, '2'], undefined, 2n ** 64n + 3n],
    ['SUM', [2 ** 53 - 1, 2 ** 53 - 1, 1, 0n], undefined, 2n ** 54n - 1n],
    ['SUM', [1n, 0.5], undefined, 1.5],
    ['SUM', [Infinity, 1n], undefined, Infinity],
    ['SUM', [Infinity, -Infinity], undefined, null],
    ['AVG', [1n, '2', ''], undefined, 1.5],
    ['MIN', ['1', new Date(0), 7], undefined, 7],
    ['MAX', ['10', '9', 99], undefined, '9'],
    ['ANY_VALUE', [null, { a: 1 }, 2], undefined, { a: 1 }],
    ['ARG_MIN', ['a', 'b', 'c', null], [null, 1, 1, 0], 'b'],
    ['MAX_BY', [[1], [2]], ['x', 'y'], [2]],
    ['EVERY', [true, 2, null], undefined, true],
    ['BOOL_AND', [true, 0], undefined, false],
    ['BOOL_OR', [false, 1], undefined, true],
    ['GROUP_CONCAT', ['', null, 1, 'b'], undefined, ',1,b'],
    ['STRING_AGG', ['a', 'b', 'c'], ['1', '2', null], 'a2bc'],
    ['QUANTILE_CONT', [40, 10, '20'], [0.75, 0.75, '0.75'], 30],
    ['QUANTILE_CONT', [1], [null], null],
    ['MEDIAN', [-Infinity, 1], undefined, -Infinity],
    ['MEDIAN', [-Infinity, Infinity], undefined, null],
    ['VARIANCE', [1], undefined, null],
    ['VARIANCE', [1e15 + 1, 1e15 + 2, 1e15 + 3], undefined, 1],
    ['VAR_POP', [1e200], undefined, 0],
    ['VAR_POP', [1, Infinity], undefined, null],
  ])('%s of %o', (name, values, seconds, expected) => {
    expect(toOutside(run(name, values, seconds))).toEqual(expected);
  });

  it.each([
    ['SUM', ['x'], undefined, 'TYPE'],
    ['MIN', [{}], undefined, 'TYPE'],
    ['ARG_MAX', [1], [{}], 'TYPE'],
    ['STRING_AGG', [{}], undefined, 'TYPE'],
    ['QUANTILE_CONT', [1], [1.5], 'INVALID_QUERY'],
    ['QUANTILE_CONT', [1, 2], [0, 1], 'INVALID_QUERY'],
  ])('%s refuses %o with %o', (name, values, seconds, code) => {
    expect(() => run(name, values, seconds)).toThrow(expect.objectContaining({ code }));
  });

  it('refuses text longer than a string can be', () => {
    const values = new Array(5000).fill('x'.repeat(2 ** 20));
    expect(() => run('STRING_AGG', values)).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
  });

  it('passes each distinct value on once', () => {
    const values = [5, 5n, '5', ...NULLS, new Date(5), new Date(5)];
    const accumulator = runtime.distinctAccumulator(create('ARRAY_AGG'));
    expect(run('ARRAY_AGG', values, [], accumulator)).toEqual([5, '5', null, new Date(5)]);
  });

  it('orders rows before they are made distinct, and only once', () => {
    const orders = [{ descending: true, nullsFirst: false }];
    const ordered = new runtime.GroupedRows(() => runtime.distinctAccumulator(create('STRING_AGG')), orders);
    const all = new runtime.GroupedRows(() => create('STRING_AGG'), orders);
    for (const [key, value] of [...'abcb'].entries()) {
      ordered.add(0, value, '-', [key]);
      all.add(0, value, undefined, [key]);
    }
    expect([ordered.result(0), all.result(0), all.result(0)]).toEqual(['b-c-a', 'b,c,b,a', 'b,c,b,a']);
  });
});
