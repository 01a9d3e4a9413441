import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { query, snapshot } from '../index.js';
import { storeOf } from '../runtime/input/snapshot-brand.js';

const thrownBy = (run) => {
  try {
    run();
  } catch (error) {
    return error;
  }
};

const nulls = fc.constantFrom(null, undefined, Number.NaN, new Date(Number.NaN));
const kinds = [
  fc.integer(),
  fc.double(),
  fc.constantFrom(0, -0, 2 ** 31),
  fc.string(),
  fc.boolean(),
  fc.date(),
  fc.bigInt(),
  fc.constant({ a: [1] }),
];
const cells = fc
  .shuffledSubarray([...kinds, nulls, nulls], { minLength: 1, maxLength: 3 })
  .map((some) => fc.oneof(...some));
const NAMES = ['a', 'b', '__proto__', 'constructor', '7'];
const tables = fc.tuple(fc.boolean(), ...NAMES.map(() => cells)).chain(([isRegular, ...columns]) => {
  const entries = fc.tuple(...NAMES.map((name, at) => fc.tuple(fc.constant(name), columns[at])));
  const row = isRegular ? entries : entries.chain((all) => fc.shuffledSubarray(all));
  return fc.array(row.map(Object.fromEntries), { maxLength: 40, size: 'max' });
});

