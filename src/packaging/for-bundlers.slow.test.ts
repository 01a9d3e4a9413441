/** A sample of the cases runs on the modules for bundlers too, minified as a user would. */
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { CASES_BY_FILE } from '../../fixtures/all-cases.js';
import { checkCase } from '../../fixtures/case.js';
import { CHECKOUT } from '../../fixtures/scratch-project.js';
import { asSnapshots } from '../../fixtures/snapshot-ways.js';
import { evaluate } from '../../fixtures/ways.js';
import * as source from '../index.js';
import { precompile } from '../precompile/index.js';

function bundle(contents) {
  const stdin = { contents, resolveDir: CHECKOUT };
  return buildSync({ stdin, bundle: true, minify: true, globalName: 'bundled', write: false, metafile: true });
}

const { outputFiles, warnings } = bundle(
  "export * from 'rowjit'; export * from 'rowjit/precompile'; export * as runtime from 'rowjit/runtime';",
);
const bundled = new Function(`'use strict'; ${outputFiles[0].text}; return bundled;`)();

const WAYS = {
  compiled: ({ sql, tables, params, options }) => bundled.compile(sql, options)(tables, params),
  "another copy's snapshots": ({ sql, tables, params, options }) =>
    bundled.compile(sql, options)(asSnapshots(tables), params),
  precompiled: ({ sql, tables = {}, samples = tables, params, options }) =>
    evaluate(precompile({ run: sql }, { ...options, samples }).code, bundled.runtime)(tables, params),
};

function outcome(step) {
  try {
    return step();
  } catch (error) {
    return { ...error, message: error.message };
  }
}

test('a bundler has no complaint', () => {
  expect(warnings).toEqual([]);
});

describe.each(CASES_BY_FILE)('%s', (_, all) => {
  const cases = all.filter((_, at) => at % 5 === 0);

  test('gives the expected results', () => {
    for (const item of cases) checkCase(item, WAYS);
  });

  test('gives the same plans, code, warnings and errors as the source', () => {
    for (const { sql, tables = {}, params, options } of cases) {
      const explain = ({ compile }) => outcome(() => compile(sql, options).explain(tables, params));
      expect(explain(bundled), sql).toEqual(explain(source));
      const rowCounts = Object.fromEntries(Object.keys(tables).map((name) => [name, 500_000]));
      const build = (copy) => outcome(() => copy({ run: sql }, { ...options, samples: tables, rowCounts }));
      expect(build(bundled.precompile), sql).toEqual(build(precompile));
    }
  });
});

test('analyze gives the same fields as the source', () => {
  const tables = { t: [{ a: 1 }, { a: 2 }] };
  const fields = ({ compile }) =>
    JSON.stringify(compile('SELECT COUNT(*) FROM t JOIN t u USING (a)').analyze(tables), (_, value) =>
      typeof value === 'number' ? 0 : value,
    ).match(/"\w+":/g);
  expect(fields(bundled)).toEqual(fields(source));
});

test.each(['QueryError', 'snapshot', 'sql'])('%s alone brings no compiler', (name) => {
  const [{ inputs }] = Object.values(bundle(`export { ${name} } from 'rowjit';`).metafile.outputs);
  expect(Object.keys(inputs).filter((path) => /codegen|bind|optimize|node_modules/.test(path))).toEqual([]);
});
