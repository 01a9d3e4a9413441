/** The fields that date formats are made of, and each engine's spelling of them. The writer and the parser share these. */
import {
  DAY,
  dayAt,
  dayOfYearAt,
  HOUR,
  MINUTE,
  monthAt,
  quarterAt,
  SECOND,
  weekAt,
  weekdayAt,
  weekYearAt,
  within,
  yearAt,
} from './calendar.js';
import { checkPattern, failChoice } from './operands.js';

export interface Field {
  readonly valueAt: (time: number) => number;
  /** How many digits it is padded to. */
  readonly width: number;
  /** What to write for each value, from 1. */
  readonly names?: readonly string[];
}

export interface Slot extends Field {
  readonly code: string;
  /** Empty for no padding. */
  readonly fill: string;
  readonly letters?: 'upper' | 'lower';
  /** Followed by `st`, `nd`, `rd` or `th`. */
  readonly isOrdinal?: boolean;
}

/** Literal text and fields. */
export type Format = readonly (string | Slot)[];

export const JULIAN_EPOCH = 2_440_587.5;

function listFields(): Readonly<Record<string, Field>> {
  const weekdays = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');
  const months = 'January February March April May June July August September October November December'.split(' ');
  const shortened = (names: string[]): string[] => names.map((name: string): string => name.slice(0, 3));
  const field = (width: number, valueAt: Field['valueAt'], names?: string[]): Field => ({ valueAt, width, names });
  // One letter is STRFTIME's code for the field. A word is a field that STRFTIME lacks.
  return {
    Y: field(4, yearAt),
    y: field(2, (time) => within(yearAt(time), 100, 1)),
    m: field(2, monthAt),
    d: field(2, dayAt),
    j: field(3, dayOfYearAt),
    H: field(2, (time) => within(time, DAY, HOUR)),
    I: field(2, (time) => within(time, 12 * HOUR, HOUR) || 12),
    p: field(0, (time) => within(time, DAY, 12 * HOUR) + 1, ['AM', 'PM']),
    M: field(2, (time) => within(time, HOUR, MINUTE)),
    S: field(2, (time) => within(time, MINUTE, SECOND)),
    s: field(0, (time) => Math.floor(time / SECOND)),
    a: field(0, weekdayAt, shortened(weekdays)),
    A: field(0, weekdayAt, weekdays),
    b: field(0, monthAt, shortened(months)),
    B: field(0, monthAt, months),
    w: field(1, (time) => weekdayAt(time) % 7),
    u: field(1, weekdayAt),
    U: field(2, (time) => weekAt(time, 0)),
    W: field(2, (time) => weekAt(time, 5)),
    V: field(2, weekAt),
    G: field(4, weekYearAt),
    g: field(2, (time) => within(weekYearAt(time), 100, 1)),
    J: field(0, (time) => Number((time / DAY + JULIAN_EPOCH).toPrecision(16))),
    quarter: field(1, quarterAt),
    milli: field(3, (time) => within(time, SECOND, 1)),
    micro: field(6, (time) => within(time, SECOND, 1) * 1000),
    sunday: field(1, (time) => (weekdayAt(time) % 7) + 1),
    ofDay: field(0, (time) => within(time, DAY, SECOND)),
    ofMonth: field(1, (time) => Math.ceil(dayAt(time) / 7)),
    ofYear: field(2, (time) => Math.ceil(dayOfYearAt(time) / 7)),
    week1: field(2, (time) => weekAt(time, 1)),
    week2: field(2, (time) => weekAt(time, 2)),
    year2: field(4, (time) => weekYearAt(time, 2)),
    zone: field(0, () => 1, ['+00']),
    zoneMinutes: field(2, () => 0),
  };
}

const FIELDS = /* @__PURE__ */ listFields();

/** A spelling lists fields and marks with spaces between. Before a field, `-` drops its padding and `_` pads with spaces. */
function slotsOf(spelling: string, style?: Partial<Slot>): Format {
  return spelling.split(' ').map((item: string): string | Slot => {
    const code = item.replace(/^[-_]/, '');
    const fill = item[0] === '-' ? '' : item[0] === '_' ? ' ' : '0';
    return code in FIELDS ? { ...FIELDS[code], code, fill, ...style } : item || ' ';
  });
}

