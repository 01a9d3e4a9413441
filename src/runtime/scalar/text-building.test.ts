import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_TEXT_LENGTH } from './operands.js';
import {
  concatenate,
  joinText,
  joinTextWith,
  padEnd,
  padStart,
  repeatText,
  replaceText,
  reverseText,
} from './text-building.js';

const texts = fc.string({ unit: fc.constantFrom('a', 'b', '😀'), maxLength: 6 });

test('padding goes by code point', () => {
  const property = fc.property(texts, fc.integer({ min: -2, max: 15 }), texts, (text, length, fill) => {
    const kept = [...text].slice(0, Math.max(length, 0));
    const padding = [...fill.repeat(15)].slice(0, Math.max(length - kept.length, 0));
    expect(padStart(text, length, fill)).toBe([...padding, ...kept].join(''));
    expect(padEnd(text, length, fill)).toBe([...kept, ...padding].join(''));
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
});

test.each(['', 'a', 'ab', 'abc'])('long text is reversed without splitting a pair, after %j', (prefix) => {
  const text = prefix + '😀😁😂'.repeat(3001);
  expect(reverseText(text)).toBe([...text].reverse().join(''));
});

test('a replacement is literal, in short text and long', () => {
  expect(replaceText('a.b', '.', "$&$'")).toBe("a$&$'b");
  expect(replaceText('a.'.repeat(1000), '.', '--')).toBe('a--'.repeat(1000));
  expect(replaceText('ab', '', '-')).toBe('ab');
});

test('text may reach the limit and no further', () => {
  const longest = repeatText('a', MAX_TEXT_LENGTH);
  expect(longest?.length).toBe(MAX_TEXT_LENGTH);
  expect(repeatText('', Number.POSITIVE_INFINITY)).toBe('');
  for (const build of [
    () => repeatText('ab', MAX_TEXT_LENGTH / 2 + 1),
    () => padStart('a', MAX_TEXT_LENGTH + 1),
    () => padEnd('a', Number.POSITIVE_INFINITY, 'xy'),
    () => replaceText('a'.repeat(1000), 'a', longest),
    () => concatenate(longest, 'b'),
    () => joinText(longest, 'b'),
    () => joinTextWith(longest, 'a', 'b'),
  ]) {
    expect(build).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
  }
});
