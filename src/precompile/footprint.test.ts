import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { CHECKOUT } from '../../fixtures/scratch-project.js';
import { precompile } from './index.js';

/** A browser build fails on any Node built-in. */
async function bundle(contents) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: CHECKOUT },
    absWorkingDir: CHECKOUT,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    metafile: true,
    write: false,
  });
  return { gzipped: gzipSync(outputFiles[0].contents, { level: 9 }).length, inputs: Object.keys(metafile.inputs) };
}

test.each([
  [
    'a schema',
    { schema: { customers: { id: 'number', city: 'string' }, orders: { customer: 'number', total: 'number' } } },
  ],
  ['no schema', {}],
])('with %s, a precompiled join with GROUP BY and ORDER BY is at most 5 kB gzipped', async (_, options) => {
  const revenue = `SELECT c.city, COUNT(*) AS orders, SUM(o.total) AS revenue
    FROM orders o JOIN customers c ON c.id = o.customer GROUP BY c.city ORDER BY revenue DESC`;
  expect((await bundle(precompile({ revenue }, options).code)).gzipped).toBeLessThanOrEqual(5000);
});

// The compiler is over this bound, so the test is expected to fail. Once it passes, vitest asks for `fails` to go.
test.fails('import { query } is at most 120 kB gzipped', async () => {
  expect((await bundle("export { query } from 'rowjit';")).gzipped).toBeLessThanOrEqual(120_000);
});

// The failing test above cannot notice growth.
test('import { query } stays within 162 kB gzipped while it is over its bound', async () => {
  expect((await bundle("export { query } from 'rowjit';")).gzipped).toBeLessThanOrEqual(162_000);
});

test('rowjit loads nothing of the command line, the plugins or Node', async () => {
  const { inputs } = await bundle("export * from 'rowjit';");
  const packages = new Set(inputs.flatMap((path) => /node_modules\/([^/]+)/.exec(path)?.[1] ?? []));
  expect([...packages].sort()).toEqual(['astring', 'moo', 'nearley']);
  expect(inputs.filter((path) => /\/(cli|files|precompile)\//.test(path))).toEqual([]);
});

test('rowjit/runtime loads nothing but itself', async () => {
  const { inputs } = await bundle("export * from 'rowjit/runtime';");
  expect(inputs.filter((path) => !path.startsWith('dist/src/runtime/'))).toEqual(['<stdin>']);
});
