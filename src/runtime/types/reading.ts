/**
 * How the values that meet in a comparison, a sort or a grouping are read. Each becomes a key that the runtime's own rules
 * treat rightly, so that no operator needs to know of types: the numeral '9.50' becomes 9.5, and ISO text its instant.
 */

import { fail } from '../query-error.js';
import { plain } from '../realms.js';
import { tryComparedTime, tryDuration } from '../scalar/instants.js';
import { Computed, dateWithin, isBlank, isNull, parseNumber, type Truth } from '../values.js';
import type { ShownType } from './shown-type.js';
import {
  ANY_NUMERAL,
  BOOLEAN,
  DATE_OBJECT,
  DATE_TEXT,
  DATES,
  isAll,
  MIXED_SCALES,
  NUMBERS,
  TEXT,
  TIME_TEXT,
} from './traits.js';
import { EQUALITY, GROUPING, IGNORING_CASE, WITH_CONSTANTS } from './uses.js';
import { scaleOf } from './value-traits.js';

/** 0 if the traits are of several families, or of none. */
export function familyOf(traits: number): number {
  return isAll(traits, 0) ? 0 : ([NUMBERS, DATES, TIME_TEXT].find((family) => isAll(traits, family)) ?? 0);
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

/** The one spelling of a plain numeral's value. */
export function shortestNumeral(text: string): string {
  return (text.includes('.') ? text.replace(/(?<=[^0])0+$/, '').replace(/\.$/, '') : text).replace(/^-0$/, '0');
}

export class Reading {
  /** Whether each number is its own key, and each text. Generated code tests these inline. They are false until the first key. */
  keepsNumbers: boolean = false;
  keepsText: boolean = false;
  /** The only one that the values can still be of. */
  protected family?: number;
  #isTyped?: boolean;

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
    if (use & EQUALITY) checkComparable(left, right);
    this.keepsNumbers = true;
    return this.settleFamily(familyOf(this.traits));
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
    const number = isPlain || this.traits & ANY_NUMERAL ? parseNumber(text) : undefined;
    if (number === undefined) return text;
    // A constant that is no numeral stays text, which must not meet numbers: '007' would equal 7.
    if (this.use & EQUALITY) return this.mayBeVersions() ? text : shortestNumeral(isPlain ? text : `${number}`);
    return this.use & GROUPING && this.mayBeVersions() && `${number}` !== text ? text : number;
  }

  protected dateKey(time: number): unknown {
    return this.use & EQUALITY || this.traits & DATE_OBJECT ? dateWithin(time) : time;
  }

  #typedKey(text: string): unknown {
    const { family, use } = this;
    // Beside a date, blank text would be NULL, and make `NOT IN ('')` drop every row.
    if (isBlank(text))
      return use & EQUALITY ? (this.traits & DATE_TEXT ? `"${text}` : text) : use & GROUPING ? text : null;
    if (family === NUMBERS) return this.#numeralKey(text);
    const time = (family === DATES ? tryComparedTime : tryDuration)(text);
    if (time === null) return text;
    return family === DATES ? this.dateKey(time) : use & EQUALITY ? `${time} ms` : time;
  }

  /** Whether the first values are of one family. */
  isOfFamily(): boolean {
    return (this.family ?? this.start()) !== 0;
  }

  key(raw: unknown): unknown {
    const family = this.isOfFamily();
    if (raw instanceof Computed) return raw.key();
    const value = plain(raw);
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
    if (left instanceof Computed || right instanceof Computed) return test(this.key(left), this.key(right));
    const [one, other] = [plain(left), plain(right)];
    const needsKeys = typeof one === 'string' && typeof other === 'string' && !this.agrees(one, other);
    return needsKeys ? test(this.key(one), this.key(other)) : test(one, other);
  }
}

/** The binder leaves the reading out where every value is its own key. */
export function keyIn(reading: Reading | undefined, value: unknown): unknown {
  return reading ? reading.key(value) : value;
}
