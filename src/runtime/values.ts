/** What JavaScript values mean to SQL. Runtime functions take values raw, as rows hold them. */
import { describe, fail, failType } from './query-error.js';
import { isDate, isWritten } from './realms.js';

export type Numeric = number | bigint;
export type Truth = boolean | null;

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
  return /^[-+]?\d{16,400}$/.test(trimmed) ? narrow(BigInt(trimmed)) : Number(trimmed);
}

/** The instant that ISO 8601 text spells. Text without a zone is UTC. */
export function parseDate(text: string): Date | undefined {
  const parts = /^(\d{4}-\d\d-(\d\d))(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:Z|([-+]\d\d):?(\d\d)?)?)?$/i.exec(
    text.trim(),
  );
  if (!parts) return undefined;
  const [, day, dayOfMonth, time = '00:00', hours = '+00', minutes = '00'] = parts;
  const date = new Date(`${day}T${time}${hours}:${minutes}`);
  // Engines roll 30 February over into March.
  return isNull(date) || new Date(day).getUTCDate() !== +dayOfMonth ? undefined : date;
}

/** The number or date that text converts to when it is compared with one. */
export function spelledBy(text: string): Numeric | Date | undefined {
  return parseNumber(text) ?? parseDate(text);
}

export function failConversion(
  value: unknown,
  target: string,
  hint: string = isDate(value) ? 'use DATE_DIFF or EPOCH' : 'TRY_CAST gives NULL for such values',
): never {
  return failType(value, `Cannot read ${describe(value)} as ${target}`, hint);
}

/** The value as a number or bigint; a TYPE error if it is none. */
export function toNumeric(value: unknown): Numeric | null {
  if (isNull(value) || isBlank(value)) return null;
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return +value;
  return (typeof value === 'string' ? parseNumber(value) : undefined) ?? failConversion(value, 'a number');
}

export function toNumber(value: unknown): number | null {
  const numeric = toNumeric(value);
  return numeric === null ? null : Number(numeric);
}

export function toText(value: unknown): string | null {
  if (typeof value === 'string') return value;
  if (isNull(value)) return null;
  if (isDate(value)) return isWritten(value) ? value.writtenText : value.toISOString();
  return Object(value) === value || typeof value === 'symbol'
    ? failConversion(value, 'text', 'use ARRAY_TO_STRING or JSON_SERIALIZE, or ARRAY_CAT or ARRAY_APPEND')
    : String(value);
}

export function toDate(value: unknown): Date | null {
  if (isNull(value) || isBlank(value)) return null;
  if (isDate(value)) return value;
  return (typeof value === 'string' ? parseDate(value) : undefined) ?? failConversion(value, 'a date');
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
