import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chunked, tableOf } from '../../../fixtures/data-files.js';
import { narrow } from '../../runtime/values.js';
import { readTables } from '../index.js';
import { openTable } from '../table-file.js';
import { parseJson } from './parse.js';

const ROWS = [{ a: 1 }, { a: 2 }];

const read = async (text, name, options) => [...(await tableOf(text, { name, ...options }))];

describe('forms', () => {
  test.each([
    ['a.json', '[{"a": 1}, {"a": 2}]'],
    ['a.json', '// exported\n[{"a": 1, }, /* second */ {"a": 2},\n]'],
    ['a.json', '{"a": 1}\n{"a": 2}\n'],
    ['a.json', '{\r\n  "a": 1\r\n}\r\n{\r\n  "a": 2\r\n}\r\n'],
    ['a.jsonl', '// exported\n{"a": 1}\r\n\r\n  \n{"a": 2}'],
    ['a.ndjson', '{"a": 1}\r{"a": 2}\r'],
    ['a.jsonl', '[\n{"a": 1},\n{"a": 2}\n]'],
    ['<stdin>', ' [ {"a": 1}, {"a": 2}]'],
    ['<stdin>', '{"a": 1}\n{"a": 2}'],
  ])('%s: %j', async (file, text) => expect(await read(text, file)).toEqual(ROWS));

  test('an object that holds arrays is kept for table paths, and any other is one row', async () => {
    expect([...(await readTables(chunked('{"stock": {"parts": []}}'))).keys()]).toEqual(['stock.parts']);
    expect(await read('{"a": {"b": 1}}', 'a.json')).toEqual([{ a: { b: 1 } }]);
    expect(await read('{"tags": ["a"]}', 'a.json')).toEqual([{ tags: ['a'] }]);
    expect(await read('{"tags": []}', 'a.jsonl')).toEqual([{ tags: [] }]);
    expect(await read('', 'a.jsonl')).toEqual([]);
  });
});

describe('values', () => {
  test('long integers are exact, and nothing else is touched', () => {
    const text =
      '[9007199254740993, -9007199254740993.0, 9007199254740991, 0.12345678901234567, "a 9007199254740993 b"]';
    expect(parseJson(text, 'a')).toEqual([
      9007199254740993n,
      -9007199254740993n,
      9007199254740991,
      0.12345678901234566,
      'a 9007199254740993 b',
    ]);
  });

  test("Python's NaN and Infinity", () => {
    expect(parseJson('[NaN, -Infinity, "NaN, // ,]"]', 'a')).toEqual([null, -Infinity, 'NaN, // ,]']);
  });

  test('any value survives beside a long integer, a comment and a trailing comma', () => {
    const property = fc.property(fc.json(), fc.bigInt(), (json, integer) => {
      fc.pre(!/\d{16}/.test(json));
      expect(parseJson(`[${json}, /* */ ${integer},]`, 'a')).toEqual([JSON.parse(json), narrow(integer)]);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('a line gives the same value whether or not its other columns are read', async () => {
    const value = fc.oneof(fc.json({ maxDepth: 1 }), fc.bigInt().map(String), fc.constantFrom('-0', '1.50', '1E3'));
    const property = fc.asyncProperty(fc.array(fc.tuple(value, value)), async (rows) => {
      const text = [[0, 0], ...rows].map(([a, b]) => `{"a": ${a},"b":${b}}`).join('\n');
      const column = async (unread) => {
        const table = await openTable([{ name: 'a.jsonl', bytes: chunked(text) }], { unread });
        return [...(await table.read())].map(({ a }) => a);
      };
      expect(await column(new Set('b'))).toEqual(await column());
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test('__proto__ is a key like any other', () => {
    const row = parseJson('{"__proto__": 12345678901234567890}', 'a');
    expect(Object.entries(row)).toEqual([['__proto__', 12345678901234567890n]]);
  });

  test('deep nesting overflows no stack', () => {
    const opening = '['.repeat(50_000);
    expect(parseJson(`${opening}12345678901234567890${']'.repeat(50_000)}`, 'a')).toHaveLength(1);
    expect(() => parseJson(opening, 'a')).toThrow('not valid JSON');
  });

  test('escaped accents are joined', async () => {
    const text = '[{"a": "Zoe\\u0308"}]';
    expect(await read(text, 'a.json', { normalize: false })).toEqual([{ a: 'Zoe\u0308' }]);
    expect(await read(text, 'a.json')).toEqual([{ a: 'Zo\u00eb' }]);
  });
});

test.each([
  ['a.json', '[\n  {"a": NaN}\n  {"a": 2}\n]', 'a.json:3:3: This is not valid JSON. Expected a comma'],
  ['a.json', '[\n  {"a": None}]', 'a.json:2:9: This is not valid JSON. Unexpected "None"'],
  ['a.json', '[{"a": 1}', 'a.json:1:10: This is not valid JSON. Expected a closing ]'],
  ['a.json', '{\n  "a": 1\n}\n{\n  "a" 2\n}', 'a.json:5:7: This is not valid JSON. Expected a colon'],
  ['a.json', '{"rows": [\n{"a": 1}\n{"a": 2}\n]}', 'not valid JSON'],
  ['a.json', '{12345678901234567890: 1}', 'not valid JSON'],
  ['a.json', '[{"a": 1}, 2]', 'a.json: Row 2 is 2'],
  ['a.json', '"text"', 'not rows'],
  ['a.json', ' \n', 'The file is empty'],
  ['a.jsonl', '{"a": 1}\n\n{"a": "cut', 'a.jsonl:3:7: This is not valid JSON. A string is not closed'],
  ['a.jsonl', '{"a": 1}\n[2]', 'a.jsonl:2: This line holds an array'],
])('a broken file: %s %j', (file, text, message) => expect(read(text, file)).rejects.toThrow(message));
