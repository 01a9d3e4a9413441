import { describe, expect, it } from 'vitest';
import { checkCase, column } from '../../fixtures/case.js';
import { compile } from '../index.js';

const tables = {
  shops: [
    { id: 1, city: 'Oslo' },
    { id: 2, city: 'Lyon' },
    { id: 3, city: null },
  ],
  sales: [
    { shop: 1, price: 10, note: 'pen' },
    { shop: 1, price: 30, note: 'ink' },
    { shop: 2, price: 20, note: 'pad' },
    { shop: null, price: 40, note: 'pen' },
  ],
};
const schema = {
  shops: { id: 'number', city: 'string?' },
  sales: { shop: 'number?', price: 'number', note: 'string' },
};
const SMALL = { shops: 10, sales: 100 };
const LARGE = { shops: 50, sales: 500_000 };

/** The plans before and after optimizing, each on one line, with ` / ` between the operators. */
function plansOf(sql, rowCounts) {
  const { plan } = compile(sql, { schema, rowCounts }).explain();
  return plan.split('\n\n').map((text) => text.replace(/\n\s*/g, ' / '));
}

/** The optimized plan matches the pattern, and the plan as written does not. */
function fires(name, sql, pattern, rows, rowCounts = SMALL) {
  it(name, () => {
    const [written, optimized] = plansOf(sql, rowCounts);
    expect(written).not.toMatch(pattern);
    expect(optimized).toMatch(pattern);
    checkCase({ name, tables, sql, rows });
  });
}

/** The optimized plan matches the pattern, which shows what the rule has left alone. */
function leaves(name, sql, pattern, rows, rowCounts = SMALL) {
  it(`leaves ${name}`, () => {
    expect(plansOf(sql, rowCounts)[1]).toMatch(pattern);
    checkCase({ name, tables, sql, rows });
  });
}

describe('inline-shared', () => {
  const all = 'WITH w AS (SELECT price FROM sales)';
  fires('inlines a query that is read once', `${all} SELECT price FROM w WHERE price > 30`, /^(?!.*With w)/, [[40]]);
  fires('drops a query that is not read', `${all} SELECT MAX(id) FROM shops`, /^(?!.*Scan sales)/, [[3]]);
  it('lets LIMIT end an endless recursion', () => {
    const sql = 'WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT n FROM c WHERE n > 2 LIMIT 2';
    expect(compile(sql)()).toEqual([{ n: 3 }, { n: 4 }]);
  });
  leaves('a query that is read twice', `${all} SELECT COUNT(*) FROM w a, w b`, /With w.*Read w.*Read w/, [[16]]);
  leaves(
    'a random query, which a subquery would run again',
    'WITH w AS (SELECT RANDOM() AS r) SELECT COUNT(DISTINCT (SELECT r + id * 0 FROM w)) FROM shops',
    /With w/,
    [[1]],
  );
});

describe('fold-constants', () => {
  fires('computes constants', 'SELECT price FROM sales WHERE price > 5 * 7', /price > 35/, [[40]]);
  fires('drops what always holds', 'SELECT COUNT(*) FROM sales WHERE price > 30 OR 1 = 1', /^(?!.*Filter)/, [[4]]);
  fires('moves NOT inwards', 'SELECT price FROM sales WHERE NOT (price < 20 OR shop <> 1)', /price >= 20/, [[30]]);
  leaves('NULL AND a condition', 'SELECT NULL AND id > 2 FROM shops', /NULL AND/, column(false, false, null));
  leaves(
    'a constant that fails',
    "SELECT CASE WHEN id > 0 THEN 0 ELSE CAST('x' AS INTEGER) END FROM shops",
    /CAST.*'x'/,
    column(0, 0, 0),
  );
  leaves('RANDOM', 'SELECT COUNT(*) FROM shops WHERE RANDOM() < 1', /RANDOM/, [[3]]);
});

describe('simplify-disjunctions', () => {
  const where = 'SELECT price FROM sales WHERE';
  fires('gathers equalities', `${where} price = 10 OR price = 20`, /price IN \(10, 20\)/, column(10, 20));
  fires(
    'takes out a common part, which becomes a join key',
    'SELECT price FROM sales, shops WHERE (shop = id AND price > 20) OR (shop = id AND id = 2)',
    /Hash join/,
    column(30, 20),
  );
  leaves(
    'equalities on two columns',
    `${where} price = 10 OR shop = 2`,
    /= 10\)? OR \(?sales.shop = 2/,
    column(10, 20),
  );
  leaves('random branches', `${where} RANDOM() = 2 OR RANDOM() = 3`, /RANDOM.* OR .*RANDOM/, []);
});

