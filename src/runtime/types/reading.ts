/**
 * How the values that meet in a comparison, a sort or a grouping are read. Each becomes a key that the runtime's own rules
 * treat rightly, so that no operator needs to know of types: the numeral '9.50' becomes 9.5, and ISO text its instant.
 */

import { parseKey, shortestNumeral } from '../decimal/decimal.js';
import { fail } from '../query-error.js';
import { isDate, plain } from '../realms.js';
import { DAY } from '../scalar/calendar.js';
import { tryComparedTime, tryDuration } from '../scalar/instants.js';
import { Computed, dateWithin, isBlank, isNull, parseDate, type Truth } from '../values.js';
import { hasLocalDays, localTime } from './days.js';
import type { ShownType, TypePair } from './shown-type.js';
import {
  ANY_NUMERAL,
  BOOLEAN,
  DATE_OBJECT,
  DATE_TEXT,
  DATES,
  isAll,
  LOCAL_DAY,
  MIXED_SCALES,
  NUMBERS,
  SPAN,
  TEXT,
  TIME_TEXT,
} from './traits.js';
import { EQUALITY, GROUPING, IGNORING_CASE, WITH_CONSTANTS } from './uses.js';
import { scaleOf } from './value-traits.js';

/** Times of day, perhaps beside differences of times. */
const TIMES = TIME_TEXT | SPAN;

/** 0 if the traits are of several families, or of none. */
export function familyOf(traits: number): number {
  if (isAll(traits, 0)) return 0;
  return isAll(traits, NUMBERS) ? NUMBERS : isAll(traits, DATES) ? DATES : isAll(traits, TIMES) ? TIMES : 0;
}

/** `=` would be false for every row. Two texts are always comparable, as text. */
function checkComparable(left: ShownType, right: ShownType): void {
  const [one, other] = [left, right].map(({ traits }) =>
    familyOf(traits & BOOLEAN ? (traits ^ BOOLEAN) | NUMBERS : traits),
  );
  if (!one || !other || one === other || (left.traits & TEXT && right.traits & TEXT)) return;
  const isOf = (type: ShownType, family: number): boolean =>
    type.isAll(family === NUMBERS ? NUMBERS | BOOLEAN : family);
  if (!isOf(left, one) || !isOf(right, other) || (left.traits & TEXT && right.traits & TEXT)) return;
  const nameOf = (family: number): string =>
    family === NUMBERS ? 'number' : family === DATES ? 'date' : 'time of day';
  const hint = 'for numbers that count from 1970, use TO_TIMESTAMP(seconds) or EPOCH_MS(milliseconds)';
  fail('TYPE', `A ${nameOf(one)} is never equal to a ${nameOf(other)}`, hint);
}

export class Reading {
  /** Whether each number, text and date is its own key. Generated code tests these inline. They are false until the first key. */
  keepsNumbers: boolean = false;
  keepsText: boolean = false;
  keepsDates: boolean = false;
  /** For `keysOf`. */
  listKeys?: Map<unknown, readonly unknown[]>;
  /** The only one that the values can still be of. */
  protected family?: number;
  #isTyped?: boolean;
  #hasLocalDays?: boolean;

  constructor(
    readonly left: ShownType,
    readonly right: ShownType,
    readonly use: number,
  ) {}

