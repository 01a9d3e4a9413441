// biome-ignore-all lint/suspicious/noAssignInExpressions: the baselines use the common get-or-insert idiom
// What applications do to arrays every day: each workload as SQL, and as the plain loops that a careful
// engineer would write for this one data set (Map, Set, Array.prototype.sort, no type checks).

import type { Row, Workload } from '../types.js';
import { asParsed, randomSource } from './random.js';

export type Customer = { id: number; name: string; country: string; tier: number };
export type Product = { sku: string; category: string; cost: number };
export type Order = {
  id: number;
  customerId: number;
  sku: string;
  status: string;
  channel: string;
  qty: number;
  price: number;
  discount: number | null;
  note: string;
};
export type Shop = { customers: Customer[]; products: Product[]; orders: Order[] };

export function everydayTables(orderCount: number = 500_000, seed: number = 7): Shop {
  const { int, pick, next } = randomSource(seed);
  const words = 'amber birch cedar delta ember fjord grove heath islet juniper kelp larch maple north'.split(' ');
  const countries = 'AR AU BR CA CN DE EG ES FR GB IN IT JP KE MX NG NL PL SE US'.split(' ');
  const statuses = ['new', 'paid', 'paid', 'shipped', 'shipped', 'returned'];
  const customerCount = Math.ceil(orderCount / 10);
  const rows = <Item>(count: number, make: (id: number) => Item): Item[] =>
    asParsed(Array.from({ length: count }, (_, i) => make(i + 1)));
  return {
    customers: rows(customerCount, (id) => ({
      id,
      name: `${pick(words)} ${pick(words)} ${id}`,
      country: pick(countries),
      tier: int(1, 5),
    })),
    products: rows(1000, (id) => ({ sku: `SKU-${id}`, category: pick(words), cost: int(100, 9999) / 100 })),
    orders: rows(orderCount, (id) => ({
      id,
      customerId: int(1, Math.ceil(customerCount * 0.9)),
      sku: `SKU-${int(1, 1000)}`,
      status: pick(statuses),
      channel: pick(['web', 'shop', 'phone', 'app']),
      qty: int(1, 20),
      price: int(100, 99_999) / 100,
      discount: next() < 0.3 ? null : int(0, 30) / 100,
      note: `${pick(words)} ${pick(words)} ${pick(words)}`,
    })),
  };
}