function readCodes(format: string, slotsFor: (code: string) => Format): Format {
  checkPattern(format);
  return format
    .split(/%(-[a-z]|.?)/is)
    .flatMap((part: string, at: number): Format => (at % 2 ? slotsFor(part) : [part]));
}

const STRFTIME_SHORTHAND: Readonly<Record<string, string>> = {
  F: 'Y - m - d',
  T: 'H : M : S',
  R: 'H : M',
  f: 'S . milli',
  e: '_d',
  k: '_H',
  l: '_I',
  '%': '%',
};

/** Where SQLite and DuckDB give a code different meanings, it has SQLite's. */
export function strftimeFormat(format: string): Format {
  return readCodes(format, (code: string): Format => {
    if (code === 'P') return slotsOf('p', { letters: 'lower' });
    const spelling = code.replace('-', '') in FIELDS ? code : STRFTIME_SHORTHAND[code];
    if (spelling) return slotsOf(spelling);
    const codes = Object.keys({ ...FIELDS, P: 0, ...STRFTIME_SHORTHAND }).filter((key) => key.length === 1);
    return failChoice(
      'STRFTIME code',
      `%${code}`,
      codes.map((key: string): string => `%${key}`),
    );
  });
}

/** The codes that STRFTIME lacks or reads otherwise. */
const MYSQL_CODES: Readonly<Record<string, string>> = {
  c: '-m',
  e: '-d',
  f: 'micro',
  h: 'I',
  i: 'M',
  k: '-H',
  l: '-I',
  M: 'B',
  r: 'I : M : S  p',
  s: 'S',
  T: 'H : M : S',
  u: 'week1',
  V: 'week2',
  v: 'V',
  W: 'A',
  X: 'year2',
  x: 'G',
};

/** Any other code stands for its own character, as in MySQL. */
export function mysqlFormat(format: string): Format {
  return readCodes(format, (code: string): Format => {
    if (code === 'D') return slotsOf('-d', { isOrdinal: true });
    const spelling = /^[abdHIjmpSUwYy]$/.test(code) ? code : MYSQL_CODES[code];
    return spelling ? slotsOf(spelling) : [code || '%'];
  });
}

/** A pattern comes before any that it starts with. */
const POSTGRES_PATTERNS: Readonly<Record<string, string>> = {
  YYYY: 'Y',
  YY: 'y',
  IYYY: 'G',
  IY: 'g',
  IW: 'V',
  ID: 'u',
  Q: 'quarter',
  MONTH: 'B',
  MON: 'b',
  MM: 'm',
  MI: 'M',
  MS: 'milli',
  FF3: 'milli',
  FF6: 'micro',
  US: 'micro',
  DAY: 'A',
  DY: 'a',
  DDD: 'j',
  DD: 'd',
  D: 'sunday',
  WW: 'ofYear',
  W: 'ofMonth',
  HH24: 'H',
  HH12: 'I',
  HH: 'I',
  SSSSS: 'ofDay',
  SSSS: 'ofDay',
  SS: 'S',
  AM: 'p',
  PM: 'p',
  TZH: 'zone',
  TZM: 'zoneMinutes',
  TZ: 'UTC',
  OF: 'zone',
};

/** `FM` before a pattern drops its padding, `TH` after it makes an ordinal, and a name takes the pattern's case. */
export function postgresFormat(format: string): Format {
  checkPattern(format);
  const tokens = new RegExp(`"([^"]*)"?|([FT]M)?(${Object.keys(POSTGRES_PATTERNS).join('|')})(TH)?|[FT]M|(.)`, 'gis');
  return [...format.matchAll(tokens)].flatMap(
    ([, quoted, isTight, pattern, suffix, other]: RegExpMatchArray): Format => {
      if (!pattern) return [quoted ?? other ?? ''];
      const code = POSTGRES_PATTERNS[pattern.toUpperCase()];
      const isName = /^[aAbBp]$/.test(code);
      const cased = isName ? pattern : (suffix ?? '');
      const letters = cased === cased.toUpperCase() ? 'upper' : cased === cased.toLowerCase() ? 'lower' : undefined;
      if (isName) return slotsOf(code, { letters, fill: ' ', width: !isTight && /[AB]/.test(code) ? 9 : 0 });
      return slotsOf(isTight && code in FIELDS && !code.startsWith('mi') ? `-${code}` : code, {
        letters,
        isOrdinal: !!suffix,
      });
    },
  );
}
