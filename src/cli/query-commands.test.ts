import { readFileSync, writeFileSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import { inProject, rowjit } from '../../fixtures/command-line.js';

const ORDERS = 'fixtures/files/orders.csv';
const CUSTOMERS = 'fixtures/files/customers.json';
const EVENTS = 'fixtures/files/events.jsonl';

async function csv(sql, rest = [], setting = {}) {
  const { stdout, stderr, status } = await rowjit(['run', sql, ...rest, '--format', 'csv'], setting);
  expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
  return stdout.trimEnd().split('\n');
}

describe('run', () => {
  test('joins CSV, JSON and JSON Lines', async () => {
    const sql = `SELECT p.id, o.zip, SUM(e.fee) AS fees FROM orders o JOIN people p ON p.name = o.customer
      JOIN events e ON e."order" = o.id GROUP BY p.id, o.zip ORDER BY fees`;
    expect(await csv(sql, [ORDERS, `people=${CUSTOMERS}`, EVENTS])).toEqual([
      'id,zip,fees',
      '3,01500,-0.75',
      '9007199254740993,08001,1206.25',
    ]);
  });

  test('prints a table on a terminal and JSON elsewhere', async () => {
    const command = ['run', 'SELECT 1 AS a'];
    expect((await rowjit(command)).stdout).toBe('[\n  {"a":1}\n]\n');
    expect((await rowjit(command, { terminal: true, env: { NO_COLOR: '1' } })).stdout).toBe('a\n-\n1\n(1 row)\n');
  });

  test('keeps the order of columns, the header of an empty file, and columns that only late rows have', async () => {
    expect(await csv('SELECT * FROM t', ['t=-'], { stdin: 'name,2024,2023\nx,1,2' })).toEqual([
      'name,2024,2023',
      'x,1,2',
    ]);
    expect(await csv('SELECT * FROM stdin', ['-'], { stdin: 'b,a\n' })).toEqual(['b,a']);
    const lines = await csv('SELECT * FROM t', ['t=-'], { stdin: `${'{"a":1}\n'.repeat(5000)}{"b":2}` });
    expect([lines[0], lines[1], lines.at(-1)]).toEqual(['a,b', '1,', ',2']);
  });

  test('reaches arrays in an object by a table path, and reads a path that holds =', async () => {
    inProject({ 'year=2024/shop.json': '{"stock": {"parts": [{"id": 7}]}}' });
    expect(await csv('SELECT id FROM shop.stock.parts', ['year=2024/shop.json'])).toEqual(['id', '7']);
  });

  test('takes named and positional parameters', async () => {
    const named = [ORDERS, '--param', 'zip=00501', '-p', 'ids=[2, 3]'];
    expect(await csv('SELECT id FROM orders WHERE zip = :zip AND id IN (:ids)', named)).toEqual(['id', '2']);
    expect(await csv('SELECT ? + ? AS a', ['-p', '1', '-p', '-3'])).toEqual(['a', '-2']);
  });

  test('passes on the flags for files, and their notes', async () => {
    const stdin = 'Title\na;b\n1.234;-';
    expect(await csv('SELECT * FROM t', ['t=-', '--skip', '1', '--decimal', ',', '--null', '-'], { stdin })).toEqual([
      'a,b',
      '1234,',
    ]);
    const { stderr, status } = await rowjit(['run', 'SELECT * FROM t', 't=-'], { stdin: 'Title\na,b\n1,2' });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^note: <stdin>:2: .*skipped/)]);
  });

  test.each([
    ['SELECT * FROM orders a, orders b', '--max-rows', '10'],
    [
      'WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 9) SELECT n FROM r',
      '--max-recursion',
      '3',
    ],
  ])('%s stops at %s', async (sql, flag, limit) => {
    expect((await rowjit(['run', sql, ORDERS, flag, '100'])).status).toBe(0);
    expect(await rowjit(['run', sql, ORDERS, flag, limit])).toMatchObject({ status: 1, stdout: '' });
  });

  test('--debug prints the code once, in colour only on a terminal that wants it', async () => {
    const command = ['run', 'SELECT id FROM orders', ORDERS, '--debug'];
    const plain = (await rowjit(command)).stderr;
    const coloured = (await rowjit(command, { terminal: true })).stderr;
    expect(plain.match(/for \(/g)).toHaveLength(1);
    expect(coloured).toContain('\x1b[35mfor\x1b[0m');
    const withoutNumbers = (text) => text.replace(/\d+/g, '');
    expect(withoutNumbers(stripVTControlCharacters(coloured))).toBe(withoutNumbers(plain));
    expect((await rowjit(command, { terminal: true, env: { NO_COLOR: '1' } })).stderr).not.toContain('\x1b');
  });
});

