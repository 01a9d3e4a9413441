// Grouping and joining on keys that cannot index an array.
import { asParsed, randomSource } from './random.mjs';

/** @import { Tables, Workload } from '../types.mjs' */

/** @type {(eventCount: number) => Tables} */
export function keyTables(eventCount) {
  const { int, pick } = randomSource(13);
  /** @type {(length: number) => string} */
  const hex = (length) => Array.from({ length }, () => int(0, 15).toString(16)).join('');
  const accounts = Array.from({ length: Math.ceil(eventCount / 10) }, (_, index) => ({
    // Each account draws from a range of its own, which keeps the keys unique.
    sparse: index * 20_000 + int(0, 19_999),
    wide: 2 ** 40 + index * 2 ** 24 + int(0, 2 ** 24 - 1),
    uuid: [8, 4, 4, 4, 12].map(hex).join('-'),
    opened: Date.UTC(2020, 0, 1) + index * 3_600_000,
    tier: int(1, 5),
  }));
  const events = Array.from({ length: eventCount }, (_, index) => {
    const { sparse, wide, uuid, opened } = pick(accounts);
    return { id: index + 1, sparse, wide, uuid, opened, amount: int(100, 99_999) / 100 };
  });
  const tables = { accounts: asParsed(accounts), events: asParsed(events) };
  for (const rows of Object.values(tables)) for (const row of rows) row.opened = new Date(row.opened);
  return tables;
}

/**
 * Each kind of key gets loops compiled for it alone, as if written out by hand. Loops shared by all kinds would
 * be polymorphic, and too easy to beat.
 * @type {(body: string) => Workload['loops']}
 */
const compiled = (body) => new Function('{ accounts, events }', body);

/** @type {Workload[]} */
export const keys = [
  { kind: 'sparse', column: 'sparse', key: 'sparse' },
  { kind: 'wide', column: 'wide', key: 'wide' },
  { kind: 'uuid', column: 'uuid', key: 'uuid' },
  { kind: 'date', column: 'opened', key: 'opened.getTime()' },
].flatMap(({ kind, column, key }) => [
  {
    name: `group-${kind}`,
    sql: `SELECT ${column}, COUNT(*) AS n, SUM(amount) AS spent FROM events GROUP BY ${column}`,
    loops: compiled(`
      const groups = new Map();
      for (const e of events) {
        const key = e.${key};
        let g = groups.get(key);
        if (!g) groups.set(key, (g = { ${column}: e.${column}, n: 0, spent: 0 }));
        g.n++;
        g.spent += e.amount;
      }
      return [...groups.values()];`),
  },
  {
    name: `join-${kind}`,
    sql: `SELECT e.id, a.tier FROM events e JOIN accounts a ON e.${column} = a.${column} WHERE a.tier >= 4 AND e.amount > 500`,
    loops: compiled(`
      const byKey = new Map();
      for (const a of accounts) if (a.tier >= 4) byKey.set(a.${key}, a);
      const out = [];
      for (const e of events) {
        const a = e.amount > 500 && byKey.get(e.${key});
        if (a) out.push({ id: e.id, tier: a.tier });
      }
      return out;`),
  },
]);
