/** Files that are longer than the head from which their layout is detected, in chunks that end anywhere. */
import { build } from 'esbuild';
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { readFile } from '../../fixtures/data-files.js';
import { Cells } from './csv/cells.js';
import { Scanner } from './csv/scanner.js';
import { readTable } from './index.js';

/** More than a million characters, in few rows. */
const ROWS = 1100;
const FILLER = 'x'.repeat(1000);
const CSV = `a,b\n${`1,${FILLER}\n`.repeat(ROWS)}`;
const JSON_ROW = `{"a": 1, "b": "${FILLER}"}`;

const lastRow = async (reading) => (await reading).rows.at(-1);

test('the scanner cuts valid text as Papa Parse does', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a1,"\n\\#é') });
  const property = fc.property(fc.array(fc.array(cell, { minLength: 2 }), { minLength: 1 }), (rows) => {
    const text = Papa.unparse(rows, { newline: '\n' });
    const scanner = new Scanner({ delimiter: ',', quoting: 'doubled' });
    const records = [];
    for (scanner.feed(`${text}\n`, true); scanner.next(); ) records.push(scanner.cells());
    expect(records).toEqual(Papa.parse(text, { delimiter: ',', newline: '\n' }).data);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a cell that is held as a number has the value and the text that were written', () => {
  const digits = fc.stringMatching(/^-?\d{1,16}(\.\d{1,16})?$/);
  const cell = fc.oneof(digits, fc.double().map(String), fc.constantFrom('NA', '-inf', '-0.00', '1.', '-', '.5'));
  const property = fc.property(cell, (text) => {
    const cells = new Cells();
    cells.addSlice(`,${text},`, 1, text.length + 1);
    if (cells.arePlainNumbers()) expect(cells.numbers[0]).toBe(Number(text));
    cells.add('word');
    expect(cells.text(0)).toBe(text);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

describe.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-16LE', (text) => Buffer.from(text, 'utf16le')],
])('in %s', (encoding, encode) => {
  const value = 'é😀 "quoted", [a] {b}\n// c\\';
  const cell = `"${value.replaceAll('"', '""')}"`;
  const row = JSON.stringify({ a: 2, b: value });
  const many = (text) => Array(300).fill(text);

  test.each([
    ['a.csv', (CSV + many(`2,${cell}\n`).join('')).replaceAll('\n', '\r\n')],
    ['a.csv', (CSV + many(`2,${cell}\n`).join('')).replaceAll('\n', '\r')],
    ['a.jsonl', [...Array(ROWS).fill(JSON_ROW), ...many(row)].join('\r\n')],
    ['a.json', `[${[...Array(ROWS).fill(JSON_ROW), ...many(`/* ], */ ${row}`)].join(',')}]`],
    [
      'a.json',
      [...Array(ROWS).fill(JSON_ROW), ...many(row)].map((text) => JSON.stringify(JSON.parse(text), null, 1)).join('\n'),
    ],
  ])('chunks may end anywhere: %s %#', async (name, text) => {
    const { rows } = await readFile(encode(text), { encoding }, name, 997);
    expect(rows.slice(ROWS - 1)).toEqual([[1, FILLER], ...many([2, value])]);
  });
});

test('a letter and its accent may be in different chunks', async () => {
  expect((await readFile('\uFEFFa,b\r\n1,Zoe\u0308\r\n', {}, 'a.csv', 1)).rows).toEqual([[1, 'Zoë']]);
});

test('--skip may pass over more than the head', async () => {
  expect((await readFile(`${CSV}${CSV}c,d\n5,6`, { skip: 2 * ROWS + 2 })).rows).toEqual([[5, 6]]);
});

describe('a late row', () => {
  test('changes the type of a column', async () => {
    const { rows } = await readFile(`${CSV.replace('1,', '1.50,')}007,y`);
    expect([rows[0][0], rows.at(-1)[0]]).toEqual(['1.50', '007']);
  });

  test('changes the quoting', async () => {
    expect(await lastRow(readFile(`${CSV}2,"a \\"b\\""`))).toEqual([2, 'a "b"']);
    expect(await lastRow(readFile(`${CSV.replaceAll(',', '\t')}2\t"a" b`))).toEqual([2, '"a" b']);
  });

  test.each([
    ['a.csv', Buffer.from(`${CSV}2,Zo\xeb`, 'latin1'), 'a.csv: This is not text in UTF-8'],
    ['a.csv', `${CSV}2`, `a.csv:${ROWS + 2}: This row has 1 cell`],
    ['a.csv', `${CSV}2,"open\n${CSV}`, `a.csv:${ROWS + 2}: A quote is never closed`],
    ['a.jsonl', `${`${JSON_ROW}\n`.repeat(ROWS)}{"a" 1}`, `a.jsonl:${ROWS + 1}:6: `],
    ['a.json', `[${`${JSON_ROW},\n`.repeat(ROWS)}{"a" 1}]`, `a.json:${ROWS + 1}:6: `],
    ['a.json', `[${`${JSON_ROW},`.repeat(ROWS)}{"a" 1}]`, `a.json:1:${(JSON_ROW.length + 1) * ROWS + 7}: `],
    ['a.json', `[${`${JSON_ROW},`.repeat(ROWS)}5]`, `a.json: Row ${ROWS + 1} is 5`],
  ])('has its fault placed: %s %#', (name, text, message) => expect(readFile(text, {}, name)).rejects.toThrow(message));
});

test.each([
  ['a.csv', 'a,b\n1,'],
  ['a.csv', 'a,b\n1,"'],
  ['a.jsonl', '{"a": "'],
  ['a.json', '[{"a": "'],
])(
  'an endless row is refused: %s %j',
  async (name, start) => {
    async function* open() {
      const filler = Buffer.alloc(1 << 16, 'x');
      for (yield Buffer.from(start, 'latin1'); ; ) yield filler;
    }
    await expect(readTable(open(), { name })).rejects.toThrow(/longer than 128 million characters/);
  },
  30_000,
);

test('the readers need nothing of Node', async () => {
  const options = {
    entryPoints: ['src/files/index.ts'],
    bundle: true,
    platform: 'browser',
    write: false,
    minify: true,
  };
  expect((await build(options)).outputFiles[0].text).not.toMatch(/\bBuffer\.(from|concat|alloc)|["'`]node:/);
});
