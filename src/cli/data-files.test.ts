/** The files that people have, through the whole command. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { inProject, rowjit } from '../../fixtures/command-line.js';

async function run(files, sql, ...rest) {
  inProject();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
  const named = rest.some((argument) => argument.startsWith('t=')) ? [] : Object.keys(files);
  const { stdout, stderr, status } = await rowjit(['run', '--format', 'json', sql, ...named, ...rest]);
  return { rows: status === 0 ? JSON.parse(stdout).map(Object.values) : undefined, stderr };
}

const onCsv = (content, sql, ...flags) => run({ 't.csv': content }, sql, ...flags);
const quietly = (rows) => ({ rows, stderr: '' });
const saying = (rows, pattern) => ({ rows, stderr: expect.stringMatching(pattern) });

describe.each([
  ['t.csv', (cells) => `id,d\n${cells.map((cell, at) => `${at + 1},"${cell}"\n`).join('')}`, 'd'],
  ['t.json', (cells) => JSON.stringify(cells.map((d, at) => ({ id: at + 1, d }))), 'd'],
  ['t.jsonl', (cells) => cells.map((d, at) => JSON.stringify({ id: at + 1, log: { d } })).join('\n'), 'log.d'],
])('dates in %s', (file, write, d) => {
  const on = (cells, sql, ...flags) => run({ [file]: write(cells) }, sql.replaceAll('@', d), ...flags);

  test.each([
    ['2022-10-30 02:45:00+02', '2022-10-30 02:15:00+01'],
    ['2022-06-01T08:00:00Z', '2022-06-01 09:00'],
    ['2022-06-01 10:00:00.123456', '2022-06-01 10:00:00.123999'],
  ])('%s is before %s, and both print as written', async (earlier, later) => {
    expect(await on([later, earlier], 'SELECT @ FROM t ORDER BY 1')).toEqual(quietly([[earlier], [later]]));
  });

  test.each([
    ['2022-06-01 9:05:00 UTC', '2022-06-01 10:05:00 UTC'],
    ['2022-9-30', '2022-10-1'],
    ['Wed, 31 Jan 2024 09:05:00 GMT', 'Thu, 01 Feb 2024 09:05:00 +0100'],
    ['31/Jan/2024:09:05:00 -0700', '01/Feb/2024:09:05:00 -0700'],
    ['Wed Jan 31 09:05:00 +0000 2024', 'Thu Feb  1 09:05:00 +0000 2024'],
    ['Wed Jan 31 2024 09:05:00 GMT+0100 (Central European Standard Time)', 'Jan 31, 2024 8:30 AM'],
    ['20240131T100000+0200', '20240131T090000Z'],
    ['31/01/2024 10:00 +02:00', '31/01/2024 09:00 +00:00'],
    ['2024.9.30', '2024.10.1'],
    ['2024-Jan-31', '2024-Feb-01'],
    ['January 5th, 2024', 'April 1st, 2024'],
    ['5 Sept 2024', '6 Oct. 2024'],
    ['1/31/2024 9:05 a.m.', '1/31/2024 1:05 p.m.'],
    ['Jan 31 2024  9:05PM', 'Feb  1 2024 10:05AM'],
    ['Jan 31, 2024 at 9:05\u202fPM', 'Feb 1, 2024 at 9:05\u202fAM'],
    ['2024-01-31T10:00+01:00[Europe/Paris]', '2024-01-31T09:30Z[UTC]'],
    ['2024-01-31 10:00 CET', '2024-01-31 09:00 EST'],
    ['Wed Jan 31 09:05:00 PST 2024', 'Thu Feb  1 09:05:00 PST 2024'],
    ['Feb 2023', 'Dec 2023'],
  ])('%s is before %s, and both print as ISO text', async (earlier, later) => {
    const iso = expect.stringMatching(/^202\d-\d\d-\d\d/);
    expect(await on([later, earlier], 'SELECT id, @ FROM t ORDER BY 2')).toEqual(
      quietly([
        [2, iso],
        [1, iso],
      ]),
    );
    expect(await on([earlier], 'SELECT @ FROM t', '--text', 'd')).toEqual(quietly([[earlier]]));
  });

  test('one instant is one group, and one key of a join', async () => {
    const cells = ['2022-06-01T08:00:00Z', '2022-06-01 10:00+02:00', '2022-06-02'];
    const groups = await on(cells, 'SELECT @, COUNT(*) FROM t GROUP BY 1 ORDER BY 1');
    expect(groups.rows).toEqual([
      [cells[0], 2],
      [cells[2], 1],
    ]);
    expect((await on(cells, 'SELECT COUNT(*) FROM t a JOIN t b ON a.@ = b.@')).rows).toEqual([[5]]);
  });

  test('a literal need not have the form of the file', async () => {
    const sql = "SELECT id FROM t WHERE @ BETWEEN '2022-06-01 07:00:00' AND '2022-06-01 09:00:00'";
    expect(await on(['2022-06-01T08:00:00Z', '2022-06-01T15:00:00Z'], sql)).toEqual(quietly([[1]]));
  });

  test('they still read as text', async () => {
    const sql = "SELECT SUBSTR(@, 1, 7), @ LIKE '% 09:%', @ || '!', @ <> '', LENGTH(@), YEAR(@) FROM t";
    expect(await on(['2024-01-31 09:05:00'], sql)).toEqual(
      quietly([['2024-01', true, '2024-01-31 09:05:00!', true, 19, 2024]]),
    );
  });

  test.each([
    ["@ >= '1/1/2021'"],
    ["@ = '1/1/2021'"],
    ["'1/1/2021' <> @"],
    ["@ IN ('2021-01-16', '1/1/2021')"],
    ["@ BETWEEN '2020-01-01' AND '1/1/2021'"],
    ["CASE @ WHEN '1/1/2021' THEN TRUE END"],
    ["@ IS DISTINCT FROM '1/1/2021'"],
    ["NULLIF(@, '1/1/2021') IS NULL"],
    ["COALESCE(@, '2020-01-01') = '1/1/2021'"],
    ["CASE WHEN id > 0 THEN @ END = '1/1/2021'"],
    ['@ = :day', '--param', 'day=1/1/2021'],
    ['@ IN (?)', '--param', '["1/1/2021"]'],
  ])('a literal that is no ISO date is an error that shows it: %s', async (condition, ...flags) => {
    const outcome = await on(['1/16/2021', '2/3/2021'], `SELECT id FROM t WHERE ${condition}`, ...flags);
    expect(outcome).toEqual(saying(undefined, /"1\/1\/2021"/));
  });

  test('a word among dates stops a query that orders them, and no other', async () => {
    const cells = ['2022-06-01T10:00+02', 'pending', '2022-06-01T09:00Z'];
    expect(await on(cells, "SELECT id FROM t WHERE @ = 'pending'")).toEqual(quietly([[2]]));
    const sql = 'SELECT id FROM t WHERE @ IS NOT NULL ORDER BY @';
    expect(await on(cells, sql)).toEqual(saying(undefined, /"pending" in column d .*\n.*--null/));
    expect(await on(cells, sql, '--null', 'pending')).toEqual(quietly([[1], [3]]));
  });

  test('an order in doubt matters only to a query whose result depends on it', async () => {
    const cells = ['01/02/2024', '02/01/2024'];
    expect(await on(cells, 'SELECT @ FROM t')).toEqual(quietly(cells.map((cell) => [cell])));
    expect(await on(cells, 'SELECT id FROM t ORDER BY @')).toEqual(saying(undefined, /--date-order/));
    expect(await on(cells, 'SELECT MAX(x) FROM (SELECT @ AS x FROM t)')).toEqual(saying(undefined, /--date-order/));
    expect(await on(cells, 'SELECT id FROM t ORDER BY @', '--date-order', 'dmy')).toEqual(quietly([[2], [1]]));
  });

  test.each([
    "@ = '#Z'",
    "@ = TIMESTAMP '#'",
    "@ = CAST('#' AS TIMESTAMP(6))",
    "@ IN (('#')::timestamptz, DATE '2020-01-01')",
    "@ = ((('#'))::timestamp)",
    "@ BETWEEN TIMESTAMP '#' AND TIMESTAMP\n'#'",
    '@ = CAST(:time AS TIMESTAMP)',
  ])('microseconds count in %s', async (condition) => {
    const time = '2022-06-01 10:00:00.123456';
    const sql = `SELECT id FROM t WHERE ${condition.replaceAll('#', time)}`;
    const flags = condition.includes(' AS') && condition.includes(':time') ? ['--param', `time=${time}`] : [];
    expect(await on([time, '2022-06-01 10:00:00.123'], sql, ...flags)).toEqual(quietly([[1]]));
  });

  test('the last microsecond of a far year stays in it', async () => {
    const last = '9999-12-31 23:59:59.999999';
    expect(await on([last], `SELECT YEAR(@), @ = '${last}' FROM t`)).toEqual(quietly([[9999, true]]));
  });

  test.each([
    ['2024-01-31 09:00 CST', '2024-01-31 10:00 IST'],
    ['2024-01-31 09:00 America/New_York', '2024-01-31 10:00 Europe/Paris'],
  ])('%s and %s are not sorted as text', async (...cells) => {
    expect(await on(cells, 'SELECT id FROM t ORDER BY @')).toEqual(saying(undefined, /STRPTIME/));
  });

  test.each([
    ['09:05', '10:30'],
    ['9:05', '10:30'],
    ['10:30 AM', '01:00 PM'],
  ])('%s is before %s', async (early, late) => {
    expect(await on([late, early], 'SELECT id FROM t ORDER BY @')).toEqual(quietly([[2], [1]]));
  });

  test('dates after many words are still in doubt', async () => {
    const cells = ['a', 'b', 'c', 'd', ...[1, 2, 3, 4, 5].map((day) => `2024-01-0${day}`)];
    expect(await on(cells, 'SELECT COUNT(@) FROM t')).toEqual(quietly([[9]]));
    expect(await on(cells, 'SELECT MAX(@) FROM t')).toEqual(saying(undefined, /"a" in column d is no date/));
  });

  test('a default of the query may be compared with them', async () => {
    const sql = "SELECT id FROM t WHERE COALESCE(IIF(id = 1, @, NULL), 'never') = 'never'";
    expect(await on(['2024-01-31', '2024-02-01'], sql)).toEqual(quietly([[2]]));
    const mixed = "SELECT id FROM t WHERE IIF(id = 1, @, 'no. ' || id) = 'no. 2'";
    expect(await on(['2024-01-31', '2024-02-01'], mixed)).toEqual(quietly([[2]]));
  });

  test('--text keeps them text', async () => {
    expect(await on(['2024-01-31'], "SELECT id FROM t WHERE @ > '2024'", '--text', 'd')).toEqual(quietly([[1]]));
  });
});

test('dates in the arrays of a JSON document', async () => {
  const files = { 't.json': '{"logs": [{"at": ["2022-10-30T02:15+01", "2022-10-30T02:45+02"]}]}' };
  const sql = 'SELECT l.at, MIN(x) FROM t.logs l, UNNEST(l.at) u(x) GROUP BY 1';
  expect(await run(files, sql)).toEqual(
    quietly([[['2022-10-30T02:15+01', '2022-10-30T02:45+02'], '2022-10-30T02:45+02']]),
  );
});

test.each([
  ['Orders.csv', 'a,d\n1,2024-01-31\n'],
  ['Orders.jsonl', '{"a": 1, "d": "2024-01-31"}'],
])('a query may spell the table of %s in another case', async (file, content) => {
  const on = (sql) => run({ [file]: content }, sql);
  expect(await on('SELECT x.A, y.d FROM orders x, ORDERS y')).toEqual(quietly([[1, '2024-01-31']]));
  expect(await on("SELECT a FROM orders WHERE d = '1/31/2024'")).toEqual(saying(undefined, /"1\/31\/2024"/));
});

test.each([
  ['t.json', (row) => JSON.stringify([row]), 't'],
  ['t.json', (row) => JSON.stringify({ Rows: [row] }), 't.rows'],
])('one name may hold dates in one place and text in another: %s %#', async (file, write, table) => {
  const row = { v: 'x', born: { v: '2024-01-31' }, name: { v: 'y' }, log: [{ v: 'z', at: '2024-01-31' }] };
  const where = (condition) =>
    run({ [file]: write(row) }, `SELECT 1 FROM ${table} r, UNNEST(log) u(e) WHERE ${condition}`);
  expect(await where("r.v = 'x' AND name.v = 'y' AND e.v = 'z' AND born.v = '2024-01-31 00:00'")).toEqual(
    quietly([[1]]),
  );
  expect(await where("born.v = '1/31/2024'")).toEqual(saying(undefined, /"1\/31\/2024"/));
  expect(await where("e.at = '1/31/2024'")).toEqual(saying(undefined, /"1\/31\/2024"/));
});

test('columns that differ only in case may hold dates and text', async () => {
  expect(await onCsv('d,D\n2024-01-31,x\n', `SELECT "d" FROM t WHERE "D" = 'x'`)).toEqual(quietly([['2024-01-31']]));
});

test('a name with a dot is offered with its quotes', async () => {
  const content = 'user.name,a.b\n1,2\n';
  expect(await onCsv(content, 'SELECT a.b FROM t')).toEqual(saying(undefined, /Hint: .*"a\.b"/));
  expect(await onCsv(content, 'SELECT username FROM t')).toEqual(saying(undefined, /Hint: .*"user\.name"/));
});

test('a date that is used as a number gets a hint about dates', async () => {
  expect(await onCsv('d\n2024-01-31\n', 'SELECT SUM(d) FROM t')).toEqual(saying(undefined, /Hint: use DATE_DIFF/));
});

describe('columns that the query does not read', () => {
  const DOUBTFUL = 'town,people,day,size,name\nAyr,"46,120",1/2/2024,5%,Zoe\u0308\nEly,870,2/1/2024,6%,Al\n';

  test.each([
    'SELECT town FROM t',
    'SELECT town AS people FROM t',
    'SELECT town FROM (SELECT * FROM t)',
    'WITH u AS (SELECT * FROM t) SELECT town FROM u WHERE EXISTS (SELECT * FROM t)',
  ])('raise no doubt in %s', async (sql) => expect(await onCsv(DOUBTFUL, sql)).toEqual(quietly([['Ayr'], ['Ely']])));

  test('still settle the decimal mark of those that it reads', async () => {
    expect(await onCsv('a;b;c\n1.234;x;0,5', 'SELECT a FROM t')).toEqual(quietly([[1234]]));
    expect(await onCsv('a,b\n"1,234",0.5', 'SELECT a FROM t')).toEqual(quietly([[1234]]));
  });

  test.each([
    ['t.csv', 'a,Zoe\u0308\n1,2\n'],
    ['t.json', '[{"a": 1, "Zoe\u0308": 2}]'],
  ])('may have a separate accent in their names: %s', async (file, content) => {
    expect(await run({ [file]: content }, 'SELECT Zo\u00eb FROM t')).toEqual(quietly([[2]]));
    expect(await run({ [file]: content }, 'SELECT "Zoe\u0308" FROM t', '--no-normalize')).toEqual(quietly([[2]]));
  });

  test('count where the whole row does', async () => {
    expect((await onCsv('a,b\nx,1\nx,2', 'SELECT COUNT(*) FROM (SELECT DISTINCT * FROM t)')).rows).toEqual([[2]]);
  });

  test('are read after all if a late JSON property changes what the query means', async () => {
    const files = { 't.jsonl': `${'{"k": 1}\n'.repeat(20_000)}{"k": 1, "x": 5}`, 'u.csv': 'k,x,y\n1,5,yes\n1,6,no' };
    expect(await run(files, 'SELECT y FROM t NATURAL JOIN u')).toEqual(quietly([['yes']]));
  });

  test('are offered for a misspelt name before a later fault in the file is found', async () => {
    expect(await onCsv('town,people\nAyr,1\nEly', 'SELECT peple FROM t')).toEqual(
      saying(undefined, /did you mean `people`/),
    );
  });
});

describe('quotes', () => {
  test('escaped by backslashes', async () => {
    const content = 'id,note\n1,"the \\"big\\" one"\n2,"12\\""\n3,"C:\\\\dir\\\\"\n';
    expect(await onCsv(content, 'SELECT note FROM t')).toEqual(quietly([['the "big" one'], ['12"'], ['C:\\dir\\']]));
  });

  test('a backslash before a closing quote is text where that fits the file', async () => {
    expect(await onCsv('id,path\n1,"C:\\dir\\"\n', 'SELECT path FROM t')).toEqual(quietly([['C:\\dir\\']]));
  });

  test('stray ones swallow no rows of a TSV file', async () => {
    const files = { 't.tsv': 'id\ttitle\n1\t"Open ended\n2\tPlain\n3\tRuler 12"\n4\tLast\n' };
    expect(await run(files, 'SELECT COUNT(*) FROM t')).toEqual(saying(undefined, /t\.tsv:2: .*\n.*--quotes/));
    expect(await run(files, 'SELECT COUNT(*) FROM t', '--quotes', 'none')).toEqual(quietly([[4]]));
    expect(await run(files, 'SELECT COUNT(*) FROM t', '--quotes', 'doubled')).toEqual(quietly([[2]]));
    expect(await run({ 't.tsv': 'id\ttitle\n1\t"two\nlines"\n' }, 'SELECT title FROM t')).toEqual(
      quietly([['two\nlines']]),
    );
  });

  test('tell empty text from NULL under --text', async () => {
    expect(await onCsv('id,s\n1,""\n2,\n', 'SELECT s FROM t', '--text', 's')).toEqual(quietly([[''], [null]]));
  });
});

describe('comments and notes', () => {
  const TABLE = 'day,level\n1,2.5\n2,2.7\n';

  test.each([
    '# station 4, north bank\n',
    '# station 4,north bank\n# "gauge" says 5", roughly\n',
    'River levels, north bank\n',
    'River levels, north bank, in metres\nExported:,May\n',
    'Exported,2024-05-01\n',
  ])('above the header: %j', async (notes) => {
    expect(await onCsv(notes + TABLE, 'SELECT MAX(level) FROM t')).toEqual(saying([[2.7]], /^note: [^\n]*skipped\n$/));
  });

  test.each([
    ['a row of units', 'wind speed,air temperature\nm/s,degC\n1,2\n', 2],
    ['a stray first value', 'name,age\nBob,unknown\nAl,3\n', 2],
    ['a header that starts with #', '#name,city\nAnn,Oslo\nBob,Lyon\n', 2],
    ['values that start with #', 'colour,name\n#ff0000,red\n#00ff00,green\n', 2],
  ])('%s is none', async (_, content, count) => {
    expect(await onCsv(content, 'SELECT COUNT(*) FROM t')).toEqual(quietly([[count]]));
  });

  test.each([',', ';', '\t'])('hundreds of comments above cells parted by %j', async (delimiter) => {
    const content = '# gauge 4, north bank\n'.repeat(500) + TABLE.replaceAll(',', delimiter);
    expect(await onCsv(content, 'SELECT MAX(level) FROM t')).toEqual(saying([[2.7]], /t\.csv:501: .*skipped/));
  });

  test.each(['Staff list, March\n', '# staff,March\n'])(
    '%j above text may be either, and names the flag',
    async (note) => {
      const content = `${note}name,town\nAnn,Oslo\nBob,Rome\n`;
      expect(await onCsv(content, 'SELECT COUNT(*) FROM t')).toEqual(saying(undefined, /--header.*--skip 1/));
      expect(await onCsv(content, 'SELECT COUNT(town) FROM t', '--skip', '1')).toEqual(quietly([[2]]));
    },
  );

  test('--comment applies to JSON Lines', async () => {
    const files = { 't.jsonl': '# log\n{"a": 1}\n  # reset\n{"a": 2}\n' };
    expect(await run(files, 'SELECT SUM(a) FROM t', '--comment', '#')).toEqual(quietly([[3]]));
  });

  test('between rows', async () => {
    const count = (content, ...flags) => onCsv(content, 'SELECT COUNT(*) FROM t', ...flags);
    expect(await count(`${TABLE}# reset\n3,2\n`)).toEqual(saying([[3]], /t\.csv:4: .*skipped/));
    expect(await count(`${TABLE}# reset, twice\n3,2\n`)).toEqual(saying(undefined, /t\.csv:4: .*\n.*--comment/));
    expect(await count(`# log\n${TABLE}# reset, twice\n`)).toEqual(saying(undefined, /t\.csv:5: .*comment or a row/));
    expect(await count(`${TABLE}# reset, twice\n`, '--comment', '')).toEqual(quietly([[3]]));
    expect(await count(`#log,"x\n${TABLE}#reset, twice\n`, '--comment', '#')).toEqual(quietly([[2]]));
    expect(await count(`${TABLE}// reset\n`)).toEqual(saying(undefined, /--comment '\/\/'/));
    expect(await count(`${TABLE}// reset\n`, '--comment', '//')).toEqual(quietly([[2]]));
    expect(await count('a,b\n1,"x\n# y"\n', '--comment', '#')).toEqual(quietly([[1]]));
  });
});

describe('a first row', () => {
  test.each([
    '1,Ann,34\n2,Bob,28\n',
    '2020,Ayr\n2021,Ely\n',
    'Ayr,1/16/2021\nEly,2/3/2021\n',
    'Ann,ann@example.com\nBob,bob@example.com\n',
    'Ann,true\nBob,false\n',
    '09:00,open\n17:00,close\n',
    '1,,x\n2,5,y\n',
    '550e8400-e29b-41d4-a716-446655440000,Ann\n650e8400-e29b-41d4-a716-446655440001,Bob\n',
    '5.1,3.5,4.4,setosa\n4.9,3.0,1.4,setosa\n',
  ])('that is plainly data is read as data: %j', async (content) => {
    expect(await onCsv(content, 'SELECT COUNT(column1) FROM t')).toEqual(quietly([[2]]));
    expect(await onCsv(content, 'SELECT COUNT(*) FROM t', '--header')).toEqual(quietly([[1]]));
  });

  test.each([
    'Ann,34\nBob,28\n',
    'size,10,20,30\nS,1,2,3\n',
    '0,1,2\n7,5,6\n',
    'Ann,Oslo\nBob,Oslo\n',
    'bus,09:00,10:00\nA,09:05,10:02\n',
  ])('that may be data names the flag: %j', async (content) =>
    expect(await onCsv(content, 'SELECT COUNT(*) FROM t')).toEqual(saying(undefined, /--header.*--no-header/)),
  );

  test('of years is a header', async () => {
    expect(await onCsv('country,2020,2021\nPeru,5,6\n', 'SELECT "2021" FROM t')).toEqual(quietly([[6]]));
  });
});

describe('--encoding', () => {
  test.each([
    ['iso-2022-jp', Buffer.from('p\n\x1b$BEl5~\x1b(B\n', 'latin1'), '東京'],
    ['utf-16le', Buffer.from('город\nМосква\n', 'utf16le'), 'Москва'],
    ['utf-16be', Buffer.from('город\nМосква\n', 'utf16le').swap16(), 'Москва'],
    ['gbk', Buffer.from('p\n\xc4\xbf\xc2\xbc\n', 'latin1'), '目录'],
  ])('%s is obeyed though the bytes are valid UTF-8', async (encoding, content, city) => {
    expect(await onCsv(content, 'SELECT * FROM t', '--encoding', encoding)).toEqual(quietly([[city]]));
  });

  test.each([
    ['utf-16le', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['utf-16le', (text) => Buffer.from(text, 'utf16le')],
    ['windows-1252', (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1')],
  ])('opens a data, .sql and schema file in %s, which fail without it %#', async (encoding, encode) => {
    const files = {
      't.csv': 'prénom\nZoë €\n',
      'q.sql': "SELECT prénom || 'é' AS a FROM t",
      's.json': '{"t": {"prénom": "string"}}',
    };
    const build = ['build', 'q.sql', '--schema', 's.json'];
    const run = ['run', 'q.sql', 't.csv', '-f', 'csv'];
    const project = inProject({ ...files, 'package.json': '{"type": "module"}' });
    for (const [name, text] of Object.entries(files)) {
      writeFileSync(name, encode(text));
      const refusal = expect.stringMatching(`^${name}: [^]*--encoding`);
      expect(await rowjit(name === 't.csv' ? run : build)).toEqual({ status: 1, stdout: '', stderr: refusal });
      writeFileSync(name, text);
    }
    for (const [name, text] of Object.entries(files)) writeFileSync(name, encode(text));
    expect(await rowjit([...build, '--encoding', encoding])).toMatchObject({ status: 0, stderr: '' });
    expect(project.read('q.js')).toContain('prénom');
    expect((await rowjit([...run, '--encoding', encoding])).stdout).toBe('a\nZoë €é\n');
  });
});

describe('gzip', () => {
  test.each([
    ['t.csv.gz', 'a,b\n1,2\n'],
    ['t.tsv.gz', 'a\tb\n1\t2\n'],
    ['t.jsonl.gz', '{"a": 1, "b": 2}\n'],
    ['t.json', '[{"a": 1, "b": 2}]'],
  ])('%s', async (file, content) => {
    expect(await run({ [file]: gzipSync(content) }, 'SELECT * FROM t')).toEqual(quietly([[1, 2]]));
  });

  test('on standard input, and in several members', async () => {
    const stdin = Buffer.concat([gzipSync('a\n1\n'), gzipSync('2\n')]);
    expect((await rowjit(['run', 'SELECT SUM(a) AS a FROM t', 't=-', '-f', 'csv'], { stdin })).stdout).toBe('a\n3\n');
  });

  test('that is cut short is an error', async () => {
    const outcome = await run({ 't.csv.gz': gzipSync('a,b\n1,2\n').subarray(0, -6) }, 'SELECT * FROM t');
    expect(outcome).toEqual(saying(undefined, /^t\.csv\.gz: This gzip file is damaged/));
  });

  test('of a tar archive is no text', async () => {
    const archive = Buffer.concat([
      Buffer.from(`${'t.csv'.padEnd(257, '\0')}ustar`.padEnd(512, '\0')),
      Buffer.from('a\n1\n'),
    ]);
    const outcome = await run({ 't.tgz': gzipSync(archive) }, 'SELECT * FROM t');
    expect(outcome).toEqual(saying(undefined, /^t\.tgz: This is not text/));
  });

  test('a bomb is refused', async () => {
    const member = gzipSync(Buffer.alloc(10_000_000, `${'x'.repeat(999)}\n`));
    const outcome = await run({ 't.csv.gz': Buffer.concat(Array(1000).fill(member)) }, 'SELECT COUNT(*) FROM t');
    expect(outcome).toEqual(saying(undefined, /^t\.csv\.gz: .*gzip bomb/));
  }, 30_000);
});

describe('several files as one table', () => {
  test('match their columns by name, and come in the order of their numbers', async () => {
    const files = {
      'logs/m10.csv': 'B,a\nz,5\n',
      'logs/m2.csv.gz': gzipSync('b,a\ny,3\n'),
      'logs/m1.csv': 'a,b\n1,x\n',
    };
    expect(await run(files, 'SELECT * FROM t', 't=logs/m*')).toEqual(
      quietly([
        [1, 'x'],
        [3, 'y'],
        [5, 'z'],
      ]),
    );
  });

  test('decide a type together', async () => {
    const files = { '1.csv': 'zip,day\n12.50,1/2/2024\n', '2.csv': 'zip,day\n00501,31/1/2024\n' };
    expect(await run(files, 'SELECT * FROM t', 't=*.csv')).toEqual(
      quietly([
        ['12.50', '2024-02-01'],
        ['00501', '2024-01-31'],
      ]),
    );
  });

  test('have NULL for a column that one lacks', async () => {
    const files = { '1.csv': 'a\n1\n', '2.csv': 'a,b\n2,x\n', '3.csv': 'a\n3\n' };
    expect(await run(files, 'SELECT b FROM t', 't=*.csv')).toEqual(quietly([[null], ['x'], [null]]));
    expect(await run(files, 'SELECT SUM(a) FROM t', 't=*.csv')).toEqual(quietly([[6]]));
  });

  test('may differ in delimiter and format', async () => {
    const files = { '1.csv': 'a,b\n1.5,x\n', '2.csv': 'b;a\ny;2,5\n', '3.json': '[{"a": 3}]', '4.jsonl': '{"a": 4}' };
    expect(await run(files, 'SELECT SUM(a), COUNT(b) FROM t', 't=*')).toEqual(quietly([[11, 2]]));
  });

  test('decide together that a column is text, whatever their delimiters', async () => {
    const files = { '1.csv': 'zip,n\n12.50,1\n', '2.tsv': 'zip\tn\n00501\t2\n' };
    expect(await run(files, 'SELECT * FROM t', 't=?.*')).toEqual(
      quietly([
        ['12.50', 1],
        ['00501', 2],
      ]),
    );
  });

  test('match a CSV name to a JSON name in another case', async () => {
    const files = { '1.csv': 'Id,x\n1,2\n', '2.json': '[{"id": 2}]' };
    expect(await run(files, 'SELECT id FROM t', 't=?.*')).toEqual(quietly([[1], [2]]));
  });

  test('may be empty, but not all of them', async () => {
    const files = { '1.csv': '', '2.csv': 'a\n1\n', '3.csv': '\n' };
    expect(await run(files, 'SELECT a FROM t', 't=?.*')).toEqual(quietly([[1]]));
    expect(await run(files, 'SELECT a FROM t', 't=[13].csv')).toEqual(saying(undefined, /3\.csv: The file is empty/));
  });

  test('name the file and the line of a doubt', async () => {
    const files = { '1.csv': 'a,b\n1,x\n2,x\n', '2.csv': 'a,b\n\n3,x\n-,x\n' };
    expect((await run(files, 'SELECT MAX(a) FROM t', 't=*.csv')).stderr).toMatch(/^2\.csv:4: "-" in column a/);
  });

  test('a pattern must match, and a file may have its characters in its name', async () => {
    expect(await run({}, 'SELECT 1', 't=*.csv')).toEqual(saying(undefined, /^\*\.csv: There is no such file/));
    expect(await run({ 'a[1].csv': 'a\n1', 'a1.csv': 'a\n2' }, 'SELECT a FROM t', 't=a[1].csv')).toEqual(
      quietly([[1]]),
    );
  });
});

test.each(['-- the total\nSELECT SUM(a) FROM t', '--total\r\nSELECT SUM(a) FROM t', '--a=b\nSELECT SUM(a) FROM t'])(
  'SQL may start with a comment: %j',
  async (sql) => expect(await onCsv('a\n1\n', sql)).toEqual(quietly([[1]])),
);

test('--sample may come before the inputs, and its dates are text', async () => {
  const project = inProject({
    't.csv': 'a,d\n1,2024-01-31\n',
    'q.sql': 'SELECT a, d FROM t',
    'package.json': '{"type": "module"}',
  });
  expect(await rowjit(['build', '--sample', 't.csv', 'q.sql'])).toMatchObject({ status: 0, stderr: '' });
  expect(project.read('q.d.ts')).toMatch(/\bd: string/);
  expect((await rowjit(['build', '--sample', 't.csv'])).status).toBe(2);
});

test("a spreadsheet's serial dates are not compared with a day, and the hint's cure works", async () => {
  const on = (sql) => onCsv('placed\n45306\n', sql);
  expect(await on("SELECT 1 FROM t WHERE placed = '2024-01-15'")).toEqual(saying(undefined, /DATE '1899-12-30' \+/));
  expect(await on("SELECT 1 FROM t WHERE DATE '1899-12-30' + placed = '2024-01-15'")).toEqual(quietly([[1]]));
});

test.each([
  ['two-digit years', 'd\n31/01/24\n15/02/23\n', 'SELECT MAX(d) FROM t', /--date-order/],
  ['a word among numbers', 'n\n9\n100\ntbd\n20\n', 'SELECT MAX(n) FROM t', /t\.csv:4: "tbd".*--null/s],
  ['a word among dates', 'd\n2024-01-31\n2024-02-01\nsoon\n', "SELECT d > '2024-01-31' FROM t", /soon.*--null/s],
  ['either decimal mark', 'a;b\n5;x\n1.234;y', 'SELECT SUM(a) FROM t', /t\.csv:3: .* 1\.234 or 1234\n.*--decimal/],
  ['either thousands mark', 'a,b\n"1,234",x', 'SELECT a > 5 FROM t', /could be 1234 or 1\.234/],
  ['several currencies', 'a\n$1\n$2\n€3', 'SELECT SUM(a) FROM t', /t\.csv:4: "€3"/],
  ['a last row that does not add up', 'item,n\na,1\nb,2\nTotal,4\n', 'SELECT SUM(n) FROM t', /--footer/],
  ['a row that starts with #', '# export\nname,n\na,1\n# 2 pencil,2\nc,3\n', 'SELECT SUM(n) FROM t', /--comment/],
  ['a title as wide as the table', 'Region,North\nid,n\n1,2\n3,4\n5,6\n', 'SELECT COUNT(*) FROM t', /--skip/],
])('%s stops the query', async (_, content, sql, message) => {
  expect(await onCsv(content, sql)).toEqual(saying(undefined, message));
});

test.each([
  ['percentages', 'n\n9%\n100%\n', 'SELECT MIN(n), MAX(n) FROM t', [0.09, 1]],
  ['money', 'a,b\n0.10,0.20\n', 'SELECT a + b, a + b = 0.3 FROM t', [0.3, true]],
  ['a long fraction', 'v\n0.123456789012345678901\n10.5\n9.5\n', 'SELECT MAX(v) FROM t', ['10.5']],
  ['a boolean as it is spelt', 'a\nTRUE\nFALSE\n', "SELECT COUNT(*) FROM t WHERE a = 'TRUE'", [1]],
  ['a NULL word among booleans', 'id,ok\n1,true\n2,false\n3,\\N\n', 'SELECT id FROM t WHERE ok', [1]],
  ['a separate accent', 'city\nZu\u0308rich\nZürich\n', "SELECT COUNT(*) FROM t WHERE city = 'Zürich'", [2]],
  ['dots under --date-order', 'd\n03.04.2024\n', 'SELECT MONTH(d) FROM t', [3], '--date-order', 'mdy'],
  ['a format for dates that are read', 'd\n31/01/2024\n', "SELECT DAY(STRPTIME(d, '%d/%m/%Y')) FROM t", [31]],
  ['the same in MySQL', 'd\n25/03/2021\n', "SELECT MONTH(STR_TO_DATE(d, '%d/%m/%Y')) FROM t", [3]],
  [
    'a zone by its name',
    'id,d\n1,Mon Feb 04 00:08:48 EST 2019\n',
    "SELECT EPOCH(STRPTIME(d, '%a %b %d %H:%M:%S %Z %Y')) FROM t",
    [1549256928],
  ],
])('%s has one meaning', async (_, content, sql, row, ...flags) => {
  expect(await onCsv(content, sql, ...flags)).toEqual(quietly([row]));
});

test('a row of totals that adds up is left out', async () => {
  const sum = (...flags) => onCsv('item,n\na,1\nb,2\nTotal,3\n', 'SELECT SUM(n) FROM t', ...flags);
  expect(await sum()).toEqual(saying([[3]], /^note: t\.csv:4: .*totals/));
  expect(await sum('--footer', '0')).toEqual(quietly([[6]]));
});

test('UNION ALL of * matches the keys of JSON files by name', async () => {
  const files = { 'a.json': '[{"id":1,"qty":50}]', 'b.json': '[{"qty":60,"id":2}]' };
  expect(await run(files, 'SELECT * FROM a UNION ALL SELECT * FROM b')).toEqual(
    quietly([
      [1, 50],
      [2, 60],
    ]),
  );
});

test('under a LIMIT, the last row still decides a type, and other queries see every row', async () => {
  const rows = Array.from({ length: 12_000 }, (_, row) => `${row}.50,name ${row},${'x'.repeat(100)}\n`);
  const content = `a,b,c\n${rows.join('')}007,z,x\n`;
  expect(await onCsv(content, 'SELECT a, b FROM t LIMIT 1 OFFSET 9000')).toEqual(quietly([['9000.50', 'name 9000']]));
  for (const sql of [
    'SELECT b FROM t ORDER BY b DESC LIMIT 1',
    "SELECT b FROM t WHERE a = '007' LIMIT 1",
    'SELECT (SELECT MAX(b) FROM t) FROM t LIMIT 1',
    'SELECT MAX(b) OVER () FROM t LIMIT 1',
  ]) {
    expect(await onCsv(content, sql)).toEqual(quietly([['z']]));
  }
}, 30_000);
