/** @import { Answer, Row, Workload } from '../types.mjs' */

/** Sums of floats depend on the order in which they are added. */
const TOLERANCE = 1e-9;

/** @type {(value: unknown) => unknown} */
function plainValue(value) {
  if (typeof value === 'bigint') return Number(value);
  if (typeof value === 'object' && value !== null) return `object ${JSON.stringify(value)}`;
  return value ?? null;
}

/**
 * Rows without the engines' habits: bigints for counts, undefined for NULL, their own order of properties.
 * @type {(rows: Row[]) => Answer}
 */
export function toAnswer(rows) {
  const columns = Object.keys(rows[0] ?? {}).sort();
  return { columns, rows: rows.map((row) => columns.map((column) => plainValue(row[column]))) };
}

/** @type {(left: unknown, right: unknown) => boolean} */
function sameValue(left, right) {
  if (left === right) return true;
  if (typeof left !== 'number' || typeof right !== 'number') return false;
  if (Number.isInteger(left) && Number.isInteger(right)) return false;
  return Math.abs(left - right) <= TOLERANCE * Math.max(1, Math.abs(right));
}

/** @type {(left: unknown[], right: unknown[], positions: number[]) => boolean} */
const sameAt = (left, right, positions) => positions.every((at) => sameValue(left[at], right[at]));

/** @type {(left: unknown[], right: unknown[], positions: number[]) => number} */
function compareRows(left, right, positions) {
  for (const at of positions) {
    if (sameValue(left[at], right[at])) continue;
    if (typeof left[at] !== typeof right[at]) return typeof left[at] < typeof right[at] ? -1 : 1;
    return left[at] < right[at] ? -1 : 1;
  }
  return 0;
}

/**
 * The positions of the columns that fix the rows' order: all of them, unless ORDER BY only names result columns.
 * @type {(workload: Workload, columns: string[]) => number[]}
 */
function sortKeys({ sql, ordered }, columns) {
  if (!ordered) return [];
  const terms = sql.split('ORDER BY').at(-1).split('LIMIT')[0].split(',');
  const positions = terms.map((term) => columns.indexOf(term.replace(/\b(ASC|DESC)\b/, '').trim()));
  return positions.includes(-1) ? [...columns.keys()] : positions;
}

/**
 * How an answer differs from the expected one, if it does. Rows that tie may come in any order, and where LIMIT
 * may have cut through a tie, any rows with that sort key will do.
 * @type {(actual: Answer, expected: Answer, workload: Workload) => string | undefined}
 */
export function difference(actual, expected, workload) {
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
    if (at >= 0) return `(${columns.join(', ')}) is ${JSON.stringify(got[at])}, expected ${JSON.stringify(wanted[at])}`;
  }
  return undefined;
}
