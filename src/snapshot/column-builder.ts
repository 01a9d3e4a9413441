import { isDate } from '../runtime/realms.js';
import { dateWithin } from '../runtime/values.js';
import { resized } from './arrays.js';
import { AnyColumn, type Column, copyOf, NumericColumn, TextColumn } from './column.js';
import { sortedDictionary } from './dictionary.js';
import { nullFlag, nullOf } from './nulls.js';

/** `empty` has seen only NULLs, and `codes` is text that is held as numbers in a dictionary. */
export type Form = 'empty' | 'int' | 'float' | 'date' | 'boolean' | 'codes' | 'text' | 'any';

const NO_INTS: Int32Array = new Int32Array(0);
const NO_FLOATS: Float64Array = new Float64Array(0);

/** Text stops being coded at this many distinct values, or sooner if hardly any has come twice. */
const MOST_CODES = 2 ** 15;
const CODES_ON_TRIAL = 2 ** 11;

/** The arrays behind a builder. Which of them are in use depends on its form. */
interface OpenArrays {
  readonly ints: Int32Array;
  readonly floats: Float64Array;
  readonly codes: ReadonlyMap<string, number> | undefined;
  readonly values: unknown[];
}

/** Takes a column's values one by one, and stores them in the narrowest form that holds them all exactly. */
export class ColumnBuilder {
  length: number = 0;
  #capacity: number = 0;
  #form: Form = 'empty';
  #ints: Int32Array = NO_INTS;
  #floats: Float64Array = NO_FLOATS;
  /** The values of `text` and `any`, or the distinct texts of `codes`. */
  #values: unknown[] = [];
  #codes?: Map<string, number>;
  #nulls?: Uint8Array;
  readonly #expectedLength: number;

  /** A right `expectedLength` saves a last copy. Any other does no harm. */
  constructor(expectedLength: number = 0) {
    this.#expectedLength = expectedLength;
  }

