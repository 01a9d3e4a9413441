// One query for each feature that no other suite times, with careful plain loops.
import type { Row, Workload } from '../types.js';
import type { Order, Shop } from './feature-data.js';

type Sums = Map<unknown, number>;

const add = (sums: Sums, key: unknown, amount: number): Sums => sums.set(key, (sums.get(key) ?? 0) + amount);
const listed = (sums: Sums): Row[] => Array.from(sums, ([key, value]) => ({ key, value }));
const ascending = (left: string, right: string): number => (left < right ? -1 : left > right ? 1 : 0);

function push<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = groups.get(key);
  if (list) list.push(item);
  else groups.set(key, [item]);
}

function byUser(orders: readonly Order[]): Map<number, Order[]> {
  const groups = new Map<number, Order[]>();
  for (const o of orders) push(groups, o.userId, o);
  return groups;
}

interface Branch {
  readonly row: Row & { n: number; total: number };
  readonly below: Map<string, Branch>;
}

function rollUp({ orders }: Shop): Row[] {
  const rows: Row[] = [];
  const branch = (country: string | null, currency: string | null, status: string | null): Branch => {
    const row = { country, currency, status, n: 0, total: 0 };
    rows.push(row);
    return { row, below: new Map() };
  };
  const grow = (parent: Branch, key: string, child: Branch): Branch => {
    parent.below.set(key, child);
    return child;
  };
  const root = branch(null, null, null);
  for (const { country, currency, status, total } of orders) {
    const a = root.below.get(country) ?? grow(root, country, branch(country, null, null));
    const b = a.below.get(currency) ?? grow(a, currency, branch(country, currency, null));
    const { row } = b.below.get(status) ?? grow(b, status, branch(country, currency, status));
    row.n++;
    row.total += total;
  }
  const addUp = ({ row, below }: Branch): void => {
    for (const child of below.values()) {
      addUp(child);
      row.n += child.row.n;
      row.total += child.row.total;
    }
  };
  addUp(root);
  return rows;
}

