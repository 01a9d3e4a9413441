import { desc, from, op, type Table } from 'arquero';

import type { Prepare, Tables } from '../types.js';
import type { Customer, Order, Product } from '../workloads/everyday.js';

type Joined = Customer & Order & Product & { discount: number };

/** Arquero has no SQL, so these are the everyday workloads in its verbs, with filters placed before joins by hand. */
const pipelines: Record<string, (tables: Record<string, Table<Joined>>) => Table<Joined>> = {
  filter: ({ orders }) =>
    orders
      .filter((d) => d.status === 'paid' && d.price > 700)
      .derive({ amount: (d) => d.qty * d.price })
      .select('id', 'amount'),
  sum: ({ orders }) =>
    orders
      .filter((d) => d.qty >= 5 && d.qty <= 15)
      .rollup({ saved: (d) => op.sum(d.price * d.discount), n: op.count() }),
  like: ({ orders }) => orders.filter((d) => op.includes(d.note, 'fjord kelp')).select('id'),
  'group-text': ({ orders }) => orders.groupby('sku').rollup({ n: op.count(), units: op.sum('qty') }),
  'group-two-keys': ({ orders }) =>
    orders.groupby('status', 'channel').rollup({ n: op.count(), dearest: op.max('price') }),
  'group-many': ({ orders }) => orders.groupby('customerId').rollup({ spent: op.sum('price') }),
  'count-distinct': ({ orders }) =>
    orders.filter((d) => d.channel !== 'phone').rollup({ buyers: op.distinct('customerId') }),
  'top-10': ({ orders }) => orders.select('id', 'price').orderby(desc('price'), 'id').slice(0, 10),
  sort: ({ orders }) =>
    orders
      .filter((d) => d.status === 'paid')
      .select('id', 'channel', 'price')
      .orderby('channel', desc('price'), 'id'),
  join: ({ orders, customers }) =>
    orders
      .filter((d) => d.qty > 10)
      .join(
        customers.filter((d) => d.country === 'DE'),
        ['customerId', 'id'],
        [['id'], ['name']],
      ),
  'join-3-group': ({ orders, customers, products }) =>
    orders
      .join(
        customers.filter((d) => d.tier >= 3),
        ['customerId', 'id'],
        [['sku', 'qty', 'price'], ['country']],
      )
      .lookup(products, 'sku', 'category', 'cost')
      .groupby('country', 'category')
      .rollup({ margin: (d) => op.sum(d.qty * (d.price - d.cost)) }),
  'anti-join': ({ orders, customers }) => customers.antijoin(orders, ['id', 'customerId']).select('id'),
  'top-3-per-group': ({ orders }) =>
    orders
      .groupby('sku')
      .orderby(desc('price'), 'id')
      .filter(() => op.row_number() <= 3)
      .ungroup()
      .unorder()
      .select('sku', 'id'),
};

export function load(tables: Tables): Prepare {
  const columnar = Object.fromEntries(Object.entries(tables).map(([name, rows]) => [name, from<Joined>(rows)]));
  return ({ name }) =>
    () =>
      pipelines[name](columnar).objects();
}
