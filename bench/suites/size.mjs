// What a page has to download: bundled for browsers, minified and gzipped.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { difference, toAnswer } from '../harness/answers.mjs';
import { isChosen } from '../harness/comparison.mjs';
import { bytes, table } from '../harness/markdown.mjs';
import { everydayTables } from '../workloads/everyday.mjs';

/** @import { Suite } from '../types.mjs' */

const JOIN = {
  name: 'revenue',
  ordered: true,
  sql: `SELECT c.country, COUNT(*) AS n, SUM(o.qty * o.price) AS revenue
        FROM orders o JOIN customers c ON o.customerId = c.id GROUP BY c.country ORDER BY revenue DESC`,
};
const SCHEMA = {
  orders: { customerId: 'number', qty: 'number', price: 'number' },
  customers: { id: 'number', country: 'string' },
};

/**
 * `rowjit` resolves through the package's own exports, as it would for a user.
 * @type {(contents: string) => Promise<string>}
 */
async function bundle(contents) {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('../..', import.meta.url)) },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  });
  return outputFiles[0].text;
}

/** @type {(code: string) => Promise<Record<string, Function>>} */
const importBundle = (code) => import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);

/** @type {Suite} */
export async function sizeSuite(settings) {
  if (settings.only || !isChosen('rowjit', settings)) return undefined;
  const { precompile } = await import('../../dist/src/precompile/index.js');
  const precompiled = await bundle(precompile({ [JOIN.name]: JOIN.sql }, { schema: SCHEMA }).code);
  const compiler = await bundle("export * from 'rowjit';");

  // A bundle's size only counts if it works.
  const tables = everydayTables(1000);
  const answer = toAnswer((await importBundle(precompiled))[JOIN.name](tables));
  const detail = difference(answer, toAnswer((await importBundle(compiler)).query(JOIN.sql, tables)), JOIN);

  const bundles = [
    { label: 'Precompiled join with GROUP BY and ORDER BY, and its runtime', code: precompiled, limit: 4 },
    { label: 'The whole run-time compiler', code: compiler, limit: 60 },
  ].map((entry) => ({ ...entry, gzipped: gzipSync(entry.code, { level: 9 }).length }));
  const rows = bundles.map(({ label, code, gzipped }) => [label, bytes(Buffer.byteLength(code)), bytes(gzipped)]);
  return {
    title: 'Bundle sizes',
    blocks: [table(['Bundle', 'Minified', 'Gzipped'], rows)],
    standings: [
      { engine: 'rowjit', size: 1000, outcomes: { [JOIN.name]: { status: detail ? 'wrong' : 'ok', detail } } },
    ],
    targets: bundles.map(({ label, gzipped, limit }) => ({
      label: `${label}, gzipped`,
      value: gzipped / 1000,
      limit,
      unit: ' kB',
    })),
  };
}
