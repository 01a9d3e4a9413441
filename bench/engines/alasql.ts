import alasql from 'alasql';

import type { Prepare, Tables } from '../types.js';

export function load(tables: Tables): Prepare {
  for (const [table, rows] of Object.entries(tables)) {
    // Without declared columns AlaSQL cannot tell which table of a join an unqualified name belongs to.
    const columns = Object.keys(rows[0]).map((name) => `[${name}]`);
    alasql(`CREATE TABLE ${table} (${columns.join(', ')})`);
    alasql.tables[table].data = rows;
  }
  return ({ sql }) =>
    () =>
      alasql(sql);
}
