// biome-ignore-all lint/suspicious/noAssignInExpressions: the baselines use the common get-or-insert idiom
// Billing rows as node-postgres gives them: money and ids as text, ISO times as text, and some Dates.
// The SQL has no casts, and the loops count whole cents.

import type { Row, Workload } from '../types.js';
import { asParsed, randomSource } from './random.js';

type Customer = { id: string; name: string; country: string; credit_limit: string };
type Invoice = {
  id: string;
  customer_id: string;
  status: string;
  net: string;
  tax: string;
  discount: string | null;
  created_at: string;
  due_on: Date;
};
type Payment = { id: string; invoice_id: string; amount: string; method: string; paid_at: Date };
type Billing = { customers: Customer[]; invoices: Invoice[]; payments: Payment[] };

const DAY = 86_400_000;

const money = (cents: number): string => `${Math.floor(cents / 100)}.${String(cents % 100).padStart(2, '0')}`;
const cents = (text: string): number => Math.round(Number(text) * 100);

/** Parsed rows, in which the time under `name` has become a Date. */
function withDates<Name extends string, Plain extends Record<Name, number>>(
  rows: Plain[],
  name: Name,
): (Omit<Plain, Name> & Record<Name, Date>)[] {
  return asParsed(rows).map((row) => Object.assign(row, { [name]: new Date(row[name]) } as Record<Name, Date>));
}

export function driverTables(invoiceCount: number): Billing {
  const { int, pick, next } = randomSource(303);
  const customerCount = Math.ceil(invoiceCount / 20);
  const customers = Array.from({ length: customerCount }, (_, index) => ({
    id: String(index + 1),
    name: `Customer ${index + 1}`,
    country: pick(['NO', 'DE', 'US', 'US', 'GB', 'FR', 'JP', 'BR']),
    credit_limit: money(int(5, 80) * 10_000),
  }));
  let time = Date.UTC(2023, 0, 1);
  const paid: { invoice: number; cents: number; at: number }[] = [];
  const invoices = Array.from({ length: invoiceCount }, (_, index) => {
    time += int(1, 400_000);
    const net = next() < 0.3 ? pick([999, 1999, 4900, 9900]) : 100 + Math.floor(next() ** 3 * 200_000);
    const tax = Math.round(net * pick([0, 0.19, 0.25]));
    const status = pick(['paid', 'paid', 'paid', 'paid', 'open', 'void']);
    if (status === 'paid') {
      const cents = next() < 0.05 ? Math.floor((net + tax) / 2) : net + tax;
      paid.push({ invoice: index + 1, cents, at: time + int(0, 40 * 86_400) * 1000 });
    }
    return {
      id: String(index + 1),
      customer_id: String(1 + Math.floor(next() ** 1.5 * customerCount)),
      status,
      net: money(net),
      tax: money(tax),
      discount: next() < 0.15 ? money(Math.floor(net / 10)) : null,
      created_at: new Date(time).toISOString(),
      due_on: (Math.floor(time / DAY) + 30) * DAY,
    };
  });
  const payments = paid
    .sort((a, b) => a.at - b.at)
    .map(({ invoice, cents, at }, index) => ({
      id: String(index + 1),
      invoice_id: String(invoice),
      amount: money(cents),
      method: pick(['card', 'card', 'bank', 'wallet']),
      paid_at: at,
    }));
  return {
    customers: asParsed(customers),
    invoices: withDates(invoices, 'due_on'),
    payments: withDates(payments, 'paid_at'),
  };
}

function byNumericId(invoices: Invoice[]): Map<number, Invoice> {
  const byId = new Map<number, Invoice>();
  for (const r of invoices) byId.set(Number(r.id), r);
  return byId;
}

