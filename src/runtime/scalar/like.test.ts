import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createLike, createLikeIgnoringCase, likeSegments } from './like.js';

const settings = { seed: 7, numRuns: 5000 };
const textOf = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 7 });

/** Each piece of a pattern with what it accepts, so that the oracle needs no parser. `null` is `%`. */
const PIECES: Record<string, ((character: string) => boolean) | null> = {
  '%': null,
  _: () => true,
  a: (character) => character === 'a',
  b: (character) => character === 'b',
  '😀': (character) => character === '😀',
  '!%': (character) => character === '%',
  '!!': (character) => character === '!',
  '[%]': (character) => character === '%',
  '[a-b]': (character) => character === 'a' || character === 'b',
  '[^a😀]': (character) => character !== 'a' && character !== '😀',
};

function naive(text: string[], pieces: string[]): boolean {
  if (!pieces.length) return !text.length;
  const accepts = PIECES[pieces[0]];
  if (accepts) return text.length > 0 && accepts(text[0]) && naive(text.slice(1), pieces.slice(1));
  return naive(text, pieces.slice(1)) || (text.length > 0 && naive(text.slice(1), pieces));
}

describe('LIKE', () => {
  test.each([
    ['every kind of piece', Object.keys(PIECES)],
    ['literal text and %', ['%', 'a', 'b', '😀']],
  ])('agrees with a naive matcher on %s', (_, choices) => {
    const like = createLike();
    const ilike = createLikeIgnoringCase();
    const pieces = fc.array(fc.constantFrom('%', ...choices), { maxLength: 6 });
    const property = fc.property(textOf('a', 'a', 'b', '😀', '%', '!', '\n'), pieces, (text, pattern) => {
      const expected = naive([...text], pattern);
      expect(like(text, pattern.join(''), '!')).toBe(expected);
      expect(ilike(text.toUpperCase(), pattern.join(''), '!')).toBe(expected);
      expect(ilike(text, pattern.join('').toUpperCase(), '!')).toBe(expected);
    });
    fc.assert(property, settings);
  });

  test.each([
    ['x[]', '%[]', true],
    ['[]]', '[]]', true],
    ['[a', '[a', true],
    ['[ab', '[a%', true],
    ['^', '[^]', true],
    ['a', '[^]', false],
    ['-', '[a-]', true],
    ['-', '[-a]', true],
    ['b', '[c-a]', false],
    ['[', '[[]', true],
    ['😁', '[😀-😂]', true],
    ['a\\b', 'a\\_', true],
    ['😀', '\ud83d%', false],
    ['😀', '%\ude00', false],
    ['aba', 'ab%ba', false],
    [1776, '17%', true],
    [new Date(0), '1970-%Z', true],
  ])('%j LIKE %j is %j', (text, pattern, expected) => {
    expect(createLike()(text, pattern)).toBe(expected);
  });

  test.each([
    ['a!', 'a!', '!', true],
    [']', '[!]]', '!', true],
    ['b', '[a!-c]', '!', false],
    ['%', '%%', '%', true],
    ['a', '%%', '%', false],
    ['_', '😀_', '😀', true],
    ['!a', '!_', '', true],
    ['a', 'a', undefined, null],
  ])('%j LIKE %j ESCAPE %j is %j', (text, pattern, mark, expected) => {
    expect(createLike()(text, pattern, mark)).toBe(expected);
  });

  test('a failed pattern leaves the remembered one whole', () => {
    const like = createLike();
    expect(like('ab', 'a_')).toBe(true);
    expect(() => like('ab', 'a_', '!!')).toThrow('ESCAPE takes one character');
    expect(() => like('ab', '_'.repeat(100_001))).toThrow('at most 100000');
    expect(like('ab', 'a_')).toBe(true);
    expect(like('ab', 'a_', 'a')).toBe(false);
  });

  test('ends on a pattern that is exponential for a backtracking matcher', () => {
    expect(createLike()('a'.repeat(5000), `${'%a_'.repeat(200)}b`)).toBe(false);
  });
});

test.each([
  ['ΟΔΟΣ', 'οδοσ%', true],
  ['ΟΔΟΣΑ', 'ΟΔΟΣ%', true],
  ['İz', '_Z', true],
  ['_', '[0-Z]', false],
  ['ß', '[R-T]', false],
  ['É', '[^é]', false],
])('%j ILIKE %j is %j', (text, pattern, expected) => {
  expect(createLikeIgnoringCase()(text, pattern)).toBe(expected);
});

test('the escape of ILIKE keeps its case', () => {
  expect(createLikeIgnoringCase()('x%', 'xX%', 'X')).toBe(true);
});

test.each([
  ['a', undefined, ['a']],
  ['', undefined, ['']],
  ['%', undefined, ['', '']],
  ['a%%b', undefined, ['a', 'b']],
  ['%a%', undefined, ['', 'a', '']],
  ['10!%%', '!', ['10%', '']],
  ['%[]', undefined, ['', '[]']],
  ['a_', undefined, undefined],
  ['[ab]%', undefined, undefined],
  ['\ud83d%', undefined, undefined],
  ['a', '!!', undefined],
])('the segments of %j with escape %j', (pattern, mark, expected) => {
  expect(likeSegments(pattern, mark)).toEqual(expected);
});
