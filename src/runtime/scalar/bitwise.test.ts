import fc from 'fast-check';
import initSqlJs from 'sql.js';
import { expect, test } from 'vitest';
import { narrow } from '../values.js';
import { bitAnd, bitNot, bitOr, bitXor, shiftLeft, shiftRight } from './bitwise.js';

test('the operators agree with SQLite on 64-bit integers', async () => {
  const database = new (await initSqlJs()).Database();
  const integers = fc.oneof(fc.integer(), fc.maxSafeInteger(), fc.bigInt(1n - 2n ** 63n, 2n ** 63n - 1n));
  const property = fc.property(integers, integers, fc.integer({ min: -70, max: 70 }), (a, b, count) => {
    const columns = ['a & b', 'a | b', '(a | b) & ~(a & b)', '~a', 'a << n', 'a >> n'].map((sql) => `'' || (${sql})`);
    const [row] = database.exec(`SELECT ${columns} FROM (SELECT ${a} AS a, ${b} AS b, ${count} AS n)`)[0].values;
    expect([bitAnd(a, b), bitOr(a, b), bitXor(a, b), bitNot(a), shiftLeft(a, count), shiftRight(a, count)]).toEqual(
      row.map((text) => narrow(BigInt(text as string))),
    );
  });
  fc.assert(property, { seed: 19, numRuns: 2000 });
  database.close();
});