describe('.sql files', () => {
  const files = {
    'all queries.sql': '-- name: good\nSELECT a FROM t\n\n-- name: bad\nSELECT a,\n  bb FROM t',
    't.csv': 'a,b\n1,2',
  };

  test('in UTF-16', async () => {
    inProject();
    writeFileSync('q.sql', Buffer.from("\uFEFFSELECT 'é' AS a;\r\n", 'utf16le'));
    expect(await csv('q.sql', ['--encoding', 'utf-16le'])).toEqual(['a', 'é']);
  });

  test('--name chooses a query, and must where there are several', async () => {
    inProject(files);
    expect(await csv('all queries.sql', ['t.csv', '--name', 'good'])).toEqual(['a', '1']);
    const { status, stderr } = await rowjit(['run', 'all queries.sql', 't.csv']);
    expect([status, stderr]).toEqual([2, expect.stringContaining('--name: good, bad')]);
  });

  test.each(['run', 'explain'])('%s gives an error its place in the file', async (command) => {
    inProject(files);
    const { status, stderr } = await rowjit([command, 'all queries.sql', 't.csv', '--name', 'bad']);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^all queries\.sql:6:3: [^\n]*bb/)]);
    expect(stderr).not.toContain('(line');
  });
});

describe('explain', () => {
  test('works from files, from a schema, and from neither', async () => {
    inProject({ 'schema.json': '\uFEFF{"t": {"Age": "number"}}', 't.json': '[{"AGE": 1}]' });
    for (const [rest, spelling] of [
      [['t.json'], 'AGE'],
      [['--schema', 'schema.json'], 'Age'],
      [[], 'age'],
    ]) {
      const { stdout, status } = await rowjit(['explain', 'SELECT age AS x FROM t', ...rest]);
      expect([status, stdout]).toEqual([0, expect.stringMatching(new RegExp(`Scan t \\(${spelling}\\)[^]*for \\(`))]);
    }
  });

  test('names the line of a fault in the schema file', async () => {
    inProject({ 'schema.json': '{\n  "t": {a: "number"}}' });
    const { status, stderr } = await rowjit(['explain', 'SELECT 1', '--schema', 'schema.json']);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^schema\.json:2:9: /)]);
  });
});

describe('exit status', () => {
  test.each([
    [['--help'], 'build'],
    [['run', '--help'], '--param'],
    [['--version'], JSON.parse(readFileSync('package.json', 'utf8')).version],
  ])('0 for %j', async (command, text) => {
    expect(await rowjit(command)).toEqual({ status: 0, stdout: expect.stringContaining(text), stderr: '' });
  });

  test.each([
    [['run', 'SELECT FROM', 'missing.csv'], 'line 1'],
    [['run', 'SELECT 1', 'missing.csv'], 'missing.csv: There is no such file'],
    [['run', 'missing.sql'], 'missing.sql: There is no such file'],
    [['run', 'SELECT amout FROM orders', ORDERS], 'amount'],
    [['run', 'SELECT SUM(city) FROM orders', ORDERS], 'Zürich'],
    [['run', 'SELECT :a'], '--param'],
  ])('1 for %j', async (command, text) => {
    expect(await rowjit(command)).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(text) });
  });

  test.each([
    [[], 'Usage'],
    [['rnu'], 'run'],
    [['run'], 'sql'],
    [['run', ORDERS, 'SELECT 1'], 'The query comes before the files'],
    [['run', 'SELECT 1', '--fromat', 'csv'], '--format'],
    [['run', 'SELECT 1', '--format', 'xml'], 'ndjson'],
    [['run', 'SELECT 1', '--max-rows', 'ten'], 'whole number'],
    [['run', 'SELECT 1', '--encoding', 'klingon'], 'windows-1250'],
    [['run', 'SELECT 1', '--delimiter', ';;'], 'one character'],
    [['run', 'SELECT 1', 'a/t.csv', 'b/t.json'], 'would both be the table "t"'],
    [['run', 'SELECT 1', 'a=-', 'b=-'], 'only one table'],
  ])('2 for %j', async (command, text) => {
    expect(await rowjit(command)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(text) });
  });
});

test('describe prints the tables of files, or their schema', async () => {
  inProject({ 'a.csv': 'day;price\n31.01.2024;1,50\n', 'shop.json': '{"parts": [{"tags": ["x"]}]}' });
  expect((await rowjit(['describe', 'a.csv', 'shop.json', '--values', '1'])).stdout).toBe(
    "a: 1 row\n  day: date; values: '2024-01-31'\n  price: decimal; values: 1.5\n\nshop.parts: 1 row\n  tags: array\n  tags[]: text; values: 'x'\n",
  );
  expect(JSON.parse((await rowjit(['describe', 'a.csv', '--json'])).stdout)).toEqual({
    a: { day: 'day', price: 'decimal' },
  });
});
