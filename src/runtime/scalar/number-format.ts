/** Numbers as text for people: TO_CHAR's digit patterns, TO_NUMBER, FORMAT and PRINTF. */

import type { Exact } from '../decimal/arithmetic.js';
import { toExact } from '../decimal/arithmetic.js';
import { Decimal } from '../decimal/decimal.js';
import { asExact, tryCastDecimal } from '../decimal/functions.js';
import type { Rounding } from '../decimal/operations.js';
import { rescaled } from '../decimal/operations.js';
import { describe, fail } from '../query-error.js';
import { isDate } from '../realms.js';
import { isNull, parseNumber, toText } from '../values.js';
import { advance } from './code-points.js';
import { checkLength, checkPattern, failChoice, readInteger, readText, unconverted } from './operands.js';

const MOST_DECIMALS = 100;

/** The sign, and the digits before and after the point, rounded as ROUND does. */
function digitsOf(
  number: Exact,
  wanted: number,
  rounding: Rounding = 'nearest',
): [isNegative: boolean, whole: string, fraction: string] {
  const decimals = Math.max(Math.min(wanted, MOST_DECIMALS), 0);
  const exact = asExact(number);
  const text = exact instanceof Decimal ? rescaled(exact, decimals, rounding).toJSON() : `${exact}`;
  const [whole, fraction = ''] = text.replace('-', '').split('.');
  return [text[0] === '-', whole, fraction.padEnd(decimals, '0')];
}

function grouped(digits: string): string {
  return digits.replace(/\B(?=(\d{3})+$)/g, ',');
}

/**
 * PostgreSQL's `9` is a digit or a space, `0` always a digit, `,` or `G` a separator and `.` or `D` the point. `S` first
 * always writes the sign, and `FM` drops padding. Text before and after the digits is copied, and may be in quotes.
 */
export function formatNumber(value: unknown, format: string): string | null {
  checkPattern(format);
  const number = toExact(value);
  if (number === null) return null;
  const quoted: string[] = [];
  const bare = format.replace(/"([^"]*)"?|\0/g, (all: string, text: string = all) => {
    quoted.push(text);
    return '\0';
  });
  const isTight = /FM/i.test(bare);
  const parts = /^([^09.DS]*)(S?)(?![,G])([09,G]*)(?:([.D])([09]*))?(?![09,G])([^09]*)$/i.exec(
    bare.replace(/FM/gi, '').replace(/(?<!P)L/gi, '$$'),
  );
  if (
    !parts ||
    /MI|P[LR]|EEEE|RN|SG|TH|[BCDGSV#{]/i.test(parts[1] + parts[6]) ||
    parts[1].endsWith('%') ||
    (!parts[3] && !parts[5])
  ) {
    fail(
      'INVALID_QUERY',
      `Cannot read the number format ${describe(format)}`,
      `write one as 'FM$999,990.00', with any words in double quotes`,
    );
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
  const text = prefix + (sign + body).padStart(isTight ? 0 : places.length + 1) + after + suffix;
  return text.replaceAll('\0', () => quoted.shift() as string);
}

/** Reads past currency signs and the commas between groups. The format is not needed for that, and is ignored. */
export function parseFormattedNumber(value: unknown, ...format: unknown[]): unknown {
  if (format.some(isNull)) return null;
  const bare =
    typeof value === 'string' && value.replace(/[\p{Sc}\s%]|,(?=\d{3}(?!\d))/gu, '').replace(/^([\d.]+)-$/, '-$1');
  return tryCastDecimal(bare || value) ?? unconverted(value, 'a number');
}

const BASES: Readonly<Partial<Record<string, number>>> = { x: 16, X: 16, o: 8, u: 10 };

/** The precision of an integer is its least number of digits. */
function writeNumber(value: unknown, flags: string, precision: number | undefined, conversion: string): string {
  const isFixed = conversion === 'f';
  const [isNegative, whole, fraction] = digitsOf(
    toExact(value) ?? 0,
    isFixed ? (precision ?? 6) : 0,
    isFixed ? 'nearest' : 'towardZero',
  );
  const base = whole !== 'Infinity' && BASES[conversion];
  checkLength(precision ?? 0);
  const written = base ? (isNegative ? BigInt.asUintN(64, -BigInt(whole)) : BigInt(whole)).toString(base) : whole;
  const digits = (conversion === 'X' ? written.toUpperCase() : written).padStart(isFixed ? 0 : (precision ?? 0), '0');
  const sign = base ? '' : isNegative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  return sign + (flags.includes(',') && !base ? grouped(digits) : digits) + (fraction && `.${fraction}`);
}

/** C's codes for text, integers and fixed-point numbers. A NULL or missing value is empty text or 0, as in SQLite. */
export function printFormatted(format: unknown, ...values: unknown[]): string | null {
  if (isNull(format)) return null;
  checkPattern(readText(format));
  let [next, used, length] = [0, 0, 0];
  const write = (
    code: string,
    position: string | undefined,
    flags: string,
    width: string,
    precision: string | undefined,
    conversion: string,
  ): string => {
    if (conversion === '%') return conversion;
    if (!/[sdiufxXo]/.test(conversion))
      failChoice(
        'format code',
        code,
        [...'sdiufxXo%'].map((letter) => `%${letter}`),
      );
    next = position ? Number(position) : next + 1;
    used = Math.max(used, next);
    const [value, digits] = [values[next - 1], precision === undefined ? undefined : Number(precision)];
    const whole = conversion === 's' ? (toText(value) ?? '') : writeNumber(value, flags, digits, conversion);
    const text = conversion === 's' && digits !== undefined ? whole.slice(0, advance(whole, 0, digits)) : whole;
    length += Math.max(+width, text.length);
    checkLength(length);
    if (flags.includes('-')) return text.padEnd(+width);
    const signs = +/^[-+ ]/.test(text);
    return flags.includes('0') && conversion !== 's'
      ? text.slice(0, signs) + text.slice(signs).padStart(+width - signs, '0')
      : text.padStart(+width);
  };
  const text = readText(format).replace(/%(?:([1-9]\d*)\$)?([-+0, ]*)(\d*)(?:\.(\d*))?l{0,2}(.?)/gs, write);
  if (used < values.length)
    fail(
      'INVALID_QUERY',
      `The format ${describe(format)} has no code for argument ${used + 2}`,
      'write codes such as %s, %d and %.2f',
    );
  return text;
}

/** FORMAT is `(number, decimals)` to MySQL, and PRINTF to PostgreSQL and SQLite. */
export function formatEither(first: unknown, ...rest: unknown[]): string | null {
  if (rest.length !== 1 || (typeof first === 'string' && parseNumber(first) === undefined) || isDate(first))
    return printFormatted(first, ...rest);
  const decimals = isNull(first) ? null : readInteger(rest[0]);
  return decimals === null ? null : writeNumber(first, ',', decimals, 'f');
}
