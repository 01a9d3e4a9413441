import { existsSync, readdirSync, renameSync, statSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { inProject, rowjit, start } from '../../../fixtures/command-line.js';

const QUERIES = '-- name: adults\nSELECT name FROM users WHERE age >= :age\n';
const RUNTIME = expect.stringMatching(/^rowjit-runtime-\w+\.js$/);
const USERS = '{ users: [{ name: "Ada", age: 36 }, { name: "Bo", age: 9 }] }';

const build = (...rest) => rowjit(['build', ...rest]);

/** Calls `adults` in a process that has neither rowjit nor eval. */
function callAdults(project, module) {
  const script = `import { adults } from '${module}'; console.log(JSON.stringify(adults(${USERS}, { age: 18 })))`;
  const flags = ['--disallow-code-generation-from-strings', '--input-type=module'];
  return JSON.parse(project.run(process.execPath, ...flags, '--eval', script));
}

function snapshot(project, folder) {
  return readdirSync(folder).map((name) => [name, project.read(`${folder}/${name}`)]);
}

describe('output', () => {
  test('needs no dependency, and has types', async () => {
    const project = inProject({
      'queries.sql': QUERIES,
      'schema.json': '{"users": {"name": "string", "age": "number"}}',
    });
    expect(await build('queries.sql', '--schema', 'schema.json', '--out', 'gen/sql')).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect(readdirSync('gen/sql')).toEqual(['queries.d.ts', 'queries.js', RUNTIME]);
    expect(callAdults(project, './gen/sql/queries.js')).toEqual([{ name: 'Ada' }]);
    const call = `import { adults } from './gen/sql/queries.js'; adults(${USERS}, { age: 1 })[0]`;
    project.write({ 'use.ts': `${call}.name.trim();` });
    expect(project.typeErrors({ module: 'nodenext' })).toBe('');
    project.write({ 'use.ts': `${call}.age;` });
    expect(project.typeErrors({ module: 'nodenext' })).toContain("'age' does not exist");
  });

  test('goes beside each file of a folder, and takes its columns from samples', async () => {
    const project = inProject({ 'sql/a.sql': QUERIES, 'sql/notes.txt': '', 'people.csv': 'name,age\nAda,36' });
    expect((await build('sql', 'sql/a.sql', '--sample', 'users=people.csv', '--row-mode', 'array')).status).toBe(0);
    expect(callAdults(project, './sql/a.js')).toEqual([['Ada']]);
    expect(project.read('sql/a.d.ts')).toMatch(/age\??: number/);
  });

  test('--mjs suits a CommonJS package', async () => {
    const project = inProject({ 'package.json': '{"type": "commonjs"}', 'q.sql': QUERIES });
    await build('q.sql', '--mjs');
    expect(callAdults(project, './q.mjs')).toEqual([{ name: 'Ada' }]);
    expect(existsSync('q.d.mts')).toBe(true);
  });

  test('--functions is a path from the working folder, and --runtime replaces the copy', async () => {
    const project = inProject({
      'q.sql': QUERIES.replace('name FROM', 'twice(name) AS name FROM'),
      'lib/functions.js': 'export const twice = (text) => text + text;',
    }).link();
    await build('q.sql', '--out', 'gen', '--functions', './lib/functions.js', '--runtime', 'rowjit/runtime');
    expect(readdirSync('gen')).toEqual(['q.d.ts', 'q.js']);
    expect(callAdults(project, './gen/q.js')).toEqual([{ name: 'AdaAda' }]);
  });

  test('--debug shows the code', async () => {
    inProject({ 'q.sql': QUERIES });
    expect((await build('q.sql', '--debug', '--row-counts', 'users=50_000')).stderr).toMatch(
      /SELECT name[\s\S]*for \(/,
    );
  });

  test('is not touched when nothing has changed', async () => {
    inProject({ 'q.sql': QUERIES });
    await build('q.sql');
    const { ino } = statSync('q.js');
    expect((await build('./q.sql')).stdout).toBe('Up to date\n');
    expect(statSync('q.js').ino).toBe(ino);
  });
});

test('--check writes nothing, fails on stale output, and ignores line ends', async () => {
  const project = inProject({ 'q.sql': QUERIES });
  expect(await build('q.sql', '--check')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('q.js: Missing'),
  });
  expect(existsSync('q.js')).toBe(false);
  await build('q.sql');
  for (const name of ['q.js', 'q.sql']) project.write({ [name]: project.read(name).replaceAll('\n', '\r\n') });
  expect((await build('q.sql', '--check')).status).toBe(0);
  project.write({ 'q.sql': QUERIES.replace('>=', '<') });
  expect(await build('q.sql', '--check')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('q.js: Out of date'),
  });
});

