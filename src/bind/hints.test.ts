import { expect, test } from 'vitest';
import { query } from '../index.js';

test.each([
  ['PIVOT t ON role', "ON role IN ('a', 'b')"],
  ['FROM RANGE(3)', 'GENERATE_SERIES'],
  ['SELECT t.rowid FROM t', 'ROW_NUMBER()'],
  ['SELECT SQL_CALC_FOUND_ROWS id FROM t', 'remove it'],
  ['SELECT role ?| role FROM t', '`x && list`'],
  ['SELECT id FROM t WHERE role ?& ?', '`x @> list`'],
  ["SELECT CAST(id || ' kg' AS INTEGER) FROM t", 'REGEXP_SUBSTR'],
  ['SELECT FOUND_ROWS()', 'COUNT(*) OVER ()'],
  ["SELECT ts_rank(to_tsvector(role), to_tsquery('a')) FROM t", 'ILIKE'],
  ["SELECT jsonb_path_exists(role, '$.a') FROM t", 'EXISTS (SELECT'],
])('%s', (sql, hint) => {
  expect(() => query(sql, { t: [{ id: 1, role: 'a' }] })).toThrow(hint);
});
