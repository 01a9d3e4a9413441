// Grouping and joining on keys that cannot index an array.

import type { Tables, Workload } from '../types.js';
import { asParsed, randomSource } from './random.js';

/** Ids as Snowflake makes them: a time in the high bits, and mostly zeros in the low 22. Drivers give them as bigints. */
function longIdTables(postCount: number): Tables {
  const { int, pick } = randomSource(31);
  const authors = Array.from({ length: Math.ceil(postCount / 10) }, (_, index) => ({
    snowflake: ((400_000_000_000n + BigInt(index * 60_000 + int(0, 59_999))) << 22n) + BigInt(int(0, 3) << 17),
    tier: int(1, 5),
  }));
  const posts = Array.from({ length: postCount }, (_, index) => ({
    id: index + 1,
    // Each row has a bigint of its own, as rows from a driver do.
    snowflake: BigInt(String(pick(authors).snowflake)),
    amount: int(100, 99_999) / 100,
  }));
  return { authors, posts };
}

export function keyTables(eventCount: number): Tables {
  const { int, pick, uuid } = randomSource(13);
  const accounts = Array.from({ length: Math.ceil(eventCount / 10) }, (_, index) => ({
    // Each account draws from a range of its own, which keeps the keys unique.
    sparse: index * 20_000 + int(0, 19_999),
    wide: 2 ** 40 + index * 2 ** 24 + int(0, 2 ** 24 - 1),
    uuid: uuid(),
    opened: Date.UTC(2020, 0, 1) + index * 3_600_000,
    tier: int(1, 5),
  }));
  const events = Array.from({ length: eventCount }, (_, index) => {
    const { sparse, wide, uuid, opened } = pick(accounts);
    return { id: index + 1, sparse, wide, uuid, opened, amount: int(100, 99_999) / 100 };
  });
  const tables: Tables = { accounts: asParsed(accounts), events: asParsed(events) };
  for (const rows of Object.values(tables)) for (const row of rows) row.opened = new Date(row.opened as number);
  return { ...tables, ...longIdTables(eventCount) };
}

/**
 * Each kind of key gets loops compiled for it alone, as if written out by hand. Loops shared by all kinds would
 * be polymorphic, and too easy to beat.
 */
const compiled = (body: string): Workload['loops'] => new Function('tables', body) as Workload['loops'];

export const keys: Workload[] = [
  { kind: 'sparse', column: 'sparse', key: 'sparse' },
  { kind: 'wide', column: 'wide', key: 'wide' },
  { kind: 'uuid', column: 'uuid', key: 'uuid' },
  { kind: 'date', column: 'opened', key: 'opened.getTime()' },
  { kind: '64-bit', column: 'snowflake', key: 'snowflake', accounts: 'authors', events: 'posts' },
].flatMap(({ kind, column, key, accounts = 'accounts', events = 'events' }) => [
  {
    name: `group-${kind}`,
    sql: `SELECT ${column}, COUNT(*) AS n, SUM(amount) AS spent FROM ${events} GROUP BY ${column}`,
    loops: compiled(`
      const groups = new Map();
      for (const e of tables.${events}) {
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
    sql: `SELECT e.id, a.tier FROM ${events} e JOIN ${accounts} a ON e.${column} = a.${column} WHERE a.tier >= 4 AND e.amount > 500`,
    loops: compiled(`
      const byKey = new Map();
      for (const a of tables.${accounts}) if (a.tier >= 4) byKey.set(a.${key}, a);
      const out = [];
      for (const e of tables.${events}) {
        const a = e.amount > 500 && byKey.get(e.${key});
        if (a) out.push({ id: e.id, tier: a.tier });
      }
      return out;`),
  },
]);
