import fc from 'fast-check';
import { expect, test } from 'vitest';
import { round, truncate } from './rounding.js';

const settings = { seed: 11, numRuns: 10_000 };

/** Given text, `Intl` rounds those very digits. */
const formats = new Map<string, Intl.NumberFormat>();
function byIntl(value: number, digits: number, roundingMode: 'halfExpand' | 'trunc') {
  const key = roundingMode + digits;
  const options = { maximumFractionDigits: digits, roundingMode, useGrouping: false };
  const format = formats.get(key) ?? new Intl.NumberFormat('en', options);
  formats.set(key, format);
  return Number(format.format(Math.abs(value) < 1e15 ? value.toPrecision(15) : `${value}`)) + 0;
}

function agrees(value: number, digits: number) {
  expect(round(value, digits)).toBe(byIntl(value, digits, 'halfExpand'));
  expect(truncate(value, digits)).toBe(byIntl(value, digits, 'trunc'));
}

test('any double is shortened on its first 15 digits', () => {
  const doubles = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.double({ min: 0.001, max: 1e16, noNaN: true }),
  );
  fc.assert(fc.property(doubles, fc.nat(20), agrees), settings);
});

test('so are ties, exact values and their neighbours', () => {
  const wholes = fc.oneof(fc.integer(), fc.maxSafeInteger(), fc.integer({ min: -1e14, max: 1e14 }));
  const nudges = fc.constantFrom(1, 1 + Number.EPSILON, 1 - Number.EPSILON / 2);
  const property = fc.property(wholes, fc.constantFrom(0, 5), fc.nat(12), nudges, (whole, last, digits, nudge) =>
    agrees(Number(`${whole}.${last}e-${digits}`) * nudge, digits),
  );
  fc.assert(property, settings);
});

test.each([
  [1.005, 2, 1.01, 1],
  [-2.5, 0, -3, -2],
  [0.49999999999999994, 0, 1, 0],
  [0.499999999999999, 0, 0, 0],
  [-0.001, 2, 0, 0],
  [0.29, 2, 0.29, 0.29],
  [1250, -2, 1300, 1200],
  [50, -2, 100, 0],
  [99, -3, 0, 0],
  [1.5e21, -21, 2e21, 1e21],
  [1.5e-30, 30, 2e-30, 1e-30],
  [1.5, 1e300, 1.5, 1.5],
  [1.5, -1e300, 0, 0],
  [Number.NEGATIVE_INFINITY, -2, Number.NEGATIVE_INFINITY, Number.NEGATIVE_INFINITY],
  [-9007199254740995n, -1, -9007199254741000n, -9007199254740990n],
  [7n, 2, 7n, 7n],
  ['2.55', '1', 2.6, 2.5],
  [1.5, undefined, null, null],
])('%s to %s digits', (value, digits, rounded, truncated) => {
  expect(round(value, digits)).toBe(rounded);
  expect(truncate(value, digits)).toBe(truncated);
});
