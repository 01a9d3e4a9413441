/** Reading dates by a format: TO_DATE, TO_TIMESTAMP, STR_TO_DATE and STRPTIME. */
import { describe, fail } from '../query-error.js';
import { isBlank, isNull } from '../values.js';
import { DAY, HOUR, MINUTE, monthStart, SECOND, WEEK, weekdayAt, within, yearAt } from './calendar.js';
import { type Format, mysqlFormat, postgresFormat, type Slot, strftimeFormat } from './date-fields.js';
import { tryCivilTime } from './date-making.js';
import { dateAt } from './instants.js';
import { memoized, readText } from './operands.js';

type Parser = (value: unknown, format: unknown) => Date | null;
/** By the field's code. */
type Found = Partial<Record<string, number>>;

/** The field's value at the start of the text, and how many characters spell it. */
function readSlot({ code, names, width, isOrdinal }: Slot, text: string): [number, number] | undefined {
  if (code === 'zone') {
    const [all, sign, hours = 0, minutes = 0] = /^(?:Z|([-+])(\d\d?)(?::?(\d\d))?)/.exec(text) ?? [];
    return all ? [(sign === '-' ? -1 : 1) * (+hours * HOUR + +minutes * MINUTE), all.length] : undefined;
  }
  if (names) {
    const lower = text.toLowerCase();
    const at = names.findIndex((name: string): boolean => lower.startsWith(name.slice(0, 3).toLowerCase()));
    return at < 0 ? undefined : [at + 1, lower.startsWith(names[at].toLowerCase()) ? names[at].length : 3];
  }
  const digits = /^\d+/.exec(text)?.[0].slice(0, width || undefined);
  if (!digits) return undefined;
  // Digits after a second's point are a fraction, so `.5` is 500 milliseconds.
  return [code.startsWith('mi') ? Number(`.${digits}`) : +digits, digits.length + (isOrdinal ? 2 : 0)];
}

/** Any punctuation matches any other, text may end before the format does, and text after it is ignored. */
function readFields(text: string, format: Format): Found | undefined {
  const found: Found = {};
  let offset = 0;
  for (const part of format) {
    if (typeof part === 'string') {
      for (const character of part)
        if (/[\p{L}\d]/u.test(character)) offset = text.indexOf(character, offset) + 1 || offset;
      continue;
    }
    while (offset < text.length && (part.code === 'zone' ? /\s/ : /[^\p{L}\d]/u).test(text[offset])) offset++;
    if (offset >= text.length) break;
    const slot = readSlot(part, text.slice(offset, offset + 20));
    if (!slot) return undefined;
    found[part.code] = slot[0];
    offset += slot[1];
  }
  return offset ? found : undefined;
}

/** Midnight of the day that the fields name. The year is 0, and the month and the day 1, unless given. */
function dayOfFields({ Y, y, G, V, u = 1, j, m, b, B, d = 1 }: Found): number | null {
  const year = G ?? Y ?? (y === undefined ? 0 : y + (y < 70 ? 2000 : 1900));
  if (V !== undefined) {
    // 4 January is always in the first ISO week.
    const fourth = monthStart(year * 12) + 3 * DAY;
    return V < 1 || V > 53 || u < 1 || u > 7 ? null : fourth + (V - 1) * WEEK + (u - weekdayAt(fourth)) * DAY;
  }
  if (j === undefined) return tryCivilTime(year, m ?? b ?? B ?? 1, d);
  const time = monthStart(year * 12) + (j - 1) * DAY;
  return yearAt(time) === year ? time : null;
}

function timeOfFields(found: Found): number | null {
  const { s, H = 0, I, p, M = 0, S = 0, milli, micro, zone = 0 } = found;
  if (s !== undefined) return s * SECOND;
  const day = dayOfFields(found);
  if (day === null || H > 23 || M > 59 || S > 59 || I === 0 || (I ?? 0) > 12) return null;
  const hour = I === undefined ? H : (I % 12) + (p === 2 ? 12 : 0);
  return day + hour * HOUR + M * MINUTE + S * SECOND + Math.floor((milli ?? micro ?? 0) * SECOND + 1e-6) - zone;
}

function createParser(readFormat: (format: string) => Format, isLenient?: boolean): Parser {
  const formatOf = memoized(readFormat);
  return (value: unknown, format: unknown): Date | null => {
    if (isNull(value) || isNull(format) || isBlank(value)) return null;
    const found = readFields(readText(value), formatOf(readText(format)));
    const time = found ? timeOfFields(found) : null;
    if (time !== null) return dateAt(time);
    return isLenient
      ? null
      : fail('TYPE', `Cannot read ${describe(value)} as a date in the format ${describe(format)}`);
  };
}

export function createTimestampParser(): Parser {
  return createParser(postgresFormat);
}

export function createDateParser(): Parser {
  const parse = createTimestampParser();
  return (value: unknown, format: unknown): Date | null => {
    const time = parse(value, format)?.getTime();
    return time === undefined ? null : new Date(time - within(time, DAY, 1));
  };
}

/** Gives NULL for text that does not fit, as MySQL does. */
export function createMysqlParser(): Parser {
  return createParser(mysqlFormat, true);
}

export function createStrptime(): Parser {
  return createParser(strftimeFormat);
}