export const features: Workload<Shop>[] = [
  {
    name: 'json-agg',
    sql: `SELECT u.id, u.name, JSON_AGG(JSON_BUILD_OBJECT('id', o.id, 'total', o.total) ORDER BY o.id) AS orders
      FROM users u JOIN orders o ON o.userId = u.id GROUP BY u.id, u.name`,
    loops({ users, orders }) {
      const groups = new Map<number, { id: number; total: number }[]>();
      for (const o of orders) push(groups, o.userId, { id: o.id, total: o.total });
      const rows: Row[] = [];
      for (const { id, name } of users) {
        const list = groups.get(id);
        if (list) rows.push({ id, name, orders: list.sort((a, b) => a.id - b.id) });
      }
      return rows;
    },
  },
  {
    name: 'json-arrows',
    sql: "SELECT meta->'device'->>'os' AS key, SUM(total) AS value FROM orders WHERE meta->>'channel' = 'app' GROUP BY 1",
    loops({ orders }) {
      const sums: Sums = new Map();
      for (const o of orders) if (o.meta?.channel === 'app') add(sums, o.meta.device?.os, o.total);
      return listed(sums);
    },
  },
  {
    name: 'json-contains',
    sql: `SELECT COUNT(*) AS n FROM orders WHERE meta @> '{"channel": "web"}' AND tags @> ARRAY['tag-7']`,
    loops({ orders }) {
      let n = 0;
      for (const o of orders) if (o.meta?.channel === 'web' && o.tags.includes('tag-7')) n++;
      return [{ n }];
    },
  },
  {
    name: 'unnest-join',
    sql: `SELECT p.category AS key, SUM(item.quantity) AS value
      FROM orders o, UNNEST(o.items) AS item JOIN products p ON p.id = item.productId GROUP BY p.category`,
    loops({ orders, products }) {
      const categories = new Map(products.map((p) => [p.id, p.category]));
      const sums: Sums = new Map();
      for (const o of orders) for (const item of o.items) add(sums, categories.get(item.productId), item.quantity);
      return listed(sums);
    },
  },
  {
    name: 'any-array-join',
    sql: 'SELECT l.id, COUNT(*) AS members, MIN(u.email) AS least FROM lists l JOIN users u ON u.id = ANY(l.userIds) GROUP BY l.id',
    loops({ lists, users }) {
      const emails = new Map<number, string>();
      for (const u of users) emails.set(u.id, u.email);
      return lists.map(({ id, userIds }) => {
        let members = 0;
        let least: string | undefined;
        for (const userId of new Set(userIds)) {
          const email = emails.get(userId);
          if (email === undefined) continue;
          members++;
          if (least === undefined || email < least) least = email;
        }
        return { id, members, least };
      });
    },
  },
  {
    name: 'any-array-filter',
    sql: "SELECT COUNT(*) AS n, SUM(total) AS total FROM orders WHERE 'tag-7' = ANY(tags)",
    loops({ orders }) {
      let [n, total] = [0, 0];
      for (const o of orders) {
        if (!o.tags.includes('tag-7')) continue;
        n++;
        total += o.total;
      }
      return [{ n, total }];
    },
  },
  {
    name: 'distinct-on',
    ordered: true,
    sql: 'SELECT DISTINCT ON (userId) userId, id, total FROM orders ORDER BY userId, placedAt DESC',
    loops({ orders }) {
      const latest = new Map<number, Order>();
      for (const o of orders) {
        const best = latest.get(o.userId);
        if (!best || o.placedAt > best.placedAt) latest.set(o.userId, o);
      }
      return Array.from(latest.values(), ({ userId, id, total }) => ({ userId, id, total })).sort(
        (a, b) => a.userId - b.userId,
      );
    },
  },
  {
    name: 'moving-frame',
    sql: `SELECT id, AVG(total) OVER recent AS mean, MAX(total) OVER recent AS peak FROM orders
      WINDOW recent AS (PARTITION BY country ORDER BY id ROWS BETWEEN 6 PRECEDING AND CURRENT ROW)`,
    loops({ orders }) {
      const groups = new Map<string, Order[]>();
      for (const o of orders) push(groups, o.country, o);
      const rows: Row[] = [];
      for (const list of groups.values()) {
        list.sort((a, b) => a.id - b.id);
        for (let at = 0; at < list.length; at++) {
          const from = Math.max(0, at - 6);
          let sum = 0;
          let peak = -Infinity;
          for (let inner = from; inner <= at; inner++) {
            const { total } = list[inner];
            sum += total;
            if (total > peak) peak = total;
          }
          rows.push({ id: list[at].id, mean: sum / (at - from + 1), peak });
        }
      }
      return rows;
    },
  },
  {
    name: 'string-agg',
    sql: "SELECT userId, STRING_AGG(status, ', ' ORDER BY placedAt) AS history FROM orders GROUP BY userId",
    loops: ({ orders }) =>
      Array.from(byUser(orders), ([userId, list]) => ({
        userId,
        history: list
          .sort((a, b) => ascending(a.placedAt, b.placedAt))
          .map((o) => o.status)
          .join(', '),
      })),
  },
  {
    name: 'distinct-list',
    sql: 'SELECT userId, ARRAY_AGG(DISTINCT country ORDER BY country) AS countries FROM orders GROUP BY userId',
    loops({ orders }) {
      const groups = new Map<number, string[]>();
      for (const { userId, country } of orders)
        if (!groups.get(userId)?.includes(country)) push(groups, userId, country);
      return Array.from(groups, ([userId, countries]) => ({ userId, countries: countries.sort() }));
    },
  },
  {
    name: 'group-median',
    sql: 'SELECT userId, MEDIAN(total) AS middle FROM orders GROUP BY userId',
    loops({ orders }) {
      const groups = new Map<number, number[]>();
      for (const o of orders) push(groups, o.userId, o.total);
      return Array.from(groups, ([userId, totals]) => {
        totals.sort((a, b) => a - b);
        return { userId, middle: (totals[(totals.length - 1) >> 1] + totals[totals.length >> 1]) / 2 };
      });
    },
  },
  {
    name: 'rollup',
    sql: 'SELECT country, currency, status, COUNT(*) AS n, SUM(total) AS total FROM orders GROUP BY ROLLUP (country, currency, status)',
    loops: rollUp,
  },
  {
    name: 'asof',
    sql: `SELECT o.currency AS key, SUM(o.total * r.rate) AS value
      FROM orders o ASOF JOIN rates r ON r.currency = o.currency AND o.placedAt >= r.validFrom GROUP BY o.currency`,
    loops({ orders, rates }) {
      const groups = new Map<string, Shop['rates']>();
      for (const r of rates) push(groups, r.currency, r);
      for (const list of groups.values()) list.sort((a, b) => ascending(a.validFrom, b.validFrom));
      const sums: Sums = new Map();
      for (const o of orders) {
        const list = groups.get(o.currency) ?? [];
        let low = 0;
        for (let high = list.length; low < high; ) {
          const middle = (low + high) >> 1;
          if (list[middle].validFrom <= o.placedAt) low = middle + 1;
          else high = middle;
        }
        if (low > 0) add(sums, o.currency, o.total * list[low - 1].rate);
      }
      return listed(sums);
    },
  },
  {
    name: 'to-char',
    sql: "SELECT TO_CHAR(placedAt, 'YYYY-MM') AS key, SUM(total) AS value FROM orders GROUP BY 1",
    loops({ orders }) {
      const sums: Sums = new Map();
      for (const o of orders) add(sums, o.placedAt.slice(0, 7), o.total);
      return listed(sums);
    },
  },
  {
    name: 'regexp-extract',
    sql: "SELECT REGEXP_EXTRACT(landing, 'utm_source=([a-z]+)', 1) AS key, COUNT(*) AS value FROM orders GROUP BY 1",
    loops({ orders }) {
      const sums: Sums = new Map();
      for (const o of orders) add(sums, /utm_source=([a-z]+)/.exec(o.landing)?.[1] ?? '', 1);
      return listed(sums);
    },
  },
  {
    name: 'collate-sort',
    ordered: true,
    sql: 'SELECT id, name FROM users ORDER BY name COLLATE "de", id',
    loops({ users }) {
      const { compare } = new Intl.Collator('de');
      return users.map(({ id, name }) => ({ id, name })).sort((a, b) => compare(a.name, b.name) || a.id - b.id);
    },
  },
];
