import { describe, expect, it, vi } from 'vitest';
import { WAYS } from '../../fixtures/ways.js';
import { compile, query, snapshot } from '../index.js';

class Decimal {
  digits = [1];
}

/** Rows 7 and 1500 hold the bad value, but only the second is of the kind 'a'. */
function tablesWith(bad) {
  const orders = Array.from({ length: 2000 }, (_, id) => {
    const price = id === 7 || id === 1500 ? bad : id;
    return {
      id,
      kind: id === 7 ? 'b' : 'a',
      price,
      item: { cost: price },
      lines: [{ n: 1 }, { n: price }],
      sizes: [price],
    };
  });
  const many = Array.from({ length: 9000 }, (_, at) => ({ orderId: at % 2000 }));
  return { orders, many, kinds: [{ name: 'a' }] };
}

function errorOf(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  return expect.fail('nothing was thrown');
}

/** `^` stands before the expression that fails. */
const PLACES = [
  ["SELECT id FROM orders WHERE kind = 'a' AND\n  ^price > 5", 'N/A', 1500],
  ["SELECT 1 + ^price * 2 FROM orders WHERE kind = 'a'", 'N/A', 1500],
  ["SELECT ABS(^ROUND(price)) FROM orders WHERE kind = 'a'", 'N/A', 1500],
  ["SELECT COUNT(*), SUM(^price) FROM orders WHERE kind = 'a'", 'N/A', 1500],
  ['SELECT MEDIAN(^price) FROM orders', 'N/A', 7],
  ['SELECT id FROM orders WHERE ^price', 'N/A', 7],
  ["SELECT ^item.cost - 1 FROM orders WHERE kind = 'a'", 'N/A', 1500, 'item.cost'],
  ["SELECT SUM(^c) FROM (SELECT item.cost AS c FROM orders WHERE kind = 'a')", 'N/A', 1500, 'item.cost'],
  ['SELECT id FROM orders JOIN kinds ON name = kind WHERE ^price > 5 AND id + 1 > 0', 'N/A', 1500],
  ["SELECT SUM(^price) FROM many JOIN orders ON id = orderId WHERE kind = 'a'", 'N/A', 1500],
  [
    "WITH w AS (SELECT price AS p FROM orders WHERE kind = 'a') SELECT ^p * 2 FROM w UNION ALL SELECT 1 FROM w",
    'N/A',
    1500,
  ],
  ['SELECT id + 1, SUM(^price) OVER () FROM orders', 'N/A', 7],
  ["SELECT COUNT(*) FROM orders WHERE kind = 'a' GROUP BY ^price", new Decimal(), 1500],
  ["SELECT SUM(^price) OVER (ORDER BY id DESC) FROM orders WHERE kind = 'a'", 'N/A', 1500],
  ["SELECT id + 1 FROM orders WHERE kind = 'a' ORDER BY ^price", new Decimal(), 1500],
  ["SELECT SUM(DISTINCT ^price) FROM orders WHERE kind = 'a'", 'N/A', 1500],
  ["SELECT CORR(id, ^price) FROM orders WHERE kind = 'a'", 'N/A', 1500],
  ["SELECT SUM(^l.n) FROM orders, UNNEST(lines) AS l WHERE kind = 'a'", 'N/A', 1500, 'lines.1.n'],
  ["SELECT ^sizes[1] * 2 FROM orders WHERE kind = 'a'", 'N/A', 1500, 'sizes.0'],
  ['SELECT SUM(^n) FROM (SELECT orderId AS n FROM many UNION ALL SELECT price FROM orders)', 'N/A', 7],
  ['SELECT id FROM orders ORDER BY id % 2, ^price', new Decimal(), 7],
  ['^SELECT DISTINCT price FROM orders', new Decimal(), 7],
  ['SELECT 1 FROM many JOIN orders ON orderId = ^price', new Decimal(), 7],
];

describe.each(PLACES)('%s', (marked, bad, index, column = 'price') => {
  const sql = marked.replace('^', '');
  const lines = marked.slice(0, marked.indexOf('^')).split('\n');
  const place = { code: 'TYPE', line: lines.length, column: lines.at(-1).length + 1 };
  const tables = tablesWith(bad);

  it.each(['unoptimized', 'optimized', 'snapshots'])('finds the cell, %s', (way) => {
    if (way === 'unoptimized' && sql.includes('many')) tables.many.length = 2000;
    const error = errorOf(() => WAYS[way]({ sql, tables }));
    expect(error.input).toEqual({ table: 'orders', index, column });
    expect(error.message).toContain(`orders[${index}].${column}`);
    // Without a hash join, the equality fails as a whole.
    if (way !== 'unoptimized' || !sql.includes('= price')) expect({ ...error }).toMatchObject(place);
  });

  it('names an expression when precompiled', () => {
    const error = errorOf(() => WAYS.precompiled({ sql, tables }));
    expect(error.code).toBe('TYPE');
    expect(sql.replace(/\s+/g, ' ')).toContain(/, in (.*) \(line/.exec(error.message)[1]);
  });
});

it('shows the expression under a caret, and keeps the hint', () => {
  expect(errorOf(() => query('SELECT SUM(price) FROM orders', tablesWith('N/A'))).message).toBe(
    [
      'Cannot read "N/A" as a number, in orders[7].price (line 1, column 12)',
      '  SELECT SUM(price) FROM orders',
      '             ^^^^^',
      'Hint: TRY_CAST gives NULL for such values',
    ].join('\n'),
  );
});

it('blames no cell for a bad parameter or a computed value', () => {
  const tables = { t: [{ n: 1, s: 'x' }] };
  for (const [sql, params] of [['SELECT 1 FROM t WHERE n > ?', ['abc']], ['SELECT UPPER(s) * n FROM t']]) {
    const error = errorOf(() => query(sql, tables, params));
    expect([error.code, error.line, error.input]).toEqual(['TYPE', 1, undefined]);
  }
});

it("names an object's class, and a cure that works", () => {
  const error = errorOf(() => query('SELECT SUM(price) FROM t', { t: [{ price: new Decimal() }] }));
  expect(error.message).toContain('an object of class Decimal');
  expect(error.hint).toContain('types');
  expect(error.message).not.toContain('TRY_CAST');
  const t = snapshot([{ price: new Decimal() }], { types: { price: (price) => price.digits[0] } });
  expect(query('SELECT SUM(price) AS s FROM t', { t })).toEqual([{ s: 1 }]);
});

it("calls the caller's functions once for a row, and leaves their errors alone", () => {
  const keep = vi.fn(() => true);
  const sql = "SELECT price * 2 FROM orders WHERE kind = 'a' AND keep(id)";
  expect(errorOf(() => query(sql, tablesWith('N/A'), [], { functions: { keep } })).input.index).toBe(1500);
  expect(keep).toHaveBeenCalledTimes(1500);
  const inner = () => query("SELECT 'x' * 2");
  expect(errorOf(() => query('SELECT 1,\ninner()', {}, [], { functions: { inner } })).line).toBe(1);
});

it('adds nothing to code that has not failed', () => {
  const run = compile('SELECT SUM(price) FROM orders');
  errorOf(() => run(tablesWith('N/A')));
  expect(run.explain(tablesWith(1)).code).not.toContain('trace');
});