  /** The right side, or else the left again where the right has no say in the type. */
  get #other(): ShownType {
    return this.use & EQUALITY && this.use & WITH_CONSTANTS ? this.left : this.right;
  }

  protected get traits(): number {
    return this.left.traits | this.#other.traits;
  }

  protected settleFamily(family: number): number {
    this.family = family;
    this.keepsText = !family && !(this.use & IGNORING_CASE);
    return family;
  }

  /** Looks at the first values. */
  protected start(): number {
    const { left, right, use } = this;
    left.peek();
    right.peek();
    const areTimes = familyOf(left.traits | right.traits) === TIMES;
    if (use & EQUALITY && !areTimes && left.traits !== right.traits) checkComparable(left, right);
    this.keepsNumbers = true;
    return this.settleFamily(areTimes ? TIMES : familyOf(this.traits));
  }

  /** Whether all the values are of the family. Unless one soon disproves it, this reads the columns to their ends. */
  protected isTyped(): boolean {
    const { left, family = 0 } = this;
    this.#isTyped ??= left.isAll(family) && this.#other.isAll(family);
    if (!this.#isTyped) this.settleFamily(0);
    return this.#isTyped;
  }

  /** Numerals that may be versions are equal to other text only as text, unless that is a column of one scale. */
  protected mayBeVersions(): boolean {
    return (this.left.traits & this.#other.traits & MIXED_SCALES) !== 0;
  }

  #numeralKey(text: string): unknown {
    const isPlain = scaleOf(text) >= 0;
    const number = isPlain || this.traits & ANY_NUMERAL ? parseKey(text) : undefined;
    if (number === undefined) return text;
    // A constant that is no numeral stays text, which must not meet numbers: '007' would equal 7.
    if (this.use & EQUALITY) return this.mayBeVersions() ? text : shortestNumeral(isPlain ? text : `${number}`);
    return this.use & GROUPING && this.mayBeVersions() && `${number}` !== text ? text : number;
  }

  /** The types that decide whether dates are local days. A parameter has no say. */
  protected get owners(): TypePair {
    return this.use & WITH_CONSTANTS ? { left: this.left, right: this.left } : this;
  }

  hasLocalDays(): boolean {
    this.#hasLocalDays ??= hasLocalDays(this.owners);
    return this.#hasLocalDays;
  }

  protected readTime(text: string): number | null {
    return parseDate(text)?.getTime() ?? null;
  }

  protected dateKey(time: number): unknown {
    if (this.traits & LOCAL_DAY && this.hasLocalDays()) return new Date(localTime(time));
    return this.use & EQUALITY || this.traits & DATE_OBJECT ? dateWithin(time) : time;
  }

  #typedKey(text: string): unknown {
    const { family, use } = this;
    // Beside a date, blank text would be NULL, and make `NOT IN ('')` drop every row.
    if (isBlank(text))
      return use & EQUALITY ? (this.traits & DATE_TEXT ? `"${text}` : text) : use & GROUPING ? text : null;
    if (family === NUMBERS) return this.#numeralKey(text);
    const time = family === DATES ? this.readTime(text) : tryDuration(text);
    if (time === null) return text;
    if (family === DATES) return this.dateKey(time);
    return use & EQUALITY && !((this.left.traits | this.right.traits) & SPAN) ? `${time} ms` : time / DAY;
  }

  /** Whether the first values are of one family. */
  isOfFamily(): boolean {
    return (this.family ?? this.start()) !== 0;
  }

  key(raw: unknown): unknown {
    const family = this.isOfFamily();
    if (raw instanceof Computed) return raw.key();
    const value = plain(raw);
    if (isDate(value) && !isNull(value)) {
      this.keepsDates = !this.hasLocalDays();
      return this.keepsDates ? value : new Date(localTime(value.getTime()));
    }
    if (typeof value !== 'string') return value;
    if (family && this.isTyped()) return this.#typedKey(value);
    return this.use & IGNORING_CASE ? value.toLowerCase() : value;
  }

  /** Whether two texts compare as their keys would, so that generated code can compare them inline. */
  agrees(_left: string, _right: string): boolean {
    return this.keepsText;
  }

  /** `test` of two values. Only two texts need their keys, as text beside any other value is read as that value's type. */
  compare(test: (left: unknown, right: unknown) => Truth, left: unknown, right: unknown): Truth {
    if (isNull(left) || isNull(right)) return null;
    this.isOfFamily();
    const isLocal = (isDate(left) || isDate(right)) && this.hasLocalDays();
    if (isLocal || this.family === TIMES || left instanceof Computed || right instanceof Computed)
      return test(this.key(left), this.key(right));
    const [one, other] = [plain(left), plain(right)];
    const needsKeys = typeof one === 'string' && typeof other === 'string' && !this.agrees(one, other);
    return needsKeys ? test(this.key(one), this.key(other)) : test(one, other);
  }
}

/** The time by which a constant is compared with the column's own `Date`s. */
export function boundTime(reading: Reading, value: unknown): number | null {
  const time = tryComparedTime(value);
  return time !== null && reading.hasLocalDays() ? localTime(time) : time;
}

/** The binder leaves the reading out where every value is its own key. */
export function keyIn(reading: Reading | undefined, value: unknown): unknown {
  return reading ? reading.key(value) : value;
}
