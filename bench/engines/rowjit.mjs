import { query } from '../../dist/src/index.js';

/** @type {import('../types.mjs').Load} */
export function load(tables) {
  return ({ sql, params }) =>
    () =>
      query(sql, tables, params);
}
