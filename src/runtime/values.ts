/** What JavaScript values mean to SQL. Runtime functions take values raw, as rows hold them. */
import { describe, fail, failType } from './query-error.js';
import { isDate, plain } from './realms.js';

export type Numeric = number | bigint;
export type Truth = boolean | null;

/** A value that exists only inside a query, as JavaScript has no type for it. */
export abstract class Computed {
  /** What it sorts and groups by. */
  abstract key(): unknown;
  /** What stands for it outside the query. */
  abstract outside(): unknown;
}

const LONG_NUMBER: unique symbol = /* @__PURE__ */ Symbol.for('rowjit.LongNumber');

/** The key of a decimal that no number holds exactly. `text` is its shortest numeral. */
export abstract class LongNumber {
  readonly [LONG_NUMBER]: boolean = true;

  constructor(readonly text: string) {}

  /** A snapshot that another copy of rowjit made has that copy's keys. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && LONG_NUMBER in value;
  }

  /** Negative, zero or positive, beside any other value of the kind NUMBER. */
  abstract compareTo(other: unknown): number;

  toString(): string {
    return this.text;
  }
}

export function toOutside(value: unknown): unknown {
  if (value instanceof Computed) return value.outside();
  return value instanceof PreciseDate ? new Date(Math.floor(value.getTime())) : value;
}

export function isNull(value: unknown): boolean {
  if (typeof value === 'number') return value !== value;
  return typeof value !== 'string' && (value == null || (isDate(value) && Number.isNaN(value.getTime())));
}

/** The value as a result row holds it: every NULL is `null`. */
export function orNull(value: unknown): unknown {
  return isNull(value) ? null : value;
}

/** The result of plain arithmetic as a row holds it: `null` for NaN, and 0 for -0. */
export function numberOrNull(value: number): number | null {
  return value === value ? value + 0 : null;
}

/** A number where that is exact, so that 5n and 5 are one key. */
export function narrow(value: bigint): Numeric {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

export function isBlank(value: unknown): boolean {
  return typeof value === 'string' && value.trim() === '';
}

/** The decimal number that text spells. Long integers stay exact. */
export function parseNumber(text: string): Numeric | undefined {
  const trimmed = text.trim();
  if (!/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(trimmed)) return undefined;
  return /^[-+]?\d{16,1000}$/.test(trimmed) ? narrow(BigInt(trimmed)) : Number(trimmed);
}

/** A `Date` whose time has microseconds, which databases give and a plain one would drop, merging different times. */
export class PreciseDate extends Date {
  readonly #time: number;

  constructor(time: number) {
    super(Math.floor(time));
    this.#time = time;
  }

  override getTime(): number {
    return this.#time;
  }
}

export function dateWithin(time: number): Date {
  if (!(time > Math.floor(time))) return new Date(time);
  // Arithmetic leaves a fraction slightly off, and equal times must be one key.
  const whole = Math.floor(time);
  return new PreciseDate(whole + Math.round((time - whole) * 1000) / 1000);
}

/** A time with the microseconds of its text. Far from 1970 a double would round them up to the next millisecond. */
export function withMicroseconds(time: number, text: string): number {
  const exact = time + Number(`0.${/\.\d{3}(\d{1,3})/.exec(text)?.[1] ?? 0}`);
  return exact < time + 1 ? exact : time + 1 - Math.abs(time) * Number.EPSILON;
}

/** The instant that ISO 8601 text spells. Text without a zone is UTC. */
export function parseDate(text: string): Date | undefined {
  const parts = /^(\d{4}-\d\d-(\d\d))(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:Z|UTC|([-+]\d\d):?(\d\d)?)?)?$/i.exec(
    text.trim(),
  );
  if (!parts) return undefined;
  const [, day, dayOfMonth, clock = '00:00', hours = '+00', minutes = '00'] = parts;
  const time = Date.parse(`${day}T${clock}${hours}:${minutes}`);
  // Engines roll 30 February over into March.
  return isNull(time) || new Date(day).getUTCDate() !== +dayOfMonth
    ? undefined
    : dateWithin(withMicroseconds(time, clock));
}

/** The boolean that text spells as a word. */
export function parseTruth(text: string): boolean | undefined {
  const word = /^\s*(?:(t|true|y|yes|on)|f|false|n|no|off)\s*$/i.exec(text);
  return word ? word[1] !== undefined : undefined;
}

const DATE_AS_NUMBER = 'use DATE_DIFF or EPOCH';

/** TRY_CAST is no cure for an object: it would give NULL for its whole column. */
export function cureFor(value: unknown): string | undefined {
  if (typeof value !== 'object') return 'TRY_CAST gives NULL for such values';
  if (isDate(value)) return DATE_AS_NUMBER;
  return ArrayBuffer.isView(value) ? 'if it is an Arrow decimal, pass the Arrow table, which has its scale' : undefined;
}

export function failConversion(value: unknown, target: string, hint: string | undefined = cureFor(value)): never {
  const isDay = target === 'a number' && typeof value === 'string' && /^\d{4}-\d\d-\d\d/.test(value);
  return failType(value, `Cannot read ${describe(value)} as ${target}`, isDay ? DATE_AS_NUMBER : hint);
}

/** The value as a number or bigint; a TYPE error if it is none. */
export function toNumeric(raw: unknown): Numeric | null {
  const value = plain(raw);
  if (isNull(value) || isBlank(value)) return null;
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return +value;
  return (typeof value === 'string' ? parseNumber(value) : undefined) ?? failConversion(value, 'a number');
}

export function toNumber(value: unknown): number | null {
  const numeric = toNumeric(value);
  return numeric === null ? null : Number(numeric);
}

function isoText(date: Date): string {
  const time = date.getTime();
  const microseconds = Math.min(Math.round((time - Math.floor(time)) * 1000), 999);
  return microseconds ? date.toISOString().replace('Z', `${`${microseconds}`.padStart(3, '0')}Z`) : date.toISOString();
}

export function toText(raw: unknown): string | null {
  const value = plain(raw);
  if (typeof value === 'string') return value;
  if (isNull(value)) return null;
  if (isDate(value)) return isoText(value);
  return Object(value) === value || typeof value === 'symbol'
    ? failConversion(value, 'text', 'use ARRAY_TO_STRING or JSON_SERIALIZE, or ARRAY_CAT or ARRAY_APPEND')
    : String(value);
}

/** The value as a condition. */
export function toTruth(value: unknown): Truth {
  if (typeof value === 'boolean') return value;
  if (typeof value === 'string' && !isBlank(value) && parseNumber(value) === undefined) {
    fail('TYPE', `Cannot read ${describe(value)} as a condition`, 'compare it with something, or list it in IN (…)');
  }
  const number = toNumber(value);
  return number === null ? null : number !== 0;
}
