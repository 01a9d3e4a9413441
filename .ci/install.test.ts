import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CHECKOUT, ScratchProject } from '../fixtures/scratch-project.js';

const INSTALL = ['install', '--no-audit', '--no-fund', '--prefer-offline'];
const PLUGINS = ['vite', 'rollup', 'esbuild', 'webpack'];
const tool = (name) => join(CHECKOUT, 'node_modules/.bin', name);

// Packing rebuilds dist, so it happens in a clone. That is also what shows a file that was never committed.
const clone = new ScratchProject();
let packed: string;
beforeAll(() => {
  clone.run('rm', 'package.json');
  clone.run('git', 'clone', '--quiet', CHECKOUT, '.');
  clone.run('npm', ...INSTALL, '--include=dev', '--ignore-scripts');
  clone.write({ 'dist/stale.js': '' });
  packed = clone.path(clone.run('npm', 'pack', '--silent').trim().split('\n').at(-1));
});
afterAll(() => clone.remove());

test('the package holds the fresh build and nothing stale', () => {
  const files = clone.run('tar', '--list', '--file', packed).trim().split('\n');
  expect(files).toContain('package/dist/src/index.js');
  expect(files.filter((file) => /stale|\.test\.|fixtures/.test(file))).toEqual([]);
});

test('publint is clean', () => {
  expect(clone.run(tool('publint'), 'run', '--strict', packed)).toContain('All good');
});

test('arethetypeswrong is clean', () => {
  expect(clone.run(tool('attw'), '--no-definitely-typed', packed)).toContain('No problems found');
});

describe.each([
  ['npm pack', () => packed],
  ['a git URL', () => `git+${pathToFileURL(clone.root)}`],
])('installed from %s', (_, source) => {
  const project = new ScratchProject({
    'users.csv': 'name,age\nAda,36\nBo,7\n',
    'sql/queries.sql': '-- name: adults\nSELECT name FROM users WHERE age >= :age',
  });
  const node = (...parameters) => project.run(process.execPath, ...parameters);
  beforeAll(() => void project.run('npm', ...INSTALL, source()));
  afterAll(() => project.remove());

  test('import and require give one and the same library', () => {
    project.write({
      'library.js': `import assert from 'node:assert/strict';
        import { createRequire } from 'node:module';
        import { query } from 'rowjit';
        import { precompile } from 'rowjit/precompile';
        const require = createRequire(import.meta.url);
        assert.equal(require('rowjit').query, query);
        assert.equal(require('rowjit/precompile').precompile, precompile);
        assert.equal(require('rowjit/runtime').QueryError, require('rowjit').QueryError);
        for (const name of ${JSON.stringify(PLUGINS)}) {
          const { default: plugin } = await import('rowjit/' + name);
          assert.equal(require('rowjit/' + name), plugin);
          assert.equal(typeof plugin(), 'object');
        }
        assert.match(precompile({ one: 'SELECT 1' }).types, /function one/);
        console.log(JSON.stringify(query('SELECT SUM(a) AS total FROM t', { t: [{ a: 1 }, { a: 2 }] })));`,
    });
    expect(JSON.parse(node('library.js'))).toEqual([{ total: 3 }]);
  });

  test('the command runs and builds', () => {
    const rowjit = (...parameters) => project.run(project.path('node_modules/.bin/rowjit'), ...parameters);
    const rows = rowjit('run', 'SELECT name FROM users WHERE age > 18', 'users.csv', '--format', 'json');
    expect(JSON.parse(rows)).toEqual([{ name: 'Ada' }]);
    rowjit('build', 'sql/queries.sql', '--sample', 'users.csv', '--out', 'built');
    project.write({
      'built.js': `import { adults } from './built/queries.js';
        console.log(JSON.stringify(adults({ users: [{ name: 'Cy', age: 50 }] }, { age: 18 })));`,
    });
    expect(JSON.parse(node('--disallow-code-generation-from-strings', 'built.js'))).toEqual([{ name: 'Cy' }]);
  });

  test.each(['nodenext', 'node16', 'preserve'])('the types work with module %s', (module) => {
    const program = `import { compile, type Options, QueryError } from 'rowjit';
      import { precompile, type PrecompileOptions } from 'rowjit/precompile';
      const options: Options & PrecompileOptions = { schema: { users: { name: 'string?' } } };
      const [row] = compile<{ name: string }>('SELECT name FROM users', options)({ users: [] });
      export const texts: string[] = [row.name, precompile({}, options).code];
      export const codeOf = (error: unknown) => (error instanceof QueryError ? error.code : undefined);
      // @ts-expect-error
      row.age;
      // @ts-expect-error
      precompile({}, { rowMode: 'rows' });`;
    project.write({ 'typed.mts': program, 'typed.cts': program });
    expect(project.typeErrors({ module })).toBe('');
  });
});
