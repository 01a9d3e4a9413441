/** Exact decimals. Generated code computes the usual ones as scaled integers, and makes these only for what it must hold. */
import { fail } from '../query-error.js';
import { Computed, LongNumber, type Numeric, narrow, parseNumber } from '../values.js';

/** On each side of the point. Squaring doubles the digits, so a short query could otherwise compute for hours. */
export const MAX_DIGITS = 1000;

/** Below this, different decimals have different doubles. */
export const SHORT = 1e15;

const POWERS: readonly number[] = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

const LONG_POWERS: bigint[] = [];

export function tenTo(exponent: number): Numeric {
  if (exponent < POWERS.length) return POWERS[exponent];
  LONG_POWERS[exponent] ??= 10n ** BigInt(exponent);
  return LONG_POWERS[exponent];
}

export function times(left: Numeric, right: Numeric): Numeric {
  const product = typeof left === 'number' && typeof right === 'number' ? left * right + 0 : 0.5;
  return Number.isSafeInteger(product) ? product : narrow(BigInt(left) * BigInt(right));
}

export function plus(left: Numeric, right: Numeric): Numeric {
  const sum = typeof left === 'number' && typeof right === 'number' ? left + right : 0.5;
  return Number.isSafeInteger(sum) ? sum : narrow(BigInt(left) + BigInt(right));
}

/** The one spelling of a plain numeral's value. */
export function shortestNumeral(text: string): string {
  return (text.includes('.') ? text.replace(/(?<=[^0])0+$/, '').replace(/\.$/, '') : text).replace(/^-0$/, '0');
}

/** `units` × 10^-`scale`. */
export class Decimal extends Computed {
  constructor(
    readonly units: Numeric,
    readonly scale: number,
  ) {
    super();
  }

  /** For a scale that is no less than its own. */
  unitsAt(scale: number): Numeric {
    return scale === this.scale ? this.units : times(this.units, tenTo(scale - this.scale));
  }

  plus(other: Decimal | Numeric): Decimal {
    const addend = decimalOf(other);
    const scale = Math.max(this.scale, addend.scale);
    return new Decimal(plus(this.unitsAt(scale), addend.unitsAt(scale)), scale);
  }

  #isShort(): boolean {
    return Math.abs(Number(this.units)) < SHORT && this.scale < POWERS.length;
  }

  outside(): number {
    return this.#isShort() ? (this.units as number) / POWERS[this.scale] : Number(this.toJSON());
  }

  key(): Numeric | LongNumber {
    const number = this.outside();
    if (this.#isShort()) return number;
    const text = shortestNumeral(this.toJSON());
    if (!text.includes('.')) return narrow(BigInt(text));
    return Math.abs(number) < Infinity && decimalOf(number).toJSON() === text ? number : new LongDecimal(text);
  }

  toJSON(): string {
    const { units, scale } = this;
    const digits = `${units < 0 ? -units : units}`.padStart(scale + 1, '0');
    return (units < 0 ? '-' : '') + (scale ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
  }
}

class LongDecimal extends LongNumber {
  compareTo(other: unknown): number {
    const number = Number(other);
    const rounded = Number(this.text) - number;
    if (rounded && typeof other !== 'bigint') return rounded;
    const { units, scale } =
      other instanceof LongNumber ? parseDecimal(other.text) : decimalOf(typeof other === 'bigint' ? other : number);
    return Number(parseDecimal(this.text).plus(new Decimal(-units, scale)).units);
  }
}

export function failDigits(): never {
  return fail('LIMIT_EXCEEDED', `A decimal has more than ${MAX_DIGITS} digits`, 'CAST it to DOUBLE');
}

/** For text that `parseNumber` takes. */
export function parseDecimal(text: string): Decimal {
  const [mantissa, exponent = 0] = text.trim().split(/e/i);
  const [whole, fraction = ''] = mantissa.split('.');
  const scale = fraction.length - Number(exponent);
  if (Math.max(whole.length + Number(exponent), scale, mantissa.length / 2) > MAX_DIGITS + 1) failDigits();
  const digits = whole + fraction + '0'.repeat(Math.max(-scale, 0));
  return new Decimal(digits.length < 16 ? Number(digits) + 0 : narrow(BigInt(digits)), Math.max(scale, 0));
}

/** A finite number counts by the digits that it prints. */
export function decimalOf(value: Decimal | Numeric): Decimal {
  if (value instanceof Decimal) return value;
  if (typeof value === 'number' && value % 1) return parseDecimal(`${value}`);
  return new Decimal(plus(value, 0), 0);
}

/** The number that text spells, with every digit. Text with an exponent is a float. */
export function parseExact(text: string): Numeric | Decimal | undefined {
  const number = parseNumber(text);
  return number !== undefined && /^[^e]*\.[^e]*$/i.test(text) ? parseDecimal(text) : number;
}

/** The same, as comparisons and keys take it. */
export function parseKey(text: string): Numeric | LongNumber | undefined {
  const exact = text.length > 15 && text.length <= MAX_DIGITS ? parseExact(text) : parseNumber(text);
  return exact instanceof Decimal ? exact.key() : exact;
}

export function toKey(value: unknown): unknown {
  return value instanceof Decimal ? value.key() : value;
}
