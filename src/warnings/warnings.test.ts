import { afterEach, describe, expect, test, vi } from 'vitest';
import { clearCache, compile, query, snapshot } from '../index.js';
import { precompile } from '../precompile/index.js';

const t = [
  { id: 1, price: '9.50', tax: '1', zip: '01234', at: '2024-01-31T00:00:00Z', zoned: '2024-01-01T10:00:00+05:00' },
  { id: 2, price: '100.00', tax: '20', zip: '99999', at: '2024-01-05T10:00:00Z', zoned: '2024-01-01T08:00:00Z' },
].map((row, at) => ({
  ...row,
  epoch: Date.parse(row.at),
  seconds: Date.parse(row.at) / 1000,
  born: new Date(row.at),
  title: ['[bug] crash', 'a bug'][at],
  user: { login: 'ada', emailVerified: true, line1: 'x' },
  size: { width: [9, 100][at] },
  tags: [{ label: 'a' }],
}));

function run(sql, parameters, tables = { t }) {
  const warnings = [];
  const rows = compile(sql, { rowMode: 'array', onWarning: (warning) => warnings.push(warning) })(tables, parameters);
  return { warnings, values: rows.flat() };
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

describe('a warning points at its place, and its cure gives the right rows with no warning', () => {
  // The query, its code, the text at its place, the part that the cure replaces, the cure, and the result then.
  test.each([
    ['SELECT SUM(price + tax) FROM t', 'NUMBERS_AS_TEXT', 'price + tax', 'price', 'CAST(price AS DOUBLE)', [130.5]],
    [
      "SELECT MAX(size->>'width') FROM t",
      'NUMBERS_AS_TEXT',
      'size',
      "size->>'width'",
      "CAST(size->>'width' AS DOUBLE)",
      [100],
    ],
    ['SELECT id / 2 * 2 FROM t', 'INTEGER_DIVISION', 'id /', 'id / 2 * 2', 'id DIV 2 * 2', [0, 2]],
    ['SELECT MAX(price) FROM t', 'NUMBERS_AS_TEXT', 'price', 'price', 'CAST(price AS DOUBLE)', [100]],
    ['SELECT id FROM t ORDER BY price', 'NUMBERS_AS_TEXT', 'price', 'price', 'CAST(price AS DOUBLE)', [1, 2]],
    ["SELECT id FROM t WHERE price > '20'", 'NUMBERS_AS_TEXT', 'price >', 'price', 'CAST(price AS DOUBLE)', [2]],
    ["SELECT id FROM t WHERE '20' < price", 'NUMBERS_AS_TEXT', "'20' <", 'price', 'CAST(price AS DOUBLE)', [2]],
    ['SELECT ARG_MAX(id, price) FROM t', 'NUMBERS_AS_TEXT', 'price', 'price', 'CAST(price AS DOUBLE)', [2]],
    ['SELECT id FROM t ORDER BY zoned', 'DATES_AS_TEXT', 'zoned', 'zoned', 'CAST(zoned AS TIMESTAMP)', [1, 2]],
    ["SELECT id FROM t WHERE t.at <= '2024-01-31'", 'DATES_AS_TEXT', 't.at', 't.at', 'CAST(t.at AS TIMESTAMP)', [1, 2]],
    [
      "SELECT id FROM t WHERE t.at > '2024-01-05 11:00'",
      'DATES_AS_TEXT',
      't.at',
      't.at',
      'CAST(t.at AS TIMESTAMP)',
      [1],
    ],
    ["SELECT id FROM t WHERE epoch = '2024-01-31'", 'NEVER_EQUAL', 'epoch', 'epoch', 'EPOCH_MS(epoch)', [1]],
    [
      "SELECT id FROM t WHERE seconds = DATE '2024-01-31'",
      'NEVER_EQUAL',
      'seconds',
      'seconds',
      'TO_TIMESTAMP(seconds)',
      [1],
    ],
    ['SELECT t.user.logn FROM t', 'UNKNOWN_PROPERTY', 't.user.logn', 'logn', 'login', ['ada', 'ada']],
    ["SELECT id FROM t WHERE title LIKE '%[bug]%'", 'PATTERN_CLASS', "'%[", '[bug]', '[[]bug]', [1]],
    ["SELECT id FROM t WHERE title ILIKE '%[BUG]%'", 'PATTERN_CLASS', "'%[", '[BUG]', '[[]BUG]', [1]],
  ])('%s', (sql, code, place, fault, cure, values) => {
    const { warnings } = run(sql);
    expect(warnings).toMatchObject([{ code, line: 1, column: sql.indexOf(place) + 1 }]);
    expect(warnings[0].hint).toContain(cure);
    expect(run(sql.replace(fault, cure))).toEqual({ warnings: [], values });
  });
});

test.each([
  ['SELECT price AS p FROM t ORDER BY p', [], 'NUMBERS_AS_TEXT'],
  ['SELECT id FROM t ORDER BY price IS NULL, price', [], 'NUMBERS_AS_TEXT'],
  ['SELECT DISTINCT price FROM t ORDER BY 1', [], 'NUMBERS_AS_TEXT'],
  ['SELECT price FROM t GROUP BY price ORDER BY price', [], 'NUMBERS_AS_TEXT'],
  ['SELECT GREATEST(price, tax) FROM t', [], 'NUMBERS_AS_TEXT'],
  ['SELECT PERCENTILE_DISC(0.5) WITHIN GROUP (ORDER BY price) FROM t', [], 'NUMBERS_AS_TEXT'],
  ['SELECT RANK() OVER (ORDER BY price) FROM t', [], 'NUMBERS_AS_TEXT'],
  ['WITH u AS (SELECT price AS p FROM t) SELECT (SELECT MIN(p) FROM u)', [], 'NUMBERS_AS_TEXT'],
  ['SELECT price FROM t UNION SELECT tax FROM t ORDER BY 1', [], 'NUMBERS_AS_TEXT'],
  ["SELECT id FROM t WHERE price BETWEEN '5' AND '200'", [], 'NUMBERS_AS_TEXT'],
  ['SELECT id FROM t WHERE price > ?', ['20'], 'NUMBERS_AS_TEXT'],
  ['SELECT t.title.length FROM t', [], 'UNKNOWN_PROPERTY'],
  ['SELECT t.tags.label FROM t', [], 'UNKNOWN_PROPERTY'],
  ['SELECT t.born.year FROM t', [], 'UNKNOWN_PROPERTY'],
  ['SELECT tag.lable FROM t, UNNEST(t.tags) AS u(tag)', [], 'UNKNOWN_PROPERTY'],
  ["SELECT id FROM t WHERE epoch = '2024-01-31'", [], 'NEVER_EQUAL'],
  ["SELECT id FROM t WHERE epoch = DATE '2024-01-31'", [], 'NEVER_EQUAL'],
  ['SELECT id FROM t WHERE epoch IN (?)', [[new Date(0)]], 'NEVER_EQUAL'],
  ['SELECT a.id FROM t a JOIN t b ON a.epoch = b.born', [], 'NEVER_EQUAL'],
  ['SELECT id FROM t WHERE born = 1706659200000', [], 'NEVER_EQUAL'],
  ['SELECT id FROM t ORDER BY :sort DESC', { sort: 'id' }, 'CONSTANT_ORDER'],
  ['SELECT ROW_NUMBER() OVER (ORDER BY ?) FROM t', ['id'], 'CONSTANT_ORDER'],
  ['SELECT id FROM t WHERE title LIKE ?', ['[bug]%'], 'PATTERN_CLASS'],
])('%s warns', (sql, parameters, code) => {
  expect(run(sql, parameters).warnings.map((warning) => warning.code)).toEqual([code]);
});

test.each([
  'SELECT id FROM t ORDER BY zip, title, at, born',
  'SELECT id FROM t ORDER BY LENGTH(price), price',
  'SELECT price FROM t ORDER BY CAST(price AS DOUBLE), price',
  "SELECT price + 1, price || tax, title + zip, '1' + '2', SUM(price) FROM t GROUP BY 1, 2, 3",
  "SELECT id FROM t WHERE price > 20 AND price = '100' AND tax > '0'",
  "SELECT id FROM t WHERE t.at >= '2024-01-31' AND t.at < '2024-02-01' AND born = '2024-01-31'",
  "SELECT id FROM t WHERE zoned >= '2024-01-01' AND t.at > DATE '2024-01-05'",
  'SELECT t.user.LOGIN, t.user.email, t.user.line2, t.user.avatar.url FROM t',
  "SELECT id FROM t WHERE title LIKE '[ab]%' OR title LIKE '![bug]%' ESCAPE '!' OR title LIKE '[BUG]%'",
  "SELECT id FROM t ORDER BY CASE 'id' WHEN 'id' THEN id END",
])('%s raises no false alarm', (sql) => {
  expect(run(sql).warnings).toEqual([]);
});

test.each([
  ['SELECT 1 FROM t JOIN u USING (born)', 'born'],
  ['SELECT 1 FROM t NATURAL JOIN u', 't NATURAL'],
])('%s has a place for its equality', (sql, place) => {
  const { warnings } = run(sql, [], { t, u: [{ born: t[0].epoch }] });
  expect(warnings).toMatchObject([{ code: 'NEVER_EQUAL', column: sql.indexOf(place) + 1 }]);
});

test('the cure for a constant sort key sorts', () => {
  const rows = [{ name: 'b' }, { name: 'a' }];
  const [{ hint }] = run('SELECT name FROM t ORDER BY :sort', { sort: 'name' }, { t: rows }).warnings;
  const cured = `SELECT name FROM t ORDER BY ${/CASE.*END/.exec(hint)[0]}`;
  expect(run(cured, { sort: 'name' }, { t: rows })).toEqual({ warnings: [], values: ['a', 'b'] });
});

test('a snapshot is judged as its rows are', () => {
  const sql = 'SELECT t.user.logn, price + tax FROM t ORDER BY zoned';
  expect(run(sql).warnings).toHaveLength(3);
  expect(run(sql, [], { t: snapshot(t) }).warnings).toEqual(run(sql).warnings);
});

test('a nested getter is not run to look for warnings', () => {
  const get = vi.fn();
  const rows = [{ id: 1, user: Object.defineProperty({}, 'team', { get, enumerable: true }) }];
  expect(run('SELECT t.user.team.name FROM t WHERE id = 2', [], { t: rows }).warnings).toEqual([]);
  expect(get).not.toHaveBeenCalled();
});

describe('delivery', () => {
  test('by default, each goes once to console.warn', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    for (let call = 0; call < 2; call++) {
      clearCache();
      query('SELECT MIN(price) AS once FROM t', { t });
    }
    expect(warn.mock.calls).toEqual([['%s', expect.stringContaining('NUMBERS_AS_TEXT')]]);
  });

  test('production and `false` are silent, and a listener hears of a query that was cached without it', () => {
    const warn = vi.spyOn(console, 'warn');
    const sql = 'SELECT MIN(price) AS silent FROM t';
    query(sql, { t }, [], { onWarning: false });
    vi.stubEnv('NODE_ENV', 'production');
    query(sql, { t }, [], {});
    const onWarning = vi.fn();
    query(sql, { t }, [], { onWarning });
    expect(warn).not.toHaveBeenCalled();
    expect(onWarning).toHaveBeenCalledOnce();
  });

  test('explain and precompile give them', () => {
    const sql = 'SELECT MAX(price) FROM t';
    const onWarning = vi.fn();
    precompile({ top: sql }, { samples: { t }, onWarning });
    const { warnings } = compile(sql, { onWarning: false }).explain({ t });
    expect(warnings).toMatchObject([
      { code: 'NUMBERS_AS_TEXT', message: expect.stringContaining('"100.00" comes before "9.50"') },
    ]);
    expect(onWarning.mock.calls).toEqual([warnings]);
  });

  test('any other option value is refused', () => {
    expect(() => compile('SELECT 1', { onWarning: true })).toThrow('a function or false');
  });
});