export const everyday: Workload<Shop>[] = [
  {
    name: 'filter',
    sql: "SELECT id, qty * price AS amount FROM orders WHERE status = 'paid' AND price > 700",
    loops({ orders }) {
      const out: Row[] = [];
      for (const o of orders) if (o.status === 'paid' && o.price > 700) out.push({ id: o.id, amount: o.qty * o.price });
      return out;
    },
  },
  {
    name: 'sum',
    sql: 'SELECT SUM(price * discount) AS saved, COUNT(*) AS n FROM orders WHERE qty BETWEEN 5 AND 15',
    loops({ orders }) {
      let saved = 0;
      let n = 0;
      for (const o of orders) {
        if (o.qty < 5 || o.qty > 15) continue;
        n++;
        if (o.discount !== null) saved += o.price * o.discount;
      }
      return [{ saved, n }];
    },
  },
  {
    name: 'like',
    sql: "SELECT id FROM orders WHERE note LIKE '%fjord kelp%'",
    loops({ orders }) {
      const out: Row[] = [];
      for (const o of orders) if (o.note.includes('fjord kelp')) out.push({ id: o.id });
      return out;
    },
  },
  {
    name: 'group-text',
    sql: 'SELECT sku, COUNT(*) AS n, SUM(qty) AS units FROM orders GROUP BY sku',
    loops({ orders }) {
      const groups = new Map<string, { sku: string; n: number; units: number }>();
      for (const o of orders) {
        let g = groups.get(o.sku);
        if (!g) groups.set(o.sku, (g = { sku: o.sku, n: 0, units: 0 }));
        g.n++;
        g.units += o.qty;
      }
      return [...groups.values()];
    },
  },
  {
    name: 'group-two-keys',
    sql: 'SELECT status, channel, COUNT(*) AS n, MAX(price) AS dearest FROM orders GROUP BY status, channel',
    loops({ orders }) {
      const byStatus = new Map<string, Map<string, { status: string; channel: string; n: number; dearest: number }>>();
      const out: Row[] = [];
      for (const o of orders) {
        let byChannel = byStatus.get(o.status);
        if (!byChannel) byStatus.set(o.status, (byChannel = new Map()));
        let g = byChannel.get(o.channel);
        if (!g) {
          byChannel.set(o.channel, (g = { status: o.status, channel: o.channel, n: 0, dearest: o.price }));
          out.push(g);
        }
        g.n++;
        if (o.price > g.dearest) g.dearest = o.price;
      }
      return out;
    },
  },
  {
    name: 'group-many',
    sql: 'SELECT customerId, SUM(price) AS spent FROM orders GROUP BY customerId',
    loops({ orders }) {
      const groups = new Map<number, { customerId: number; spent: number }>();
      for (const o of orders) {
        let g = groups.get(o.customerId);
        if (!g) groups.set(o.customerId, (g = { customerId: o.customerId, spent: 0 }));
        g.spent += o.price;
      }
      return [...groups.values()];
    },
  },
  {
    name: 'count-distinct',
    sql: "SELECT COUNT(DISTINCT customerId) AS buyers FROM orders WHERE channel <> 'phone'",
    loops({ orders }) {
      const seen = new Set<number>();
      for (const o of orders) if (o.channel !== 'phone') seen.add(o.customerId);
      return [{ buyers: seen.size }];
    },
  },
  {
    name: 'top-10',
    ordered: true,
    sql: 'SELECT id, price FROM orders ORDER BY price DESC, id LIMIT 10',
    loops({ orders }) {
      const best: Pick<Order, 'id' | 'price'>[] = [];
      for (const o of orders) {
        if (best.length === 10 && o.price <= best[9].price) continue;
        best.push({ id: o.id, price: o.price });
        best.sort((a, b) => b.price - a.price || a.id - b.id);
        if (best.length > 10) best.pop();
      }
      return best;
    },
  },
  {
    name: 'sort',
    ordered: true,
    sql: "SELECT id, channel, price FROM orders WHERE status = 'paid' ORDER BY channel, price DESC, id",
    loops({ orders }) {
      const out: Pick<Order, 'id' | 'channel' | 'price'>[] = [];
      for (const o of orders) if (o.status === 'paid') out.push({ id: o.id, channel: o.channel, price: o.price });
      return out.sort((a, b) =>
        a.channel < b.channel ? -1 : a.channel > b.channel ? 1 : b.price - a.price || a.id - b.id,
      );
    },
  },
  {
    name: 'join',
    sql: "SELECT o.id, c.name FROM orders o JOIN customers c ON o.customerId = c.id WHERE c.country = 'DE' AND o.qty > 10",
    loops({ orders, customers }) {
      const byId = new Map<number, Customer>();
      for (const c of customers) if (c.country === 'DE') byId.set(c.id, c);
      const out: Row[] = [];
      for (const o of orders) {
        const c = o.qty > 10 && byId.get(o.customerId);
        if (c) out.push({ id: o.id, name: c.name });
      }
      return out;
    },
  },
  {
    name: 'join-3-group',
    sql: `SELECT c.country, p.category, SUM(o.qty * (o.price - p.cost)) AS margin
          FROM orders o JOIN customers c ON o.customerId = c.id JOIN products p ON o.sku = p.sku
          WHERE c.tier >= 3 GROUP BY c.country, p.category`,
    loops({ orders, customers, products }) {
      const byId = new Map<number, Customer>();
      for (const c of customers) if (c.tier >= 3) byId.set(c.id, c);
      const bySku = new Map(products.map((p) => [p.sku, p]));
      const byCountry = new Map<string, Map<string, { country: string; category: string; margin: number }>>();
      const out: Row[] = [];
      for (const o of orders) {
        const c = byId.get(o.customerId) as Customer;
        const p = c && bySku.get(o.sku);
        if (!p) continue;
        let byCategory = byCountry.get(c.country);
        if (!byCategory) byCountry.set(c.country, (byCategory = new Map()));
        let g = byCategory.get(p.category);
        if (!g) {
          byCategory.set(p.category, (g = { country: c.country, category: p.category, margin: 0 }));
          out.push(g);
        }
        g.margin += o.qty * (o.price - p.cost);
      }
      return out;
    },
  },
  {
    name: 'anti-join',
    sql: 'SELECT c.id FROM customers c WHERE NOT EXISTS (SELECT 1 FROM orders o WHERE o.customerId = c.id)',
    loops({ orders, customers }) {
      const buyers = new Set<number>();
      for (const o of orders) buyers.add(o.customerId);
      const out: Row[] = [];
      for (const c of customers) if (!buyers.has(c.id)) out.push({ id: c.id });
      return out;
    },
  },
  {
    name: 'top-3-per-group',
    sql: `SELECT sku, id FROM (SELECT sku, id, ROW_NUMBER() OVER (PARTITION BY sku ORDER BY price DESC, id) AS place
          FROM orders) ranked WHERE place <= 3`,
    loops({ orders }) {
      const bySku = new Map<string, Order[]>();
      for (const o of orders) {
        const group = bySku.get(o.sku);
        if (group) group.push(o);
        else bySku.set(o.sku, [o]);
      }
      const out: Row[] = [];
      for (const [sku, group] of bySku) {
        group.sort((a, b) => b.price - a.price || a.id - b.id);
        for (const o of group.slice(0, 3)) out.push({ sku, id: o.id });
      }
      return out;
    },
  },
];
