import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { query } from '../index.js';
import { contentKey } from './content.js';

const exceeded = expect.objectContaining({ code: 'LIMIT_EXCEEDED' });
const nest = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 1);

test('two values share a key exactly if they are deeply equal', () => {
  const text = fc.constantFrom('', '1', '1;', '[', '1"a', 'a', ',', '}');
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(null, 0, 1, 11, 1.5, new Date(1), Uint8Array.of(1), Uint8Array.of(1, 1), Uint8Array.of(11)),
      text,
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(text, tie('value'), { maxKeys: 2, noNullPrototype: true }),
    ),
  }));
  const seen = new Map();
  for (const sample of fc.sample(value, { seed: 7, numRuns: 20_000 })) {
    const key = contentKey(sample);
    expect(isDeepStrictEqual(seen.has(key) ? seen.get(key) : sample, sample)).toBe(true);
    expect(contentKey(structuredClone(sample))).toBe(key);
    seen.set(key, sample);
  }
});

const cycle = [];
cycle.push(cycle);

test.each([
  ['a cycle', cycle],
  ['a deep value', nest(5000, (inner) => [inner])],
  ['a value that doubles at each level', nest(100, (inner) => [inner, inner])],
])('%s meets a limit', (_, v) => {
  const t = [{ v }, { v: [v[0]] }];
  for (const sql of ['SELECT DISTINCT v FROM t', 'SELECT 1 FROM t ORDER BY v', 'SELECT JSON_SERIALIZE(v) FROM t']) {
    expect(() => query(sql, { t }), sql).toThrow(exceeded);
  }
});

test('JSON_CONTAINS searches any array to its end, even one that holds itself', () => {
  const looped = [[1]];
  looped.push(looped);
  const t = [looped, nest(50_000, (inner) => [inner, inner, 1])].map((v) => ({ v }));
  const rows = query("SELECT JSON_CONTAINS(v, '1') AS one, JSON_CONTAINS(v, '7') AS seven FROM t", { t });
  expect(rows).toEqual([
    { one: true, seven: false },
    { one: true, seven: false },
  ]);
});

test('JSON text has a limit on its length, and none on its depth until it is compared', () => {
  const deep = `${'['.repeat(100_000)}${']'.repeat(100_000)}`;
  expect(query('SELECT JSON_ARRAY_LENGTH(?) AS n', {}, [deep])).toEqual([{ n: 1 }]);
  expect(() => query('SELECT ? ->> 0', {}, [deep])).toThrow(exceeded);
  expect(() => query('SELECT ?::json', {}, [`[${' '.repeat(20_000_000)}]`])).toThrow(exceeded);
});