describe('narrow-outer-joins', () => {
  const where = (type) => `SELECT id FROM shops ${type} JOIN sales ON shop = id WHERE`;
  fires('makes a left join inner', `${where('LEFT')} price > 10`, /join \(inner\)/, column(1, 2));
  fires('makes a full join left', `${where('FULL')} price > 20`, /join \(left\)/, column(1, null));
  fires('sees through NOT', `${where('LEFT')} NOT (price <= 10 OR id = 9)`, /join \(inner\)/, column(1, 2));
  leaves('a join under IS NULL', `${where('LEFT')} price IS NULL`, /join \(left\)/, [[3]]);
  leaves('a join under COALESCE', `${where('LEFT')} COALESCE(price, 0) < 20`, /join \(left\)/, column(1, 3));
  leaves('a join under an OR of both sides', `${where('FULL')} price > 30 OR id = 3`, /join \(full\)/, column(3, null));
  leaves(
    'a join under NOT IN, which holds for NULL and no rows',
    `${where('LEFT')} price NOT IN (SELECT id FROM shops WHERE id > 9)`,
    /join \(left\)/,
    column(1, 1, 2, 3),
  );
});

describe('derive-predicates', () => {
  const where = 'SELECT price FROM sales, shops WHERE shop = id AND';
  fires('carries a constant over an equality', `${where} id = 2`, /Filter sales.shop = 2 \/ Scan sales/, [[20]]);
  fires(
    'gives each table its part of an OR',
    `${where} (price < 20 AND city = 'Oslo' OR price > 15 AND city = 'Lyon')`,
    /Filter \(?sales.price < 20\)? OR \(?sales.price > 15\)? \/ Scan sales/,
    column(10, 20),
  );
  leaves('text that spells a number', `${where} id = '2'`, /^(?!.*shop = '2').*id = '2'/, [[20]]);
  leaves(
    'an OR with a branch that is silent on a table',
    `${where} (price < 20 AND city = 'Oslo' OR city = 'Lyon')`,
    /join[^/]* \/ Scan sales/,
    column(10, 20),
  );
});

describe('push-predicates', () => {
  const totals = 'SELECT total FROM (SELECT shop, SUM(price) AS total FROM sales GROUP BY';
  const ranks =
    'SELECT place FROM (SELECT *, RANK() OVER (PARTITION BY shop ORDER BY price) AS place FROM sales) WHERE';
  const atScan = /Filter [^/]* \/ Scan sales/;
  fires('passes a join', 'SELECT id FROM sales JOIN shops ON shop = id WHERE price > 20', atScan, [[1]]);
  fires('passes a grouping on its key', `${totals} shop) WHERE shop = 1`, atScan, [[40]]);
  fires('passes a window on its partition', `${ranks} shop = 1`, atScan, column(1, 2));
  fires(
    'enters the arms of a UNION',
    'SELECT * FROM (SELECT price FROM sales UNION SELECT id FROM shops) WHERE price > 30',
    /Filter [^/]* \/ Scan sales.*Filter [^/]* \/ Scan shops/,
    [[40]],
  );
  leaves(
    'a filter on a key of ROLLUP',
    `${totals} ROLLUP (shop)) WHERE shop IS NULL`,
    /Filter [^/]* \/ Aggregate/,
    column(40, 100),
  );
  leaves('a filter on the rows of a window', `${ranks} price = 30`, /Filter [^/]* \/ Window/, [[2]]);
  leaves(
    'a filter over LIMIT',
    'SELECT * FROM (SELECT price FROM sales LIMIT 2) WHERE price > 10',
    /Filter [^/]* \/ Limit/,
    [[30]],
  );
  leaves(
    'a condition on the kept side in ON',
    'SELECT price FROM shops LEFT JOIN sales ON shop = id AND id = 2',
    /join \(left\)[^/]* where shops.id = 2/,
    column(null, 20, null),
  );
});

describe('order-joins', () => {
  fires(
    'hashes the smaller side',
    'SELECT price FROM shops, sales WHERE id = shop + 1',
    /Hash join[^/]* \/ Scan sales [^/]* \/ Scan shops/,
    column(10, 30, 20),
  );
  fires(
    'avoids a cross product',
    'SELECT COUNT(*) FROM shops a, shops b, sales WHERE a.id = shop AND b.id * 10 = price',
    /^(?!.*Loop join)/,
    [[3]],
  );
  fires(
    'hashes the table of a correlated subquery',
    'SELECT (SELECT COUNT(*) FROM sales WHERE shop = id) FROM shops',
    /Hash join[^/]* \/ One row/,
    column(2, 1, 0),
  );
  leaves('an inequality to a loop', 'SELECT id FROM shops, sales WHERE id < shop', /Loop join/, [[1]]);
  leaves(
    'the sides of a left join',
    'SELECT COUNT(*) FROM shops LEFT JOIN sales ON shop = id',
    /join \(left\)[^/]* \/ Scan shops [^/]* \/ Scan sales/,
    [[4]],
  );
});

