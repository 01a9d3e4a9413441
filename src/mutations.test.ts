import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WAYS } from '../fixtures/ways.js';
import { QueryError } from './index.js';

const tokensOf = (sql) => sql.match(/'[^']*'|[\w$]+|[<>=|:!]+|\S/g);
const cases = Object.values(import.meta.glob('../fixtures/cases/*.ts', { eager: true, import: 'default' }))
  .flat()
  .filter(({ sql, error }) => !error && sql.length < 500);
const STRAY = [
  '(',
  ')',
  ',',
  '*',
  '.',
  "'",
  '"',
  '[',
  '/*',
  '\0',
  '?',
  'NULL',
  '-1',
  '0.5',
  '1e999',
  "''",
  '(SELECT 1)',
];
const vocabulary = [...new Set(cases.flatMap(({ sql }) => tokensOf(sql))), ...STRAY];

/** Words of the query itself, and values in the place of values, most often leave it valid enough to run. */
const mutation = fc.record({
  at: fc.noBias(fc.nat()),
  removed: fc.constantFrom(0, 1, 1, 1, 2),
  added: fc.oneof(fc.constantFrom(...vocabulary), fc.constantFrom(...STRAY, ''), fc.noBias(fc.nat())),
});

test('a mutated query ends in rows or a QueryError', () => {
  let answered = 0;
  const property = fc.property(
    fc.noBias(fc.constantFrom(...cases)),
    fc.array(mutation, { minLength: 1, maxLength: 2 }),
    fc.constantFrom(...Object.values(WAYS)),
    (item, mutations, run) => {
      const tokens = tokensOf(item.sql);
      for (const { at, removed, added } of mutations)
        tokens.splice(at % tokens.length, removed, typeof added === 'number' ? tokens[added % tokens.length] : added);
      const sql = tokens.join(' ');
      try {
        run({ ...item, sql, options: { maxRows: 10_000 } });
        answered++;
      } catch (error) {
        expect(error, sql).toBeInstanceOf(QueryError);
      }
    },
  );
  fc.assert(property, { seed: 6, numRuns: 4_000 });
  expect(answered).toBeGreaterThan(100);
});