export const driver: Workload<Billing>[] = [
  {
    name: 'gross-by-status',
    sql: 'SELECT status, ROUND(SUM(net + tax), 2) AS gross FROM invoices GROUP BY status',
    loops({ invoices }) {
      const sums = new Map<string, number>();
      for (const r of invoices) sums.set(r.status, (sums.get(r.status) ?? 0) + cents(r.net) + cents(r.tax));
      return Array.from(sums, ([status, sum]) => ({ status, gross: sum / 100 }));
    },
  },
  {
    name: 'large-open',
    sql: "SELECT id, net FROM invoices WHERE net > 1500 AND status = 'open'",
    loops({ invoices }) {
      const out: Row[] = [];
      for (const r of invoices) if (r.status === 'open' && Number(r.net) > 1500) out.push({ id: r.id, net: r.net });
      return out;
    },
  },
  {
    name: 'page-after-id',
    sql: 'SELECT id, status FROM invoices WHERE id > 99950 ORDER BY id LIMIT 100',
    ordered: true,
    loops({ invoices }) {
      const best: { id: number; r: Invoice }[] = [];
      for (const r of invoices) {
        const id = Number(r.id);
        if (id <= 99950 || (best.length === 100 && id >= best[99].id)) continue;
        let at = best.length;
        while (at > 0 && id < best[at - 1].id) at--;
        best.splice(at, 0, { id, r });
        if (best.length > 100) best.pop();
      }
      return best.map(({ r }) => ({ id: r.id, status: r.status }));
    },
  },
  {
    name: 'quarter-by-country',
    sql: `SELECT c.country, ROUND(SUM(i.net), 2) AS net FROM invoices i JOIN customers c ON c.id = i.customer_id
      WHERE i.created_at >= TIMESTAMP '2024-01-01' AND i.created_at < TIMESTAMP '2024-04-01' GROUP BY c.country`,
    loops({ invoices, customers }) {
      const countries = new Map<number, string>();
      const sums = new Map<string | undefined, number>();
      for (const c of customers) countries.set(Number(c.id), c.country);
      for (const r of invoices) {
        if (r.created_at < '2024-01-01' || r.created_at >= '2024-04-01') continue;
        const country = countries.get(Number(r.customer_id));
        sums.set(country, (sums.get(country) ?? 0) + cents(r.net));
      }
      return Array.from(sums, ([country, sum]) => ({ country, net: sum / 100 }));
    },
  },
  {
    name: 'underpaid',
    sql: `SELECT i.id, ROUND(i.net + i.tax - p.amount, 2) AS missing FROM invoices i JOIN payments p ON p.invoice_id = i.id
      WHERE ROUND(i.net + i.tax, 2) > p.amount`,
    loops({ invoices, payments }) {
      const byId = byNumericId(invoices);
      const out: Row[] = [];
      for (const p of payments) {
        const r = byId.get(Number(p.invoice_id)) as Invoice;
        const missing = cents(r.net) + cents(r.tax) - cents(p.amount);
        if (missing > 0) out.push({ id: r.id, missing: missing / 100 });
      }
      return out;
    },
  },
  {
    name: 'days-to-pay',
    sql: `SELECT p.method, AVG(EXTRACT(EPOCH FROM p.paid_at - i.created_at)) / 86400 AS days,
      COUNT(*) FILTER (WHERE p.paid_at > i.due_on) AS late
      FROM payments p JOIN invoices i ON i.id = p.invoice_id GROUP BY p.method`,
    loops({ invoices, payments }) {
      const byId = byNumericId(invoices);
      const methods = new Map<string, { n: number; ms: number; late: number }>();
      for (const p of payments) {
        const r = byId.get(Number(p.invoice_id)) as Invoice;
        const at = p.paid_at.getTime();
        let m = methods.get(p.method);
        if (!m) methods.set(p.method, (m = { n: 0, ms: 0, late: 0 }));
        m.n++;
        m.ms += at - Date.parse(r.created_at);
        if (at > r.due_on.getTime()) m.late++;
      }
      return Array.from(methods, ([method, m]) => ({ method, days: m.ms / m.n / DAY, late: m.late }));
    },
  },
];