describe('keep-top-rows', () => {
  const sorted = 'SELECT price FROM sales ORDER BY price DESC';
  const qualify = (call) => `SELECT price FROM sales QUALIFY ${call} OVER (PARTITION BY note ORDER BY price)`;
  fires('keeps a heap for LIMIT', `${sorted} LIMIT 1 OFFSET 1`, /Top 1 \+ 1/, [[30]]);
  fires('keeps a heap for each partition', `${qualify('ROW_NUMBER()')} < 1.5`, /Top 1 for each/, column(10, 20, 30));
  fires(
    'keeps a heap where the row number is selected too',
    'SELECT ROW_NUMBER() OVER w FROM sales WINDOW w AS (PARTITION BY note ORDER BY price) QUALIFY ROW_NUMBER() OVER w = 1',
    /Top 1 for each/,
    column(1, 1, 1),
  );
  leaves('a sort under OFFSET alone', `${sorted} OFFSET 3`, /Sort/, [[10]]);
  leaves('RANK, which may tie', `${qualify('RANK()')} = 1`, /Window [^/]* \/ Scan/, column(10, 20, 30));
  leaves('a lower bound', `${qualify('ROW_NUMBER()')} > 1`, /Window [^/]* \/ Scan/, [[40]]);
});

describe('pass-key-filters', () => {
  const joined = (type) =>
    `SELECT total FROM shops ${type} JOIN (SELECT shop, SUM(price) AS total FROM sales GROUP BY shop) ON shop = id AND city = 'Oslo'`;
  const sifted = /Filter sales.shop (IN|= ANY) [^/]* \/ Scan sales/;
  const whole = /Aggregate [^/]* \/ Scan sales/;
  fires('groups only the rows that will join', joined('INNER'), sifted, [[40]], LARGE);
  fires(
    "hashes only the rows that a subquery's callers need",
    "SELECT (SELECT SUM(price) FROM sales WHERE shop = id) FROM shops WHERE city = 'Oslo'",
    sifted,
    [[40]],
    LARGE,
  );
  leaves('the rows of a full join', joined('FULL'), whole, column(40, null, null, 20, 40), LARGE);
  leaves('small tables', joined('INNER'), whole, [[40]]);
});

describe('order-conditions', () => {
  fires(
    'a LIKE is tested ahead of a join',
    "SELECT price FROM sales JOIN shops ON shop = id WHERE note LIKE '%e%' AND shop = 1",
    /Filter [^/]*LIKE[^/]* \/ Scan sales/,
    [[10]],
    LARGE,
  );
  const sql = "SELECT price FROM sales WHERE UPPER(note) LIKE '%E%' AND shop = 1";
  fires('tests the cheap condition first', sql, /Filter sales.shop = 1 AND/, [[10]], LARGE);
  leaves('the order on a small table', sql, /AND sales.shop = 1/, [[10]]);
  leaves(
    'a cast behind its guard',
    "SELECT price FROM sales WHERE note LIKE '[0-9]' AND CAST(note AS INTEGER) = 1",
    /LIKE.* AND CAST/,
    [],
    LARGE,
  );
});

describe('use-semi-joins', () => {
  const where = 'SELECT id FROM shops WHERE';
  const exists = (tail = '') => `EXISTS (SELECT 1 FROM sales WHERE shop = id ${tail})`;
  fires('makes EXISTS a semi join', `${where} ${exists()}`, /join \(semi\)/, column(1, 2));
  fires('makes NOT EXISTS an anti join', `${where} NOT ${exists()}`, /join \(anti\)/, [[3]]);
  leaves('EXISTS under OR', `${where} id = 3 OR ${exists('AND price > 20')}`, /OR EXISTS/, column(1, 3));
  leaves('EXISTS with OFFSET', `${where} ${exists('OFFSET 1')}`, /Filter EXISTS/, [[1]]);
});

describe('share-invariants', () => {
  const count = (inner) => `SELECT (SELECT COUNT(*) FROM (${inner}) WHERE shop < id) FROM shops`;
  fires(
    'does unchanging work once',
    count('SELECT DISTINCT shop FROM sales'),
    /With .*Distinct.*Select/,
    column(0, 1, 2),
  );
  leaves(
    'work that reads the outer row',
    count('SELECT DISTINCT shop FROM sales WHERE price > id * 10'),
    /Subquery.*Distinct/,
    column(0, 1, 0),
  );
});

describe('prune-columns', () => {
  const inner = 'shop, price * 2 AS twice FROM sales';
  fires('reads only what is used', `SELECT COUNT(shop) FROM (SELECT ${inner})`, /Scan sales \(shop\)/, [[3]]);
  fires(
    'drops a window that is not read',
    'SELECT MAX(id) FROM (SELECT id, RANK() OVER (ORDER BY city) FROM shops)',
    /^(?!.*Window)/,
    [[3]],
  );
  leaves(
    'the columns of DISTINCT',
    `SELECT COUNT(shop) FROM (SELECT DISTINCT ${inner})`,
    /Scan sales \(shop, price\)/,
    [[3]],
  );
  leaves(
    'the columns of EXCEPT',
    'SELECT COUNT(*) FROM (SELECT shop, price FROM sales EXCEPT SELECT 1, 10)',
    /Scan sales \(shop, price\)/,
    [[3]],
  );
});
