import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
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

const revenue = `SELECT c.city, COUNT(*) AS orders, SUM(o.total) AS revenue
  FROM orders o JOIN customers c ON c.id = o.customer GROUP BY c.city ORDER BY revenue DESC`;
const schema = { customers: { id: 'number', city: 'string' }, orders: { customer: 'number', total: 'number' } };

test('with a schema, a precompiled join with GROUP BY and ORDER BY is at most 5.5 kB gzipped', async () => {
  expect((await bundle(precompile({ revenue }, { schema }).code)).gzipped).toBeLessThanOrEqual(5500);
});

// Both are over their bounds. Once one is met, vitest asks for `fails` to go.
describe.each([
  ['the same join without a schema', () => precompile({ revenue }).code, 7000, 9500],
  ['import { query }', () => "export { query } from 'rowjit';", 175_000, 205_000],
])('%s', (_, source, bound, guard) => {
  test.fails(`is at most ${bound} bytes gzipped`, async () => {
    expect((await bundle(source())).gzipped).toBeLessThanOrEqual(bound);
  });

  test(`does not grow past ${guard} bytes while it is over its bound`, async () => {
    expect((await bundle(source())).gzipped).toBeLessThanOrEqual(guard);
  });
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
