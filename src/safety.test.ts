import { parse } from '@babel/parser';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { WAYS } from '../fixtures/ways.js';
import { compile, QueryError, query } from './index.js';
import { precompile } from './precompile/index.js';

const SEEDED = { seed: 6, numRuns: 80 };
const BREAKOUTS = [
  ...['"', "'", '`', '\\', '\n', '\r', '\u2028', '\0', '\ud800', '*/', '/*', '//', ']', '})', ';', '.', '%', '$&'],
  ...[`\${escaped()}`, '+escaped()+', ';escaped();', '\nescaped()//', '</script>'],
];
const NAMES = `__proto__ constructor prototype toString valueOf hasOwnProperty then length eval arguments await class
  undefined NaN Object Array Date Math Map globalThis process tables params runtime functions result query row at run
  toText add 0 1e3 -1`.split(/\s+/);
const text = fc.oneof(
  fc.constantFrom(...NAMES),
  fc.string({ unit: fc.constantFrom(...BREAKOUTS, 'a'), minLength: 1, maxLength: 5 }),
  fc.string({ unit: 'binary', minLength: 1 }),
);
const quote = (name) => `"${name.replaceAll('"', '""')}"`;
const literal = (value) => `'${value.replaceAll("'", "''")}'`;

/** The kinds of node in the code, and whether it mentions `escaped` outside a string. */
function inspect(code, plugins = []) {
  const kinds = new Set();
  const options = { sourceType: 'module', allowReturnOutsideFunction: true, plugins };
  const { program, comments } = parse(code, options);
  JSON.stringify(program, (_, node) => {
    if (node?.type) kinds.add(node.type === 'CallExpression' && node.callee.name === 'escaped' ? 'escape' : node.type);
    return node;
  });
  return { kinds, statements: program.body.map(({ type }) => type), comments: comments.map(({ value }) => value) };
}

