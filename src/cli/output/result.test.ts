import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readFile } from '../../../fixtures/data-files.js';
import { ResultWriter } from './result.js';

function print(columns, rows, flags, isTTY = false) {
  const chunks = [];
  const stdout = { isTTY, write: (text) => chunks.push(text) };
  const writer = new ResultWriter(columns, flags, { stdout, env: { NO_COLOR: '1' } });
  for (const row of rows) writer.add(row);
  writer.finish();
  return chunks.join('').replace(/\n$/, '');
}

describe('every kind of value', () => {
  const columns = ['b', '2024', 'date', 'bytes', 'nested', 'none', 'far'];
  const rows = [[true, 2n ** 64n, new Date(0), Uint8Array.of(1, 255), { a: [1n, Number.NaN] }, null, -Infinity]];
  const object =
    '{"b":true,"2024":18446744073709551616,"date":"1970-01-01T00:00:00.000Z","bytes":"0x01ff","nested":{"a":[1,null]},"none":null,"far":-1e999}';

  test('json', () => expect(print(columns, rows, {})).toBe(`[\n  ${object}\n]`));
  test('ndjson', () => expect(print(columns, rows, { format: 'ndjson' })).toBe(object));
  test('csv', () => {
    expect(print(columns, rows, { format: 'csv' }).split('\n')).toEqual([
      'b,2024,date,bytes,nested,none,far',
      'true,18446744073709551616,1970-01-01T00:00:00.000Z,0x01ff,"{""a"":[1,null]}",,-Infinity',
    ]);
  });
  test('table', () => {
    expect(print(columns, rows, {}, true).split('\n')[2]).toBe(
      'true  18446744073709551616  1970-01-01T00:00:00.000Z  0x01ff  {"a":[1,null]}  NULL  -Infinity',
    );
  });
});

test.each([
  ['json', '[]'],
  ['ndjson', ''],
  ['csv', 'a'],
  ['table', 'a\n-\n(0 rows)'],
])('no rows as %s', (format, text) => expect(print(['a'], [], { format })).toBe(text));

test('a table aligns wide characters, and numbers to the right', () => {
  const rows = [
    ['東京', 5],
    ['Zoe\u0308', null],
    ['Oslo!', 12.25],
  ];
  expect(print(['city', 'n'], rows, { format: 'table' }).split('\n')).toEqual([
    'city       n',
    '-----  -----',
    '東京       5',
    'Zoe\u0308     NULL',
    'Oslo!  12.25',
    '(3 rows)',
  ]);
});

test.each(['table', 'json', 'ndjson', 'csv'])('no control character reaches a terminal as %s', (format) => {
  const text = 'a\x1b[2J\x07\x9b\x7f\r\u202e';
  const printed = print([text], [[text], [{ [text]: text }]], { format }, true);
  expect(printed.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(printed).toContain('\\u001b[2J');
});

test('CSV starts no formula, and leaves numbers alone', () => {
  const cells = ['=1+1', '+A1', '-A1', '@A1', ' =A1', '\tx', 'a;=A1', -5, '-5', '+41791234567'];
  const rows = cells.map((cell) => [cell]);
  expect(print(['=A1'], rows, { format: 'csv' }).split('\n')).toEqual([
    "'=A1",
    "'=1+1",
    "'+A1",
    "'-A1",
    "'@A1",
    "' =A1",
    '"\'\tx"',
    '"a;=A1"',
    '-5',
    '-5',
    '+41791234567',
  ]);
  expect(print(['a'], [['=1+1']], { format: 'csv', keepFormulas: true })).toBe('a\n=1+1');
});

test('any text survives being written and read again', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'a1 ,;"\'\t\n\\\x1b\u2028é😀'), minLength: 1 });
  const property = fc.asyncProperty(fc.array(fc.tuple(fc.constant('row'), text)), async (rows) => {
    const csv = print(['a', 'b'], rows, { format: 'csv', keepFormulas: true });
    expect((await readFile(csv, { text: ['b'] })).rows).toEqual(rows);
    expect(JSON.parse(print(['a', 'b'], rows, { format: 'json' })).map(Object.values)).toEqual(rows);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a value nested past the limit is an error, not an overflow', () => {
  const deep = JSON.parse('['.repeat(50_000) + ']'.repeat(50_000));
  expect(() => print(['a'], [[deep]], {})).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
});