describe('copying', () => {
  test('rows come back as they went in', () => {
    const property = fc.property(tables, (rows) => {
      const copy = snapshot(rows);
      expect(Array.from(copy, Object.entries)).toEqual(rows.map(Object.entries));
      expect(copy.columns).toEqual([...new Set(rows.flatMap(Object.keys))]);
      const select = (t) => query('SELECT * FROM t', { t }).map(Object.entries);
      expect(select(copy)).toEqual(select(rows));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test('each column takes the narrowest kind', () => {
    const store = storeOf(
      snapshot({ a: [1, null], b: [1, -0], c: [null, new Date(5)], d: [true, false], e: ['x', null], f: [1, 'x'] }),
    );
    expect(store.columns.map(({ kind }) => kind)).toEqual(['int', 'float', 'date', 'boolean', 'text', 'any']);
    expect(store.column('c').values).toEqual(new Float64Array([Number.NaN, 5]));
    expect(store.column('d').nulls).toBeUndefined();
    expect(store.shapes).toBeUndefined();
  });

  test('later changes to the input or to the output never show', () => {
    const rows = [
      { at: new Date(1), mixed: new Date(2) },
      { at: new Date(3), mixed: 'x' },
    ];
    const before = structuredClone(rows);
    const copy = snapshot(rows);
    for (const row of [rows[0], [...copy][0]]) for (const date of Object.values(row)) date.setTime(99);
    rows.pop();
    expect([...copy]).toEqual(before);
    const x = new Float64Array([0.5]);
    const columns = snapshot({ x });
    x[0] = 2;
    expect([...columns]).toEqual([{ x: 0.5 }]);
  });

  test('text with many distinct values is not coded until asked', () => {
    const texts = Array.from({ length: 5000 }, (_, at) => (at === 7 ? null : `t${at}`));
    const column = storeOf(snapshot({ texts })).column('texts');
    expect(column.isCoded).toBe(false);
    expect(column.strings()).toEqual(texts);
    const { values, codes } = column.dictionary();
    expect(values).toEqual([null, ...texts.filter(Boolean).sort()]);
    expect(Array.from(codes, (code) => values[code])).toEqual(texts);
  });

  test('thousands of rare columns', () => {
    const rows = Array.from({ length: 6000 }, (_, id) => ({ id, [`c${id % 3000}`]: id }));
    const copy = snapshot(rows);
    expect([...copy]).toEqual(rows);
    expect(storeOf(copy).column('c5').kind).toBe('any');
    expect(query('SELECT SUM(c5) AS n FROM copy', { copy })).toEqual([{ n: 3010 }]);
  });

  test('getters are columns, and inherited values are not', () => {
    class Line {
      price = 2;
      get double() {
        return this.price * 2;
      }
    }
    expect([...snapshot([new Line(), Object.create({ price: 1 })])]).toEqual([{ price: 2, double: 4 }, {}]);
  });

  test('takes every form of table', () => {
    const rows = [{ a: 1, b: 'x' }];
    const forms = [
      new Set(rows),
      rows.values(),
      { columns: ['a', 'b'], rows: [[1, 'x']] },
      { a: new Int8Array([1]), b: ['x'] },
      snapshot(rows),
    ];
    for (const table of forms) expect([...snapshot(table)]).toEqual(rows);
    expect(snapshot({ columns: ['a'], rows: [] })).toMatchObject({ length: 0, columns: ['a'] });
  });

  test.each([
    [[{ a: 1 }, 5], /Row 2 .* is 5/],
    [[{ a: 1 }, [1]], /an array/],
    [{ columns: ['a'], rows: [{ a: 1 }] }, /Row 1 .* not an array/],
    [{ a: [1], b: [] }, /one length/],
    [new Map(), /a Map/],
    [null, /null/],
    [new ReadableStream(), /snapshot\.from/],
  ])('refuses %j', (table, message) => {
    expect(thrownBy(() => snapshot(table))).toMatchObject({ code: 'INVALID_INPUT' });
    expect(() => snapshot(table)).toThrow(message);
  });
});

describe('many rows of one shape', () => {
  const rowAt = (id) => ({
    id,
    price: id / 4,
    flag: id % 3 === 0,
    tag: `t${id % 50}`,
    name: `n${id}`,
    at: new Date(id),
    none: null,
  });
  const tableWith = (changes) => Array.from({ length: 20_000 }, (_, id) => (changes[id] ?? ((row) => row))(rowAt(id)));
  const linesOf = (rows) =>
    Array.from(rows, (row) =>
      Object.entries(row)
        .map(([name, value]) => `${name} ${typeof value} ${Object.is(value, -0) ? '-0' : value?.valueOf()}`)
        .join(),
    );
  const late = tableWith({
    5000: (row) => ({ ...row, id: null, price: Number.NaN, flag: undefined, tag: null, name: null }),
    6000: (row) => ({ ...row, id: -0, tag: 'new', none: 1 }),
    7000: (row) => ({ ...row, price: 'text', flag: 2, name: 3n, at: 4 }),
    19999: (row) => ({ ...row, tag: 5 }),
  });

  test.each([
    ['values that change their columns', late],
    ['a row with a column more', tableWith({ 9000: (row) => ({ ...row, extra: 1 }) })],
    ['a row with a column less', tableWith({ 9000: ({ none, ...row }) => row })],
    ['a row in another order', tableWith({ 9000: (row) => ({ tag: '', ...row }) })],
  ])('%s', (_, rows) => expect(linesOf(snapshot(rows))).toEqual(linesOf(rows)));

  test('where `new Function` is forbidden', () => {
    vi.stubGlobal('Function', undefined);
    const copy = snapshot(late);
    vi.unstubAllGlobals();
    expect(linesOf(copy)).toEqual(linesOf(late));
  });

  test('a bad value or row is found', () => {
    const error = thrownBy(() => snapshot(late, { types: { price: 'number' } }));
    expect(error.input).toEqual({ index: 7000, column: 'price' });
    expect(() => snapshot(tableWith({ 9000: () => null }))).toThrow(/Row 9001/);
  });
});

describe('types', () => {
  const convert = (value, type) => [...snapshot([{ value }], { types: { value: type } })][0].value;
  const spelling = (text) => ({ toString: () => text });

  test.each([
    ['1.50', 'number', 1.5],
    [' ', 'number', null],
    [5, 'string', '5'],
    ['yes', 'boolean', true],
    ['9007199254740993', 'bigint', 9007199254740993n],
    [5, 'bigint', 5n],
    ['2024-01-31T10:00:00Z', 'date', new Date('2024-01-31T10:00:00Z')],
    [spelling('19.99'), 'number', 19.99],
    [spelling('65f0aa'), 'string', '65f0aa'],
    [spelling('2024-01-31'), 'date', new Date('2024-01-31')],
    [{ epochMilliseconds: 5 }, 'date', new Date(5)],
    [{ toDate: () => new Date(0) }, 'string', '1970-01-01T00:00:00.000Z'],
    [7, String, '7'],
    [null, String, null],
  ])('%o as %s', (value, type, expected) => expect(convert(value, type)).toEqual(expected));

  test.each([
    ['x', 'number'],
    [{}, 'string'],
    [[1], 'number'],
    ['x', BigInt],
  ])('%o is no %s', (value, type) => {
    const error = thrownBy(() => snapshot([{ value: null }, { value }], { types: { value: type } }));
    expect(error).toMatchObject({ code: 'TYPE', input: { index: 1, column: 'value' } });
  });

  test('mistakes in the options are errors', () => {
    const rows = [{ price: '1' }];
    expect(() => snapshot(rows, { types: { prcie: 'number' } })).toThrow(/did you mean `price`/);
    expect(() => snapshot(rows, { types: { price: 'float' } })).toThrow(/cannot be "float"/);
    expect(() => snapshot(rows, { types: { price: Date } })).toThrow(/write 'date'/);
    expect(() => snapshot(rows, { price: 'number' })).toThrow(/no option "price"/);
    expect([...snapshot(rows, { types: { price: 'number?', tax: 'number?' } })]).toEqual([{ price: 1 }]);
  });
});

describe('snapshot.from', () => {
  const streamOf = (rows, cancel) => {
    const stream = new ReadableStream({ pull: (to) => (rows.length ? to.enqueue(rows.shift()) : to.close()), cancel });
    return { getReader: () => stream.getReader() };
  };

  test('copies each row as it arrives', async () => {
    async function* cursor() {
      const row = {};
      for (const a of ['1', '2']) yield Object.assign(row, { a });
    }
    expect([...(await snapshot.from(cursor(), { types: { a: 'number' } }))]).toEqual([{ a: 1 }, { a: 2 }]);
    expect([...(await snapshot.from(streamOf([{ a: 1 }])))]).toEqual([{ a: 1 }]);
    expect([...(await snapshot.from([{ a: 1 }]))]).toEqual([{ a: 1 }]);
  });

  test('cancels a stream whose row is refused', async () => {
    let isCancelled = false;
    const stream = streamOf([1, {}, {}, {}], () => {
      isCancelled = true;
    });
    await expect(snapshot.from(stream)).rejects.toMatchObject({ code: 'INVALID_INPUT' });
    expect(isCancelled).toBe(true);
  });
});
