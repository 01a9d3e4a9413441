import { SourceMap } from 'node:module';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import * as vite from 'vite';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import webpack from 'webpack';
import { ScratchProject } from '../../../fixtures/scratch-project.js';
import esbuildPlugin from './esbuild.js';
import rollupPlugin from './rollup.js';
import vitePlugin from './vite.js';
import webpackPlugin from './webpack.js';

/** Each bundles `entry` into out/main.js with a source map, and returns the warnings. */
const BUNDLERS = {
  async vite(project, entry, options) {
    const warnings = [];
    await vite.build({
      root: project.root,
      logLevel: 'silent',
      plugins: [vitePlugin(options)],
      build: {
        outDir: 'out',
        minify: false,
        sourcemap: true,
        rolldownOptions: {
          input: project.path(entry),
          output: { entryFileNames: 'main.js' },
          onwarn: ({ message }) => warnings.push(message),
        },
      },
    });
    return warnings;
  },
  async rollup(project, entry, options) {
    const warnings = [];
    const bundle = await rollup({
      input: project.path(entry),
      // Rollup alone cannot read the compiler's CommonJS dependencies.
      external: ['rowjit'],
      plugins: [nodeResolve(), rollupPlugin(options)],
      onwarn: ({ message }) => warnings.push(message),
    });
    await bundle.write({ file: project.path('out/main.js'), sourcemap: true });
    await bundle.close();
    return warnings;
  },
  async esbuild(project, entry, options) {
    const { warnings } = await esbuild.build({
      entryPoints: [project.path(entry)],
      outfile: project.path('out/main.js'),
      bundle: true,
      format: 'esm',
      sourcemap: true,
      logLevel: 'silent',
      plugins: [esbuildPlugin(options)],
    });
    return warnings.map(({ text }) => text);
  },
  async webpack(project, entry, options) {
    const configuration = {
      mode: 'production',
      context: project.root,
      entry: `./${entry}`,
      devtool: 'source-map',
      output: { path: project.path('out') },
      optimization: { minimize: false },
      performance: false,
      plugins: [webpackPlugin(options)],
    };
    const { errors, warnings } = await new Promise((resolve, reject) =>
      webpack(configuration, (error, stats) => (error ? reject(error) : resolve(stats.toJson()))),
    );
    if (errors.length) throw new Error(errors[0].message);
    return warnings.map(({ message }) => message);
  },
};

const schema = { users: { name: 'string', age: 'number' } };
const USERS = "const users = [{ name: 'Ada', age: 36 }, { name: 'Bo', age: 7 }];";
const QUERIES = '-- name: adults\nSELECT name FROM users WHERE age >= :age\n-- name: unused\nSELECT 1 AS neverCalled';

function projectWith(files) {
  const project = new ScratchProject(files).link();
  onTestFinished(() => project.remove());
  return project;
}

function runWithoutEval(project) {
  return JSON.parse(project.run(process.execPath, '--disallow-code-generation-from-strings', 'out/main.js'));
}

