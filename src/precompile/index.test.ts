import { afterAll, describe, expect, test, vi } from 'vitest';
import { ScratchProject } from '../../fixtures/scratch-project.js';
import { evaluate } from '../../fixtures/ways.js';
import { QueryError } from '../runtime/query-error.js';
import { precompile } from './index.js';
import { runtimeCopy } from './runtime-copy.js';

const project = new ScratchProject().link();
afterAll(() => project.remove());

const users = [
  { name: 'Ada', age: 36 },
  { name: 'Bo', age: 7 },
];
const adults = 'SELECT name FROM users WHERE age >= :age';

/** Runs a script on the module, in a process that cannot evaluate text. */
function run(code, script) {
  project.write({
    'queries.js': code,
    'main.js': `import * as queries from './queries.js';
      const users = ${JSON.stringify(users)};
      const attempt = (step) => { try { return step(); } catch (error) { return error.code; } };
      console.log(JSON.stringify(${script}));`,
  });
  return JSON.parse(project.run(process.execPath, '--disallow-code-generation-from-strings', 'main.js'));
}

function failure(step) {
  try {
    step();
  } catch (error) {
    expect(error).toBeInstanceOf(QueryError);
    return error;
  }
  throw new Error('It did not fail');
}

describe.each([
  ['a schema', { schema: { users: { name: 'string', age: 'number' } } }],
  ['samples', { samples: { users } }],
  ['neither', undefined],
])('with %s', (_, options) => {
  test('the module runs without eval and imports only the runtime', () => {
    const { code } = precompile({ adults, default: 'SELECT COUNT(*) AS n FROM users' }, options);
    expect([...code.matchAll(/from ["'](.*)["']/g)].map((match) => match[1])).toEqual(['rowjit/runtime']);
    expect(run(code, '[queries.adults({ users }, { age: 18 }), queries.default({ users })]')).toEqual([
      [{ name: 'Ada' }],
      [{ n: 2 }],
    ]);
  });

  test('the output does not depend on what was compiled before', () => {
    const first = precompile({ adults }, options);
    precompile({ other: 'SELECT age, COUNT(*) FROM users GROUP BY age' }, options);
    expect(precompile({ adults }, options)).toEqual(first);
  });
});

test('without a schema, an alias in a subquery is not taken in place of an outer column', () => {
  const inner = 'SELECT (SELECT v * 2 AS y FROM b WHERE y = 2) AS found FROM';
  const { code } = precompile({ plain: `${inner} a`, derived: `${inner} (SELECT y FROM a)` });
  const calls = [
    'plain({ a: [{ x: 0 }], b: [{ v: 1 }] })',
    'plain({ a: [{ y: 0 }], b: [{ v: 3, y: 2 }] })',
    'derived({ a: [{ y: 0 }], b: [{ v: 3, y: 2 }] })',
    'plain({ a: [{ y: 0 }], b: [{ v: 1 }] })',
    'derived({ a: [{ y: 0 }], b: [{ v: 1 }] })',
  ];
  expect(run(code, `[${calls.map((call) => `attempt(() => queries.${call})`)}]`)).toEqual([
    [{ found: 2 }],
    [{ found: 6 }],
    [{ found: 6 }],
    'AMBIGUOUS_COLUMN',
    'AMBIGUOUS_COLUMN',
  ]);
});

test('without a schema, names are checked on each call', () => {
  const { code } = precompile({ typo: 'SELECT nmae FROM users' });
  expect(run(code, '[attempt(() => queries.typo({ users })), attempt(() => queries.typo({}))]')).toEqual([
    'UNKNOWN_COLUMN',
    'UNKNOWN_TABLE',
  ]);
});

test('a name that needs a schema fails the build and says what to add', () => {
  const error = failure(() => precompile({ joined: 'SELECT total FROM users u JOIN orders o ON o.user = u.id' }));
  expect(error).toMatchObject({ line: 1, column: 8 });
  expect(error.message).toMatch(/^joined: .*total[\s\S]*schema/);
  expect(error.message.match(/Hint:/g)).toHaveLength(1);
});

test("the caller's functions come from their module", () => {
  project.write({ 'functions.js': 'export const shout = (text) => text.toUpperCase().concat("!");' });
  const { code } = precompile({ loud: 'SELECT shout(name) AS name FROM users' }, { functions: './functions.js' });
  expect(run(code, 'queries.loud({ users })')).toEqual([{ name: 'ADA!' }, { name: 'BO!' }]);
});

test.each([
  ['a path that only the generated module can follow', () => './own.js'],
  ['a file that can be read', () => project.path('own.js')],
])("the caller's function wins over a built-in, from %s", (_, specifier) => {
  project.write({
    'own.js':
      'export const NVL = (a, b) => a + "/" + b, REVERSE = (text) => text[0]; export const UPPER = (text) => "<" + text + ">";',
  });
  const sql =
    "SELECT NVL(NVL(1, 2), IF(age > 9, 'old', IF(TRUE, 'young', 0))) AS a, LOWER(UPPER(REVERSE(name))) AS b FROM users";
  const { code } = precompile({ mixed: sql }, { functions: specifier() });
  expect(run(code, 'queries.mixed({ users })')).toEqual([
    { a: '1/2/old', b: '<a>' },
    { a: '1/2/young', b: '<b>' },
  ]);
  expect(code.includes('import * as')).toBe(specifier() === './own.js');
});

test("the caller's function with an aggregate's name wins if its module can be read, and is refused if not", () => {
  project.write({ 'first.js': 'export const first = (text) => text[0];' });
  const runWith = (functions) =>
    run(
      precompile({ q: 'SELECT first(name) AS a FROM users' }, { functions }).code,
      'attempt(() => queries.q({ users }))',
    );
  expect(runWith(project.path('first.js'))).toEqual([{ a: 'A' }, { a: 'B' }]);
  expect(runWith('./first.js')).toBe('INVALID_QUERY');
});

test("the runtime's copy stands in for the package", () => {
  const copy = runtimeCopy();
  expect(copy.fileName).toMatch(/^rowjit-runtime-[0-9a-f]{10}\.js$/);
  expect(copy.code).not.toMatch(/^import /m);
  project.write({ [copy.fileName]: copy.code });
  const { code } = precompile({ adults }, { runtime: `./${copy.fileName}`, rowMode: 'array' });
  expect(code).not.toContain('rowjit/runtime');
  expect(run(code, 'queries.adults({ users }, { age: 18 })')).toEqual([['Ada']]);
});

test('a query may be named like anything that generated code uses', () => {
  const names = ['Map', 'Array', 'Object', 'undefined', 'readTable', 'tables', 'users', '__proto__', 'größe', '$'];
  const sql = 'SELECT age, COUNT(*) AS n FROM users GROUP BY age ORDER BY age LIMIT 1';
  const { code } = precompile(Object.fromEntries(names.map((name) => [name, sql])));
  const results = run(code, `${JSON.stringify(names)}.map((name) => queries[name]({ users }))`);
  expect(results).toEqual(names.map(() => [{ age: 7, n: 1 }]));
});

test('debug receives each query', () => {
  const debug = vi.fn();
  precompile({ adults, one: 'SELECT 1' }, { debug });
  expect(debug.mock.calls.map(([{ sql }]) => sql)).toEqual([adults, 'SELECT 1']);
  expect(debug.mock.calls[0][0]).toMatchObject({
    plan: expect.stringContaining('users'),
    code: expect.stringContaining('adults'),
  });
});

test.each([
  [{ 'top-ten': 'SELECT 1' }, {}, /"top-ten" cannot be the name/],
  [{ 'a(){}': 'SELECT 1' }, {}, /cannot be the name/],
  [{ '': 'SELECT 1' }, {}, /cannot be the name/],
  [{ delete: 'SELECT 1' }, {}, /reserves/],
  [{ a: 1 }, {}, /a: The SQL must be a string/],
  ['SELECT 1', {}, /plain object/],
  [['SELECT 1'], {}, /plain object/],
  [new Map(), {}, /plain object/],
  [{}, { sample: {} }, /samples/],
  [{}, { functions: { slug: String } }, /`functions` must be a module specifier/],
  [{}, { runtime: '' }, /`runtime` must be a module specifier/],
  [{}, { samples: 5 }, /samples/],
])('refuses %j with %j', (queries, options, message) => {
  expect(failure(() => precompile(queries, options))).toMatchObject({
    code: 'INVALID_INPUT',
    message: expect.stringMatching(message),
  });
});

test.each([{}, { schema: { a: { id: 'number' }, b: { id: 'number' } } }])(
  'one iterator may be two tables, with %j',
  (options) => {
    const run = evaluate(precompile({ run: 'SELECT a.id FROM a JOIN b ON a.id = b.id' }, options).code);
    const rows = new Set([{ id: 1 }]);
    const iterator = rows.values();
    expect(run({ a: iterator, b: iterator })).toEqual([{ id: 1 }]);
    const tables = { a: rows, b: rows };
    expect([run(tables).length, rows.add({ id: 2 }) && run(tables).length]).toEqual([1, 2]);
  },
);
