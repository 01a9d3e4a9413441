import { type Numeric, narrow } from '../runtime/values.js';
import type { DecimalMark } from './read-options.js';

/** A double holds no more significant digits than this. */
const MOST_DIGITS = 17;

/** An amount of more digits than this would lose some as a double. */
const MOST_EXACT_DIGITS = 15;
const MOST_DECIMALS_OF_AMOUNT = 4;

const PLAIN = /^-?(?:0|[1-9]\d{0,8})(?:\.\d{1,8})?$/;
const SPELLINGS: Readonly<Record<DecimalMark, RegExp>> = {
  '.': /^([-+\u2212]?)(0|[1-9]\d*|[1-9]\d{0,2}(?:[,'’\u00a0\u202f]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3}|(?=\.))(?:\.(\d+))?(e[-+]?\d+)?$/i,
  ',': /^([-+\u2212]?)(0|[1-9]\d*|[1-9]\d{0,2}(?:[.\u00a0\u202f]\d{3})+|[1-9]\d{0,2}(?: \d{3})+(?=,))(?:,(\d+))?(e[-+]?\d+)?$/i,
};

/** The number that text spells, unless something would be lost: leading zeros, or digits that a double cannot hold. */
export function readNumber(text: string, mark: DecimalMark): Numeric | undefined {
  if (mark === '.' && PLAIN.test(text)) return +text;
  // East Asian keyboards type wide digits.
  const parts = SPELLINGS[mark].exec(/[\uff10-\uff19]/.test(text) ? text.normalize('NFKC') : text);
  if (!parts) return undefined;
  const [, written, grouped, fraction = '', exponent = ''] = parts;
  const sign = written === '' || written === '+' ? '' : '-';
  const whole = grouped.replace(/\D/g, '');
  if (whole + fraction === '') return undefined;
  if (exponent === '' && !/[1-9]/.test(fraction)) return narrow(BigInt(sign + (whole || '0')));
  const digits = /[1-9](?:\d*[1-9])?/.exec(whole + fraction)?.[0].length ?? 0;
  const number = Number(`${sign}${whole}.${fraction}${exponent}`);
  const most = !exponent && fraction.length <= MOST_DECIMALS_OF_AMOUNT ? MOST_EXACT_DIGITS : MOST_DIGITS;
  return digits > most || !Number.isFinite(number) || (number === 0 && digits > 0) ? undefined : number;
}

/** A currency's sign or code, or a percent sign. */
export const UNIT: RegExp = /(?<=^[-(]?)(?:\p{Sc}|USD|EUR|GBP|CHF)|(?:\p{Sc}|USD|EUR|GBP|CHF|%)(?=\)?$)/u;

/** `readNumber` without the unit, and with `(5)` and `5-` as -5. */
export function readAmount(cell: string, mark: DecimalMark, unit: string | undefined): Numeric | undefined {
  const bare = unit ? cell.replace(unit, '').trim() : cell;
  const last = bare[bare.length - 1];
  const number = readNumber(
    last === ')' || last === '-' ? bare.replace(/^\((.*\d)\s*\)$|^(\d.*)-$/, '-$1$2') : bare,
    mark,
  );
  if (unit !== '%' || !number) return number;
  return bare === cell ? undefined : Number((Number(number) / 100).toPrecision(MOST_EXACT_DIGITS));
}

/** Whether the numbers are decimals, each of which a double holds as it was written. */
export function areDecimals(values: readonly unknown[], cells: readonly (string | null)[]): boolean {
  const isExact = (value: unknown, at: number): boolean =>
    typeof value !== 'number' ||
    ((Number.isSafeInteger(value) || Number(value.toPrecision(MOST_EXACT_DIGITS)) === value) &&
      !/\de/i.test(cells[at] as string));
  const hasFraction = (value: unknown, at: number): boolean =>
    typeof value === 'number' && (value % 1 !== 0 || /[.,]\d\d?\D*$/.test(cells[at] as string));
  return values.some(hasFraction) && values.every(isExact);
}

/** Whether text that spells a number is more often a code, like `0E8`, or a telephone number, like `+4179…`. */
export function mayBeCode(text: string): boolean {
  return /^(\+\d+|\d+e\d+)$/i.test(text);
}

/** What programs write among numbers for one that is missing or infinite, in lower case. */
export const SPECIAL_NUMBERS: ReadonlyMap<string, number | null> = new Map([
  ...['nan', 'na', 'n/a', '#n/a', 'null', '\\n'].map((word) => [word, null] as const),
  ...['inf', 'infinity'].flatMap((word) => [[word, Infinity] as const, [`-${word}`, -Infinity] as const]),
]);

/** Whether a cell probably stands for a missing value, though only `--null` can make sure. */
export function isNullWord(cell: string): boolean {
  return SPECIAL_NUMBERS.get(cell.toLowerCase()) === null || /^(-+|\?|none|nil|nat|0000-00-00.*)$/i.test(cell);
}
