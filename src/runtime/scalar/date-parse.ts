/** Reading dates by a format: TO_DATE, TO_TIMESTAMP, STR_TO_DATE and STRPTIME. */

import { describe, fail } from '../query-error.js';
import { isDate } from '../realms.js';
import type { TypePair } from '../types/shown-type.js';
import { DATES, TIME_TEXT } from '../types/traits.js';
import { isBlank, isNull } from '../values.js';
import { DAY, HOUR, MINUTE, monthStart, SECOND, yearAt } from './calendar.js';
import { tryCastDate, tryCastTimestamp } from './casts.js';
import { duckdbFormat, mysqlFormat, postgresFormat } from './date-codes.js';
import { FIELDS, type Format, JULIAN_EPOCH, type Slot } from './date-fields.js';
import { tryCivilTime } from './date-making.js';
import { dateAt, tryDuration } from './instants.js';
import { memoized, readText } from './operands.js';
import { instantOf, tryZone, type Zone } from './zones.js';

type Parser = (types: TypePair, value: unknown, format: unknown) => Date | null;

/** How an engine reads. */
interface Rules {
  readonly readFormat: (format: string) => Format;
  /** Whether punctuation must match, and the text must last as long as the format. */
  readonly isStrict?: boolean;
  /** The year of a date that names none. */
  readonly year: number;
  /** The least year of two digits that lies in the 1900s. */
  readonly pivot: number;
}

/** What has been read of a text. */
class Scanner {
  offset: number = 0;
  /** By the field's code. */
  readonly found: Partial<Record<string, number>> = {};
  zone?: Zone;

  constructor(readonly text: string) {}

  /** `pattern` is sticky. */
  take(pattern: RegExp): string {
    pattern.lastIndex = this.offset;
    const [taken = ''] = pattern.exec(this.text) ?? [];
    this.offset += taken.length;
    return taken;
  }

  takeWord(word: string): boolean {
    const isNext = this.text.slice(this.offset, this.offset + word.length).toLowerCase() === word.toLowerCase();
    if (isNext) this.offset += word.length;
    return isNext;
  }

  get isAtEnd(): boolean {
    return this.offset >= this.text.length;
  }
}

const SPACES = /\s*/y;
const SEPARATORS = /[^\p{L}\d]*/uy;

function readName(scanner: Scanner, names: readonly string[], code: string): number | undefined {
  const longestFirst = [...names].sort((one, other) => other.length - one.length);
  // The names of months and weekdays may be long or short, whichever the format says.
  const spellings = /^[ab]$/i.test(code) ? [FIELDS[code.toUpperCase()].names, FIELDS[code.toLowerCase()].names] : [];
  for (const list of spellings as (readonly string[])[]) {
    const at = list.findIndex((name) => scanner.takeWord(name));
    if (at >= 0) return at + 1;
  }
  return names.indexOf(longestFirst.find((name) => scanner.takeWord(name)) ?? '') + 1 || undefined;
}

function readSlot(scanner: Scanner, { code, names, width, isOrdinal }: Slot): boolean {
  if (code === 'zone' || code === 'zoneName') {
    scanner.zone = tryZone(scanner.take(/[-+]\d\d?(:?\d\d)?|[a-z][\w/]*(-[a-z][\w]*)*/iy));
    return scanner.zone !== undefined;
  }
  const digits = names ? '' : scanner.take(code === 'J' ? /[\d.]+/y : /\d+/y);
  const kept = digits.slice(0, width || undefined);
  scanner.offset -= digits.length - kept.length;
  if (isOrdinal) scanner.take(/st|nd|rd|th/iy);
  // Digits after a second's point are a fraction, so `.5` is 500 milliseconds.
  if (code.startsWith('fraction')) scanner.found.fraction = Number(`.${kept.slice(0, 6)}`);
  else scanner.found[code] = names ? readName(scanner, names, code) : Number(kept);
  if (code === 'Y' && kept.length === 2) scanner.found.shortYear = Number(kept);
  return names ? scanner.found[code] !== undefined : kept !== '';
}

function readLiteral(scanner: Scanner, literal: string, isStrict: boolean | undefined): boolean {
  for (const character of literal) {
    if (scanner.takeWord(character)) continue;
    const isOptional = isStrict ? /\s/.test(character) : /[^\p{L}\d]/u.test(character) || scanner.isAtEnd;
    // A field that a separator should end must not run on into the next, as '2024-03' would in `YY-MM`.
    if (!isOptional || /^\d\d$/.test(scanner.text.slice(scanner.offset - 1, scanner.offset + 1))) return false;
  }
  return true;
}

/** Unless `isStrict`, any punctuation matches any other, and the text may end before the format does. */
function scan(text: string, format: Format, isStrict: boolean | undefined): Scanner | undefined {
  const scanner = new Scanner(text.trim());
  for (const part of format) {
    if (typeof part === 'string') {
      if (!readLiteral(scanner, part, isStrict)) return undefined;
      continue;
    }
    // An offset's minutes are read with its hours.
    if (part.code === 'zoneMinutes') continue;
    scanner.take(isStrict || part.code === 'zone' ? SPACES : SEPARATORS);
    if (scanner.isAtEnd && !isStrict) break;
    if (!readSlot(scanner, part)) return undefined;
  }
  return scanner;
}

type Found = Scanner['found'];

