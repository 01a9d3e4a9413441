// Queries that no cache has seen. Columns, operators, constants and a result's name all change from one call to the
// next, so neither the text nor the code made from it ever repeats.
import { everydayTables } from './everyday.mjs';
import { randomSource } from './random.mjs';

/** @import { Tables, Workload } from '../types.mjs' */

/** @type {(rowCount: number) => Tables} */
export function unseenTables(rowCount) {
  const { customers, orders } = everydayTables(rowCount * 10);
  return { customers, orders: orders.slice(0, rowCount) };
}

/** @typedef {{ alias: string, number: string, text: string, test: string, aggregate: string, limit: number }} Parts */

/** @type {(serial: number) => Parts} */
function partsOf(serial) {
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

/** @type {Record<string, (parts: Parts) => string>} */
const forms = {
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

/** @type {Workload[]} */
export const unseen = Object.entries(forms).map(([name, form]) => ({
  name,
  sql: form(partsOf(0)),
  variant: (serial) => form(partsOf(serial)),
}));
