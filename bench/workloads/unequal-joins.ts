// Joins and subqueries whose condition is no plain equality. Each has a result about as large as its input,
// so none needs to try every pair.
import type { Row, Workload } from '../types.js';
import { asParsed, randomSource } from './random.js';

type Event = {
  id: number;
  site: number;
  moment: number;
  email: string;
  phone: string;
  owner: number | null;
  helper: number;
};
type Span = { id: number; site: number; opens: number; closes: number; email: string; phone: string };
type Timeline = { events: Event[]; spans: Span[] };

export function unequalTables(count: number, seed: number = 5): Timeline {
  const { int, next } = randomSource(seed);
  const rows = <Item>(make: (id: number) => Item): Item[] =>
    asParsed(Array.from({ length: count }, (_, id) => make(id)));
  return {
    events: rows((id) => ({
      id,
      site: id % 5,
      moment: int(0, count * 10),
      email: `u${int(0, count)}`,
      phone: `p${int(0, count)}`,
      owner: next() < 0.01 ? null : int(0, count),
      helper: int(0, count),
    })),
    spans: rows((id) => ({
      id,
      site: id % 5,
      opens: id * 10,
      closes: id * 10 + int(5, 14),
      email: `u${id}`,
      phone: `p${id}`,
    })),
  };
}

/** How many of the sorted numbers are at most the limit. */
function countUpTo(sorted: ArrayLike<number>, limit: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

function sortedBy<Item>(rows: Item[], numberOf: (row: Item) => number): Float64Array {
  return new Float64Array(rows.map(numberOf)).sort();
}

function bySite(spans: Span[]): Map<number, { spans: Span[]; opens: number[]; closes: Float64Array }> {
  const sites = [...new Set(spans.map((s) => s.site))];
  return new Map(
    sites.map((site) => {
      const own = spans.filter((s) => s.site === site).sort((a, b) => a.opens - b.opens);
      return [site, { spans: own, opens: own.map((s) => s.opens), closes: sortedBy(own, (s) => s.closes) }];
    }),
  );
}

function total<Item>(rows: Item[], numberOf: (row: Item) => number): Row[] {
  let n = 0;
  for (const row of rows) n += numberOf(row);
  return [{ n }];
}

// The loops know what the data's author knows: times are whole numbers, and a span's id, email and phone are unique.
export const unequalJoins: Workload<Timeline>[] = [
  {
    name: 'between',
    sql: 'SELECT COUNT(*) AS n FROM events e JOIN spans s ON e.moment BETWEEN s.opens AND s.closes',
    loops({ events, spans }) {
      const [opens, closes] = [sortedBy(spans, (s) => s.opens), sortedBy(spans, (s) => s.closes)];
      return total(events, (e) => countUpTo(opens, e.moment) - countUpTo(closes, e.moment - 1));
    },
  },
  {
    name: 'between-with-key',
    sql: 'SELECT COUNT(s.id) AS n FROM events e LEFT JOIN spans s ON s.site = e.site AND e.moment >= s.opens AND e.moment < s.closes',
    loops({ events, spans }) {
      const sites = bySite(spans);
      return total(events, (e) => {
        const site = sites.get(e.site);
        return site ? countUpTo(site.opens, e.moment) - countUpTo(site.closes, e.moment) : 0;
      });
    },
  },
  {
    name: 'overlap',
    sql: 'SELECT COUNT(*) AS n FROM spans a JOIN spans b ON a.opens <= b.closes AND b.opens <= a.closes AND a.id < b.id',
    loops({ spans }) {
      const sorted = spans.toSorted((a, b) => a.opens - b.opens);
      let n = 0;
      for (let at = 0; at < sorted.length; at++)
        for (let next = at + 1; next < sorted.length && sorted[next].opens <= sorted[at].closes; next++) n++;
      return [{ n }];
    },
  },
  {
    name: 'either',
    sql: 'SELECT COUNT(*) AS n FROM events e JOIN spans s ON e.email = s.email OR e.phone = s.phone',
    loops({ events, spans }) {
      const [byEmail, byPhone] = [new Map(spans.map((s) => [s.email, s])), new Map(spans.map((s) => [s.phone, s]))];
      return total(events, (e) => {
        const [first, second] = [byEmail.get(e.email), byPhone.get(e.phone)];
        return (first ? 1 : 0) + (second && second !== first ? 1 : 0);
      });
    },
  },
  {
    name: 'in-columns',
    sql: 'SELECT COUNT(*) AS n FROM events e JOIN spans s ON s.id IN (e.owner, e.helper)',
    loops({ events, spans }) {
      const ids = new Set<number | null>(spans.map((s) => s.id));
      return total(events, (e) => (ids.has(e.owner) ? 1 : 0) + (e.helper !== e.owner && ids.has(e.helper) ? 1 : 0));
    },
  },
  {
    name: 'null-safe',
    sql: 'SELECT COUNT(*) AS n FROM events e JOIN spans s ON e.owner IS NOT DISTINCT FROM s.id',
    loops({ events, spans }) {
      const ids = new Set<number | null>(spans.map((s) => s.id));
      return total(events, (e) => (ids.has(e.owner) ? 1 : 0));
    },
  },
  {
    name: 'latest-before',
    sql: 'SELECT SUM((SELECT MAX(opens) FROM spans s WHERE s.opens <= e.moment)) AS n FROM events e',
    loops({ events, spans }) {
      const opens = sortedBy(spans, (s) => s.opens);
      return total(events, (e) => opens[countUpTo(opens, e.moment) - 1] ?? 0);
    },
  },
  {
    name: 'latest-row-before',
    sql: `SELECT SUM(x.id) AS n FROM events e,
    LATERAL (SELECT id FROM spans s WHERE s.site = e.site AND s.opens <= e.moment ORDER BY opens DESC LIMIT 1) x`,
    loops({ events, spans }) {
      const sites = bySite(spans);
      return total(events, (e) => {
        const site = sites.get(e.site);
        return site?.spans[countUpTo(site.opens, e.moment) - 1]?.id ?? 0;
      });
    },
  },
  {
    name: 'none-later',
    sql: `SELECT SUM(a.id) AS n FROM events a LEFT JOIN events b ON b.site = a.site AND b.moment > a.moment
    WHERE b.id IS NULL`,
    loops({ events }) {
      const latest = new Map<number, number>();
      for (const e of events) latest.set(e.site, Math.max(latest.get(e.site) ?? 0, e.moment));
      return total(events, (e) => (e.moment === latest.get(e.site) ? e.id : 0));
    },
  },
  {
    name: 'count-later',
    sql: 'SELECT SUM((SELECT COUNT(*) FROM events b WHERE b.moment > a.moment)) AS n FROM events a',
    loops({ events }) {
      const moments = sortedBy(events, (e) => e.moment);
      return total(events, (e) => moments.length - countUpTo(moments, e.moment));
    },
  },
];
