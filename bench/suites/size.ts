// What a page has to download: bundled for browsers, minified and gzipped.
import { gzipSync } from 'node:zlib';
import { importBuild, THIS_BUILD } from '../engines/builds.js';
import type { Rowjit } from '../engines/rowjit.js';
import { difference, toAnswer } from '../harness/answers.js';
import { isChosen } from '../harness/comparison.js';
import { bytes, table } from '../harness/markdown.js';
import type { Report, Row, Settings } from '../types.js';
import { everydayTables } from '../workloads/everyday.js';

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

/** The parts of the compiler, by the paths of their modules. The first match counts. */
const PARTS: Record<string, RegExp> = {
  'moo, nearley and astring': /node_modules\//,
  Parser: /src\/parse\//,
  'Binder, types and catalog': /src\/(bind|types|catalog)\//,
  'Plans and optimizer': /src\/(plan|optimize)\//,
  'Code generator': /codegen\//,
  "SQL's functions": /src\/(functions|runtime\/(scalar|aggregate|window))\//,
  'The rest of the runtime': /src\/runtime\//,
  'Cache, options and errors': /./,
};

interface Bundle {
  readonly code: string;
  /** Minified bytes by the module's path. */
  readonly modules: Readonly<Record<string, { readonly bytesInOutput: number }>>;
}

/** `rowjit` resolves through the package's own exports, as it would for a user. */
async function bundle(contents: string): Promise<Bundle> {
  const { build } = await import('esbuild');
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: THIS_BUILD },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    metafile: true,
    write: false,
  });
  return { code: outputFiles[0].text, modules: Object.values(metafile.outputs)[0].inputs };
}

function partsTable({ modules }: Bundle): string {
  const sizes = Object.entries(PARTS).map(([part, paths]) => ({ part, paths, size: 0 }));
  for (const [path, { bytesInOutput }] of Object.entries(modules)) {
    const entry = sizes.find(({ paths }) => paths.test(path));
    if (entry) entry.size += bytesInOutput;
  }
  const rows = sizes.sort((a, b) => b.size - a.size).map(({ part, size }) => [part, bytes(size)]);
  return table(['Part of the run-time compiler', 'Minified'], rows);
}

const importBundle = <Module>({ code }: Bundle): Promise<Module> =>
  import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);

interface Precompiler {
  readonly precompile: (queries: Record<string, string>, options: object) => { code: string };
}

export async function sizeSuite(settings: Settings): Promise<Report | undefined> {
  if (settings.only || !isChosen('rowjit', settings)) return undefined;
  const { precompile } = await importBuild<Precompiler>('./precompile');
  const precompiled = await bundle(precompile({ [JOIN.name]: JOIN.sql }, { schema: SCHEMA }).code);
  const compiler = await bundle("export { query } from 'rowjit';");

  // A bundle's size only counts if it works.
  const tables = everydayTables(1000);
  const answer = toAnswer(
    (await importBundle<Record<string, (tables: object) => Row[]>>(precompiled))[JOIN.name](tables),
  );
  const detail = difference(answer, toAnswer((await importBundle<Rowjit>(compiler)).query(JOIN.sql, tables)), JOIN);

  const bundles = [
    { label: 'Precompiled join with GROUP BY and ORDER BY, and its runtime', code: precompiled.code, limit: 5.5 },
    { label: '`import { query }`, the run-time compiler', code: compiler.code, limit: 175 },
  ].map((entry) => ({ ...entry, gzipped: gzipSync(entry.code, { level: 9 }).length }));
  const rows = bundles.map(({ label, code, gzipped }) => [label, bytes(Buffer.byteLength(code)), bytes(gzipped)]);
  const summary = [table(['Bundle', 'Minified', 'Gzipped'], rows)];
  return {
    title: 'Bundle sizes',
    blocks: [...summary, partsTable(compiler)],
    summary,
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
