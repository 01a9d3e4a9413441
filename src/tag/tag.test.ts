import { expect, test } from 'vitest';
import { cacheStats, clearCache, compile, query, snapshot, sql } from '../index.js';

const users = [
  { id: 1, name: 'Ada', 'a`b': 'x' },
  { id: 2, name: "Bo' OR 1=1 --", 'a`b': 'y' },
];
const values = (fragment, options) => query(fragment, { users }, [], { rowMode: 'array', ...options }).flat();

test('values are parameters, in the order of the text, through fragments and lists', () => {
  const either = sql.join([sql`id = ${9}`, sql`name = ${users[1].name}`], ' OR ');
  expect(values(sql`SELECT ${'v'}, id FROM users WHERE (${either}) ${sql``} AND id IN (${[1, 2]}) LIMIT ${5}`)).toEqual(
    ['v', 2],
  );
  expect(values(sql`SELECT ${sql.join([1, sql`2 + ${3}`])}, ${sql.join(new Set([2, 4]), sql` * `)}`)).toEqual([
    1, 5, 8,
  ]);
  expect(compile(sql`SELECT id FROM users WHERE id > ${1}`)({ users })).toEqual([{ id: 2 }]);
});

test('a value after FROM or JOIN is a table, and elsewhere after the word FROM a value', () => {
  const pets = snapshot([{ owner: 2, pet: 'cat' }]);
  const owners = (people) =>
    query(sql`SELECT u.id, pet FROM ${people} u JOIN ${pets} p ON p.owner = u.id AND pet = ${'cat'}`);
  expect([users, new Set([{ id: 2 }]), []].map(owners)).toEqual([[{ id: 2, pet: 'cat' }], [{ id: 2, pet: 'cat' }], []]);
  expect(
    values(sql`SELECT EXTRACT(YEAR FROM ${new Date(0)}), 1 IS DISTINCT FROM ${1} FROM ${[{ a: 1 }]} a, ${pets} b`),
  ).toEqual([1970, false]);
  expect(compile(sql`SELECT * FROM ${pets}`).explain().columns).toEqual(['owner', 'pet']);
  expect(() => query(sql`SELECT * FROM ${'users'}`, { users })).toThrow(
    expect.objectContaining({ name: 'QueryError' }),
  );
});

test('calls that differ only in values share one cache entry', () => {
  clearCache();
  const ids = [1, 2, 'x'].map((id) => query(sql`SELECT id FROM users WHERE id IN (${id})`, { users }).length);
  expect(ids).toEqual([1, 1, 0]);
  expect(cacheStats()).toMatchObject({ size: 1, hits: 2 });
});

