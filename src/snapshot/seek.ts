/** Finds rows in an index for values of any type, exactly as SQL's comparisons would. */
import { parseKey } from '../runtime/decimal/decimal.js';
import { JoinIndex } from '../runtime/keys/join-index.js';
import { reportWork } from '../runtime/progress.js';
import { isDate } from '../runtime/realms.js';
import { isBlank, isNull, narrow, parseDate, parseTruth } from '../runtime/values.js';
import { lowerBound } from './arrays.js';
import type { Column, ColumnKind } from './column.js';
import type { ColumnIndex, Index } from './indexes.js';
import type { Key } from './key-coders.js';

function spelledAs(kind: ColumnKind, text: string): unknown {
  if (kind === 'date') return parseDate(text);
  return parseKey(text) ?? (kind === 'boolean' ? parseTruth(text) : undefined);
}

/**
 * The value as a key of the column's own kind. It is NaN where no row can match, and `undefined` where the index cannot
 * tell: text rows may spell a number in many ways, and a comparison that fails must be left to fail.
 */
export function keyFor(column: Column, value: unknown, isEquality: boolean): Key | undefined {
  const { kind } = column;
  // Beside text, numerals compare as text. Where they go by value, the key is a number.
  if (kind === 'numerals' && typeof value === 'string') return isEquality ? column.numberOf(value) : undefined;
  if (kind === 'text' && typeof value === 'string') return value;
  if (isNull(value) || isBlank(value)) return Number.NaN;
  if (kind === 'text') return undefined;
  const read = typeof value === 'string' ? spelledAs(kind, value) : value;
  if (read === undefined) return isEquality ? Number.NaN : undefined;
  if (kind === 'date') return isDate(read) ? read.getTime() : undefined;
  const number = typeof read === 'bigint' ? narrow(read) : typeof read === 'boolean' ? +read : read;
  return typeof number === 'number' ? number : undefined;
}

/** For keys that an index cannot take. It has the hash join's rules, failures included. */
export class GeneralLookup {
  readonly #index: JoinIndex;
  /** Why the latest matches are in doubt. */
  failure: JoinIndex['failure'];

  constructor(columns: readonly Column[]) {
    this.#index = new JoinIndex(
      columns.map((column) => Array.from({ length: column.length }, (_, at) => column.get(at))),
    );
    this.#index.build();
  }

  find(keys: readonly unknown[]): Int32Array {
    const index = this.#index;
    const positions: number[] = [];
    for (let at = index.first(keys); at >= 0; at = index.next(at)) {
      this.failure = index.failure;
      positions.push(at);
    }
    return Int32Array.from(positions);
  }
}

type Bound<Value> = readonly [value: Value, isOpen: boolean];

export interface Bounds {
  readonly lower?: Bound<unknown>;
  readonly upper?: Bound<unknown>;
}

/** A bound as `keyFor` would give it. A date bounds ISO text too, if the texts sort as their times do. */
function boundFor(column: Column, [value, isOpen]: Bound<unknown>, isUpper: boolean): Bound<Key | undefined> {
  const times = column.kind === 'text' && isDate(value) && value.getTime() % 1 === 0 && column.ascendingTimes();
  if (!times) return [keyFor(column, value, false), isOpen];
  // Times are whole milliseconds, so the next one is the first that is later.
  const code = lowerBound(times, value.getTime() + +(isOpen !== isUpper), 1, times.length);
  return [column.dictionary().values[isUpper ? code - 1 : code] ?? Number.NaN, false];
}

export interface RangeRequest extends Bounds {
  readonly equal: readonly unknown[];
  readonly among?: readonly unknown[];
  readonly keepsOrder: boolean;
}

/** Past this share of the table, a scan is faster. */
const LARGEST_SHARE = 0.7;
/** Below this share, sorting the positions is faster than a pass over a bit for each row. */
const SORTED_SHARE = 1 / 1000;
/** Past this share, reading the columns in order repays putting the positions in order. */
const SCATTERED_SHARE = 1 / 32;

function isAscending(positions: Int32Array): boolean {
  for (let at = 1; at < positions.length; at++) if (positions[at] < positions[at - 1]) return false;
  return true;
}

