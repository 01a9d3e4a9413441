import { describe, expect, test } from 'vitest';
import { query } from '../index.js';
import { parseDate } from './values.js';
import { WrittenDate } from './written-date.js';

const written = (text) => text && new WrittenDate(parseDate(text).getTime(), text);

const TIMES = ['2022-10-30 02:45:00+02', '2022-10-30 02:15:00+01', '2022-10-30T00:45:00Z', null];
const MICROSECONDS = ['2024-01-01 10:00:00.123999', '2024-01-01 10:00:00.123456', '2024-01-01 10:00:00.123'];

describe.each([true, false])('with optimize %s', (optimize) => {
  function column(sql, texts) {
    const t = texts.map((text, at) => ({ id: at + 1, d: written(text) }));
    return JSON.parse(JSON.stringify(query(sql, { t }, [], { optimize, rowMode: 'array' }).flat()));
  }

  test.each([
    ['SELECT id FROM t ORDER BY d, id', [4, 1, 3, 2]],
    ['SELECT COUNT(DISTINCT d) FROM t', [2]],
    ['SELECT MAX(d) FROM t', [TIMES[1]]],
    ["SELECT id FROM t WHERE d = '2022-10-30 00:45'", [1, 3]],
    ["SELECT id FROM t WHERE d IN ('2022-10-30 01:15', '2020-01-01')", [2]],
    ["SELECT id FROM t WHERE d <> ''", [1, 2, 3]],
    ["SELECT id FROM t WHERE d NOT IN (SELECT '')", [1, 2, 3]],
    ["SELECT id FROM t WHERE COALESCE(d, 'none') = 'none'", [4]],
    ["SELECT id FROM t ORDER BY COALESCE(d, '1900-01-01'), id", [4, 1, 3, 2]],
    ["SELECT MAX(COALESCE(d, '')) FROM t", [TIMES[1]]],
    ["SELECT d FROM t WHERE id = 2 UNION SELECT '2022-10-30 02:15:00+01'", [TIMES[1]]],
    ["SELECT '2022-10-30 02:15:00+01' EXCEPT SELECT d FROM t", []],
    [
      "SELECT SUBSTR(d, 12, 5), LENGTH(d), d LIKE '%+02', '@' + d, CAST(d AS TEXT), HOUR(d) FROM t WHERE id = 1",
      ['02:45', 22, true, `@${TIMES[0]}`, TIMES[0], 0],
    ],
  ])('%s', (sql, values) => expect(column(sql, TIMES)).toEqual(values));

  test.each([
    ['SELECT id FROM t ORDER BY d', [3, 2, 1]],
    ['SELECT COUNT(DISTINCT d) FROM t', [3]],
    ["SELECT id FROM t WHERE d = '2024-01-01T10:00:00.123456Z'", [2]],
    ["SELECT id FROM t WHERE d > '2024-01-01 10:00:00.123456'", [1]],
    ['SELECT COUNT(*) FROM t a JOIN t b ON a.d = b.d', [3]],
    ["SELECT id FROM t WHERE d IN (SELECT '2024-01-01T10:00:00.123456Z')", [2]],
    ["SELECT COUNT(*) FROM t a JOIN t b ON COALESCE(a.d, '') = b.d", [3]],
  ])('microseconds count in %s', (sql, values) => expect(column(sql, MICROSECONDS)).toEqual(values));

  test('text that is no date has no order beside it', () => {
    expect(() => column("SELECT id FROM t WHERE d > '1/1/2021'", TIMES)).toThrow(
      /"2022-10-30 02:45:00\+02".*"1\/1\/2021"/,
    );
  });
});
