// biome-ignore-all lint/suspicious/noAssignInExpressions: the baselines use the common get-or-insert idiom
// Kinds of everyday work that the everyday suite lacks, with loops written in the same manner.

import type { Row, Workload } from '../types.js';
import { asParsed, randomSource } from './random.js';
import { type Ticket, ticketRows, ticketWork } from './tickets.js';

type User = { id: number; name: string };
type Sale = {
  id: number;
  userId: number | null;
  store: string;
  method: string;
  amount: number;
  soldAt: string;
  address: { city: string; zone: number };
  tags: string[];
};
type Business = { users: User[]; sales: Sale[]; tickets: Ticket[] };
type Totals = { sum: number; n: number };

export function shapeTables(saleCount: number): Business {
  const { int, pick, next } = randomSource(17);
  const labels = 'gift bulk promo rush fragile repeat staff export'.split(' ');
  const userCount = Math.ceil(saleCount / 10);
  const users = Array.from({ length: userCount }, (_, index) => ({ id: index + 1, name: `user ${index + 1}` }));
  const sales = Array.from({ length: saleCount }, (_, index) => ({
    id: index + 1,
    userId: next() < 0.1 ? null : int(1, Math.ceil(userCount * 1.1)),
    store: `store-${int(1, 200)}`,
    method: pick(['card', 'cash', 'transfer', 'voucher']),
    amount: int(100, 99_999) / 100,
    soldAt: new Date(Date.UTC(2022, 0, 1) + int(0, 3 * 365 * 86_400) * 1000).toISOString(),
    address: { city: `city-${int(1, 300)}`, zone: int(1, 9) },
    tags: Array.from({ length: int(0, 3) }, () => pick(labels)),
  }));
  return { users: asParsed(users), sales: asParsed(sales), tickets: ticketRows(saleCount) };
}

export const shapes: Workload<Business>[] = [
  {
    name: 'left-join',
    sql: 'SELECT s.id, u.name FROM sales s LEFT JOIN users u ON s.userId = u.id WHERE s.amount > 800',
    loops({ sales, users }) {
      const byId = new Map<number | null, User>();
      for (const u of users) byId.set(u.id, u);
      const out: Row[] = [];
      for (const s of sales) if (s.amount > 800) out.push({ id: s.id, name: byId.get(s.userId)?.name ?? null });
      return out;
    },
  },
  {
    name: 'select-star',
    sql: "SELECT * FROM sales WHERE method = 'cash' AND amount > 800",
    loops({ sales }) {
      const out: Row[] = [];
      for (const s of sales) if (s.method === 'cash' && s.amount > 800) out.push({ ...s });
      return out;
    },
  },
  {
    name: 'distinct',
    sql: 'SELECT DISTINCT store, method FROM sales',
    loops({ sales }) {
      const byStore = new Map<string, Set<string>>();
      const out: Row[] = [];
      for (const s of sales) {
        let seen = byStore.get(s.store);
        if (!seen) byStore.set(s.store, (seen = new Set()));
        if (seen.has(s.method)) continue;
        seen.add(s.method);
        out.push({ store: s.store, method: s.method });
      }
      return out;
    },
  },
  {
    name: 'running-sum',
    sql: "SELECT id, SUM(amount) OVER (PARTITION BY store ORDER BY soldAt, id) AS running FROM sales WHERE method = 'card'",
    loops({ sales }) {
      const byStore = new Map<string, Sale[]>();
      for (const s of sales) {
        if (s.method !== 'card') continue;
        const group = byStore.get(s.store);
        if (group) group.push(s);
        else byStore.set(s.store, [s]);
      }
      const out: Row[] = [];
      for (const group of byStore.values()) {
        group.sort((a, b) => (a.soldAt < b.soldAt ? -1 : a.soldAt > b.soldAt ? 1 : a.id - b.id));
        let running = 0;
        for (const s of group) out.push({ id: s.id, running: (running += s.amount) });
      }
      return out;
    },
  },
  {
    name: 'unnest',
    sql: 'SELECT tag, COUNT(*) AS n FROM sales s, UNNEST(s.tags) AS tag GROUP BY tag',
    loops({ sales }) {
      const groups = new Map<string, { tag: string; n: number }>();
      for (const s of sales) {
        for (const tag of s.tags) {
          let g = groups.get(tag);
          if (!g) groups.set(tag, (g = { tag, n: 0 }));
          g.n++;
        }
      }
      return [...groups.values()];
    },
  },
  {
    name: 'nested',
    sql: 'SELECT address.city AS city, SUM(amount) AS sold FROM sales WHERE address.zone <= 5 GROUP BY address.city',
    loops({ sales }) {
      const groups = new Map<string, { city: string; sold: number }>();
      for (const s of sales) {
        if (s.address.zone > 5) continue;
        let g = groups.get(s.address.city);
        if (!g) groups.set(s.address.city, (g = { city: s.address.city, sold: 0 }));
        g.sold += s.amount;
      }
      return [...groups.values()];
    },
  },
  {
    name: 'in-list',
    sql: 'SELECT id, amount FROM sales WHERE userId IN (?)',
    params: [Array.from({ length: 500 }, (_, index) => index * 37 + 1)],
    loops({ sales }, [userIds]: [number[]]) {
      const wanted = new Set<number | null>(userIds);
      const out: Row[] = [];
      for (const s of sales) if (wanted.has(s.userId)) out.push({ id: s.id, amount: s.amount });
      return out;
    },
  },
  {
    name: 'correlated',
    sql: 'SELECT s.id FROM sales s WHERE s.amount > (SELECT 1.8 * AVG(t.amount) FROM sales t WHERE t.store = s.store)',
    loops({ sales }) {
      const byStore = new Map<string, Totals>();
      for (const s of sales) {
        let g = byStore.get(s.store);
        if (!g) byStore.set(s.store, (g = { sum: 0, n: 0 }));
        g.sum += s.amount;
        g.n++;
      }
      const out: Row[] = [];
      for (const s of sales) {
        const g = byStore.get(s.store) as Totals;
        if (s.amount > 1.8 * (g.sum / g.n)) out.push({ id: s.id });
      }
      return out;
    },
  },
  {
    name: 'by-month',
    ordered: true,
    sql: "SELECT STRFTIME('%Y-%m', soldAt) AS month, SUM(amount) AS sold FROM sales GROUP BY month ORDER BY month",
    loops({ sales }) {
      const groups = new Map<string, { month: string; sold: number }>();
      for (const s of sales) {
        const month = s.soldAt.slice(0, 7);
        let g = groups.get(month);
        if (!g) groups.set(month, (g = { month, sold: 0 }));
        g.sold += s.amount;
      }
      return [...groups.values()].sort((a, b) => (a.month < b.month ? -1 : 1));
    },
  },
  {
    // Ids ascend, so every row displaces one of the best so far: the worst case of a top-k heap.
    name: 'latest-20',
    ordered: true,
    sql: 'SELECT id, amount FROM sales ORDER BY id DESC LIMIT 20',
    loops({ sales }) {
      return sales
        .toSorted((a, b) => b.id - a.id)
        .slice(0, 20)
        .map((s) => ({ id: s.id, amount: s.amount }));
    },
  },
  ...ticketWork,
];
