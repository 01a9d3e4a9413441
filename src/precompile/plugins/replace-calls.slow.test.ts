// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are programs
import { afterAll, expect, test } from 'vitest';
import { ScratchProject } from '../../../fixtures/scratch-project.js';
import { replaceCalls } from './replace-calls.js';

const project = new ScratchProject().link();
afterAll(() => project.remove());

const IMPORT = "import { compile } from 'rowjit';";
const IMPORT_QUERY = "import { query } from 'rowjit';";
const PRELUDE = `const users = [{ name: 'Ada', age: 36 }, { name: 'Bo', age: 7, pet: 'cat' }];
  function show(step) {
    try { console.log(JSON.stringify(step())); } catch (error) { console.log(error.name, error.code); }
  }`;

function transform(source, options = {}, name = 'source.js') {
  const warnings = [];
  const result = replaceCalls(source, project.path(name), options, (message) => warnings.push(message));
  return { code: result?.code ?? source, warnings };
}

function output(code, ...flags) {
  project.write({ 'main.js': `${PRELUDE}\n${code}` });
  return project.run(process.execPath, ...flags, 'main.js');
}

const names = "compile('SELECT name FROM users')";

test.each([
  [
    'query',
    `${IMPORT_QUERY} for (const age of [1, 18]) show(() => query('SELECT * FROM users WHERE age > ?', { users }, [age]))`,
  ],
  [
    'query without tables',
    "import * as r from 'rowjit'; show(() => [r.query(('SELECT 1 AS a')), r.query?.('SELECT 2',)])",
  ],
  [
    'query with options',
    `${IMPORT_QUERY} show(() => query('SELECT 7.0 / 2', {}, undefined, { rowMode: 'array', dialect: 'sqlite' }))`,
  ],
  [
    'a query inside a query',
    `${IMPORT} ${IMPORT_QUERY} show(() => query('SELECT COUNT(*) AS n FROM a, b', { a: query('SELECT age FROM users', { users }), b: ${names}({ users }) }))`,
  ],
  [
    'rowjit/typed',
    "import { query, QueryError } from 'rowjit/typed'; show(() => [query('SELECT 1 AS a'), QueryError.name])",
  ],
  ['a call at once', `${IMPORT} show(() => ${names}({ users }))`],
  ['an alias', "import { compile as sql } from 'rowjit'; show(() => sql('SELECT 1 AS a')({})); // no line break"],
  ['a namespace', "import * as r from 'rowjit'; show(() => [r.compile('SELECT 1')({}), r['compile']('SELECT 2')({})])"],
  [
    'other imports',
    `import { compile, QueryError } from 'rowjit'; try { ${names}({}) } catch (e) { show(() => e instanceof QueryError) }`,
  ],
  [
    'constants',
    `${IMPORT} const list = 'name', sql = \`SELECT \${list}\` + ' FROM users'; show(() => compile(sql)({ users }))`,
  ],
  [
    'options',
    `${IMPORT} const schema = { users: { age: 'number' } }; show(() => compile('SELECT age FROM users', { schema, rowMode: 'array' })({ users }))`,
  ],
  ['a limit', `${IMPORT} show(() => compile('SELECT a.age FROM users a, users b', { maxRows: 3 })({ users }))`],
  [
    'a shadowing name',
    `${IMPORT} show(() => ${names}({ users })); show(() => ((compile) => compile('SELECT 1'))((text) => text))`,
  ],
  [
    'names that generated code uses',
    `${IMPORT} const Map = 1, Object = 2, Array = 3, readTable = 4, _compiled = 5; show(() => compile('SELECT *, COUNT(*) OVER (PARTITION BY name) AS n FROM users')({ users }))`,
  ],
  ['a use before the import', `show(() => ${names}({ users }))\n${IMPORT}\n[1].forEach(() => {})`],
  [
    'names in another case',
    `${IMPORT} show(() => compile('SELECT NAME, Pet FROM Shop.USERS WHERE Age > 1')({ shop: { users: users.values() } }))`,
  ],
  [
    'a star beside a name in another case',
    `${IMPORT} show(() => compile('SELECT * FROM users WHERE AGE > 1')({ users }))`,
  ],
  [
    'a column that is named as its table',
    `${IMPORT_QUERY} const payload = [{ Payload: { ID: 1, n: 5 }, n: 2 }, {}];
      show(() => query('SELECT *, payload.id, payload.n FROM payload', { payload }));
      show(() => query('SELECT payload.id FROM t payload', { t: { columns: ['payload'], rows: [[{ id: 1 }]] } }));
      show(() => query('SELECT payload.id, id FROM payload', { payload }));
      show(() => query('SELECT p.id, payload.age FROM payload p, users payload', { payload, users }))`,
  ],
  [
    'one iterator under two names',
    `${IMPORT_QUERY} const twice = (rows) => ({ a: rows, b: rows });
      show(() => query('SELECT a.age FROM :a JOIN :b ON a.age = b.age', {}, twice(users.values())));
      show(() => query('SELECT age FROM a UNION ALL SELECT age FROM A', twice(users.values())))`,
  ],
  [
    'the star of an empty table with a header',
    `import { query, snapshot } from 'rowjit';
      for (const e of [{ columns: ['age', 'b'], rows: [] }, snapshot({ age: [], b: [] }), Object.assign([], { columns: ['b'] })])
        show(() => query('SELECT e.*, u.age FROM users u LEFT JOIN E e ON e.age = u.age', { users, e }))`,
  ],
  [
    'a getter that the query does not read',
    `${IMPORT_QUERY} class Row { #id = 1; get Id() { return this.#id } get other() { throw 1 } }
      show(() => query('SELECT id FROM t', { t: [new Row()] }))`,
  ],
  [
    'a derived table that is named as one of its columns',
    `${IMPORT_QUERY} try { query('SELECT d.x FROM (SELECT *, { x: 2 } AS d FROM t) d', { t: [{ d: { x: 1 } }] }) } catch { show(() => 'refused') }`,
  ],
  ['a header in another case', `${IMPORT} show(() => ${names}({ users: { columns: ['NAME'], rows: [['Ada']] } }))`],
  ['an exact match in a later row', `${IMPORT} show(() => ${names}({ users: [{ NAME: 1 }, { name: 2 }] }))`],
  [
    'faults in the tables',
    `${IMPORT} for (const rows of [undefined, 1, [1], [{ a: 1 }], [{ Name: 1, NAME: 2 }]]) show(() => ${names}({ users: rows }))`,
  ],
  [
    'subqueries whose names can mean only one thing',
    `${IMPORT} show(() => compile('WITH w AS (SELECT age FROM users) SELECT age FROM (SELECT age FROM w) d WHERE age IN (SELECT u.age FROM users u)')({ users }))`,
  ],
  [
    'an export',
    `${IMPORT} export const q = ${names}; const [same] = [q]; show(() => [q({ users }), same.explain({ users }).columns, Object.keys(same.explain({ users })).sort()])`,
  ],
])('keeps the meaning with %s', (_, source) => {
  const { code, warnings } = transform(source);
  expect(warnings).toEqual([]);
  expect(code).not.toMatch(/import [^;]*(compile\b|query\b|\*)[^;]* from 'rowjit/);
  expect(output(code, '--disallow-code-generation-from-strings')).toBe(output(source));
});

test.each([
  ['compile(process.argv[2])', 'its SQL is not a literal'],
  ["let sql = 'SELECT 1'; sql += '0'; compile(sql)", 'its SQL is not a literal'],
  ["compile(...['SELECT 1'])", 'its SQL is not a literal'],
  ['const sql = sql; compile(sql)', 'its SQL is not a literal'],
  ["compile('SELECT f(1)', { functions: { f: (a) => a } })", 'its options are not'],
  ["const options = {}; options.rowMode = 'array'; compile('SELECT 1', options)", 'its options are not'],
  ["export const options = {}; compile('SELECT 1', options)", 'its options are not'],
  [
    "const t = { a: 'any' }, schema = { t }; change(schema); compile('SELECT 1', { schema: { t } })",
    'its options are not',
  ],
  ["compile('SELECT 1', { debug: true })", '`debug` option prints at run time'],
  ["compile('SELECT 1', { samples: {} })", 'it cannot be precompiled: .*samples'],
  [`const q = ${names}; q.explain({})`, 'its .explain needs the compiler'],
  ["export const q = compile('SELECT * FROM users')", 'other code may call its .explain'],
  ["compile('SELEC 1')", 'it cannot be precompiled: .*SELEC'],
  ["compile('SELECT name FROM users u JOIN pets p ON p.owner = u.id')", 'it cannot be precompiled: .*schema'],
  ["compile('SELECT UPPER(name) AS n FROM users GROUP BY n')({})", 'schema'],
  ["compile('SELECT name FROM users WHERE EXISTS (SELECT 1 FROM pets WHERE owner = id)')({})", 'schema'],
  ["compile('SELECT 1 FROM users u, LATERAL (SELECT age FROM pets) p')({})", 'what `age` means'],
  ["['SELECT 1'].map(compile)", 'it is used as a value'],
  ['export { compile }', 'it is used as a value'],
  [`${names}.analyze({})`, 'its .analyze needs the compiler'],
  [`${IMPORT_QUERY} query(process.argv[2])`, 'its SQL is not a literal'],
  [`${IMPORT_QUERY} query('SELECT 1', ...rest)`, 'its options are not'],
  [`${IMPORT_QUERY} query('SELECT 1', {}, [], options)`, 'its options are not'],
  ["import * as r from 'rowjit'; const { query } = r", 'it is used as a value'],
  ["compile('SELECT u FROM users u WHERE u.age > 1')({})", 'what `u` means'],
  ['const = 1', 'the file cannot be parsed'],
])('leaves %s', (statement, reason) => {
  const source = `${IMPORT}\n${statement}`;
  expect(transform(source)).toEqual({
    code: source,
    warnings: [expect.stringMatching(new RegExp(`source\\.js.* is left to run time, because .*${reason}`))],
  });
});

test("the plugin's schema resolves names, and its rowMode does not reach a call", () => {
  const source = `${IMPORT} show(() => compile('SELECT NAME FROM users JOIN pets ON kind = pet')({ users, pets: [{ kind: 'cat' }] }))`;
  const schema = { users: { name: 'string', pet: 'string?' }, pets: { kind: 'string' } };
  const { code, warnings } = transform(source, { schema, rowMode: 'array' });
  expect(warnings).toEqual([]);
  expect(output(code, '--disallow-code-generation-from-strings')).toBe('[{"NAME":"Bo"}]\n');
});

test.each([{}, { schema: { users: { name: 'string' } } }])('a call may have a table named dual, with %j', (options) => {
  const source = `${IMPORT_QUERY} query('SELECT 1 FROM dual', { dual: users })`;
  expect(transform(source, options)).toEqual({
    code: source,
    warnings: [expect.stringContaining('Leave out FROM dual')],
  });
});

test.each([
  'class A { constructor(private SQL: string) { compile(SQL); } }',
  "class A { constructor(readonly options = {}) { compile('SELECT 2', options); } }",
  "class A { constructor(public compile: Function) { compile('SELECT 2'); } }",
  "class A { constructor(@Change(options) private a: string) { compile('SELECT 2', options); } }",
])('a parameter property is followed in %s', (statements) => {
  const source = `${IMPORT} const SQL = 'SELECT 1', options = { rowMode: 'array' }; ${statements}`;
  expect(transform(source, {}, 'source.ts').code).toBe(source);
});

test("another package's compile is not touched", () => {
  const source = "import { compile } from 'other'; import { clearCache } from 'rowjit'; compile('SELECT 1');";
  expect(transform(source)).toEqual({ code: source, warnings: [] });
});

test("query uses the plugin's schema only for names that need it, and never for a star", () => {
  const options = { schema: { users: { name: 'string', pet: 'string?' }, pets: { kind: 'string' } } };
  const source = `${IMPORT_QUERY} const tables = { users, pets: [{ kind: 'cat' }], other: [{ a: 1 }] };
    show(() => query('SELECT * FROM users', tables));
    show(() => query('SELECT a FROM other', tables));
    show(() => query('SELECT name FROM users JOIN pets ON kind = pet', tables));`;
  const { code, warnings } = transform(source, options);
  expect(warnings).toEqual([]);
  expect(output(code, '--disallow-code-generation-from-strings')).toBe(output(source));
  expect(transform(`${IMPORT_QUERY} query('SELECT * FROM users JOIN pets ON kind = pet')`, options).warnings).toEqual([
    expect.stringContaining('List the columns'),
  ]);
});

test.each([
  ["namespace N { export const SQL = 'SELECT 2'; } namespace N { compile(SQL); }"],
  ['namespace N { compile(SQL); } namespace N { export const { SQL } = texts; }'],
  ["namespace A.B { export const SQL = 'SELECT 2'; } namespace A { export namespace B { () => compile(SQL); } }"],
  ["namespace N { export const SQL = 'SELECT 2'; } namespace N { const text = `${SQL}`; compile(text); }"],
  ["namespace N { export let SQL = 'SELECT 2'; () => compile(SQL); } N.SQL = 'SELECT 3';"],
  ['namespace N { import SQL = M.text; compile(SQL); }'],
  ["enum E { SQL = 'SELECT 2' } enum E { size = compile(SQL).length }"],
  ["namespace N { export function compile(text) {} } namespace N { compile('SELECT 2'); }"],
])('a member is not mistaken for the outer name in %s', (statements) => {
  const source = `${IMPORT} const SQL = 'SELECT 1'; ${statements}`;
  expect(transform(source, {}, 'source.ts')).toEqual({
    code: source,
    warnings: [expect.stringContaining('is left to run time')],
  });
});

test.each([
  ["const SQL = 'SELECT 1 AS right_one'; namespace N { export const other = 1; compile(SQL); }"],
  ["const SQL = 'SELECT 1 AS wrong_one'; namespace N { export const SQL = 'SELECT 1 AS right_one'; compile(SQL); }"],
])('a constant is still read in %s', (statements) => {
  const { code, warnings } = transform(`${IMPORT} ${statements}`, {}, 'source.ts');
  expect(warnings).toEqual([]);
  expect(code).toMatch(/right_one"?: 1/);
});

test("a query's warnings go to the bundler or to onWarning, unless either the call or the plugin turns them off", () => {
  const sql = 'SELECT a.name FROM users a JOIN users b ON a.age * b.age = 12';
  const sourceWith = (options) => `${IMPORT}\ncompile('${sql}', ${options})({})`;
  const large = { rowCounts: { users: 100_000 } };
  expect(transform(sourceWith('{}'), large).warnings).toEqual([
    expect.stringMatching(/source\.js:2:1: .*\[SLOW_JOIN\]/),
  ]);
  expect(transform(sourceWith('{ onWarning: false }'), large).warnings).toEqual([]);
  expect(transform(sourceWith('{}'), { ...large, onWarning: false }).warnings).toEqual([]);
  const codes = [];
  expect(transform(sourceWith('{}'), { ...large, onWarning: ({ code }) => codes.push(code) }).warnings).toEqual([]);
  expect(codes).toEqual(['SLOW_JOIN']);
});

test('an exported query that has been replaced refuses to be analyzed', () => {
  const { code } = transform(`${IMPORT} export const q = ${names}; show(() => [q][0].analyze({ users }))`);
  expect(output(code)).toBe('QueryError UNSUPPORTED\n');
});
