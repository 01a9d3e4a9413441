import { inspect } from 'node:util';
import type { Answer, Row, Workload } from '../types.js';

/** Sums of floats depend on the order in which they are added. */
const TOLERANCE = 1e-9;

function plainValue(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (typeof value === 'object' && value !== null) return `object ${JSON.stringify(value)}`;
  return value ?? null;
}

/** Rows without the engines' habits: bigints for counts, undefined for NULL, their own order of properties. */
export function toAnswer(rows: Row[]): Answer {
  const columns = Object.keys(rows[0] ?? {}).sort();
  return { columns, rows: rows.map((row) => columns.map((column) => plainValue(row[column]))) };
}

function sameValue(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (typeof left !== 'number' || typeof right !== 'number') return false;
  if (Number.isInteger(left) && Number.isInteger(right)) return false;
  return Math.abs(left - right) <= TOLERANCE * Math.max(1, Math.abs(right));
}

const sameAt = (left: unknown[], right: unknown[], positions: number[]): boolean =>
  positions.every((at) => sameValue(left[at], right[at]));

function compareRows(left: unknown[], right: unknown[], positions: number[]): number {
  for (const at of positions) {
    if (sameValue(left[at], right[at])) continue;
    if (typeof left[at] !== typeof right[at]) return typeof left[at] < typeof right[at] ? -1 : 1;
    return (left[at] as number) < (right[at] as number) ? -1 : 1;
  }
  return 0;
}

/** The positions of the columns that fix the rows' order: all of them, unless ORDER BY only names result columns. */
function sortKeys({ sql, ordered }: Workload, columns: string[]): number[] {
  if (!ordered) return [];
  const terms = sql
    .slice(sql.lastIndexOf('ORDER BY') + 'ORDER BY'.length)
    .split('LIMIT')[0]
    .split(',');
  const positions = terms.map((term) => columns.indexOf(term.replace(/\b(ASC|DESC)\b/, '').trim()));
  return positions.includes(-1) ? [...columns.keys()] : positions;
}

/**
 * How an answer differs from the expected one, if it does. Rows that tie may come in any order, and where LIMIT
 * may have cut through a tie, any rows with that sort key will do.
 */
export function difference(actual: Answer, expected: Answer, workload: Workload): string | undefined {
  const { columns, rows } = expected;
  if (actual.rows.length !== rows.length) return `${actual.rows.length} rows, expected ${rows.length}`;
  if (actual.columns.join() !== columns.join()) return `columns ${actual.columns.join()}, expected ${columns.join()}`;
  const all = [...columns.keys()];
  const keys = sortKeys(workload, columns);
  const limited = workload.ordered && Number(/LIMIT (\d+)\s*$/.exec(workload.sql)?.[1]) === rows.length;
  for (let start = 0, end = 0; start < rows.length; start = end) {
    while (end < rows.length && (end === start || sameAt(rows[start], rows[end], keys))) end++;
    const positions = limited && end === rows.length ? keys : all;
    const [got, wanted] = [actual.rows, rows].map((list) =>
      list.slice(start, end).sort((a, b) => compareRows(a, b, positions)),
    );
    const at = wanted.findIndex((row, index) => !sameAt(got[index], row, positions));
    if (at >= 0)
      return `(${columns.join(', ')}) is ${inspect(got[at], { breakLength: Infinity })}, expected ${inspect(wanted[at], { breakLength: Infinity })}`;
  }
  return undefined;
}
