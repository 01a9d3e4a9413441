/** Recognises the dates in a column of text, in CSV and JSON alike. */

import { describe } from '../runtime/query-error.js';
import { tryTime } from '../runtime/scalar/instants.js';
import { withMicroseconds } from '../runtime/values.js';
import { WrittenDate } from '../runtime/written-date.js';
import { isPartialDate, looksLikeDate, SPELLINGS, type Spelling, simplified, toIso } from './date-spellings.js';
import { isNullWord } from './numbers.js';
import type { DateOrder, ReadOptions } from './read-options.js';

/** With more kinds of other text than this, a column is not one of dates. */
const MOST_STRAYS = 3;
/** A column that stays text is judged on this many of its first cells for a warning. */
const SAMPLED_CELLS = 50;
const SHORTEST_WITH_NANOSECONDS: number = '2024-01-31T09:05:00.1234567'.length;
/** This bounds the memory of the search for times that only nanoseconds tell apart. */
const MOST_TIMES_COMPARED = 1_000_000;
const CELLS_PER_CHECK = 50_000;

/** The date that ISO text spells, which prints as `text`. */
function dateOf(iso: string | undefined, text: string | undefined = iso): WrittenDate | undefined {
  const time = tryTime(iso);
  if (time === null || iso === undefined || text === undefined) return undefined;
  return new WrittenDate(iso.length > 20 ? withMicroseconds(time, iso) : time, text);
}

type Cells = readonly (string | null)[];

export interface DateReading {
  /** A date for each cell that is one. The other cells are as they were. Unset if the column stays text. */
  readonly values?: readonly (WrittenDate | string | null)[];
  /** The different cells that are no dates, and not blank. Set if `values` is. */
  readonly strays?: readonly string[];
  /** Why the column stays text, or what in it is no date. */
  readonly doubt?: { readonly cell: number; readonly message: string };
}

/** All the cells in one spelling, as ISO text. */
function rewriteAll(cells: Cells, one: Spelling, { checkMemory }: ReadOptions): (WrittenDate | null)[] | undefined {
  const dates: (WrittenDate | null)[] = [];
  for (const cell of cells) {
    const date = cell === null ? null : one.rewritten?.test(cell) ? dateOf(toIso(cell, one)) : undefined;
    if (date === undefined) return undefined;
    if (dates.push(date) % CELLS_PER_CHECK === 0) checkMemory?.();
  }
  return dates;
}

function dateIn(spellings: readonly Spelling[], spelt: string, cell: string): WrittenDate | undefined {
  for (const spelling of spellings) {
    const date = dateOf(toIso(spelt, spelling), cell);
    if (date) return date;
  }
  return undefined;
}

/** Each cell in whichever spelling fits it, as it is written. */
function readEach(cells: Cells, order: DateOrder | undefined, { checkMemory }: ReadOptions): DateReading | undefined {
  const spellings = SPELLINGS.filter((one) => (one.order ?? order) === order);
  const values: (WrittenDate | string | null)[] = [];
  const strays = new Set<string>();
  let dates = 0;
  for (const cell of cells) {
    let date: WrittenDate | undefined;
    if (cell !== null && cell.trim() !== '') {
      date = dateOf(cell) ?? dateIn(spellings, cell, cell) ?? dateIn(spellings, simplified(cell), cell);
      if (date) dates++;
      // A date that fits only another order rules this order out. An invalid ISO date, such as 0000-00-00, is a stray.
      else if ((looksLikeDate(cell) && !/^\d{4}-/.test(cell)) || strays.add(cell).size > MOST_STRAYS) return undefined;
    }
    if (values.push(date ?? cell) % CELLS_PER_CHECK === 0) checkMemory?.();
  }
  const areDates = dates > strays.size || (dates > 0 && [...strays].every(isNullWord));
  return areDates ? { values, strays: [...strays] } : undefined;
}

