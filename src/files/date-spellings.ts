/** The ways in which files write dates, and their ISO text. */
import type { DateOrder } from './read-options.js';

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

export interface Spelling {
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

export const SPELLINGS: readonly Spelling[] = [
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
  spelling(`${YEAR}\\.${MONTH}\\.${DAY}`),
  spelling(`${YEAR}[-/ ]${MONTH_NAME}[-/ ]${DAY}`),
  spelling(`${DAY} ${MONTH_NAME}, ${YEAR}`),
  // Two digits in each part tell these from version numbers.
  spelling(String.raw`(?<day>[0-3]\d)\.(?<month>[01]\d)\.${SHORT_YEAR}`, 'dmy'),
  // Web servers' logs, the `date` command and Twitter, and ISO 8601's basic format.
  spelling(`${DAY}/${MONTH_NAME}/${YEAR}`),
  { pattern: new RegExp(`^${WEEKDAY}${MONTH_NAME} +${DAY} ${CLOCK}${ZONE}? ${YEAR}$`, 'i') },
  { pattern: new RegExp(String.raw`^${YEAR}(?<month>\d\d)(?<day>\d\d)T(?<hour>\d\d)(?<minutes>\d{4})${ZONE}?$`) },
];

const SHORTEST_DATE = 6;
const LONGEST_DATE = 100;

/** The abbreviations that stand for one offset only. CST, IST and BST each name several zones. */
const ZONE_OFFSETS: Readonly<Record<string, string>> = {
  PST: '-08',
  PDT: '-07',
  MST: '-07',
  MDT: '-06',
  EST: '-05',
  EDT: '-04',
  WET: '+00',
  WEST: '+01',
  CET: '+01',
  CEST: '+02',
  EET: '+02',
  EEST: '+03',
  JST: '+09',
  AEST: '+10',
  AEDT: '+11',
};

/** Removes the variations that any spelling may have, as in `Sept. 5th, 2024 at  9:05 p.m. EDT`. */
export function simplified(cell: string): string {
  if (cell.length > LONGEST_DATE || !/\d/.test(cell)) return cell;
  return cell
    .trim()
    .replace(/\s+(?:at )?/g, ' ')
    .replace(/(?<=\d)(?:st|nd|rd|th)\b/i, '')
    .replace(/\bsept\b/i, 'Sep')
    .replace(/\b([ap])\.m\./i, '$1m')
    .replace(/(?<=[a-z]{3})\./gi, '')
    .replace(/(?<=(?:Z|[-+]\d\d:\d\d))\[[^\]]+\]$/, '')
    .replace(/(?<=:\d\d(?:[.,]\d+)?(?: ?[aApP][mM])? )[A-Z]{3,4}\b/, (zone) => ZONE_OFFSETS[zone] ?? zone);
}

/** The cell as ISO text, if it has the spelling. The date may still be invalid. */
export function toIso(cell: string, { pattern }: Spelling): string | undefined {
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

/** Whether the text has the shape of a date, be it a valid one or not. */
export function looksLikeDate(text: string): boolean {
  if (text.length < SHORTEST_DATE || text.length > LONGEST_DATE) return false;
  const simple = simplified(text);
  return SPELLINGS.some(({ pattern }) => pattern.test(simple));
}

const TIME_OF_DAY: RegExp = new RegExp(`^${CLOCK}${ZONE}?$`, 'i');
const MONTH_OF_YEAR: RegExp = new RegExp(`^(?:${MONTH_NAME}[ -]|(?:0?[1-9]|1[0-2])/)(?:19|20)\\d\\d$`, 'i');

export function isTimeOfDay(text: string): boolean {
  return TIME_OF_DAY.test(text);
}

/** Whether the text is about time but names no instant: a month, a time of day, or a time in an unknown zone. */
export function isPartialDate(text: string): boolean {
  const simple = simplified(text);
  const withoutZone = simple.replace(/(?<=:\d\d(?:[.,]\d+)?(?: ?[ap]m)?) (?:[a-z]{3,5}|\w+\/[\w/]+)\b/i, '');
  return isTimeOfDay(simple) || MONTH_OF_YEAR.test(simple) || (withoutZone !== simple && looksLikeDate(withoutZone));
}
