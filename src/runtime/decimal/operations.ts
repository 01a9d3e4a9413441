/** Arithmetic and rounding on decimals. */
import { type Numeric, narrow } from '../values.js';
import { Decimal, failDigits, MAX_DIGITS, tenTo, times } from './decimal.js';

/** `nearest` is half away from zero. */
export type Rounding = 'nearest' | 'towardZero' | 'down' | 'up';

/** The significant digits that a quotient keeps if it does not end. */
const QUOTIENT_DIGITS = 20;

function divided(dividend: Numeric, divisor: Numeric, rounding: Rounding): Numeric {
  const isShort = typeof dividend === 'number' && typeof divisor === 'number';
  const rest = isShort ? dividend % divisor : BigInt(dividend) % BigInt(divisor);
  const size = (value: Numeric): Numeric => (value < 0 ? -value : value);
  const sign = dividend < 0 === divisor < 0 ? 1 : -1;
  const isAway =
    rounding === 'nearest'
      ? times(size(rest), 2) >= size(divisor)
      : size(rest) > 0 && rounding === (sign > 0 ? 'up' : 'down');
  const step = isAway ? sign : 0;
  return isShort
    ? (dividend - (rest as number)) / divisor + step
    : narrow(BigInt(dividend) / BigInt(divisor) + BigInt(step));
}

/** With exactly that many digits after the point. A negative count rounds to tens, hundreds and so on. */
export function rescaled(value: Decimal, digits: number, rounding: Rounding): Decimal {
  const scale = Math.max(Math.min(digits, MAX_DIGITS), -MAX_DIGITS - 1);
  if (scale >= value.scale) return new Decimal(value.unitsAt(scale), scale);
  const units = divided(value.units, tenTo(value.scale - scale), rounding);
  return scale < 0 ? new Decimal(times(units, tenTo(-scale)), 0) : new Decimal(units, scale);
}

export function digitCount(units: Numeric): number {
  return `${units}`.length - +(units < 0);
}

/** Digits past the limit are rounded off after the point, and refused before it. */
function limited(value: Decimal): Decimal {
  const kept = value.scale > MAX_DIGITS ? rescaled(value, MAX_DIGITS, 'nearest') : value;
  const mayBeLong = typeof kept.units === 'bigint' && BigInt.asIntN(3 * MAX_DIGITS, kept.units) !== kept.units;
  return mayBeLong && digitCount(kept.units) - kept.scale > MAX_DIGITS ? failDigits() : kept;
}

export function negated({ units, scale }: Decimal): Decimal {
  return new Decimal(times(units, -1), scale);
}

export function decimalSum(left: Decimal, right: Decimal): Decimal {
  return left.plus(right);
}

export function decimalDifference(left: Decimal, right: Decimal): Decimal {
  return left.plus(negated(right));
}

export function decimalProduct(left: Decimal, right: Decimal): Decimal {
  const [part, other] = right instanceof Quotient ? [right, left] : [left, right];
  if (part instanceof Quotient && typeof part.units === 'bigint') {
    const dividend = new Decimal(times(part.dividend, other.units), other.scale);
    return decimalQuotient(dividend, new Decimal(part.divisor, 0)) as Decimal;
  }
  return limited(new Decimal(times(left.units, right.units), left.scale + right.scale));
}

function aligned(left: Decimal, right: Decimal): [Numeric, Numeric] {
  const scale = Math.max(left.scale, right.scale);
  return [left.unitsAt(scale), right.unitsAt(scale)];
}

/** `DIV`. */
export function wholeQuotient(left: Decimal, right: Decimal): Numeric | null {
  return right.units ? divided(...aligned(left, right), 'towardZero') : null;
}

export function decimalRemainder(left: Decimal, right: Decimal): Decimal | null {
  const whole = wholeQuotient(left, right);
  return whole === null ? null : decimalDifference(left, new Decimal(times(whole, right.units), right.scale));
}

/** A quotient of two numbers that doubles hold exactly. It keeps them, so that `x / 3 * 3` is `x`. */
class Quotient extends Decimal {
  constructor(
    { units, scale }: Decimal,
    readonly dividend: number,
    readonly divisor: number,
  ) {
    super(units, scale);
  }

  override outside(): number {
    return this.dividend / this.divisor + 0;
  }

  override key(): number {
    return this.outside();
  }
}

/** The digits after the point that a quotient needs. It ends only if the dividend holds all the divisor's factors but 2 and 5. */
function endingScale(dividend: Numeric, divisor: Numeric): number | undefined {
  const restOf = (whole: Numeric, part: Numeric): Numeric =>
    typeof whole === 'number' && typeof part === 'number' ? whole % part : narrow(BigInt(whole) % BigInt(part));
  let rest = divisor;
  const counts = [2, 5].map((factor) => {
    let count = 0;
    for (; !restOf(rest, factor); count++) rest = divided(rest, factor, 'towardZero');
    return count;
  });
  if (restOf(dividend, rest)) return undefined;
  let scale = Math.max(...counts);
  while (scale > 0 && !restOf(times(dividend, tenTo(scale - 1)), divisor)) scale--;
  return scale;
}

/** Exact where it ends. It has at least the dividend's scale. */
export function decimalQuotient(left: Decimal, right: Decimal): Decimal | null {
  if (!right.units) return null;
  const [dividend, divisor] = aligned(left, right);
  const wanted =
    endingScale(dividend, divisor) ??
    Math.max(QUOTIENT_DIGITS + digitCount(divisor) - digitCount(dividend), right.scale);
  const scale = Math.min(Math.max(wanted, left.scale), MAX_DIGITS);
  const result = limited(new Decimal(divided(times(dividend, tenTo(scale)), divisor, 'nearest'), scale));
  return typeof dividend === 'number' && typeof divisor === 'number' ? new Quotient(result, dividend, divisor) : result;
}