/** The readings that fit the cells. Two mean that no cell shows whether the day or the month comes first. */
function readingsOf(cells: Cells, rewrites: boolean, options: ReadOptions): DateReading[] {
  const { dateOrder } = options;
  const candidates = rewrites ? SPELLINGS.filter((one) => !dateOrder || (one.order ?? dateOrder) === dateOrder) : [];
  const rewritten = candidates.map((one) => rewriteAll(cells, one, options)).filter((values) => values !== undefined);
  if (rewritten.length > 0) return rewritten.map((values) => ({ values }));
  const plain = readEach(cells, dateOrder, options);
  if (plain || dateOrder) return plain ? [plain] : [];
  return [readEach(cells, 'dmy', options), readEach(cells, 'mdy', options)].filter((one) => one !== undefined);
}

/** Why a column that seems to be about time stays text. Undefined for any other, and where text sorts as time does. */
function reasonForText(cells: Cells, first: number): string | undefined {
  const sample = cells.slice(first, first + SAMPLED_CELLS).filter((cell): cell is string => !!cell?.trim());
  const dates = sample.filter(looksLikeDate);
  if (dates[0] === sample[0] || dates.length * 2 > sample.length) {
    return `not all its cells are dates like ${describe(dates[0])}`;
  }
  if (!sample.every(isPartialDate)) return undefined;
  const misordered = cells.find((cell) => cell && isPartialDate(cell) && !/^(\d\d:[\d:.]+Z|\d+:[\d:.]+)$/.test(cell));
  if (!misordered) return undefined;
  return `${describe(misordered)} is no instant, and does not sort by time; STRPTIME can read it, and --text says that text is meant`;
}

/** The first cell that is another time than an earlier one, but falls in the same microsecond. */
function findMergedTime(values: readonly unknown[]): number {
  const nanosecondsAt = new Map<number, string>();
  return values.findIndex((value) => {
    if (!(value instanceof WrittenDate) || value.writtenText.length < SHORTEST_WITH_NANOSECONDS) return false;
    const digits = /[.,]\d{6}(\d+)/.exec(value.writtenText)?.[1].replace(/0+$/, '');
    if (digits === undefined) return false;
    const earlier = nanosecondsAt.get(value.getTime());
    if (nanosecondsAt.size < MOST_TIMES_COMPARED) nanosecondsAt.set(value.getTime(), digits);
    return earlier !== undefined && earlier !== digits;
  });
}

/**
 * Reads a column's cells as dates. In CSV, a column with one regional spelling, such as 31/12/2024, prints as ISO text.
 * Any other prints as it is written.
 */
export function readDates(name: string, cells: Cells, isCsv: boolean, options: ReadOptions): DateReading {
  const first = cells.findIndex((cell) => cell !== null && cell.trim() !== '');
  const example = cells[first];
  if (!example) return {};
  const readings = readingsOf(cells, isCsv, options);
  const staysText = (reason: string): DateReading => ({
    doubt: { cell: first, message: `Column ${name} stays text: ${reason}` },
  });
  if (readings.length === 0) {
    const reason = reasonForText(cells, first);
    return reason ? staysText(reason) : {};
  }
  const [{ values = [], strays = [] }] = readings;
  // With a year of two digits, the year could come first too.
  const hasShortYear = (cell: string | null, at: number): boolean =>
    values[at] instanceof Date && !/^\d{4}|^\S*\d{4}| \d{4}/.test(cell?.trim() ?? '');
  const unsettled = options.dateOrder ? -1 : cells.findIndex(hasShortYear);
  if (readings.length > 1 || unsettled >= 0) {
    const doubted = cells[unsettled] ?? cells.find((cell) => /^\d\d?[/-]/.test(cell ?? '')) ?? example;
    return staysText(`the order of the parts of ${describe(doubted)} is in doubt; pass --date-order dmy or mdy`);
  }
  if (strays.length === 0) {
    const cell = findMergedTime(values);
    if (cell < 0) return { values, strays };
    const message = `Column ${name} is compared to the microsecond, so ${describe(cells[cell])} equals another time; --text keeps them apart`;
    return { values, strays, doubt: { cell, message } };
  }
  const cure = isCsv ? '--null can name a cell as NULL' : 'NULLIF can make it NULL';
  const message = `Column ${name} holds dates, but ${describe(strays[0])} is text; ${cure}`;
  return { values, strays, doubt: { cell: cells.indexOf(strays[0]), message } };
}
