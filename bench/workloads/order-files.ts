// A file of orders with ten columns, as a shop exports it.
import { closeSync, openSync, writeSync } from 'node:fs';
import type { Row, Workload } from '../types.js';
import { randomSource } from './random.js';

export type FileFormat = 'csv' | 'jsonl';

export interface FileWorkload extends Workload {
  readonly label: string;
  readonly format: FileFormat;
  /** About 85 bytes each in CSV. */
  readonly rows: number;
}

const CITIES = ['Zürich', 'Oslo', 'Lyon', 'Holtsville', 'Porto', 'Graz', 'Leeds', 'Turin'];
const NOTES = ['Leave at the door', 'Refund, as agreed', 'She said "soon" - twice', 'Call first', null, null];
const ROWS = 1_120_000;
const DAY = 86_400_000;

function* orders(count: number): Iterable<Row> {
  const { int, pick } = randomSource(13);
  const days = Array.from({ length: 731 }, (_, day) =>
    new Date(Date.UTC(2023, 0) + day * DAY).toISOString().slice(0, 10),
  );
  for (let id = 1; id <= count; id++) {
    yield {
      id,
      customer: `Customer ${int(1, 50_000)}`,
      city: pick(CITIES),
      zip: String(int(0, 99_999)).padStart(5, '0'),
      status: pick(['open', 'shipped', 'returned']),
      amount: int(100, 1_000_000) / 100,
      weight_kg: int(1, 4000) / 100,
      placed: pick(days),
      paid: int(0, 1) === 1,
      note: pick(NOTES),
    };
  }
}

function cellOf(value: unknown): string {
  return typeof value === 'string' && /[",]/.test(value) ? `"${value.replaceAll('"', '""')}"` : String(value ?? '');
}

export function writeOrders(path: string, format: FileFormat, count: number): void {
  const file = openSync(path, 'w');
  let text = '';
  for (const order of orders(count)) {
    if (format === 'csv' && order.id === 1) text += `${Object.keys(order).join()}\n`;
    text += `${format === 'csv' ? Object.values(order).map(cellOf).join() : JSON.stringify(order)}\n`;
    if (text.length < 1e6) continue;
    writeSync(file, text);
    text = '';
  }
  writeSync(file, text);
  closeSync(file);
}

const BY_CITY = 'SELECT city, COUNT(*) AS n, SUM(amount) AS total FROM t GROUP BY city';

export const FILE_WORKLOADS: readonly FileWorkload[] = [
  { name: 'group', label: 'GROUP BY', format: 'csv', rows: ROWS, sql: BY_CITY },
  {
    name: 'dates',
    label: 'A range of dates, top ten',
    format: 'csv',
    rows: ROWS,
    ordered: true,
    sql: "SELECT id, amount FROM t WHERE placed BETWEEN '2024-03-01' AND '2024-03-31' ORDER BY amount DESC, id LIMIT 10",
  },
  { name: 'peek', label: '`SELECT * … LIMIT 1`', format: 'csv', rows: ROWS, sql: 'SELECT * FROM t LIMIT 1' },
  { name: 'group-jsonl', label: 'GROUP BY', format: 'jsonl', rows: ROWS / 2, sql: BY_CITY },
];
