// How long Node takes to load the package, against the least that it could take: the same code as one file.
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { THIS_BUILD } from '../engines/builds.js';
import { isChosen } from '../harness/comparison.js';
import { duration, table } from '../harness/markdown.js';
import { median, ratio } from '../harness/statistics.js';
import type { Report, Settings } from '../types.js';

const PROCESSES = 21;

/** The milliseconds that a new process takes to import a module, which must then answer a query. */
function timeImport(specifier: string): number {
  const script = `const start = performance.now();
    const { query } = await import(${JSON.stringify(specifier)});
    const time = performance.now() - start;
    if (query('SELECT 1 + 1 AS two')[0].two !== 2) throw new Error('The query gave a wrong answer');
    console.log(time);`;
  const options = { cwd: THIS_BUILD, encoding: 'utf8' } as const;
  return Number(execFileSync(process.execPath, ['--input-type=module', '--eval', script], options));
}

export async function importSuite(settings: Settings): Promise<Report | undefined> {
  if (settings.only || !isChosen('rowjit', settings)) return undefined;
  const { build } = await import('esbuild');
  const outfile = resolve(THIS_BUILD, 'bench/dist/one-file.mjs');
  const stdin = { contents: "export * from 'rowjit';", resolveDir: THIS_BUILD };
  await build({ stdin, outfile, bundle: true, format: 'esm', platform: 'node' });

  const specifiers = ['rowjit', pathToFileURL(outfile).href];
  const rounds = Array.from({ length: PROCESSES }, () => specifiers.map(timeImport));
  const [ours, oneFile] = specifiers.map((_, at) => median(rounds.map((times) => times[at])));
  const rows = [
    ["`import 'rowjit'`", duration(ours)],
    ['The same code and its dependencies as one file', duration(oneFile)],
  ];
  return {
    title: 'Import time in Node',
    blocks: [table(['Module', `Median of ${PROCESSES} processes`], rows)],
    standings: [],
    targets: [{ label: 'Import time against one file', value: ratio(ours, oneFile), limit: 1.3, unit: '×' }],
  };
}
