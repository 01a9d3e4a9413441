/** Numbers as text for people: TO_CHAR's digit patterns, TO_NUMBER, FORMAT and PRINTF. */
import { describe, fail } from '../query-error.js';
import { isBlank, isNull, type Numeric, numberOrNull, parseNumber, toText } from '../values.js';
import { checkLength, checkPattern, readInteger, readNumeric, readText, unconverted } from './operands.js';
import { round } from './rounding.js';

const MOST_DECIMALS = 100;

/** The sign, and the digits before and after the point, rounded as ROUND does. */
function digitsOf(number: Numeric, wanted: number): [isNegative: boolean, whole: string, fraction: string] {
  const decimals = Math.max(Math.min(wanted, MOST_DECIMALS), 0);
  const rounded = round(number, decimals) as Numeric;
  const size = rounded < 0 ? -rounded : rounded;
  const text = `${size}`;
  const [whole, fraction = ''] = (
    text.includes('e') ? (size > 1 ? `${BigInt(size)}` : Number(size).toFixed(decimals)) : text
  ).split('.');
  return [rounded < 0, whole, fraction.padEnd(decimals, '0')];
}

function grouped(digits: string): string {
  return digits.replace(/\B(?=(\d{3})+$)/g, ',');
}

/**
 * PostgreSQL's `9` is a digit or a space, `0` always a digit, `,` or `G` a separator and `.` or `D` the point. `S` first
 * always writes the sign, and `FM` drops padding. Text before and after the digits is copied.
 */
export function formatNumber(value: unknown, format: string): string | null {
  checkPattern(format);
  const number = readNumeric(value);
  if (number === null) return null;
  const isTight = /FM/i.test(format);
  const parts = /^([^09.DS]*)(S?)(?![,G])([09,G]*)(?:([.D])([09]*))?(?![09,G])([^09]*)$/i.exec(
    format.replace(/FM/gi, '').replace(/L/gi, '$$'),
  );
  if (!parts || /MI|PR|EEEE|RN|SG|TH|[SV]/i.test(parts[1] + parts[6])) {
    fail('INVALID_QUERY', `Cannot read the number format ${describe(format)}`, "write one as 'FM$999,990.00'");
  }
  const [, prefix, isSigned, places, point, decimals = '', suffix] = parts;
  const [isNegative, whole, fraction] = digitsOf(number, decimals.length);
  const zeros = places.replace(/^[^0]*|[,G]/gi, '').length;
  const digits = [
    ...(whole === '0' && point && (+fraction || !isTight || decimals.includes('0')) ? '' : whole).padStart(zeros, '0'),
  ];
  const overflows = digits.length > places.replace(/[,G]/gi, '').length || whole === 'Infinity';
  let body = '';
  for (const place of [...places].reverse()) {
    if (overflows || digits.length) body = (/\d/.test(place) ? (overflows ? '#' : digits.pop()) : ',') + body;
  }
  const sign = isNegative ? '-' : isSigned ? '+' : isTight ? '' : ' ';
  const kept = isTight ? fraction.replace(/0+$/, '').padEnd(decimals.lastIndexOf('0') + 1, '0') : fraction;
  const after = point ? `.${overflows ? '#'.repeat(decimals.length) : kept}` : '';
  return prefix + (sign + body).padStart(isTight ? 0 : places.length + 1) + after + suffix;
}

/** Reads past currency signs and the commas between groups. The format is not needed for that, and is ignored. */
export function parseFormattedNumber(value: unknown, ...format: unknown[]): Numeric | null {
  if (isNull(value) || isBlank(value) || format.some(isNull)) return null;
  if (typeof value !== 'string') return asPlainNumber(readNumeric(value));
  const bare = value.replace(/[\p{Sc}\s%]|,(?=\d{3}(?!\d))/gu, '').replace(/^([\d.]+)-$/, '-$1');
  return asPlainNumber(parseNumber(bare) ?? unconverted(value, 'a number'));
}

function asPlainNumber(number: Numeric | null): Numeric | null {
  return typeof number === 'number' ? numberOrNull(number) : number;
}

function writeNumber(value: unknown, flags: string, precision: number, conversion: string): string {
  const number = readNumeric(value) ?? 0;
  const isWhole = conversion !== 'f';
  const [isNegative, whole, fraction] = digitsOf(
    isWhole && typeof number === 'number' ? Math.trunc(number) : number,
    isWhole ? 0 : precision,
  );
  const digits =
    conversion === 'x' && whole !== 'Infinity'
      ? BigInt(whole).toString(16)
      : flags.includes(',')
        ? grouped(whole)
        : whole;
  return (isNegative ? '-' : flags.includes('+') ? '+' : '') + digits + (fraction && `.${fraction}`);
}

/** C's `%s`, `%d`, `%f` and `%x`. A NULL or missing value is empty text or 0, as in SQLite. */
export function printFormatted(format: unknown, ...values: unknown[]): string | null {
  if (isNull(format)) return null;
  checkPattern(readText(format));
  let next = 0;
  let length = 0;
  const write = (
    code: string,
    flags: string,
    width: string,
    precision: string | undefined,
    conversion: string,
  ): string => {
    if (conversion === '%') return conversion;
    if (!/[sdifx]/.test(conversion))
      fail('INVALID_QUERY', `Unknown format code ${describe(code)}`, 'use one of %s, %d, %f, %x, %%');
    const value = values[next++];
    const text =
      conversion === 's'
        ? (toText(value) ?? '').slice(0, precision ? +precision : undefined)
        : writeNumber(value, flags, +(precision ?? 6), conversion);
    length += Math.max(+width, text.length);
    checkLength(length);
    if (flags.includes('-')) return text.padEnd(+width);
    const signs = +/^[-+]/.test(text);
    return flags.includes('0') && conversion !== 's'
      ? text.slice(0, signs) + text.slice(signs).padStart(+width - signs, '0')
      : text.padStart(+width);
  };
  return readText(format).replace(/%([-+0,]*)(\d*)(?:\.(\d+))?(.?)/gs, write);
}

/** FORMAT is `(number, decimals)` to MySQL, and PRINTF to PostgreSQL and SQLite. */
export function formatEither(first: unknown, ...rest: unknown[]): string | null {
  if (rest.length !== 1 || (typeof first === 'string' && parseNumber(first) === undefined))
    return printFormatted(first, ...rest);
  const decimals = isNull(first) ? null : readInteger(rest[0]);
  return decimals === null ? null : writeNumber(first, ',', decimals, 'f');
}
