import type { Dataset } from '../types.js';
import { clicks, clickTables } from './clicks.js';
import { commaJoins, commaJoinTables } from './comma-join.js';
import { driver, driverTables } from './driver.js';
import { everyday, everydayTables } from './everyday.js';
import { featureTables } from './feature-data.js';
import { features } from './features.js';
import { fresh, freshTables } from './fresh.js';
import { groups, groupTables } from './groups.js';
import { hotPath, hotPathTables } from './hot-path.js';
import { keys, keyTables } from './keys.js';
import { real, realTables } from './real.js';
import { shapes, shapeTables } from './shapes.js';
import { tpchTables } from './tpch-data.js';
import { tpch } from './tpch-queries.js';
import { unequalJoins, unequalTables } from './unequal-joins.js';
import { unseen, unseenTables } from './unseen.js';

export type DatasetName =
  | 'everyday'
  | 'hotPath'
  | 'tpch'
  | 'real'
  | 'keys'
  | 'shapes'
  | 'driver'
  | 'clicks'
  | 'groups'
  | 'features'
  | 'fresh'
  | 'unseen'
  | 'commaJoin'
  | 'unequal';

/** SQLite gets the indexes that a schema's designer would declare: on primary and foreign keys. */
export const datasets: Record<DatasetName, Dataset> = {
  everyday: {
    tables: everydayTables,
    workloads: everyday,
    primaryKeys: { customers: 'id', products: 'sku', orders: 'id' },
    // An index on orders(sku) would only lure SQLite into slower plans.
    indexes: ['orders(customerId)'],
  },
  hotPath: {
    tables: hotPathTables,
    workloads: hotPath,
    transient: ['basket'],
    primaryKeys: { customers: 'id', products: 'sku', orders: 'id' },
    // Here each question has an index of its own.
    indexes: ['orders(customerId)', 'orders(price)', 'orders(sku)', 'orders(status, channel)'],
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
  driver: { tables: driverTables, workloads: driver },
  clicks: { tables: clickTables, workloads: clicks, times: { eventTime: 'TIMESTAMP', eventDate: 'DATE' } },
  groups: { tables: groupTables, workloads: groups },
  features: { tables: featureTables, workloads: features },
  fresh: { tables: freshTables, workloads: fresh, times: { sentAt: 'TIMESTAMP' } },
  unseen: { tables: unseenTables, workloads: unseen },
  commaJoin: { tables: commaJoinTables, workloads: commaJoins },
  unequal: { tables: unequalTables, workloads: unequalJoins },
};
