import { expect, test } from 'vitest';
import { readParameters } from './parameters.js';

test.each([
  ['10', 10],
  ['-9.50', -9.5],
  ['1.5e3', 1500],
  ['9007199254740993', 9007199254740993n],
  ['TRUE', true],
  ['null', null],
  ['[1, "a", 9007199254740993]', [1, 'a', 9007199254740993n]],
  ['"10"', '10'],
  ...['00501', '0E8', '+41791234567', '1,234', '1.2.3', '2024-01-31', '', ' 5', '[A-M]%', 'Oslo'].map((t) => [t, t]),
])('%j', (text, value) => {
  expect(readParameters([`x=${text}`])).toEqual({ x: value });
  expect(readParameters([text])).toEqual([value]);
});

test('names', () => {
  expect(Object.entries(readParameters([':größe=1', '__proto__=a=b']))).toEqual([
    ['größe', 1],
    ['__proto__', 'a=b'],
  ]);
});

test.each([
  [['a=1', 'a=2'], 'given twice'],
  [['a=1', '2'], 'every --param has a name or none'],
  [['a=[x, y]'], 'not valid JSON'],
])('%j is refused', (given, message) => expect(() => readParameters(given)).toThrow(message));