describe('what is there', () => {
  test('stays whole when a build fails, and each file reports its error', async () => {
    const project = inProject({ 'a.sql': QUERIES, 'b.sql': QUERIES, 'c.sql': QUERIES });
    await build('.', '--out', 'gen');
    const before = snapshot(project, 'gen');
    project.write({ 'a.sql': 'SELECT 1', 'b.sql': '\nSELECT ) FROM t', 'c.sql': 'SELECT nothing(1)' });
    const { status, stderr } = await build('.', '--out', 'gen');
    expect([status, stderr.match(/^\S+:\d+:\d+/gm)]).toEqual([1, ['b.sql:2:8', 'c.sql:1:8']]);
    expect(snapshot(project, 'gen')).toEqual(before);
  });

  test.each(['q.js', 'q.d.ts'])('is not overwritten if rowjit did not write it: %s', async (name) => {
    const project = inProject({ 'q.sql': QUERIES, [name]: 'mine' });
    const before = snapshot(project, '.');
    expect(await build('q.sql')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`${name}: rowjit did not`),
    });
    expect(snapshot(project, '.')).toEqual(before);
  });

  test('is not overwritten by another input of the same name, unless its own has gone', async () => {
    inProject({ 'a/q.sql': QUERIES, 'b/q.sql': 'SELECT 1' });
    expect(await build('a', 'b', '--out', 'gen')).toMatchObject({ status: 2, stderr: expect.stringContaining('both') });
    await build('a', '--out', 'gen');
    expect(await build('b', '--out', 'gen')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('another input'),
    });
    renameSync('a', 'moved');
    expect((await build('b', '--out', 'gen')).status).toBe(0);
  });

  test("keeps an older release's runtime for as long as a module needs it", async () => {
    const project = inProject({ 'a.sql': QUERIES, 'b.sql': QUERIES });
    await build('.');
    const current = readdirSync('.').find((name) => name.startsWith('rowjit-runtime'));
    const old = 'rowjit-runtime-0123456789.js';
    renameSync(current, old);
    for (const name of ['a.js', 'b.js']) project.write({ [name]: project.read(name).replace(current, old) });

    await build('a.sql');
    for (const module of ['./a.js', './b.js']) expect(callAdults(project, module)).toEqual([{ name: 'Ada' }]);
    expect((await build('b.sql')).stdout).toContain(`Removed ${old}`);
    expect([existsSync(old), existsSync(current)]).toEqual([false, true]);
  });
});

test.each([
  [['q.sql', '--check', '--watch'], 2],
  [['q.sql', '--schema', 'a.json', '--sample', 'b.json'], 2],
  [['q.sql', 'package.json'], 2],
  [['q.sql', '--watch', '--sample', 'users=-'], 2],
  [['missing.sql'], 1],
  [['q.sql', '--out', 'package.json'], 1],
])('%j ends with %i', async (rest, status) => {
  inProject({ 'q.sql': QUERIES });
  expect(await build(...rest)).toEqual({ status, stdout: '', stderr: expect.stringMatching(/\S/) });
});

test('--watch outlives errors, and follows saves, new files and the schema', async () => {
  const project = inProject({ 'sql/q.sql': 'SELECT )', 'schema.json': '{"t": {"a": "number"}}' });
  const controller = new AbortController();
  const { outcome, ended } = start(['build', 'sql', '--schema', 'schema.json', '--watch'], {
    signal: controller.signal,
  });
  const eventually = (check) => vi.waitFor(check, { timeout: 20_000 });
  try {
    await eventually(() => expect(outcome.stderr).toContain('q.sql:1:8'));
    project.write({ 'sql/draft': 'SELECT * FROM t' });
    renameSync('sql/draft', 'sql/q.sql');
    await eventually(() => expect(project.read('sql/q.d.ts')).toContain('a: number'));
    project.write({ 'schema.json': '{"t": {"b": "string"}}' });
    await eventually(() => expect(project.read('sql/q.d.ts')).toContain('b: string'));
    project.write({ 'sql/new.sql': 'SELECT 1' });
    await eventually(() => expect(existsSync('sql/new.js')).toBe(true));
  } finally {
    controller.abort();
  }
  expect((await ended).status).toBe(0);
});