test('+ of two calls that give text warns in the dialects whose engines add them', () => {
  const codes = (dialect) => {
    const found = [];
    compile("SELECT STRFTIME('%H', born) + STRFTIME('%M', born) FROM t", {
      dialect,
      onWarning: ({ code }) => found.push(code),
    })({ t });
    return found;
  };
  expect([undefined, 'mysql', 'sqlite'].map(codes)).toEqual([[], ['NUMBERS_AS_TEXT'], ['NUMBERS_AS_TEXT']]);
});

describe("where the dialect's engine would answer otherwise", () => {
  const rows = [
    { n: 7, price: 2.5, email: 'Ada@Example.com', done: '2024-05-01T00:00:00Z' },
    { n: 2, price: 4, email: 'bo@example.com' },
  ];
  const codes = (sql, dialect) => {
    const found = [];
    compile(sql, { dialect, onWarning: ({ code }) => found.push(code) })({ t: rows });
    return found;
  };

  // The query, its code, the dialects that warn, and the query with the hint's cure.
  test.each([
    [
      'SELECT SUM(n) * 100 / COUNT(*) FROM t',
      'INTEGER_DIVISION',
      ['postgres', 'sqlite'],
      'SELECT 1.0 * SUM(n) * 100 / COUNT(*) FROM t',
    ],
    [
      'SELECT m / 2 FROM (SELECT CAST(price AS INT) AS m FROM t)',
      'INTEGER_DIVISION',
      ['postgres', 'sqlite'],
      'SELECT m DIV 2 FROM (SELECT CAST(price AS INT) AS m FROM t)',
    ],
    [
      "SELECT n FROM t WHERE email = 'ada@example.com'",
      'TEXT_CASE',
      ['mysql'],
      "SELECT n FROM t WHERE LOWER(email) = LOWER('ada@example.com')",
    ],
    [
      "SELECT n FROM t WHERE LOWER(email) = 'Ada@Example.com'",
      'TEXT_CASE',
      ['mysql'],
      "SELECT n FROM t WHERE LOWER(email) = LOWER('Ada@Example.com')",
    ],
    [
      "SELECT n FROM t ORDER BY FIELD(email, 'x', 'Bo@example.com')",
      'TEXT_CASE',
      ['mysql'],
      "SELECT n FROM t ORDER BY FIELD(LOWER(email), 'x', LOWER('Bo@example.com'))",
    ],
    [
      "SELECT NULLIF(email, 'BO@example.com') FROM t",
      'TEXT_CASE',
      ['mysql'],
      "SELECT NULLIF(LOWER(email), LOWER('BO@example.com')) FROM t",
    ],
    [
      "SELECT SUBSTRING_INDEX(email, '@', -1) FROM t GROUP BY 1",
      'TEXT_CASE',
      ['mysql'],
      "SELECT LOWER(SUBSTRING_INDEX(email, '@', -1)) FROM t GROUP BY 1",
    ],
    [
      'SELECT DISTINCT RIGHT(email, 11) FROM t',
      'TEXT_CASE',
      ['mysql'],
      'SELECT DISTINCT LOWER(RIGHT(email, 11)) FROM t',
    ],
    [
      'SELECT n FROM t ORDER BY COALESCE(done, NOW())',
      'DATES_AS_TEXT',
      [undefined, 'sqlite'],
      'SELECT n FROM t ORDER BY CAST(COALESCE(done, NOW()) AS TIMESTAMP)',
    ],
  ])('%s', (sql, code, dialects, cured) => {
    for (const dialect of [undefined, 'postgres', 'mysql', 'sqlite']) {
      expect(codes(sql, dialect), dialect).toEqual(dialects.includes(dialect) ? [code] : []);
      expect(codes(cured, dialect), dialect).toEqual([]);
    }
  });

  test('a difference of days is an integer', () => {
    expect(codes("SELECT (done::date - DATE '2024-01-01') / 7 FROM t", 'postgres')).toEqual(['INTEGER_DIVISION']);
  });

  test.each(['price / 2', 'n / 2.0', 'n::numeric / 2', 'AVG(n) / 2', 'FLOOR(n / 2)', 'TO_TIMESTAMP(n / 1000)'])(
    '%s raises no false alarm',
    (expression) => expect(codes(`SELECT ${expression} FROM t`, 'postgres')).toEqual([]),
  );
});
