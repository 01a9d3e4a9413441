/** Turns the values of one sort key into codes, each kind in the cheapest way that keeps its order. */

import { DATE, NULL, NUMBER, TEXT } from '../kinds.js';
import { sortableKindOf } from '../order.js';
import { reportWork } from '../progress.js';
import { LongNumber } from '../values.js';
import { CODE_LIMIT, type CodeSorter } from './code-sorter.js';
import { compareSortKeys, type SortOrder } from './sort-order.js';
import { sortPositions } from './sort-positions.js';

type Column = readonly unknown[];

/** Text that agrees this far is left to comparisons, which bounds the recursion. */
const LONGEST_PREFIX = 240;
const LARGEST_DICTIONARY = 1 << 22;
/** A bit beyond those of the kinds: some number has no exact code. */
const INEXACT = 256;

/** Sorts the rows that earlier keys left tied. Text and mixed kinds cost next to nothing for the other rows. */
export function sortByKey(sorter: CodeSorter, column: Column, order: SortOrder): void {
  const kinds = encodeNumbers(sorter, column, order) & ~(1 << NULL);
  if (!kinds || kinds === 1 << NUMBER || kinds === 1 << DATE) {
    sorter.eachRun(0, column.length, sorter.sort);
    return;
  }
  const byCodeUnit = kinds === 1 << TEXT && (!order.collation || order.collation === 'NOCASE');
  const values = byCodeUnit && order.collation ? column.map(foldCase) : column;
  sorter.eachRun(0, column.length, (from: number, to: number): void => {
    // A dictionary pays only while most texts are repeats.
    if (!sortByRank(sorter, values, order, from, to, byCodeUnit ? (to - from) >> 5 : Infinity)) {
      sortByText(sorter, values, order, from, to, 0);
    }
  });
}

function foldCase(value: unknown): unknown {
  reportWork();
  return typeof value === 'string' ? value.toLowerCase() : value;
}

function nullCode(order: SortOrder): number {
  return order.nullsFirst ? -Infinity : Infinity;
}

/** Writes the codes of NULLs, numbers and dates, and returns a bit for each kind in the column. */
function encodeNumbers({ codes, positions }: CodeSorter, column: Column, order: SortOrder): number {
  const sign = order.descending ? -1 : 1;
  let kinds = 0;
  for (let index = 0; index < column.length; index++) {
    reportWork();
    const value = column[positions[index]];
    if (typeof value === 'number' && Math.abs(value) < CODE_LIMIT) {
      kinds |= 1 << NUMBER;
      codes[index] = sign * value;
      continue;
    }
    const kind = sortableKindOf(value);
    kinds |= 1 << kind;
    if (kind === NULL) codes[index] = nullCode(order);
    else if (kind < TEXT) {
      codes[index] = sign * (kind === DATE ? (value as Date).getTime() : Number(value));
      if (!Number.isSafeInteger(codes[index]) || value instanceof LongNumber) kinds |= INEXACT;
    }
  }
  return kinds;
}

/** Sorts by the next few code units from `offset`, then goes on with the texts that those leave tied. */
function sortByText(
  sorter: CodeSorter,
  texts: Column,
  order: SortOrder,
  from: number,
  to: number,
  offset: number,
): void {
  if (offset > LONGEST_PREFIX) {
    sortByRank(sorter, texts, order, from, to, Infinity);
    return;
  }
  // A double holds six Latin-1 digits, or three of any kind.
  let width = 6;
  let base = 257;
  while (!encodeTexts(sorter, texts, order, from, to, offset, offset + width, base)) {
    width = 3;
    base = 65_537;
  }
  sorter.sort(from, to);
  sorter.eachRun(from, to, (start: number, end: number): void => {
    const text = texts[sorter.positions[start]];
    if (typeof text === 'string' && text.length >= offset + width)
      sortByText(sorter, texts, order, start, end, offset + width);
  });
}

/** Makes a digit of each code unit, with 0 for the end of the text. False if one does not fit the base. */
function encodeTexts(
  { codes, positions }: CodeSorter,
  texts: Column,
  order: SortOrder,
  from: number,
  to: number,
  offset: number,
  end: number,
  base: number,
): boolean {
  for (let index = from; index < to; index++) {
    reportWork();
    const text = texts[positions[index]];
    if (typeof text !== 'string') {
      codes[index] = nullCode(order);
      continue;
    }
    let code = 0;
    for (let at = offset; at < end; at++) {
      const digit = at < text.length ? text.charCodeAt(at) + 1 : 0;
      if (digit >= base) return false;
      code = code * base + digit;
    }
    codes[index] = order.descending ? -code : code;
  }
  return true;
}

/** For any values: compares the different ones, and takes their ranks as codes. Gives up past `limit` of them. */
function sortByRank(
  sorter: CodeSorter,
  column: Column,
  order: SortOrder,
  from: number,
  to: number,
  limit: number,
): boolean {
  const values = limit && numberValues(sorter, column, from, to, limit);
  if (!values) return false;
  const ranks = new Uint32Array(values.length);
  sortPositions([values], [order]).forEach((id: number, rank: number, ids: number[]): void => {
    reportWork();
    ranks[id] = rank && !compareSortKeys(values[ids[rank - 1]], values[id], order) ? ranks[ids[rank - 1]] : rank;
  });
  translate(sorter.codes, ranks, from, to);
  sorter.sort(from, to);
  return true;
}

/** Lists the different values of a run, and makes each row's code its value's place in that list. */
function numberValues(
  { codes, positions }: CodeSorter,
  column: Column,
  from: number,
  to: number,
  limit: number,
): unknown[] | undefined {
  const ids = new Map<unknown, number>();
  const values: unknown[] = [];
  for (let index = from; index < to; index++) {
    reportWork();
    const value = column[positions[index]];
    let id = ids.get(value);
    if (id === undefined) {
      id = values.push(value) - 1;
      if (id === limit) return undefined;
      // Past the dictionary's size a value is listed again, and its copies get one rank.
      if (id < LARGEST_DICTIONARY) ids.set(value, id);
    }
    codes[index] = id;
  }
  return values;
}

function translate(codes: Float64Array, ranks: Uint32Array, from: number, to: number): void {
  for (let index = from; index < to; index++) codes[index] = ranks[codes[index]];
}
