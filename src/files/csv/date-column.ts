import { describe } from '../../runtime/query-error.js';
import { parseDate } from '../../runtime/values.js';
import type { DateOrder } from '../read-options.js';
import type { Column } from './column.js';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const TIME = String.raw`(?:,? (?<hour>\d\d?)(?<minutes>:\d\d(?::\d\d(?:\.\d+)?)?)(?:\s?(?<half>[ap])m)?)?`;

interface Spelling {
  readonly pattern: RegExp;
  /** The `--date-order` that chooses it, where another spelling looks the same. */
  readonly order?: DateOrder;
}

const DAY = String.raw`(?<day>\d\d?)`;
const MONTH = String.raw`(?<month>\d\d?)`;
const MONTH_NAME = `(?<month>${MONTHS.map((name) => `${name}|${name.slice(0, 3)}`).join('|')})`;
const YEAR = String.raw`(?<year>\d{4})`;
const SHORT_YEAR = String.raw`(?<year>\d\d)`;

const SPELLINGS: readonly Spelling[] = (
  [
    [`${YEAR}/${MONTH}/${DAY}`],
    [`${DAY}\\.${MONTH}\\.${YEAR}`],
    [`${DAY}[ -]${MONTH_NAME}[ -]${YEAR}`],
    [`${MONTH_NAME} ${DAY},? ${YEAR}`],
    [`${DAY}[/-]${MONTH}[/-]${YEAR}`, 'dmy'],
    [`${MONTH}[/-]${DAY}[/-]${YEAR}`, 'mdy'],
    [`${DAY}/${MONTH}/${SHORT_YEAR}`, 'dmy'],
    [`${MONTH}/${DAY}/${SHORT_YEAR}`, 'mdy'],
    [`${DAY}-${MONTH_NAME}-${SHORT_YEAR}`, 'dmy'],
  ] satisfies [string, DateOrder?][]
).map(([date, order]) => ({ pattern: new RegExp(`^${date}${TIME}$`, 'i'), order }));

function toIso(cell: string, { pattern }: Spelling): string | undefined {
  const parts = pattern.exec(cell)?.groups;
  if (!parts) return undefined;
  const { year, month, day, hour, minutes, half } = parts;
  const pad = (digits: string | number): string => String(digits).padStart(2, '0');
  // As in POSIX, 69 is 1969 and 68 is 2068.
  const century = year.length > 2 ? '' : +year < 69 ? '20' : '19';
  const monthNumber = +month || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  const hourOfDay = half ? (+hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hour;
  const iso = `${century}${year}-${pad(monthNumber)}-${pad(day)}${hour ? ` ${pad(hourOfDay)}${minutes}` : ''}`;
  return parseDate(iso) && iso;
}

function readAs({ cells }: Column, spelling: Spelling): (string | null)[] | undefined {
  const dates: (string | null)[] = [];
  for (const cell of cells) {
    const date = cell && toIso(cell, spelling);
    if (date === undefined) return undefined;
    dates.push(date);
  }
  return dates;
}

/** Dates such as 31/12/2024 as ISO text, which sorts in time and which the date functions read. */
export function readDates(column: Column, order?: DateOrder): (string | null)[] | undefined {
  const row = column.cells.findIndex((cell) => cell !== null);
  const example = column.cells[row] ?? '';
  const spellings = SPELLINGS.filter((one) => one.pattern.test(example) && (!order || (one.order ?? order) === order));
  if (spellings.length === 0) return undefined;
  const readings = spellings.map((one) => readAs(column, one)).filter((dates) => dates !== undefined);
  // With a year of two digits, the year could come first too.
  const settled = order !== undefined || /\d{4}/.test(example);
  if (readings.length === 1 && settled) return readings[0];
  const reason =
    readings.length === 0
      ? `not all its cells are dates like ${describe(example)}`
      : `the order of the parts of ${describe(example)} is in doubt; pass --date-order dmy or mdy`;
  column.warn(row, `Column ${column.name} stays text: ${reason}`);
  return undefined;
}
