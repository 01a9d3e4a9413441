import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as runtime from '../runtime/index.js';
import * as scalarRuntime from '../runtime/scalar/index.js';
import { Interval } from '../runtime/scalar/intervals.js';
import { ANY_INPUT } from '../runtime/types/traits.js';
import { callables } from './callables.js';
import { type ScalarFunction, valueTypeOf } from './declaration.js';
import { castTypeNames, findCast, operators, overloads } from './operators.js';
import { scalarFunctions } from './scalar.js';

const NULLS = [null, undefined, Number.NaN, new Date(Number.NaN)];
const VALUES = {
  number: [0, -0, 1, -1, 2, 2.5, -0.25, 1e300, Number.NEGATIVE_INFINITY, 3n, -(2n ** 70n), true, '2', '-0'],
  string: [
    '',
    ' ',
    'a',
    'a😀b',
    '%',
    '[',
    '(',
    'i',
    'day',
    'MONTHS',
    '%Y',
    'YYYY-MM',
    '990.0',
    '1 month',
    '$.a',
    '{"a":[1]}',
    '[1,null]',
    'Europe/Oslo',
    'now',
    '%5d',
  ],
  date: [new Date(0), new Date(8.64e15), new Date(-8.64e15), '2024-02-29', '2024-02-29T10:00:00+02:00', '09:30:00'],
  other: [{}, Object.create(null), [1, undefined], () => 1, Symbol('s'), new Uint8Array([255]), new Uint8Array([97])],
};
const anything = fc.constantFrom<unknown>(...NULLS, ...Object.values(VALUES).flat());

function argumentsFor({ name, parameters, required }: ScalarFunction) {
  const each = parameters.map((type, index) => {
    // A cast's sizes are literals in the SQL.
    if (name.includes('CAST') && index > 0) return fc.nat(5);
    return type in VALUES ? fc.oneof(anything, fc.constantFrom<unknown>(...VALUES[type as 'date'])) : anything;
  });
  const count = fc.integer({ min: required, max: parameters.length });
  return fc.tuple(fc.tuple(...each), count).map(([values, length]) => values.slice(0, length));
}

const ANY_TYPES = { left: new runtime.ShownType(ANY_INPUT), right: new runtime.ShownType(ANY_INPUT) };

function call({ implementation, factory, reads, isReversed }: ScalarFunction, given: unknown[]) {
  const values = [
    ...(reads ? [reads === 'types' ? ANY_TYPES : undefined] : []),
    ...(isReversed ? given.toReversed() : given),
  ];
  const found = callables[implementation] as (...values: unknown[]) => unknown;
  try {
    return (factory ? (found(new Date(0)) as typeof found) : found)(...values);
  } catch (error) {
    if (error instanceof runtime.QueryError) return error;
    throw error;
  }
}

const casts = new Set(castTypeNames.flatMap((name) => [findCast(name, false), findCast(name, true)]));
const declarations = [
  ...new Map([...scalarFunctions.values()].flat().map((found) => [found.implementation, found])).values(),
  ...Object.values(operators),
  ...Object.values(overloads).flat(),
  ...casts,
] as ScalarFunction[];

test.each(declarations)('$name keeps its declaration on any values', (declaration) => {
  const { nulls, returns, cannotFail, keepsBigint } = declaration;
  const property = fc.property(argumentsFor(declaration), (values) => {
    const times = () => values.map((value) => value instanceof Date && +value);
    const before = times();
    const result = call(declaration, values);
    expect(times()).toEqual(before);
    if (nulls.startsWith('strict') && values.some(runtime.isNull)) expect(result).toBeNull();
    else if (result instanceof runtime.QueryError) expect(cannotFail).toBeFalsy();
    else if (result === null && nulls === 'strictOrBlank') expect(values.some(runtime.isBlank)).toBe(true);
    else if (result === null) expect(['strictOrMore', 'sometimes']).toContain(nulls);
    else {
      expect(runtime.isNull(result) || Object.is(result, -0)).toBe(false);
      const type =
        result instanceof Date
          ? 'date'
          : (typeof result === 'bigint' && keepsBigint) || result instanceof runtime.Decimal
            ? 'number'
            : typeof result;
      if (returns === 'interval') expect(result).toBeInstanceOf(Interval);
      else if (returns === 'moved') expect(['date', typeof values[+!!declaration.isReversed]]).toContain(type);
      else if (returns !== 'first' && returns !== 'common') expect([type, 'any']).toContain(valueTypeOf(returns));
    }
  });
  fc.assert(property, { seed: 23, numRuns: 600 });
});

describe('casts', () => {
  test.each(castTypeNames)('TRY_CAST to %s is CAST with NULL for a failure', (name) => {
    for (const value of Object.values(VALUES).flat()) {
      const strict = call(findCast(name, false) as ScalarFunction, [value]);
      const expected = strict instanceof runtime.QueryError && strict.code === 'TYPE' ? null : strict;
      expect(call(findCast(name, true) as ScalarFunction, [value])).toEqual(expected);
    }
  });

  test('every name of a type finds the one declaration', () => {
    expect(findCast('int', false)).toBe(findCast('BIGINT', false));
    expect(findCast('double precision', true)?.name).toBe('TRY_CAST AS DOUBLE');
    expect(findCast('constructor', false)).toBeUndefined();
  });
});

test('no runtime name hides a global', () => {
  expect(Object.keys(scalarRuntime).filter((name) => name in globalThis)).toEqual([]);
});
