import fc from 'fast-check';
import { expect, test } from 'vitest';
import { query } from '../../index.js';
import { CountingRegExp } from './counting-regexp.js';
import { parsePattern, stepsFor } from './pattern.js';

const { pattern } = fc.letrec((tie) => ({
  atom: fc.constantFrom(...'ab.😀', '[^a]', '[\\]b]', '\\w', '\\u{61}', '\\p{Lu}', '\\1', '\\k<n>'),
  group: fc.tuple(fc.constantFrom('(', '(?:'), tie('pattern')).map(([open, body]) => `${open}${body})`),
  look: fc.tuple(fc.constantFrom('=', '!', '<=', '<!'), tie('pattern')).map(([sign, body]) => `(?${sign}${body})`),
  repeated: fc
    .tuple(
      fc.oneof({ maxDepth: 3 }, tie('atom'), tie('group')),
      fc.constantFrom('', '', '*', '+', '?', '*?', '{2}', '{1,2}?', '{2,}'),
    )
    .map((parts) => parts.join('')),
  pattern: fc
    .array(
      fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom('|', 'a', '^', '$', '\\b'),
        tie('repeated'),
        tie('repeated'),
        tie('look'),
      ),
      { maxLength: 4 },
    )
    .map((parts) => parts.join('')),
}));

test('it matches and captures as the engine does', () => {
  const text = fc.string({ unit: fc.constantFrom(...'aabA \n'), maxLength: 7 });
  const property = fc.property(
    pattern,
    pattern,
    fc.constantFrom('u', 'gu', 'gimsu'),
    text,
    (first, second, flags, given) => {
      const source = `${first}(?<n>a|b)?${second}`;
      const [own, native] = [new CountingRegExp(source, flags), new RegExp(source, flags)];
      expect(given.replace(own, '<$&|$1|$2|$<n>>')).toBe(given.replace(native, '<$&|$1|$2|$<n>>'));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
  expect('😀a😀'.replace(new CountingRegExp('(?<=😀).|', 'gu'), '-')).toBe('-😀--😀-');
});

test.each([
  ['^https?://(?:www\\.)?([^/]+)/.*$', 1000],
  ['[\\w.]+@[\\w.]+\\.\\w+', 50],
  ['utm_source=([a-z]+)', 1000],
  ['error|warning', 100_000],
])('%s is left to the engine on %d characters', (source, length) => {
  expect(stepsFor(parsePattern(source).pattern, length, 'u')).toBeLessThan(10_000_000);
});

test.each([
  ["s ~ '^(a+)+$'", 40],
  ["REGEXP_REPLACE(REPEAT('a', 40) || '!', '^(a|a)*$', '')", 0],
  ["REGEXP_COUNT(s, '.*.*.*.*.*x')", 3000],
  ["s SIMILAR TO '(a|aa)*'", 200],
  ["REGEXP_EXTRACT(s, '(?<=^x(a*)*)!')", 50],
  ["s ~ 'a*b'", 2_000_000],
])('a timeout ends %s', (expression, length) => {
  const t = [{ s: `${'a'.repeat(length)}!` }];
  expect(() => query(`SELECT ${expression} FROM t`, { t }, [], { timeout: 30 })).toThrow(/timeout of 30 ms/);
});

test('a pattern that could backtrack still answers under a timeout', () => {
  const t = [{ s: 'ab,'.repeat(2000) }];
  const sql = "SELECT s ~ '^(\\w+,?)*$' AS a, REGEXP_COUNT(s, '(a|b)+') AS b FROM t";
  expect(query(sql, { t }, [], { timeout: 60_000 })).toEqual([{ a: true, b: 2000 }]);
});
