import { commaJoins, commaJoinTables } from './comma-join.mjs';
import { everyday, everydayTables } from './everyday.mjs';
import { keys, keyTables } from './keys.mjs';
import { real, realTables } from './real.mjs';
import { shapes, shapeTables } from './shapes.mjs';
import { tpchTables } from './tpch-data.mjs';
import { tpch } from './tpch-queries.mjs';
import { unseen, unseenTables } from './unseen.mjs';

/**
 * SQLite gets the indexes that a schema's designer would declare: on primary and foreign keys.
 * @type {Record<string, import('../types.mjs').Dataset>}
 */
export const datasets = {
  everyday: {
    tables: everydayTables,
    workloads: everyday,
    primaryKeys: { customers: 'id', products: 'sku', orders: 'id' },
    // An index on orders(sku) would only lure SQLite into slower plans.
    indexes: ['orders(customerId)'],
  },
  tpch: {
    tables: tpchTables,
    workloads: tpch,
    primaryKeys: {
      region: 'r_regionkey',
      nation: 'n_nationkey',
      supplier: 's_suppkey',
      part: 'p_partkey',
      customer: 'c_custkey',
      orders: 'o_orderkey',
      lineitem: 'l_orderkey, l_linenumber',
    },
    indexes: [
      'nation(n_regionkey)',
      'supplier(s_nationkey)',
      'customer(c_nationkey)',
      'partsupp(ps_partkey, ps_suppkey)',
      'partsupp(ps_suppkey)',
      'orders(o_custkey)',
      'lineitem(l_partkey, l_suppkey)',
    ],
  },
  real: {
    tables: realTables,
    workloads: real,
    primaryKeys: { airports: 'iata' },
    indexes: ['flights(origin)', 'flights(destination)'],
  },
  keys: { tables: keyTables, workloads: keys },
  shapes: { tables: shapeTables, workloads: shapes },
  unseen: { tables: unseenTables, workloads: unseen },
  commaJoin: { tables: commaJoinTables, workloads: commaJoins },
};
