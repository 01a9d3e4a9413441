// Queries that no cache has seen. Columns, operators, constants and a result's name all change from one call to the
// next, so neither the text nor the code made from it ever repeats.

import type { Tables, Workload } from '../types.js';
import { everydayTables } from './everyday.js';
import { randomSource } from './random.js';

export function unseenTables(rowCount: number): Tables {
  const { customers, orders } = everydayTables(rowCount * 10);
  return { customers, orders: orders.slice(0, rowCount) };
}

interface Parts {
  readonly alias: string;
  readonly number: string;
  readonly text: string;
  readonly test: string;
  readonly aggregate: string;
  readonly limit: number;
}

function partsOf(serial: number): Parts {
  const { int, pick } = randomSource(Math.imul(serial + 1, 0x9e3779b1));
  return {
    alias: `result${serial}`,
    number: pick(['qty', 'price', 'customerId']),
    text: pick(['status', 'channel', 'sku']),
    test: `${pick(['>', '>=', '<', '<=', '<>'])} ${int(5, 15)}`,
    aggregate: pick(['SUM', 'AVG', 'MIN', 'MAX']),
    limit: int(3, 12),
  };
}

const forms: Record<string, (parts: Parts) => string> = {
  filter: ({ alias, number, text, test }) =>
    `SELECT id, ${text}, ${number} * 2 AS ${alias} FROM orders WHERE qty ${test}`,
  group: ({ alias, number, text, test, aggregate }) =>
    `SELECT ${text}, COUNT(*) AS n, ${aggregate}(${number}) AS ${alias} FROM orders WHERE qty ${test} GROUP BY ${text}`,
  top: ({ alias, number, text, limit }) =>
    `SELECT id, ${number}, ${text} AS ${alias} FROM orders ORDER BY ${number} DESC, id LIMIT ${limit}`,
  expressions: ({ alias, number, text, test, limit }) =>
    `SELECT id, UPPER(${text}) AS label, CASE WHEN ${number} ${test} THEN 'high' ELSE 'low' END AS ${alias}
     FROM orders WHERE status IN ('new', 'paid') OR note LIKE '%ar%' OR qty BETWEEN 2 AND ${limit}`,
  join: ({ alias, number, test }) =>
    `SELECT c.name, o.${number} AS ${alias} FROM orders o JOIN customers c ON o.customerId = c.id WHERE o.qty ${test}`,
  'join-group': ({ alias, number, test, aggregate }) =>
    `SELECT c.country, ${aggregate}(o.${number}) AS ${alias} FROM orders o JOIN customers c ON o.customerId = c.id
     WHERE o.qty ${test} GROUP BY c.country ORDER BY country`,
};

export const unseen: Workload[] = Object.entries(forms).map(([name, form]) => ({
  name,
  sql: form(partsOf(0)),
  variant: (serial) => form(partsOf(serial)),
}));
