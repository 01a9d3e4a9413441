import { expect, test } from 'vitest';
import { createRegexpLike, createRegexpReplace } from './regexp.js';

test('the remembered pattern follows its text and its flags', () => {
  const matches = createRegexpLike();
  expect([matches('A', 'a'), matches('A', 'a', 'i'), matches('A', 'a', 'ii'), matches('A', 'b', 'i')]).toEqual([
    false,
    true,
    true,
    false,
  ]);
  expect(() => matches('A', '(')).toThrow('The regular expression "(" failed: Unterminated group');
  expect(() => matches('A', '(')).toThrow('Unterminated group');
  expect(() => matches('A', 'a', 'g')).toThrow('use one of i, m, s, u');
  expect(matches('B', 'b', 'i')).toBe(true);
});

test.each([
  ['$2$1', 'ba'],
  ['\\2\\1', 'ba'],
  ['\\10', 'a0'],
  ['<\\&>', '<ab>'],
  ['\\\\1', '\\1'],
  ['$$', '$'],
])('the replacement %s gives %s', (replacement, expected) => {
  expect(createRegexpReplace()('ab', '(a)(b)', replacement)).toBe(expected);
});

test('a pattern that the engine refuses only when it runs is a QueryError', () => {
  const refusal = expect.objectContaining({ name: 'QueryError' });
  expect(() => createRegexpLike()('a', 'a'.repeat(90_000))).toThrow(refusal);
  expect(() => createRegexpReplace()('a', 'a'.repeat(90_000), '')).toThrow(refusal);
});

test('only a result that is really too long is refused', () => {
  const replace = createRegexpReplace();
  const long = 'a'.repeat(30_000);
  expect(() => replace(long, 'a', long, 'g')).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
  expect(() => replace('a'.repeat(2_000_001), 'a', '', 'g')).toThrow('more than 2000000 matches');
  expect(replace(long, '^a', long, 'g')).toHaveLength(59_999);
});