describe.each(Object.entries(BUNDLERS))('%s', (_, bundle) => {
  test('compiles .sql imports and compile() calls, and leaves the compiler out', async () => {
    const project = projectWith({
      'sql/queries.sql': QUERIES,
      'sql/loud.sql': 'SELECT shout(name) AS name FROM users LIMIT 1',
      'functions.js': 'export const shout = (text) => text.toUpperCase();',
      'main.js': `import { compile } from 'rowjit';
        import loud from './sql/loud.sql';
        import { adults } from './sql/queries.sql';
        ${USERS}
        const total = compile(\`SELECT SUM(age) AS years
          FROM users\`);
        console.log(JSON.stringify([adults({ users }, { age: 18 }), loud({ users }), total({ users })]));`,
    });
    expect(await bundle(project, 'main.js', { schema, functions: project.path('functions.js') })).toEqual([]);
    expect(runWithoutEval(project)).toEqual([[{ name: 'Ada' }], [{ name: 'ADA' }], [{ years: 43 }]]);
    expect(project.read('sql/queries.sql.d.ts')).toContain('export declare function adults');

    const code = project.read('out/main.js');
    expect(code).not.toMatch(/EVAL_BLOCKED|from ['"]rowjit/);
    const lines = code.slice(0, code.indexOf('console.log')).split('\n');
    const map = new SourceMap(JSON.parse(project.read('out/main.js.map')));
    expect(map.findEntry(lines.length - 1, lines.at(-1).length)).toMatchObject({
      originalSource: expect.stringMatching(/main\.js$/),
      originalLine: 6,
    });
  });

  test('warns of a call that it leaves, which still works', async () => {
    const project = projectWith({
      'main.js': `import { compile } from 'rowjit';\nconsole.log(compile(process.argv[2])({})[0].two);`,
    });
    expect(await bundle(project, 'main.js')).toEqual([
      expect.stringMatching(/main\.js:2:13: compile\(process\.argv\[2\]\) is left to run time, because its SQL/),
    ]);
    expect(project.run(process.execPath, 'out/main.js', 'SELECT 1 + 1 AS two')).toBe('2\n');
  });

  test('fails the build at the place of a fault in a .sql file', async () => {
    const project = projectWith({
      'bad.sql': '-- name: bad\nSELECT nmae FROM users',
      'main.js': "import { bad } from './bad.sql'; bad();",
    });
    await expect(bundle(project, 'main.js', { schema })).rejects.toThrow(/bad\.sql:2:8: [\s\S]*did you mean `name`/);
  });
});

describe.each(['vite', 'esbuild'])('%s with TypeScript', (name) => {
  test('replaces calls in .ts and .tsx files, and places warnings in the source', async () => {
    const project = projectWith({
      'view.tsx': `/** @jsxRuntime classic */ /** @jsx element */
        import { compile } from 'rowjit';
        const element = (_tag: string, _props: null, child: unknown) => child;
        export const view = <b>{compile<{ n: number }>('SELECT 1 AS n')({})[0].n}</b>;`,
      'main.ts': `import { compile, type Options } from 'rowjit';
        import { view } from './view';
        const options = { rowMode: 'array' } as const satisfies Options;
        const two = compile<[number]>(<string>'SELECT 2', options)!;
        type Two = ReturnType<typeof two>;
        console.log(JSON.stringify([view, two({}) as Two]));`,
      'left.ts': `import { compile } from 'rowjit';\n\ninterface A {\n  a: 1;\n}\n\n  compile<A>(String(1));`,
    });
    expect(await BUNDLERS[name](project, 'main.ts')).toEqual([]);
    expect(runWithoutEval(project)).toEqual([1, [[2]]]);
    expect(await BUNDLERS[name](project, 'left.ts')).toEqual([expect.stringContaining('left.ts:7:3: ')]);
  });
});

test('the declarations beside a .sql file type its import', async () => {
  const project = projectWith({
    'queries.sql': QUERIES,
    'main.ts': `import { adults } from './queries.sql';
      const [{ name }] = adults({ users: [] }, { age: 1 });
      name.toUpperCase();
      // @ts-expect-error
      adults({ users: [] }, { age: '1' });`,
  });
  await BUNDLERS.esbuild(project, 'main.ts', { schema });
  expect(project.typeErrors({ module: 'preserve' })).toBe('');
});

test("the user's own declarations and ?raw imports are left alone", async () => {
  const own = 'export declare const adults: unknown;';
  const project = projectWith({
    'queries.sql': QUERIES,
    'queries.sql.d.ts': own,
    'setup.sql': 'CREATE TABLE t (a)',
    'main.js': "import './queries.sql'; import text from './setup.sql?raw'; console.log(JSON.stringify(text));",
  });
  expect(await BUNDLERS.vite(project, 'main.js')).toEqual([expect.stringContaining('rowjit did not write it')]);
  expect(project.read('queries.sql.d.ts')).toBe(own);
  expect(runWithoutEval(project)).toBe('CREATE TABLE t (a)');
});

test("Vite's development server follows edits to a .sql file", async () => {
  const project = projectWith({ 'one.sql': 'SELECT 1 AS before' });
  const server = await vite.createServer({
    root: project.root,
    logLevel: 'silent',
    plugins: [vitePlugin()],
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  const rows = async () => (await server.ssrLoadModule('/one.sql')).default({});
  expect(await rows()).toEqual([{ before: 1 }]);
  await vi.waitFor(
    async () => {
      // Written on each try, because the watcher may not be ready for the first.
      project.write({ 'one.sql': 'SELECT 2 AS after' });
      expect(await rows()).toEqual([{ after: 2 }]);
    },
    { timeout: 30_000, interval: 300 },
  );
  expect(project.read('one.sql.d.ts')).toContain('after: number');
});

test('a misspelt option is refused at once', () => {
  expect(() => vitePlugin({ shema: {} })).toThrow(/schema/);
});