describe('any text stays data', () => {
  const scene = (table, column, alias, value) => ({
    sql: `WITH ${quote(`${alias}2`)} AS (SELECT * FROM ${quote(table)})
      SELECT ${quote(alias)}.${quote(column)} AS ${quote(alias)}, ${literal(value)} || ? AS joined,
        nested.${quote(column)} AS inside, ${literal(value)} LIKE ${literal(value.replace(/[%_[]/g, '[$&]'))} AS alike
      FROM ${quote(`${alias}2`)} AS ${quote(alias)} WHERE ${quote(alias)}.${quote(column)} IN (${literal(value)}, 'b')
      ORDER BY 1`,
    tables: { [table]: [{ [column]: value, nested: { [column]: 1 } }, { nested: null }] },
    params: [value],
    schema: { [table]: { [column]: 'string?', nested: 'any' } },
  });

  test('in names, literals, patterns, parameters, keys and schemas', () => {
    const property = fc.property(text, text, text, text, fc.boolean(), (table, column, alias, value, hasSchema) => {
      const { schema, ...call } = scene(table, column, alias, value);
      const expected = { [alias]: value, joined: value + value, inside: 1, alike: true };
      for (const run of Object.values(WAYS)) {
        const [row, ...others] = run({ ...call, options: hasSchema ? { schema } : {} });
        expect([Object.entries(row), Object.getPrototypeOf(row), others]).toEqual([
          Object.entries(expected),
          Object.prototype,
          [],
        ]);
      }
    });
    fc.assert(property, SEEDED);
  });

  test('in the text of code, modules and declarations', () => {
    const outputs = (...texts) => {
      const { sql, tables, schema } = scene(...texts);
      const { code, types } = precompile({ run: sql }, { schema, runtime: texts[3] });
      return [
        inspect(compile(sql).explain(tables).code),
        inspect(code),
        inspect(types, [['typescript', { dts: true }]]),
      ];
    };
    const plain = outputs('t', 'c', 'a', 'v');
    const property = fc.property(text, text, text, text, (...texts) => {
      outputs(...texts).forEach(({ kinds, statements, comments }, at) => {
        expect(statements).toEqual(plain[at].statements);
        expect(comments.filter((comment) => !/^# sourceURL=[\w/-]+\.js$/.test(comment))).toEqual(
          at ? plain[at].comments : [],
        );
        expect([...kinds].filter((kind) => /escape|Template|RegExp/.test(kind))).toEqual([]);
      });
    });
    fc.assert(property, SEEDED);
  });

  test('in keys that only * reads', () => {
    const property = fc.property(text, fc.constantFrom('*', 'DISTINCT *', '*, 2 AS two'), (key, list) => {
      for (const run of Object.values(WAYS)) {
        const [row] = run({ sql: `SELECT ${list} FROM t`, tables: { t: [{ [key]: 1 }] } });
        expect(Object.entries(row)[0]).toEqual([key, 1]);
      }
    });
    fc.assert(property, SEEDED);
  });

  test('in the names of functions and parameters', () => {
    const property = fc.property(
      text,
      fc.constantFrom(...NAMES.filter((name) => /^\D\w+$/.test(name) && name !== '-1')),
      (name, key) => {
        const sql = `SELECT ${quote(name)}(:${key}) AS x`;
        expect(query(sql, {}, { [key]: 1 }, { functions: { [name]: (value) => value + 1 } })).toEqual([{ x: 2 }]);
        try {
          const { code, types } = precompile({ run: sql }, { functions: name });
          expect(inspect(code).kinds).not.toContain('escape');
          expect(inspect(types, [['typescript', { dts: true }]]).statements).not.toContain('ExpressionStatement');
        } catch (error) {
          expect(error).toMatchObject({ code: 'UNKNOWN_FUNCTION' });
        }
      },
    );
    fc.assert(property, SEEDED);
  });
});

describe.each(Object.keys(WAYS))('a query reaches only its data, %s', (way) => {
  const called = vi.fn();
  class Account {
    id = 1;
    close() {
      called();
    }
  }
  const trap = { toString: called, valueOf: called, toJSON: called, [Symbol.toPrimitive]: called };
  const tables = {
    t: [{ id: 1, text: 'a', list: [1], day: new Date(0), call: called, trap, account: new Account() }],
    accounts: [new Account()],
  };
  const outcome = (sql, params) => {
    try {
      return WAYS[way]({ sql, tables, params, options: { rowMode: 'array' } });
    } catch (error) {
      if (error instanceof QueryError) return error.code;
      throw error;
    }
  };

  test.each(['__proto__', 'constructor', 'prototype', 'toString', 'close', 'process', 'globalThis', 'eval'])(
    '%s',
    (name) => {
      expect(outcome(`SELECT ${name} FROM accounts`)).toBe('UNKNOWN_COLUMN');
      expect(outcome(`SELECT * FROM ${name}`)).toBe('UNKNOWN_TABLE');
      expect(outcome(`SELECT * FROM t.${name}`)).toBe('UNKNOWN_TABLE');
      expect(outcome(`SELECT ${name}(1)`)).toBe('UNKNOWN_FUNCTION');
      expect(outcome(`SELECT :${name}`, {})).toBe('PARAMETER');
      const steps = ['id', 'text', 'list', 'day', 'call', 'account'].map((column) => `t.${column}.${name}`);
      expect(outcome(`SELECT ${steps} FROM t`)).toEqual([steps.map(() => null)]);
    },
  );

  test.each([
    ...[
      "# || ''",
      '# + 1',
      '-#',
      '# = 1',
      "# < 'a'",
      "# LIKE 'a'",
      'NOT #',
      '# IN (1, 2)',
      '# & 1',
      'UPPER(#)',
      'ABS(#)',
    ],
    ...['CAST(# AS TEXT)', 'YEAR(#)', 'SUM(#)', 'MAX(#)', 'STRING_AGG(#)', 'DISTINCT #', 'RANK() OVER (ORDER BY #)'],
    "REGEXP_REPLACE('a', 'a', #)",
  ])('%s calls nothing that a row holds', (form) => {
    for (const column of ['call', 'trap']) expect(outcome(`SELECT ${form.replace('#', column)} FROM t`)).toBe('TYPE');
    expect(outcome('SELECT call() FROM t')).toBe('UNKNOWN_FUNCTION');
    expect(called).not.toHaveBeenCalled();
  });
});

test('a column that a schema declares is not read from Object.prototype', () => {
  const schema = { t: { constructor: 'any' } };
  expect(query('SELECT constructor AS c FROM t', { t: [{}] }, [], { schema })).toEqual([{ c: null }]);
});
