import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';

const BINARY = JSON.parse(readFileSync('package.json', 'utf8')).bin.rowjit;

function rowjit(commandLine, input = '', nodeFlags = []) {
  return spawnSync(process.execPath, [...nodeFlags, BINARY, ...commandLine], { input, encoding: 'utf8' });
}

test('the built command reads standard input', () => {
  const { status, stdout, stderr } = rowjit(['run', 'SELECT SUM(a) AS a FROM t', 't=-', '-f', 'ndjson'], 'a\n1\n2\n');
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: '{"a":3}\n', stderr: '' });
});

test('it sets the exit status, and prints no stack', () => {
  const fault = rowjit(['run', 'SELECT )']);
  expect([fault.status, rowjit(['run']).status]).toEqual([1, 2]);
  expect(fault.stderr).not.toContain('    at ');
});

test('a closed pipe ends it quietly', async () => {
  const child = spawn(process.execPath, [BINARY, 'run', 'SELECT * FROM t', 't=-']);
  child.stdin.end(`a,b\n${'some text,12345\n'.repeat(50_000)}`);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
});

test('a file that would fill the heap is refused, with the cure', () => {
  const smallHeap = ['--max-old-space-size=64', '--max-semi-space-size=1'];
  const input = `a,b\n${Array.from({ length: 1_000_000 }, (_, row) => `some text ${row},12345\n`).join('')}`;
  const { status, stderr } = rowjit(['run', 'SELECT MAX(a) FROM t', 't=-'], input, smallHeap);
  expect({ status, stderr }).toEqual({
    status: 1,
    stderr: expect.stringMatching(/^<stdin>: .*\nHint: .*NODE_OPTIONS/),
  });
});

test('a query that would fill the heap is refused, with the cure', () => {
  const input = `a\n${Array.from({ length: 10_000 }, (_, row) => `${row}\n`).join('')}`;
  const sql = 'SELECT ARRAY_AGG(ARRAY[y.a, x.a]) FROM t x, t y GROUP BY x.a';
  const { status, stderr } = rowjit(['run', sql, 't=-'], input, ['--max-old-space-size=128']);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/the query holds .* 128 MB.*\nHint: .*NODE_OPTIONS/)]);
}, 60_000);

const PAIRS = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1000) SELECT';

test('a result that is larger than the heap is printed whole', async () => {
  const sql = `${PAIRS} a.i, b.i, 0, 0, 0, 0, 0, 0 FROM n a, n b`;
  const child = spawn(process.execPath, ['--max-old-space-size=64', BINARY, 'run', sql, '-f', 'csv']);
  const [output, [status]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
  expect([status, output.split('\n').length, output.slice(-22)]).toEqual([0, 1_000_002, '1000,1000,0,0,0,0,0,0\n']);
}, 60_000);

test('a late failure prints no row twice, and an early one prints none', () => {
  const failingAt = (row) =>
    rowjit([
      'run',
      `${PAIRS} CAST(IIF(a.i * b.i < ${row}, '1', 'x') AS INT) FROM n a, n b WHERE a.i <= 200 AND b.i <= 1000`,
      '-f',
      'csv',
    ]);
  expect(failingAt(1000)).toMatchObject({ status: 1, stdout: '' });
  const { status, stdout, stderr } = failingAt(200_000);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/output is incomplete\n.*"x"/)]);
  expect(stdout.split('\n').length).toBeGreaterThan(100_000);
  expect(stdout.split('\n').length).toBeLessThanOrEqual(200_001);
}, 60_000);
