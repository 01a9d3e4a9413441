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

export interface Spelling {
  readonly pattern: RegExp;
  /** The `--date-order` that chooses it, where another spelling looks the same. */
  readonly order?: DateOrder;
  /** It is meant unless `--date-order` or a cell says otherwise. */
  readonly isUsual?: boolean;
}

function spelling(date: string, order?: DateOrder): Spelling {
  return { pattern: new RegExp(`^${WEEKDAY}${date}${TIME}$`, 'i'), order };
}

export const SPELLINGS: readonly Spelling[] = [
  spelling(`${YEAR}-${MONTH}-${DAY}`),
  spelling(`${YEAR}/${MONTH}/${DAY}`),
  { ...spelling(`${DAY}\\. ?${MONTH}\\. ?${YEAR}`, 'dmy'), isUsual: true },
  spelling(`${MONTH}\\.${DAY}\\.${YEAR}`, 'mdy'),
  spelling(`${DAY}[ -]${MONTH_NAME}[ -]${YEAR}`),
  spelling(`${MONTH_NAME} ${DAY},? ${YEAR}`),
  spelling(`${DAY}[/-]${MONTH}[/-]${YEAR}`, 'dmy'),
  spelling(`${MONTH}[/-]${DAY}[/-]${YEAR}`, 'mdy'),
  spelling(`${DAY}/${MONTH}/${SHORT_YEAR}`, 'dmy'),
  spelling(`${MONTH}/${DAY}/${SHORT_YEAR}`, 'mdy'),
  spelling(`${DAY}[ -]${MONTH_NAME}[ -]${SHORT_YEAR}`),
  spelling(`${YEAR}\\.${MONTH}\\.${DAY}`),
  spelling(`${YEAR}[-/ ]${MONTH_NAME}[-/ ]${DAY}`),
  spelling(`${DAY} ${MONTH_NAME}, ${YEAR}`),
  // Two digits in each part tell these from version numbers.
  spelling(String.raw`(?<day>[0-3]\d)\.(?<month>[01]\d)\.${SHORT_YEAR}`, 'dmy'),
  spelling(String.raw`(?<month>[01]\d)\.(?<day>[0-3]\d)\.${SHORT_YEAR}`, 'mdy'),
  // A month stands for its first day.
  { pattern: new RegExp(`^${MONTH_NAME}[ -]${YEAR}$`, 'i') },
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

function pad(digits: string | number): string {
  return String(digits).padStart(2, '0');
}

function clockOf({ hour, minutes = ':00', half }: Readonly<Record<string, string>>): string {
  const hourOfDay = half ? (+hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hour;
  return pad(hourOfDay) + minutes.replace(',', '.').replace(/^(\d\d)/, ':$1:');
}

/** The cell as ISO text, if it has the spelling. The date may still be invalid. */
export function toIso(cell: string, { pattern }: Spelling): { text: string; hasShortYear: boolean } | undefined {
  const parts = pattern.exec(cell)?.groups;
  if (!parts) return undefined;
  const { year, month, day = 1, hour, zone, offset = zone ? 'Z' : '' } = parts;
  // As in POSIX, 69 is 1969 and 68 is 2068.
  const century = year.length > 2 ? '' : +year < 69 ? '20' : '19';
  const monthNumber = +month || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  const time = hour ? ` ${clockOf(parts)}${offset.replace(/(?<=\d\d)(?=\d\d)/, ':')}` : '';
  return { text: `${century}${year}-${pad(monthNumber)}-${pad(day)}${time}`, hasShortYear: century !== '' };
}

const TWELVE_HOURS = /^(?<hour>0?[1-9]|1[0-2])(?<minutes>:[0-5]\d(?::[0-5]\d(?:\.\d{1,6})?)?)? ?(?<half>[ap])m$/i;

/** A time of day with AM or PM, on the clock of 24 hours. */
export function toClock(cell: string): string | undefined {
  const parts = TWELVE_HOURS.exec(simplified(cell))?.groups;
  return parts && clockOf(parts);
}

/** Whether the text has the shape of a date, be it a valid one or not. */
export function looksLikeDate(text: string): boolean {
  if (text.length < SHORTEST_DATE || text.length > LONGEST_DATE) return false;
  const simple = simplified(text);
  return SPELLINGS.some(({ pattern }) => pattern.test(simple));
}

const TIME_OF_DAY: RegExp = new RegExp(`^${CLOCK}${ZONE}?$`, 'i');
const MONTH_OF_YEAR: RegExp = new RegExp(String.raw`^(?:${MONTH_NAME}[ -]\d\d|(?:0?[1-9]|1[0-2])/(?:19|20)\d\d)$`, 'i');

export function isTimeOfDay(text: string): boolean {
  return TIME_OF_DAY.test(text);
}

/** Whether the text seems to be about time, as `Jan-24`, `1/2024` and a time in an unknown zone do. */
export function isAboutTime(text: string): boolean {
  const simple = simplified(text);
  const withoutZone = simple.replace(/(?<=:\d\d(?:[.,]\d+)?(?: ?[ap]m)?) (?![ap]m)(?:\w+\/[\w/]+|[a-z]{2,5})\b/i, '');
  return isTimeOfDay(withoutZone) || MONTH_OF_YEAR.test(simple) || looksLikeDate(withoutZone);
}
