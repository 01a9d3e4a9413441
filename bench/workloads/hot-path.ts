// Many small questions to the same large tables, as a server or a dashboard asks them. Each workload has its
// parameters for 100 calls, and `kept`: the code of a careful engineer, who builds a Map once and keeps it.
import type { Row, Workload } from '../types.js';
import { type Customer, everydayTables, type Order, type Shop } from './everyday.js';
import { randomSource } from './random.js';

type Store = Shop & { basket: Pick<Order, 'customerId' | 'sku' | 'qty'>[] };

/** The calls ask for ids up to this, so `--scale` does not apply. */
export const HOT_PATH_ROWS = 500_000;

/** `basket` is small and new on each request, so it stays a plain array. */
export function hotPathTables(orderCount: number): Store {
  const tables = everydayTables(orderCount);
  return {
    ...tables,
    basket: tables.orders.slice(0, 20).map(({ customerId, sku, qty }) => ({ customerId, sku, qty })),
  };
}

const { int, pick } = randomSource(11);

function calls<Item>(make: () => Item): Item[] {
  return Array.from({ length: 100 }, make);
}

function byKey<Item, Key extends keyof Item>(rows: Item[], key: Key): Map<Item[Key], Item> {
  return new Map(rows.map((row) => [row[key], row]));
}

function grouped<Item, Key>(rows: Item[], keyOf: (row: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const row of rows) {
    const key = keyOf(row);
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups;
}

export const hotPath: Workload<Store>[] = [
  {
    name: 'by-id',
    sql: 'SELECT id, sku, price FROM orders WHERE id = ?',
    calls: calls(() => [int(1, 500_000)]),
    kept({ orders }) {
      const byId = byKey(orders, 'id');
      return ([id]: [number]) => {
        const o = byId.get(id);
        return o ? [{ id: o.id, sku: o.sku, price: o.price }] : [];
      };
    },
  },
  {
    name: 'dearest-of-customer',
    ordered: true,
    sql: 'SELECT id, price FROM orders WHERE customerId = ? ORDER BY price DESC, id LIMIT 3',
    calls: calls(() => [int(1, 45_000)]),
    kept({ orders }) {
      const byCustomer = grouped(orders, (o) => o.customerId);
      return ([id]: [number]) =>
        (byCustomer.get(id) ?? [])
          .map((o) => ({ id: o.id, price: o.price }))
          .sort((a, b) => b.price - a.price || a.id - b.id)
          .slice(0, 3);
    },
  },
  {
    name: 'price-band',
    sql: 'SELECT COUNT(*) AS n, SUM(qty) AS units FROM orders WHERE price BETWEEN ? AND ?',
    calls: calls(() => int(1, 990)).map((low) => [low, low + 1]),
    kept({ orders }) {
      const sorted = orders.toSorted((a, b) => a.price - b.price);
      return ([low, high]: [number, number]) => {
        let at = 0;
        for (let end = sorted.length; at < end; ) {
          const middle = (at + end) >> 1;
          if (sorted[middle].price < low) at = middle + 1;
          else end = middle;
        }
        let n = 0;
        let units = 0;
        for (; at < sorted.length && sorted[at].price <= high; at++, n++) units += sorted[at].qty;
        return [{ n, units }];
      };
    },
  },
  {
    name: 'enrich-basket',
    sql: `SELECT c.name, p.category, b.qty * p.cost AS cost
      FROM basket b JOIN customers c ON c.id = b.customerId JOIN products p ON p.sku = b.sku WHERE b.qty >= ?`,
    calls: calls(() => [int(1, 5)]),
    kept({ basket, customers, products }) {
      const [byId, bySku] = [byKey(customers, 'id'), byKey(products, 'sku')];
      return ([least]: [number]) => {
        const out: Row[] = [];
        for (const b of basket) {
          if (b.qty < least) continue;
          const [c, p] = [byId.get(b.customerId), bySku.get(b.sku)];
          if (c && p) out.push({ name: c.name, category: p.category, cost: b.qty * p.cost });
        }
        return out;
      };
    },
  },
  {
    name: 'product-by-country',
    sql: 'SELECT c.country, SUM(o.qty) AS units FROM orders o JOIN customers c ON c.id = o.customerId WHERE o.sku = ? GROUP BY c.country',
    calls: calls(() => [`SKU-${int(1, 1000)}`]),
    kept({ orders, customers }) {
      const [bySku, byId] = [grouped(orders, (o) => o.sku), byKey(customers, 'id')];
      return ([sku]: [string]) => {
        const units = new Map<string, number>();
        for (const o of bySku.get(sku) ?? []) {
          const { country } = byId.get(o.customerId) as Customer;
          units.set(country, (units.get(country) ?? 0) + o.qty);
        }
        return Array.from(units, ([country, sum]) => ({ country, units: sum }));
      };
    },
  },
  {
    name: 'dashboard-filter',
    ordered: true,
    sql: `SELECT sku, SUM(qty) AS units FROM orders WHERE status = ? AND channel = ? AND price > ?
      GROUP BY sku ORDER BY units DESC, sku LIMIT 10`,
    calls: calls(() => [pick(['new', 'paid', 'shipped']), pick(['web', 'shop', 'app']), int(0, 500)]),
    kept({ orders }) {
      const byStatus = grouped(orders, (o) => o.status);
      return ([status, channel, least]: [string, string, number]) => {
        const units = new Map<string, number>();
        for (const o of byStatus.get(status) as Order[])
          if (o.channel === channel && o.price > least) units.set(o.sku, (units.get(o.sku) ?? 0) + o.qty);
        return Array.from(units, ([sku, sum]) => ({ sku, units: sum }))
          .sort((a, b) => b.units - a.units || (a.sku < b.sku ? -1 : 1))
          .slice(0, 10);
      };
    },
  },
];
