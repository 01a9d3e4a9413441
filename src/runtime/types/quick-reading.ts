/**
 * A reading that seldom needs a pass over its columns. Most columns spell all their values in one way, and such texts
 * compare alike as text and by type. So they are their own keys, and only a value that is spelt otherwise asks for the type.
 */

import { shortestNumeral } from '../decimal/decimal.js';
import { isDate, plain } from '../realms.js';
import { plainDecimal } from '../scalar/decimal-text.js';
import { MAX_TIME, tryComparedTime } from '../scalar/instants.js';
import { Computed, isNull } from '../values.js';
import { calendarDay } from './days.js';
import { Reading } from './reading.js';
import * as traits from './traits.js';
import { EQUALITY, GROUPING, IGNORING_CASE, WITH_CONSTANTS } from './uses.js';
import { dateFormOf, scaleOf } from './value-traits.js';

const HYPHEN = 45;
const ZERO = 48;
/** The first and the last instant whose year has four digits. */
const [FIRST_TIME, LAST_TIME] = [-62_167_219_200_000, 253_402_300_799_999];
/** Stretches of rows that show whether a column keeps to one form. */
const STRETCHES_SEEN = 3;

/** The one form that all the dates have, if texts of that form sort as their instants do. Otherwise 0. */
export function soleDateForm(all: number): number {
  const form = all & ~traits.NOTES;
  return form & traits.DATE_TEXT & ~traits.OFFSET_TEXT && (form & (form - 1)) === 0 ? form : 0;
}

/** The form of a constant, if any text of that form compares with it alike as text and by type. Otherwise 0. */
export function sortedFormOf(value: unknown): number {
  return typeof value === 'string' ? soleDateForm(dateFormOf(value)) : 0;
}

/** Text that sorts among those of the form as the time does among their instants. */
function inForm(time: number, form: number): string {
  const digits = (count: number): string => count.toFixed(3).padStart(21, '0');
  if (time < FIRST_TIME) return `-${digits(time + MAX_TIME)}`;
  const iso = new Date(Math.floor(Math.min(time, LAST_TIME))).toISOString();
  const seconds = iso.slice(0, form === traits.DAY_TEXT ? 10 : 19);
  const local = form === traits.SQL_TEXT ? seconds.replace('T', ' ') : seconds;
  const text = form === traits.UTC_MILLISECONDS_TEXT ? iso : form === traits.UTC_SECONDS_TEXT ? `${local}Z` : local;
  const rest = time - (tryComparedTime(text) as number);
  return rest ? `${text}+${digits(rest)}` : text;
}

/** Grows by one for each day of a date's text, and by up to four where a month ends. Text that has no hyphen in its place gives NaN. */
function dayCount(text: string): number {
  if (text.charCodeAt(4) !== HYPHEN) return Number.NaN;
  const pair = (at: number): number => text.charCodeAt(at) * 10 + text.charCodeAt(at + 1);
  return ((pair(0) * 100 + pair(2)) * 12 + pair(5)) * 31 + pair(8);
}

/** Offsets move two dates by less than two days between them. */
const DAYS_IN_DOUBT = 5;

export class QuickReading extends Reading {
  /** Set where dates have their keys in this form of text. */
  #form: number = 0;
  /** Set where numerals have their shortest spelling as their key. */
  #spellsNumerals: boolean = false;

  #ordersNumerals: boolean = false;

  protected override start(): number {
    const family = super.start();
    const { left, right, use } = this;
    // A text that is its own key by type would need another one if the column turned out to hold words.
    if (use & IGNORING_CASE && family && !this.isTyped()) return 0;
    if (family === traits.NUMBERS) {
      const isText = traits.isAll(this.traits, traits.NUMERAL_TEXT) && !(this.traits & traits.ANY_NUMERAL);
      this.#spellsNumerals = isText && (use & (EQUALITY | GROUPING)) !== 0;
      this.#ordersNumerals = !(use & (EQUALITY | GROUPING | WITH_CONSTANTS));
      this.keepsNumbers = !(isText && use & GROUPING);
    } else if (family === traits.DATES) {
      for (let seen = 0; seen < STRETCHES_SEEN && soleDateForm(left.traits); seen++) left.advance();
      const isAlike = (use & WITH_CONSTANTS) !== 0 || right.traits === left.traits;
      this.#form = isAlike ? soleDateForm(left.traits) : 0;
    }
    return family;
  }

  /** Sets the flags ahead of a long loop, whose code V8 can then compile without the call that would set them. */
  started(): this {
    try {
      this.start();
    } catch {
      // The first key fails again, where the error has a place.
    }
    return this;
  }

  #isOwnKey(text: string): boolean {
    if (this.#form) return dateFormOf(text) === this.#form;
    return this.#spellsNumerals && (text.charCodeAt(text.length - 1) !== ZERO || (scaleOf(text) <= 0 && text !== '-0'));
  }

  protected override readTime(text: string): number | null {
    return tryComparedTime(text);
  }

  /** The number by which a constant is compared with the column's numerals. `null` if they are not compared as numbers. */
  numberOf(value: unknown): number | null {
    if (typeof value !== 'string') return typeof value === 'number' && value === value ? value : null;
    const isByValue =
      value.length < 16 && scaleOf(value) >= 0 && this.isOfFamily() && this.family === traits.NUMBERS && this.isTyped();
    return isByValue && !(this.use & EQUALITY && this.mayBeVersions()) ? Number(value) : null;
  }

  protected override dateKey(time: number): unknown {
    return this.#form ? inForm(time, this.#form) : super.dateKey(time);
  }

  override key(raw: unknown): unknown {
    if (this.family === undefined) this.start();
    if (typeof raw === 'string' && this.#isOwnKey(raw)) return raw;
    if (this.#ordersNumerals && typeof raw === 'string') {
      const number = plainDecimal(raw);
      if (typeof number === 'number' && this.isTyped()) return number + 0;
    }
    if (raw instanceof Computed && this.keepsNumbers) return raw.key();
    const value = plain(raw);
    if (isNull(value)) return value;
    if (this.#form && isDate(value))
      return this.isTyped() ? this.dateKey((calendarDay(this.owners, value) as Date).getTime()) : value;
    if (this.keepsNumbers || !this.isTyped()) return super.key(raw);
    if (typeof value !== 'string') return numeralOf(value as number | bigint);
    return this.mayBeVersions() || scaleOf(value) < 0 ? value : shortestNumeral(value);
  }

  override agrees(left: string, right: string): boolean {
    if (this.keepsText || (this.#isOwnKey(left) && this.#isOwnKey(right))) return true;
    if (this.family !== traits.DATES) return false;
    // If either is no date, the two compare as text anyway.
    if (Math.abs(dayCount(left) - dayCount(right)) > DAYS_IN_DOUBT) return true;
    const [one, other] = [tryComparedTime(left), tryComparedTime(right)];
    return one !== null && other !== null && Math.sign(one - other) === (left < right ? -1 : +(left > right));
  }
}

/** The shortest numeral, which has no exponent. */
function numeralOf(number: number | bigint): string {
  const text = `${number}`;
  return text.includes('e') ? number.toLocaleString('en', { useGrouping: false, maximumSignificantDigits: 21 }) : text;
}
