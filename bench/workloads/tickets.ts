// biome-ignore-all lint/suspicious/noAssignInExpressions: the baselines use the common get-or-insert idiom
// Rows as an API gives them: UUIDs, ISO times, free text, and properties that are nested or left out.
import type { Row, Workload } from '../types.js';
import { asParsed, randomSource } from './random.js';

export type Ticket = {
  id: number;
  accountId: string;
  createdAt: string;
  subject: string;
  assignee?: { team: string; level: number };
  closedAt?: string;
};

const START = Date.UTC(2022, 0, 1);
const DAY = 86_400_000;

export function ticketRows(count: number): Ticket[] {
  const { int, pick, next, uuid } = randomSource(29);
  const words = 'Refund refund Login login invoice Delivery delayed broken password account Order missing'.split(' ');
  const accounts = Array.from({ length: Math.ceil(count / 10) }, uuid);
  const tickets = Array.from({ length: count }, (_, index): Ticket => {
    const created = START + int(0, 3 * 365 * 86_400) * 1000;
    const ticket: Ticket = {
      id: index + 1,
      accountId: pick(accounts),
      createdAt: new Date(created).toISOString(),
      subject: `${pick(words)} ${pick(words)} ${pick(words)} #${int(1, 99_999)}`,
    };
    if (next() < 0.7) ticket.assignee = { team: `team-${int(1, 40)}`, level: int(1, 3) };
    if (next() < 0.6) ticket.closedAt = new Date(created + int(1, 30) * DAY).toISOString();
    return ticket;
  });
  return asParsed(tickets);
}

export const ticketWork: Workload<{ tickets: Ticket[] }>[] = [
  {
    name: 'iso-range',
    sql: 'SELECT id FROM tickets WHERE createdAt >= ? AND createdAt < ?',
    params: [new Date('2023-03-01'), new Date('2023-04-01')],
    loops({ tickets }, [from, until]: [Date, Date]) {
      const [first, last] = [from.toISOString(), until.toISOString()];
      const out: Row[] = [];
      for (const t of tickets) if (t.createdAt >= first && t.createdAt < last) out.push({ id: t.id });
      return out;
    },
  },
  {
    name: 'by-day',
    sql: 'SELECT CAST(createdAt AS DATE) AS day, COUNT(*) AS n FROM tickets GROUP BY 1',
    loops({ tickets }) {
      const groups = new Map<string, { day: Date; n: number }>();
      for (const t of tickets) {
        const day = t.createdAt.slice(0, 10);
        let g = groups.get(day);
        if (!g) groups.set(day, (g = { day: new Date(day), n: 0 }));
        g.n++;
      }
      return [...groups.values()];
    },
  },
  {
    name: 'latest-per-key',
    sql: `SELECT accountId, id, createdAt FROM (SELECT accountId, id, createdAt,
            ROW_NUMBER() OVER (PARTITION BY accountId ORDER BY createdAt DESC, id) AS place FROM tickets) ranked WHERE place = 1`,
    loops({ tickets }) {
      const latest = new Map<string, Ticket>();
      for (const t of tickets) {
        const best = latest.get(t.accountId);
        if (!best || t.createdAt > best.createdAt) latest.set(t.accountId, t);
      }
      return Array.from(latest.values(), (t) => ({ accountId: t.accountId, id: t.id, createdAt: t.createdAt }));
    },
  },
  {
    name: 'ilike',
    sql: "SELECT id FROM tickets WHERE subject ILIKE '%refund delayed%'",
    loops({ tickets }) {
      const out: Row[] = [];
      for (const t of tickets) if (t.subject.toLowerCase().includes('refund delayed')) out.push({ id: t.id });
      return out;
    },
  },
  {
    name: 'optional',
    sql: `SELECT t.assignee.team AS team, COUNT(*) AS n, COUNT(t.closedAt) AS closed FROM tickets t
          WHERE t.assignee.level >= 2 GROUP BY t.assignee.team`,
    loops({ tickets }) {
      const groups = new Map<string, { team: string; n: number; closed: number }>();
      for (const t of tickets) {
        if (!t.assignee || t.assignee.level < 2) continue;
        let g = groups.get(t.assignee.team);
        if (!g) groups.set(t.assignee.team, (g = { team: t.assignee.team, n: 0, closed: 0 }));
        g.n++;
        if (t.closedAt !== undefined) g.closed++;
      }
      return [...groups.values()];
    },
  },
];