  add(value: unknown): void {
    if (this.length === this.#capacity) this.#grow();
    const at = this.length;
    const form = this.#form;
    if (typeof value === 'number') {
      if (form === 'int' && Object.is(value | 0, value)) this.#ints[at] = value;
      else if (form === 'float' && value === value) this.#floats[at] = value;
      else this.#setOther(at, value);
    } else if (typeof value === 'string') {
      const code = form === 'codes' ? this.#codes?.get(value) : undefined;
      if (code !== undefined) this.#ints[at] = code;
      else if (form === 'text') this.#values.push(value);
      else this.#setOther(at, value);
    } else this.#setOther(at, value);
    this.length = at + 1;
  }

  /** Adds a date by its epoch milliseconds, which must be those of a valid `Date`, without making the object. */
  addTime(time: number): void {
    if (this.#form === 'date' && this.length < this.#capacity) this.#floats[this.length++] = time;
    else this.add(new Date(time));
  }

  /** The value that was added at a position. A date in a column of mixed kinds is the builder's own. */
  get(position: number): unknown {
    if (this.#nulls?.[position]) return nullOf(this.#nulls[position]);
    switch (this.#form) {
      case 'int':
        return this.#ints[position];
      case 'boolean':
        return this.#ints[position] !== 0;
      case 'codes':
        return this.#values[this.#ints[position]];
      case 'float':
        return this.#floats[position];
      case 'date':
        return dateWithin(this.#floats[position]);
      case 'empty':
      case 'text':
      case 'any':
        return this.#values[position];
    }
  }

  get form(): Form {
    return this.#form;
  }

  /** For a loop that writes up to `capacity` values in place, and then sets `length`. */
  open(capacity: number): OpenArrays {
    this.#resize(Math.max(capacity, this.#capacity));
    return { ints: this.#ints, floats: this.#floats, codes: this.#codes, values: this.#values };
  }

  /** Adds a value that such a loop cannot write. False if that changed the form, so that its arrays are out of date. */
  setKeepingForm(position: number, value: unknown): boolean {
    const form = this.#form;
    this.length = position;
    this.add(value);
    return this.#form === form;
  }

  #grow(): void {
    const { length } = this;
    const expected = this.#expectedLength;
    // Even an expected length is reached in steps, as the column may turn out to be a rare one.
    this.#resize(length < expected ? Math.min(length * 8 + 8, expected) : length * 2 + 8);
  }

  #resize(capacity: number): void {
    this.#capacity = capacity;
    if (this.#ints !== NO_INTS) this.#ints = resized(this.#ints, this.#capacity);
    if (this.#floats !== NO_FLOATS) this.#floats = resized(this.#floats, this.#capacity);
    if (this.#nulls) this.#nulls = resized(this.#nulls, this.#capacity);
  }

  #setOther(at: number, value: unknown): void {
    const flag = nullFlag(value);
    if (flag) {
      this.#nulls ??= new Uint8Array(this.#capacity);
      this.#nulls[at] = flag;
      this.#set(at, null);
      return;
    }
    const form = this.#formWith(value);
    if (form !== this.#form) this.#convert(form);
    this.#set(at, value);
  }

  /** The narrowest form for the values so far and one more. */
  #formWith(value: unknown): Form {
    const form = this.#form;
    if (typeof value === 'number') {
      if (form === 'empty' && Object.is(value | 0, value)) return 'int';
      return form === 'empty' || form === 'int' ? 'float' : 'any';
    }
    if (typeof value === 'string') {
      if (form !== 'codes') return form === 'empty' ? 'codes' : 'any';
      const count = this.#values.length;
      return count === MOST_CODES || (count === CODES_ON_TRIAL && count > 0.95 * this.length) ? 'text' : 'codes';
    }
    const own = typeof value === 'boolean' ? 'boolean' : isDate(value) ? 'date' : 'any';
    return form === 'empty' || form === own ? own : 'any';
  }

  /** Stores a value that fits the form, or `null` for any NULL. */
  #set(at: number, value: unknown): void {
    switch (this.#form) {
      case 'empty':
        return;
      case 'int':
      case 'boolean':
        this.#ints[at] = Number(value);
        return;
      case 'float':
        this.#floats[at] = value === null ? Number.NaN : (value as number);
        return;
      case 'date':
        this.#floats[at] = value === null ? Number.NaN : (value as Date).getTime();
        return;
      case 'codes':
        if (value === null) return;
        this.#ints[at] = this.#values.push(value) - 1;
        this.#codes?.set(value as string, this.#ints[at]);
        return;
      case 'text':
        this.#values.push(value);
        return;
      case 'any':
        this.#values.push(copyOf(value));
    }
  }

  #convert(form: Form): void {
    const isList = form === 'text' || form === 'any';
    const values: unknown[] = form === 'codes' ? [null] : [];
    const floats = form === 'float' || form === 'date' ? new Float64Array(this.#capacity) : NO_FLOATS;
    for (let at = 0; at < this.length; at++) {
      if (isList) values.push(this.#nulls?.[at] ? null : this.get(at));
      else if (floats !== NO_FLOATS) floats[at] = this.#nulls?.[at] ? Number.NaN : this.#ints[at];
    }
    this.#form = form;
    this.#values = values;
    this.#floats = floats;
    this.#ints = isList || floats !== NO_FLOATS ? NO_INTS : new Int32Array(this.#capacity);
    this.#codes = form === 'codes' ? new Map() : undefined;
  }

  /** The builder must not be used afterwards: the column may share its arrays. */
  finish(): Column {
    const { length } = this;
    const nulls = this.#nulls && resized(this.#nulls, length);
    switch (this.#form) {
      case 'int':
        return new NumericColumn('int', resized(this.#ints, length), nulls);
      case 'boolean':
        return new NumericColumn('boolean', new Uint8Array(this.#ints.subarray(0, length)), nulls);
      case 'float':
      case 'date':
        return new NumericColumn(this.#form, resized(this.#floats, length), nulls);
      case 'codes':
        return new TextColumn(sortedDictionary(this.#values as (string | null)[], this.#ints, length), nulls);
      case 'text':
        // A copy has none of the spare room that `push` leaves.
        return new TextColumn(this.#values.slice() as (string | null)[], nulls);
      case 'empty':
      case 'any':
        return new AnyColumn(length, this.toArray());
    }
  }

  toArray(): unknown[] {
    const values = new Array<unknown>(this.length);
    for (let at = 0; at < values.length; at++) values[at] = this.get(at);
    return values;
  }
}
