/** Turns the values of one sort key into codes, each kind in the cheapest way that keeps its order. */
import { DATE, kindOf, NULL, NUMBER, TEXT } from '../order.js';
import { CODE_LIMIT, type CodeSorter } from './code-sorter.js';
import { compareSortKeys, type SortOrder } from './sort-order.js';

/** Text that agrees this far is left to comparisons, which bounds the recursion. */
const LONGEST_PREFIX = 240;
/** A bit beyond those of the kinds: some number has no exact code. */
const INEXACT = 256;

/** Sorts the rows that earlier keys left tied. Text and mixed kinds cost next to nothing for the other rows. */
export function sortByKey(sorter: CodeSorter, column: readonly unknown[], order: SortOrder): void {
  const kinds = encodeNumbers(sorter, column, order) & ~(1 << NULL);
  let sortRun = (from: number, to: number): void => sortByRank(sorter, column, order, from, to);
  if (!kinds || kinds === 1 << NUMBER || kinds === 1 << DATE) sortRun = sorter.sort;
  else if (kinds === 1 << TEXT && (!order.collation || order.collation === 'NOCASE')) {
    const texts = order.collation ? column.map(foldCase) : column;
    sortRun = (from: number, to: number): void => sortByText(sorter, texts, order, from, to, 0);
  }
  sorter.eachRun(0, column.length, sortRun);
}

function foldCase(value: unknown): unknown {
  return typeof value === 'string' ? value.toLowerCase() : value;
}

function nullCode(order: SortOrder): number {
  return order.nullsFirst ? -Infinity : Infinity;
}

/** Writes the codes of NULLs, numbers and dates, and returns a bit for each kind in the column. */
function encodeNumbers({ codes, positions }: CodeSorter, column: readonly unknown[], order: SortOrder): number {
  const sign = order.descending ? -1 : 1;
  let kinds = 0;
  for (let index = 0; index < column.length; index++) {
    const value = column[positions[index]];
    if (typeof value === 'number' && Math.abs(value) < CODE_LIMIT) {
      kinds |= 1 << NUMBER;
      codes[index] = sign * value;
      continue;
    }
    const kind = kindOf(value);
    kinds |= 1 << kind;
    if (kind === NULL) codes[index] = nullCode(order);
    else if (kind < TEXT) {
      codes[index] = sign * (kind === DATE ? (value as Date).getTime() : Number(value));
      if (!Number.isSafeInteger(codes[index])) kinds |= INEXACT;
    }
  }
  return kinds;
}

/** Sorts by the next few code units from `offset`, then goes on with the texts that those leave tied. */
function sortByText(
  sorter: CodeSorter,
  texts: readonly unknown[],
  order: SortOrder,
  from: number,
  to: number,
  offset: number,
  width = 6,
): void {
  const { codes, positions } = sorter;
  const first = texts[positions[from]];
  let index = from + 1;
  while (index < to && texts[positions[index]] === first) index++;
  if (index === to) return;
  if (offset > LONGEST_PREFIX) {
    sortByRank(sorter, texts, order, from, to);
    return;
  }
  // A double holds six Latin-1 digits or three of any kind. The digit 0 stands for the end of the text.
  const base = width === 6 ? 257 : 65_537;
  const end = offset + width;
  for (index = from; index < to; index++) {
    const text = texts[positions[index]];
    if (typeof text !== 'string') {
      codes[index] = nullCode(order);
      continue;
    }
    let code = 0;
    for (let at = offset; at < end; at++) {
      const digit = at < text.length ? text.charCodeAt(at) + 1 : 0;
      if (digit >= base) {
        sortByText(sorter, texts, order, from, to, offset, 3);
        return;
      }
      code = code * base + digit;
    }
    codes[index] = order.descending ? -code : code;
  }
  sorter.sort(from, to);
  sorter.eachRun(from, to, (start: number, stop: number): void => {
    if (codes[start] % base) sortByText(sorter, texts, order, start, stop, end);
  });
}

/** For any values: compares the different ones, and takes their ranks as codes. */
function sortByRank(sorter: CodeSorter, column: readonly unknown[], order: SortOrder, from: number, to: number): void {
  const { codes, positions } = sorter;
  const ranks = new Map<unknown, number>();
  for (let index = from; index < to; index++) ranks.set(column[positions[index]] ?? null, 0);
  const values = [...ranks.keys()].sort((left: unknown, right: unknown): number => compareSortKeys(left, right, order));
  for (let index = 1, rank = 0; index < values.length; index++) {
    if (compareSortKeys(values[index - 1], values[index], order)) rank++;
    ranks.set(values[index], rank);
  }
  for (let index = from; index < to; index++) codes[index] = ranks.get(column[positions[index]] ?? null) as number;
  sorter.sort(from, to);
}