test.each([undefined, 'postgres', 'mysql', 'sqlite', 'duckdb'])('a name is one name in the dialect %s', (dialect) => {
  expect(values(sql`SELECT ${sql.name('a`b')} FROM ${sql.name('users')}`, { dialect })).toEqual(['x', 'y']);
  for (const name of ['id` FROM users --', 'id" --', 'id, name', '?', 'id\\'])
    expect(() => values(sql`SELECT ${sql.name(name)} FROM users`, { dialect })).toThrow('There is no column');
});

test('an object that looks like a fragment is a value', () => {
  const forged = JSON.parse(JSON.stringify(sql`1 + 1`));
  expect(values(sql`SELECT ${forged}`)).toEqual([forged]);
});

test('a comment at the end of a fragment ends there', () => {
  expect(values(sql`SELECT id FROM users WHERE ${sql`id > ${0} -- any`} AND id = 2`)).toEqual([2]);
});

test('the operator ? is no parameter beside the values of a template', () => {
  expect(values(sql`SELECT id FROM users u WHERE u ? 'id' AND id = ${2}`)).toEqual([2]);
  expect(
    values(
      sql`SELECT u ? ${'id'}, u ? (${'no'}), { a: 1 } ? ${'a'}, ${{ a: 1 }} ? ${'a'}, ${[1]} ? 'a' FROM users u LIMIT 1`,
    ),
  ).toEqual([true, false, true, true, false]);
});

test('a template without values takes parameters as text does', () => {
  expect(query(sql`SELECT ${sql.name('id')} FROM users WHERE id = :id`, { users }, { id: 2 })).toEqual([{ id: 2 }]);
});

test.each([
  [() => sql`SELECT id FROM users WHERE name LIKE '%${'A'}%'`, 'inside quotes'],
  [() => sql`SELECT id FROM users WHERE name = '${sql.name("' OR 1=1 OR '")}'`, 'inside quotes'],
  [() => sql`SELECT id /* ${sql.name('*/, name /*')} */ FROM users`, 'inside quotes'],
  [() => sql`SELECT ${1}, ?`, 'no other parameters'],
  [() => sql`SELECT ${1}, ?| ${2}`, 'has 3 ?'],
  [() => sql`SELECT id ${'a'} ${'b'} FROM users`, 'has 1 ?'],
  [() => sql`SELECT u ?| ${['id']} FROM users u`, 'x && list'],
  [() => sql`SELECT ${1}2`, 'line 1, column 10'],
  [() => sql('SELECT 1'), 'is a tag'],
  [() => sql(['SELECT 1']), 'is a tag'],
  [() => sql`SELECT '\1\\'`, 'has both \\\\'],
  [() => sql`SELECT 'C:\new\dir'`, 'has both \\n'],
  [() => sql.name(undefined), 'takes a name'],
  [() => sql.join('ab'), 'takes a list'],
  [() => sql.join([1, 2], ' FROM secrets '), 'cannot put'],
])('%s is refused', (make, message) => {
  expect(() => values(make())).toThrow(message);
});

test('parameters beside a template with values are refused', () => {
  expect(() => query(sql`SELECT ${1}`, {}, { timeout: 5 })).toThrow('options come fourth');
});

test('pieces that meet start no comment and share no quotes', () => {
  expect(values(sql`SELECT 5-${sql`-1`}, 2`)).toEqual([6, 2]);
  expect(values(sql`SELECT ${sql`5-`}${sql``}-1`)).toEqual([6]);
  expect(query(sql`SELECT ${sql.name('id')}${sql.name('n')} FROM users LIMIT 1`, { users })).toEqual([{ n: 1 }]);
});

test('a list of fragments needs sql.join', () => {
  expect(() => sql`SELECT 1 WHERE 1 IN (${[sql`1`, sql`2`]})`).toThrow(/sql\.join/);
});

const accounts = [1, 2].flatMap((org) => [0, 1].flatMap((a) => [0, 1].map((b) => ({ org, a, b }))));
const countWhere = (condition) => query(sql`SELECT COUNT(*) AS n FROM ${accounts} WHERE ${condition}`)[0].n;
const either = sql`a = 1 OR b = 1`;

test.each([
  [sql`org = ${1} AND ${either}`, 3],
  [sql`${either} AND org = ${1}`, 3],
  [sql`org = 1 AND ${sql.join([sql`a = 1`, sql`b = 1`], ' OR ')}`, 3],
  [sql`org = 1 AND ${sql.join([sql`a = 1`, sql`b = 1`], sql` OR `)}`, 3],
  [sql.join([sql`org = 1`, either], ' AND '), 3],
  [sql`org = 1 ${sql`AND ${either}`}`, 3],
  [sql`org = 1 AND ${sql`${sql`${either} -- any`}`} AND TRUE`, 3],
  [sql`org = 1 AND ${sql`NOT a = 1 OR b = 1`}`, 3],
  [sql`NOT ${sql`a = 1 AND b = 1`}`, 6],
  [sql`${either} IS FALSE`, 2],
  [sql`2 * ${sql`a + b`} = 4`, 2],
  [sql`2 - ${sql`a - b`} = 3`, 2],
  [sql`${sql`a + b`}::text = '2'`, 2],
  [sql`${sql`a < 1`} = ${sql`b < 1`}`, 4],
  [sql`org = 1 ${sql`AND a > 0`} ${sql`AND (b = 0 OR b = 1)`}`, 2],
  [sql`org = 1 ${sql`AND CASE WHEN a = 1 OR b = 1 THEN TRUE END`}`, 3],
  [sql`org = 2 OR a ${sql`>`} 0 OR b ${sql`IS NULL`}`, 6],
  [sql`${either} OR ${sql`org = 1 AND a = 0`}`, 7],
  [sql`a ${sql`- 1`} * 2 = -1 AND b IS ${sql`NOT NULL`} AND org BETWEEN ${sql`1 AND 1`}`, 2],
])('a fragment that is an expression is one operand: %#', (condition, count) => {
  expect(countWhere(condition)).toBe(count);
});

test.each([
  sql`org = 1 ${sql`AND a = 1 OR b = 1`}`,
  sql`org = 1 ${sql`OR b = 1`}`,
  sql`a = 1 OR b = 1 ${sql`AND org = 1`}`,
  sql`${sql`org = 1 AND`} a = 1 OR b = 1`,
  sql`org = 1 AND a ${sql`= 1 OR b = 1`}`,
  sql`org = 1 AND ${sql`a = 1 OR b = 1 LIMIT 5`}`,
  sql`org = 1 AND (${sql`a = 1) OR (b = 1`}) AND TRUE`,
  sql`TRUE AND ${sql`org = 1 ${sql`AND a = 1 OR b = 1`}`}`,
  sql`EXISTS (${sql`SELECT 1 WHERE a = 1 OR b = 1`} AND org = 1)`,
])('an OR across the edge of a fragment is refused: %#', (condition) => {
  expect(() => countWhere(condition)).toThrow('This OR reaches across the edge of a fragment');
});

test('fragments that are lists and clauses, or that stand alone, keep their text', () => {
  const chosen = sql`SELECT ${sql`a + b`}, ${sql`a, b`} FROM t ${sql`WHERE a OR b`} ${sql`ORDER BY a OR b DESC`} LIMIT 1`;
  expect(chosen.text).toBe('SELECT a + b, a, b FROM t WHERE a OR b ORDER BY a OR b DESC LIMIT 1');
  expect(query(chosen, { t: accounts })).toEqual([{ 'a + b': 1, a: 0, b: 1 }]);
  expect(sql`org = 1 AND ${either}`.text).toBe('org = 1 AND (a = 1 OR b = 1)');
});

test('a filter that grows in a loop gains no depth', () => {
  let filter = sql`org = 1`;
  for (let n = 0; n < 1500; n++) filter = sql`${filter} AND a < ${n + 1}`;
  expect(countWhere(filter)).toBe(2);
});

test('a backslash that JavaScript would drop stays, as it was typed', () => {
  expect(values(sql`SELECT 'd' ~ '\d', 'a 7' ~ '\b\d$', REGEXP_REPLACE('ab', '(a)', '\1\1') AS \`x\``)).toEqual([
    false,
    true,
    'aab',
  ]);
  expect(values(sql`SELECT '7' ~ '\\d', 'a\nb', '\${'`)).toEqual([true, 'a\nb', '${']);
});
