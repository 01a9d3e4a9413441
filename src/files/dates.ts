/** Recognises the dates in a column of text, in CSV and JSON alike. */
import { describe } from '../runtime/query-error.js';
import { tryTime } from '../runtime/scalar/instants.js';
import { fractionOf, WrittenDate } from '../runtime/written-date.js';
import { isNullWord } from './numbers.js';
import type { DateOrder, ReadOptions } from './read-options.js';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const DAY = String.raw`(?<day>\d\d?)`;
const MONTH = String.raw`(?<month>\d\d?)`;
const MONTH_NAME = `(?<month>${MONTHS.map((name) => `${name}|${name.slice(0, 3)}`).join('|')})`;
const YEAR = String.raw`(?<year>\d{4})`;
const SHORT_YEAR = String.raw`(?<year>\d\d)`;
const WEEKDAY = '(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?,? )?';
const CLOCK = String.raw`(?<hour>\d\d?)(?<minutes>:\d\d(?::\d\d(?:[.,]\d+)?)?)(?:\s?(?<half>[ap])m)?`;
const ZONE = String.raw`(?<zone> ?(?:Z|UTC?|GMT|(?:UTC|GMT)?(?<offset>[-+]\d\d(?::?\d\d)?)(?: [a-z]{3,5}| \([^)]+\))?))`;
const TIME = `(?:(?:,? |[T:])${CLOCK}${ZONE}?)?`;
/** What must follow a date for its cell to be rewritten as ISO text. */
const PLAIN_TIME = String.raw`(?:,? \d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?:\s?[ap]m)?)?`;

interface Spelling {
  readonly pattern: RegExp;
  /** The `--date-order` that chooses it, where another spelling looks the same. */
  readonly order?: DateOrder;
  /** Matches the cells that CSV gives as ISO text, if a whole column has them. */
  readonly rewritten?: RegExp;
}

function spelling(date: string, order?: DateOrder): Spelling {
  return { pattern: new RegExp(`^${WEEKDAY}${date}${TIME}$`, 'i'), order };
}

function rewritable(date: string, order?: DateOrder): Spelling {
  return { ...spelling(date, order), rewritten: new RegExp(`^${date}${PLAIN_TIME}$`, 'i') };
}

const SPELLINGS: readonly Spelling[] = [
  spelling(`${YEAR}-${MONTH}-${DAY}`),
  rewritable(`${YEAR}/${MONTH}/${DAY}`),
  rewritable(`${DAY}\\.${MONTH}\\.${YEAR}`),
  rewritable(`${DAY}[ -]${MONTH_NAME}[ -]${YEAR}`),
  rewritable(`${MONTH_NAME} ${DAY},? ${YEAR}`),
  rewritable(`${DAY}[/-]${MONTH}[/-]${YEAR}`, 'dmy'),
  rewritable(`${MONTH}[/-]${DAY}[/-]${YEAR}`, 'mdy'),
  rewritable(`${DAY}/${MONTH}/${SHORT_YEAR}`, 'dmy'),
  rewritable(`${MONTH}/${DAY}/${SHORT_YEAR}`, 'mdy'),
  rewritable(`${DAY}-${MONTH_NAME}-${SHORT_YEAR}`, 'dmy'),
  // Web servers' logs, the `date` command and Twitter, and ISO 8601's basic format.
  spelling(`${DAY}/${MONTH_NAME}/${YEAR}`),
  { pattern: new RegExp(`^${WEEKDAY}${MONTH_NAME} +${DAY} ${CLOCK}${ZONE}? ${YEAR}$`, 'i') },
  { pattern: new RegExp(String.raw`^${YEAR}(?<month>\d\d)(?<day>\d\d)T(?<hour>\d\d)(?<minutes>\d{4})${ZONE}?$`) },
];

/** With more kinds of other text than this, a column is not one of dates. */
const MOST_STRAYS = 3;
const LONGEST_DATE = 100;
const CELLS_PER_CHECK = 50_000;

function toIso(cell: string, { pattern }: Spelling): string | undefined {
  const parts = pattern.exec(cell)?.groups;
  if (!parts) return undefined;
  const { year, month, day, hour, minutes, half, offset = '' } = parts;
  const pad = (digits: string | number): string => String(digits).padStart(2, '0');
  // As in POSIX, 69 is 1969 and 68 is 2068.
  const century = year.length > 2 ? '' : +year < 69 ? '20' : '19';
  const monthNumber = +month || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  const date = `${century}${year}-${pad(monthNumber)}-${pad(day)}`;
  if (!hour) return date;
  const hourOfDay = half ? (+hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hour;
  return `${date} ${pad(hourOfDay)}${minutes.replace(',', '.').replace(/^(\d\d)/, ':$1:')}${offset}`;
}

/** The date that ISO text spells, which prints as `text`. */
function dateOf(iso: string | undefined, text: string | undefined = iso): WrittenDate | undefined {
  const time = tryTime(iso);
  if (time === null || iso === undefined || text === undefined) return undefined;
  return new WrittenDate(iso.length > 20 ? time + fractionOf(iso) : time, text);
}

/** Whether the text has the shape of a date, be it a valid one or not. */
export function looksLikeDate(text: string): boolean {
  return text.length >= 6 && text.length <= LONGEST_DATE && SPELLINGS.some(({ pattern }) => pattern.test(text));
}

type Cells = readonly (string | null)[];

export interface DateReading {
  /** A date for each cell that is one. The other cells are as they were. Unset if the column stays text. */
  readonly values?: readonly (WrittenDate | string | null)[];
  /** The different cells that are no dates, and not blank. */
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

/** Each cell in whichever spelling fits it, as it is written. */
function readEach(cells: Cells, order: DateOrder | undefined, { checkMemory }: ReadOptions): DateReading | undefined {
  const spellings = SPELLINGS.filter((one) => (one.order ?? order) === order);
  const values: (WrittenDate | string | null)[] = [];
  const strays = new Set<string>();
  let dates = 0;
  for (const cell of cells) {
    let date: WrittenDate | undefined;
    if (cell !== null && cell.trim() !== '') {
      date = dateOf(cell);
      for (let at = 0; !date && at < spellings.length; at++) date = dateOf(toIso(cell, spellings[at]), cell);
      if (date) dates++;
      // A date in another order overturns this one. MySQL's 0000-00-00 does not.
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

/**
 * Reads a column's cells as dates. `isCsv` gives a column in one spelling, such as 31/12/2024, as ISO text. Any other
 * prints as it is written.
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
    return looksLikeDate(example) ? staysText(`not all its cells are dates like ${describe(example)}`) : {};
  }
  const [{ values = [], strays = [] }] = readings;
  // With a year of two digits, the year could come first too.
  const hasShortYear = (cell: string | null, at: number): boolean =>
    values[at] instanceof Date && !/^\d{4}|^\S*\d{4}| \d{4}/.test(cell ?? '');
  const unsettled = options.dateOrder ? -1 : cells.findIndex(hasShortYear);
  if (readings.length > 1 || unsettled >= 0) {
    const doubted = cells[unsettled] ?? cells.find((cell) => /^\d\d?[/-]/.test(cell ?? '')) ?? example;
    return staysText(`the order of the parts of ${describe(doubted)} is in doubt; pass --date-order dmy or mdy`);
  }
  if (strays.length === 0) return { values, strays };
  const cure = isCsv ? '--null can name a cell as NULL' : 'NULLIF can make it NULL';
  const message = `Column ${name} holds dates, but ${describe(strays[0])} is text; ${cure}`;
  return { values, strays, doubt: { cell: cells.indexOf(strays[0]), message } };
}
