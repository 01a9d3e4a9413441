import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readFile as read } from '../../../fixtures/data-files.js';

async function column(cells, options = {}) {
  const { rows } = await read(`id,x\n${cells.map((cell, index) => `${index},"${cell}"`).join('\n')}`, options);
  return rows.map((row) => row[1]);
}

describe('layouts', async () => {
  const columns = ['name', 'price', 'note'];
  const rows = [
    ['Tea', 1234.5, 'hot, green'],
    ['Jam', -2, null],
  ];
  const clean = 'name,price,note\nTea,1234.5,"hot, green"\nJam,-2,\n';

  test.each([
    ['clean', clean],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['mixed line ends, and none at the end', 'name,price,note\r\nTea,1234.5,"hot, green"\nJam,-2,'],
    ['blank rows', `\n${clean.replace('\nJam', '\n\n  \n,,\nJam')},,\n\n`],
    ['spaces', ' name , price,note \nTea, 1234.5, "hot, green" \n Jam ,-2, \n'],
    ['all quoted', '"name "," price","note"\n"Tea","1234.5","hot, green"\n"Jam","-2",""'],
    ['a delimiter at each end of line', clean.replaceAll('\n', ',\n')],
    ['semicolons and decimal commas', 'name;price;note\nTea;1.234,5;hot, green\nJam;-2;'],
    ['quoted decimal commas', 'name,price,note\nTea,"1234,5","hot, green"\nJam,-2,'],
    ['tabs', 'name\tprice\tnote\nTea\t1,234.5\thot, green\nJam\t-2\t'],
    ['bars', 'name|price|note\nTea|1234.5|hot, green\nJam|-2|'],
    ["Excel's sep line", 'sep=^\nname^price^note\nTea^1234.5^hot, green\nJam^-2^'],
  ])('%s', async (_, text) => expect(await read(text)).toEqual({ columns, rows, notes: [] }));

  test.each([
    ['Prices\n\n', 3],
    ['Prices,,\n,,\n', 3],
    ['# Exported: May 1, 2024\n# By: shop\n', 3],
    ['Exported:,2024-05-01\n\n', 3],
    ['Shop,Main Street\n\n', 3],
  ])('a title above the header: %j', async (title, line) => {
    const notes = [`a.csv:${line}: The lines above this header were skipped`];
    expect(await read(title + clean)).toEqual({ columns, rows, notes });
    expect(await read(title + clean, { skip: line - 1 })).toEqual({ columns, rows, notes: [] });
  });

  test('names that are blank, repeated or numbers', async () => {
    expect((await read(',a,a,a_2,2024\n1,2,3,4,5')).columns).toEqual(['column1', 'a', 'a_3', 'a_2', '2024']);
    expect((await read('#,a\n1,b')).columns).toEqual(['#', 'a']);
  });

  test('a header is not taken for a title because rows are sparse or it has gaps', async () => {
    expect((await read('a,b,c,d\nx,,,\ny,,,\nz,z,z,z')).rows).toHaveLength(3);
    expect((await read('a,b,\nx,y,z\nx,y,z')).columns).toEqual(['a', 'b', 'column3']);
  });

  test('a header alone', async () => expect(await read('a,b\n')).toEqual({ columns: ['a', 'b'], rows: [], notes: [] }));

  test('no header', async () => {
    expect(await read('1,x\n2,y')).toMatchObject({
      columns: ['column1', 'column2'],
      rows: { length: 2 },
    });
  });

  test('one column', async () => {
    expect((await read('note\na;b\n\n""\nc|d\ne')).rows).toEqual([['a;b'], [null], ['c|d'], ['e']]);
    expect((await read('price\n1,5\n2,5', { delimiter: ';' })).rows).toEqual([[1.5], [2.5]]);
  });

  test('tab-separated values with and without quoting', async () => {
    expect((await read('a\tb\n"Weird Al" Y\t"open', {}, 'a.tsv')).rows).toEqual([['"Weird Al" Y', '"open']]);
    expect((await read('a\tb\n"x\ty"\t"say ""hi"""', {}, 'a.tsv')).rows).toEqual([['x\ty', 'say "hi"']]);
  });

  test('any quoted text comes back as it was', async () => {
    const cell = fc.string({ unit: fc.constantFrom(...'ab1 ,;"\t\n|#é'), minLength: 1 });
    const table = fc.array(fc.tuple(fc.constant('row'), cell, cell), { minLength: 1 });
    const property = fc.asyncProperty(table, fc.constantFrom(',', ';', '\t', ', '), async (cells, delimiter) => {
      const lines = cells.map((row) => row.map((text) => `"${text.replaceAll('"', '""')}"`).join(delimiter));
      expect(
        (await read([['a', 'b', 'c'].join(delimiter), ...lines].join('\r\n'), { text: ['*'], header: true })).rows,
      ).toEqual(cells);
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('types', async () => {
  test.each([
    [
      ['1', '', '-2.50', '.5', '1e-7', '1E5', '+3'],
      [1, null, -2.5, 0.5, 1e-7, 1e5, 3],
    ],
    [
      ['9007199254740993', '5'],
      [9007199254740993n, 5],
    ],
    [
      ['1,234,567', '12,34,567.5', '−5'],
      [1234567, 1234567.5, -5],
    ],
    [
      ['$1,200.50', '($3)', '-$4', '5-'],
      [1200.5, -3, -4, -5],
    ],
    [
      ['1 234,5 €', '2 €'],
      [1234.5, 2],
    ],
    [
      ['1', 'NA', '#N/A', 'NULL', '-inf'],
      [1, null, null, null, -Infinity],
    ],
    [
      ['TRUE', 'false', ''],
      [true, false, null],
    ],
    [
      ['31/01/2024', '1/2/2024 9:05'],
      ['2024-01-31', '2024-02-01 09:05'],
    ],
    [
      ['1/31/2024 12:05:09 AM', '2/1/2024 1:00 PM'],
      ['2024-01-31 00:05:09', '2024-02-01 13:00'],
    ],
    [['01.02.2024'], ['2024-02-01']],
    [['2024/2/1'], ['2024-02-01']],
    [
      ['1 Feb 2024', '02-March-2024'],
      ['2024-02-01', '2024-03-02'],
    ],
    [['Feb 1, 2024'], ['2024-02-01']],
  ])('%j are read', async (cells, values) => expect(await column(cells)).toEqual(values));

  test.each([
    [['12345', '00501']],
    [['0E8', 'A12', 'B7']],
    [['0E8', '123', '1E5']],
    [['+41791234567', '+4915112345678']],
    [['(1)', '(2)']],
    [['192.168.100.200', '10.100.100.100']],
    [['0.1234567890123456789012']],
    [['1e999']],
    [['NA', 'N/A']],
    [['123 456 789']],
    [['2024-01-31', '2024-02-01T10:00:00Z']],
    [['true', 'maybe']],
    [['1', '2', '-']],
    [['01/02/2024']],
    [['31/12/2024', '12/31/2024']],
  ])('%j stay text', async (cells) => expect(await column(cells)).toEqual(cells));

  test('the last of many values counts too', async () => {
    expect((await column([...Array(5000).fill('7'), '007']))[0]).toBe('7');
  });

  test('options settle what is in doubt', async () => {
    expect(await column(['1', '-'], { null: ['-'] })).toEqual([1, null]);
    expect(await column(['1.10', ''], { text: ['X'] })).toEqual(['1.10', '']);
    expect(await column(['01/02/2024'], { dateOrder: 'mdy' })).toEqual(['2024-01-02']);
    expect(await column(['31/12/24', '1/2/70'], { dateOrder: 'dmy' })).toEqual(['2024-12-31', '1970-02-01']);
    expect(await column(['1,234'], { decimal: '.' })).toEqual([1234]);
    expect(await column(['1,234'], { decimal: ',' })).toEqual([1.234]);
  });

  test('one column settles the decimal mark of another', async () => {
    expect((await read('a;b\n1.234;0,5')).rows).toEqual([[1234, 0.5]]);
    expect((await read('a;b\n1.234;0.5')).rows).toEqual([[1.234, 0.5]]);
    expect((await read('a;b\n47.37;0,5')).rows).toEqual([[47.37, 0.5]]);
    expect((await read('a,b,c\n"1,234",0.5,"1,2"')).rows).toEqual([[1234, 0.5, '1,2']]);
    expect((await read('a,b\n1.234,x')).rows).toEqual([[1.234, 'x']]);
  });

  test('any double or integer comes back exactly', async () => {
    const number = fc.oneof(fc.double({ noNaN: true, min: -1e15, max: 1e15 }), fc.bigInt({ min: 2n ** 53n }));
    const property = fc.asyncProperty(fc.array(number, { minLength: 1 }), async (numbers) => {
      expect((await column(numbers.map(String))).map(String)).toEqual(numbers.map(String));
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe('broken and ambiguous files', async () => {
  test.each([
    ['a,b\n"x\ny",1\n\n2,3,4\n5,6', /^a.csv:5: This row has 3 cells, and the first has 2/],
    ['a,b\r\n1,2\r\n3', /^a.csv:3: This row has 1 cell.*\n.*padRows/],
    ['a,b\n1,2\n"3,4\n5,6', /^a.csv:3: A quote is never closed/],
    ['a,b\n1,"2"x\n3,"4"', /^a.csv:2: A quoted cell has text after a quote/],
    ['"a,b\n1,2', /^a.csv:1: A quote is never closed/],
    ['a,b\n1,2,3\n4,5,6', /^a.csv:2: This row has 3 cells/],
    ['a,b\nx,y,z\nu,v,w', /^a.csv:2: This row has 3 cells/],
    ['price\n1,5\n2,5', /^a.csv:2: .*\n.*delimiter/],
    ['a,b;c\n1,2;3', /Either "," or ";".*\n.*delimiter/],
    [' \n\n', /The file is empty/],
  ])('%j', async (text, message) => expect(read(text)).rejects.toThrow(message));

  test('short rows are filled on request', async () =>
    expect((await read('a,b\n1', { padRows: true })).rows).toEqual([[1, null]]));
});
