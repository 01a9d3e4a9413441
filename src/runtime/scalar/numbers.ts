import { remainder } from '../arithmetic.js';
import { isNull, type Numeric } from '../values.js';
import { readNumber, readNumeric } from './operands.js';

/** Outside its domain a function gives NULL. Adding zero turns -0 into 0. */
function tidy(result: number): number | null {
  return result === result ? result + 0 : null;
}

function ofOne(value: unknown, operation: (value: number) => number): number | null {
  const number = readNumber(value);
  return number === null ? null : tidy(operation(number));
}

function ofTwo(left: unknown, right: unknown, operation: (left: number, right: number) => number): number | null {
  if (isNull(left) || isNull(right)) return null;
  const first = readNumber(left);
  const second = readNumber(right);
  return first === null || second === null ? null : tidy(operation(first, second));
}

function ofPositive(value: unknown, operation: (value: number) => number): number | null {
  const number = readNumber(value);
  return number !== null && number > 0 ? operation(number) : null;
}

export function absolute(value: unknown): Numeric | null {
  const number = readNumeric(value);
  return typeof number === 'number' ? Math.abs(number) : number !== null && number < 0n ? -number : number;
}

export function floor(value: unknown): Numeric | null {
  const number = readNumeric(value);
  return typeof number === 'number' ? Math.floor(number) + 0 : number;
}

export function ceiling(value: unknown): Numeric | null {
  const number = readNumeric(value);
  return typeof number === 'number' ? Math.ceil(number) + 0 : number;
}

export function modulo(left: unknown, right: unknown): Numeric | null {
  const result = typeof left === 'number' && typeof right === 'number' ? left % right : remainder(left, right);
  return typeof result === 'number' ? tidy(result) : result;
}

function raise(base: number, exponent: number): number {
  // A negative power of zero is a division by zero.
  return base === 0 && exponent < 0 ? Number.NaN : base ** exponent;
}

export function power(base: unknown, exponent: unknown): number | null {
  return ofTwo(base, exponent, raise);
}

function logarithmTo(base: number, number: number): number {
  if (base <= 0 || base === 1 || number <= 0) return Number.NaN;
  const result = Math.log(number) / Math.log(base);
  // The quotient can just miss a whole power: 1000 to base 10 gives 2.9999999999999996.
  return base ** Math.round(result) === number ? Math.round(result) : result;
}

/** `LOG(x)` is to base 10, and `LOG(base, x)` to any. */
export function logarithm(first: unknown, ...second: unknown[]): number | null {
  return second.length ? ofTwo(first, second[0], logarithmTo) : log10(first);
}

export function naturalLog(value: unknown): number | null {
  return ofPositive(value, Math.log);
}

export function log10(value: unknown): number | null {
  return ofPositive(value, Math.log10);
}

export function log2(value: unknown): number | null {
  return ofPositive(value, Math.log2);
}

export function sign(value: unknown): number | null {
  return ofOne(value, Math.sign);
}

export function squareRoot(value: unknown): number | null {
  return ofOne(value, Math.sqrt);
}

export function exponential(value: unknown): number | null {
  return ofOne(value, Math.exp);
}

export function sine(value: unknown): number | null {
  return ofOne(value, Math.sin);
}

export function cosine(value: unknown): number | null {
  return ofOne(value, Math.cos);
}

export function tangent(value: unknown): number | null {
  return ofOne(value, Math.tan);
}

export function arcSine(value: unknown): number | null {
  return ofOne(value, Math.asin);
}

export function arcCosine(value: unknown): number | null {
  return ofOne(value, Math.acos);
}

export function arcTangent(value: unknown): number | null {
  return ofOne(value, Math.atan);
}

export function cotangent(value: unknown): number | null {
  return power(tangent(value), -1);
}

export function degrees(value: unknown): number | null {
  return ofOne(value, (angle: number): number => (angle / Math.PI) * 180);
}

export function radians(value: unknown): number | null {
  return ofOne(value, (angle: number): number => (angle / 180) * Math.PI);
}

export function arcTangent2(y: unknown, x: unknown): number | null {
  // -0 is 0 to SQL, but the other side of the axis to `atan2`.
  return ofTwo(y, x, (rise: number, run: number): number => Math.atan2(rise + 0, run + 0));
}

export function pi(): number {
  return Math.PI;
}

export function random(): number {
  return Math.random();
}

export function cubeRoot(value: unknown): number | null {
  return ofOne(value, Math.cbrt);
}