function markRows(bits: Int32Array, positions: Int32Array): void {
  for (let at = 0; at < positions.length; at++) bits[positions[at] >> 5] |= 1 << positions[at];
}

function markedRows(bits: Int32Array, count: number): Int32Array {
  const positions = new Int32Array(count);
  for (let word = 0, next = 0; word < bits.length; word++) {
    for (let rest = bits[word]; rest !== 0; rest &= rest - 1)
      positions[next++] = (word << 5) + 31 - Math.clz32(rest & -rest);
  }
  return positions;
}

/** The positions of runs that do not overlap, in table order where that is needed or faster. */
function merged(runs: readonly Int32Array[], length: number, keepsOrder: boolean): Int32Array | undefined {
  const count = runs.reduce((sum, run) => sum + run.length, 0);
  if (count > length * LARGEST_SHARE) return undefined;
  if (runs.length === 1 && ((!keepsOrder && count < length * SCATTERED_SHARE) || isAscending(runs[0]))) return runs[0];
  reportWork(count);
  if (count < length * SORTED_SHARE) {
    const positions = new Int32Array(count);
    let next = 0;
    for (const run of runs) {
      positions.set(run, next);
      next += run.length;
    }
    return positions.sort();
  }
  const bits = new Int32Array((length + 31) >> 5);
  for (const run of runs) markRows(bits, run);
  return markedRows(bits, count);
}

/** The group of the prefix's keys. */
function groupOf(index: Index | undefined, keys: readonly Key[], count: number): number {
  return index ? index.find(keys[count - 1], groupOf(index.prefix, keys, count - 1)) : 0;
}

/** The offsets in `positions` between which the bounds hold, or `undefined` if the index cannot tell. */
function offsetsOf(index: Index, column: Column, { lower, upper }: Bounds, within: number): number[] | undefined {
  const [least, isLeastOpen] = lower ? boundFor(column, lower, false) : [null];
  const [greatest, isGreatestOpen] = upper ? boundFor(column, upper, true) : [null];
  if (least === undefined || greatest === undefined) return undefined;
  if (Number.isNaN(least) || Number.isNaN(greatest)) return [0, 0];
  const offsetOf = (key: Key, isAfter: boolean | undefined): number =>
    isAfter ? index.upperBound(key, within) : index.lowerBound(key, within);
  return [
    least === null ? index.firstValue(within) : offsetOf(least, isLeastOpen),
    greatest === null ? index.end(within) : offsetOf(greatest, !isGreatestOpen),
  ];
}

/** The rows that may pass, or `undefined` for all of them. `columns` are those of the index. */
export function rowsInRange(index: Index, columns: readonly Column[], request: RangeRequest): Int32Array | undefined {
  const { positions, starts } = index;
  const { equal, among, keepsOrder } = request;
  const column = columns[equal.length];
  const keys = equal.map((value, at) => keyFor(columns[at], value, true));
  if (keys.includes(undefined)) return undefined;
  const within = groupOf(index.prefix, keys as Key[], keys.length);
  if (among) {
    const items = among.map((value) => keyFor(column, value, true));
    if (items.includes(undefined)) return undefined;
    const groups = new Set(items.map((key) => index.find(key as Key, within)));
    const runs = [...groups].map((group) => positions.subarray(starts[group], starts[group + 1]));
    return merged(runs, positions.length, keepsOrder);
  }
  const offsets = offsetsOf(index, column, request, within);
  return offsets && merged([positions.subarray(...offsets)], positions.length, keepsOrder);
}

/** The first and the last group whose rows may be within the bounds. */
export function groupsInRange(index: ColumnIndex, column: Column, bounds: Bounds): number[] {
  const { starts } = index;
  const offsets = (bounds.lower || bounds.upper) && offsetsOf(index, column, bounds, 0);
  if (!offsets) return [0, starts.length - 2];
  return [lowerBound(starts, offsets[0], 0, starts.length), lowerBound(starts, offsets[1], 0, starts.length) - 1];
}

/** The rows that may equal one of the values, in table order. */
export function rowsAmong(lookup: GeneralLookup, values: readonly unknown[]): Int32Array {
  const rows = new Set<number>();
  for (const value of values) for (const position of lookup.find([value])) rows.add(position);
  return Int32Array.from(rows).sort();
}