function yearOfFields(found: Found, rules: Rules): number {
  const { Y, shortYear, ofEra, G, year2, thousands, century, y3 = found.g3, y1 = found.g1, y = found.g } = found;
  const nearest = (short: number): number =>
    short + (century ? (century - +(short > 0)) * 100 : short < rules.pivot ? 2000 : 1900);
  const isShort = shortYear !== undefined && rules.readFormat === mysqlFormat;
  const year =
    (isShort ? nearest(shortYear) : (Y ?? ofEra ?? G ?? year2)) ??
    (y3 === undefined ? undefined : y3 + (thousands ?? (y3 < 520 ? 2 : 1)) * 1000) ??
    (y === undefined && y1 === undefined ? undefined : nearest((y ?? y1) as number)) ??
    (century ? century * 100 - 99 : rules.year);
  return (found.era ?? found.dottedEra) === 2 ? 1 - year : year;
}

/** The fields that name a day only together with others. */
const WEEK_FIELDS: readonly string[] = 'V U W week1 week2 ofYear ofMonth quarter isoDay'.split(' ');
const WEEKDAY_FIELDS: readonly string[] = 'a A u w sunday'.split(' ');

/** Midnight of the day that the fields name. The month and the day are the first that fit. */
function dayOfFields(found: Found, rules: Rules): number | null {
  const { julian, j, d, m = found.b ?? found.B ?? found.roman } = found;
  if (julian !== undefined) return (julian - Math.ceil(JULIAN_EPOCH)) * DAY;
  const year = yearOfFields(found, rules);
  const newYear = monthStart(year * 12);
  if (j !== undefined) return yearAt(newYear + (j - 1) * DAY) === year ? newYear + (j - 1) * DAY : null;
  const isGiven = (code: string): boolean => found[code] !== undefined;
  if (d !== undefined || !WEEK_FIELDS.some(isGiven)) return tryCivilTime(year, m ?? 1, d ?? 1);
  const yearField = isGiven('V') || isGiven('isoDay') ? 'G' : isGiven('week2') ? 'year2' : 'Y';
  const wanted: Found = { ...found, m, [yearField]: year };
  const codes = [...WEEK_FIELDS, ...WEEKDAY_FIELDS, 'm', yearField].filter((code) => wanted[code] !== undefined);
  for (let time = newYear - 7 * DAY; time < newYear + 373 * DAY; time += DAY) {
    if (codes.every((code) => FIELDS[code].valueAt(time) === wanted[code])) return time;
  }
  return null;
}

function timeOfFields({ found, zone }: Scanner, rules: Rules): number | null {
  const { s, J, H = 0, I, p = found.dottedHalf, M = 0, S = 0, ofDay = 0, fraction = 0 } = found;
  if (s !== undefined) return s * SECOND;
  if (J !== undefined) return Number.isNaN(J) ? null : Math.round((J - JULIAN_EPOCH) * DAY);
  const day = dayOfFields(found, rules);
  if (day === null || H > 23 || M > 59 || S > 59 || I === 0 || (I ?? 0) > 12 || ofDay * SECOND >= DAY) return null;
  const hour = I === undefined && (!p || H > 12) ? H : ((I ?? H) % 12) + (p === 2 ? 12 : 0);
  const clock = day + hour * HOUR + M * MINUTE + (S + ofDay) * SECOND + fraction * SECOND;
  return zone ? instantOf(clock, zone) : clock;
}

/** `misfit` gives the result for text that no format reads. `leftover` is the rest of a text whose start one did read. */
function createParser(rules: Rules, misfit: (value: unknown, format: unknown, leftover?: string) => null): Parser {
  const formatOf = memoized(rules.readFormat);
  return ({ left: type }: TypePair, value: unknown, formats: unknown): Date | null => {
    if (isNull(value) || isNull(formats) || isBlank(value)) return null;
    if (isDate(value)) return tryCastTimestamp(value);
    let leftover: string | undefined;
    for (const format of Array.isArray(formats) ? formats.filter((one) => !isNull(one)) : [formats]) {
      const scanner = scan(readText(value), formatOf(readText(format)), rules.isStrict);
      const time = scanner?.offset ? timeOfFields(scanner, rules) : null;
      if (!scanner || time === null) continue;
      if (scanner.isAtEnd) return dateAt(time);
      leftover = scanner.text.slice(scanner.offset);
    }
    // The column's text is dates or times already, as a file's is once it has been read.
    if (type.isAll(DATES)) return tryCastTimestamp(value) ?? misfit(value, formats, leftover);
    const clock = type.isAll(TIME_TEXT) ? tryDuration(value) : null;
    return clock === null ? misfit(value, formats, leftover) : dateAt(monthStart(rules.year * 12) + clock);
  };
}

function failMisfit(value: unknown, format: unknown, leftover?: string): never {
  const formats = Array.isArray(format) ? 'any of the formats' : `the format ${describe(format)}`;
  return fail(
    'TYPE',
    `Cannot read ${describe(value)} as a date in ${formats}`,
    leftover && `the format has no field for ${describe(leftover)}`,
  );
}

export function createTimestampParser(): Parser {
  return createParser({ readFormat: postgresFormat, year: 0, pivot: 70 }, failMisfit);
}

export function createDateParser(): Parser {
  const parse = createTimestampParser();
  return (types: TypePair, value: unknown, format: unknown): Date | null => tryCastDate(parse(types, value, format));
}

/** Gives NULL for text that does not fit, as MySQL does. */
export function createMysqlParser(): Parser {
  return createParser({ readFormat: mysqlFormat, year: 0, pivot: 70 }, (value, format, leftover) =>
    leftover ? failMisfit(value, format, leftover) : null,
  );
}

const DUCKDB: Rules = { readFormat: duckdbFormat, isStrict: true, year: 1900, pivot: 69 };

export function createStrptime(): Parser {
  return createParser(DUCKDB, failMisfit);
}

export function createTryStrptime(): Parser {
  return createParser(DUCKDB, () => null);
}
