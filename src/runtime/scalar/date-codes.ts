/** Each engine's spelling of the fields. A code that is not implemented is refused, and so is a format that is meant for another function. */
import { describe, fail } from '../query-error.js';
import { FIELDS, type Format, slotsOf } from './date-fields.js';
import { checkPattern, failChoice } from './operands.js';

type Codes = Readonly<Record<string, string>>;

function failForeign(format: string, example: string): never {
  return fail(
    'INVALID_QUERY',
    `The format ${describe(format)} is written for another function`,
    `write it as in '${example}'`,
  );
}

/** `own` are the letters that are the names of their fields. */
function readCodes(format: string, own: string, codes: Codes, example: string): Format {
  checkPattern(format);
  const parts = format.split(/%(-[a-z]|.?)/is);
  if (parts.length === 1 && /yy|dd|mm|hh/i.test(format)) failForeign(format, example);
  return parts.flatMap((part: string, at: number): Format => {
    if (at % 2 === 0 || part === '%') return [part];
    const letter = part.at(-1) ?? '%';
    const spelling = own.includes(letter) ? part : codes[part];
    if (!spelling)
      return failChoice(
        'format code',
        `%${part}`,
        [...own, ...Object.keys(codes), '%'].map((code) => `%${code}`),
      );
    const [fields, style] = spelling.split(';');
    return slotsOf(fields, { letters: style === 'lower' ? style : undefined, isOrdinal: style === 'ordinal' });
  });
}

const STRFTIME_LETTERS = 'YymdjHIpMSsaAbBwuUWVGJ';
const STRFTIME_CODES: Codes = {
  c: 'Y - m - d  H : M : S',
  e: '_d',
  F: 'Y - m - d',
  h: 'b',
  k: '_H',
  l: '_I',
  n: 'fraction9',
  P: 'p;lower',
  R: 'H : M',
  T: 'H : M : S',
  X: 'H : M : S',
  x: 'Y - m - d',
  Z: 'zoneName',
  z: 'zone',
};

export function sqliteFormat(format: string): Format {
  return readCodes(format, STRFTIME_LETTERS, { ...STRFTIME_CODES, f: 'S . fraction3', g: 'g' }, '%Y-%m-%d %H:%M:%S');
}

export function duckdbFormat(format: string): Format {
  return readCodes(
    format,
    STRFTIME_LETTERS,
    { ...STRFTIME_CODES, f: 'fraction6', g: 'fraction3' },
    '%Y-%m-%d %H:%M:%S',
  );
}

const MYSQL_CODES: Codes = {
  c: '-m',
  D: '-d;ordinal',
  e: '-d',
  f: 'fraction6',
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

/** `%M` after an hour is STRFTIME's minute, and would be the month's name here. */
export function mysqlFormat(format: string): Format {
  const example = '%Y-%m-%d %H:%i:%s';
  return /%[HhIkl]:%M/.test(format)
    ? failForeign(format, example)
    : readCodes(format, 'abdHIjmpSUwYy', MYSQL_CODES, example);
}

const POSTGRES_PATTERNS: Codes = {
  'Y,YYY': 'thousands , y3',
  YYYY: 'ofEra',
  YYY: 'y3',
  YY: 'y',
  Y: 'y1',
  IYYY: 'G',
  IYY: 'g3',
  IY: 'g',
  IW: 'V',
  IDDD: 'isoDay',
  ID: 'u',
  I: 'g1',
  CC: 'century',
  J: 'julian',
  Q: 'quarter',
  MONTH: 'B',
  MON: 'b',
  MM: 'm',
  RM: 'roman',
  MI: 'M',
  MS: 'fraction3',
  US: 'fraction6',
  FF1: 'fraction1',
  FF2: 'fraction2',
  FF3: 'fraction3',
  FF4: 'fraction4',
  FF5: 'fraction5',
  FF6: 'fraction6',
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
  'A.M.': 'dottedHalf',
  'P.M.': 'dottedHalf',
  AD: 'era',
  BC: 'era',
  'A.D.': 'dottedEra',
  'B.C.': 'dottedEra',
  TZH: 'zone',
  TZM: 'zoneMinutes',
  TZ: 'zoneName',
  OF: 'zone',
};

/** A pattern comes before any that it starts with. */
function postgresTokens(): RegExp {
  const patterns = Object.keys(POSTGRES_PATTERNS).join('|').replaceAll('.', '\\.');
  return new RegExp(String.raw`"((?:\\.|[^"])*)"?|\\(")|([FT]M)?(${patterns})(TH|SP)?|F[MX]|(.)`, 'gis');
}

/** The `%` codes, and the minutes, short months, weekdays and fractions of Java's and Moment's patterns. */
const FOREIGN_TO_POSTGRES = /%-?[a-z]|h(12|24)?:mm|mm:ss|mmm|eee|dddd|ss\.(sss|ff(?!\d))(?!s)|ff[7-9]|rrrr/i;

/** `FM` before a pattern drops its padding, `TH` after it makes an ordinal, and a name takes the pattern's case. */
export function postgresFormat(format: string): Format {
  checkPattern(format);
  const unquoted = format.replace(/"[^"]*"?|[FT]M/gi, ' ');
  if (FOREIGN_TO_POSTGRES.test(unquoted.replace(/mm(?=mi|ms|mon)/gi, ''))) failForeign(format, 'YYYY-MM-DD HH24:MI:SS');
  return [...format.matchAll(postgresTokens())].flatMap(
    ([, quoted, mark, isTight, pattern, suffix, other]: RegExpMatchArray): Format => {
      if (!pattern) return [quoted?.replace(/\\(.)/gs, '$1') ?? mark ?? other ?? ''];
      if (/SP/i.test(suffix)) failChoice('suffix', suffix, ['TH']);
      const code = POSTGRES_PATTERNS[pattern.toUpperCase()];
      const names = FIELDS[code]?.names;
      const cased = names ? pattern : (suffix ?? '');
      const letters = cased === cased.toUpperCase() ? 'upper' : cased === cased.toLowerCase() ? 'lower' : undefined;
      const width = isTight ? 0 : /^[AB]$/.test(code) ? 9 : code === 'roman' ? 4 : 0;
      if (names) return slotsOf(code, { letters, fill: ' ', width });
      return slotsOf(isTight && !code.startsWith('fraction') ? `-${code}` : code, { letters, isOrdinal: !!suffix });
    },
  );
}
