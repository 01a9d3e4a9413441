/** Holds the cells of one column until all are seen and its type can be decided. */
import { resized } from '../../snapshot/arrays.js';
import { readNumber, SPECIAL_NUMBERS } from '../numbers.js';
import { TextCodes } from './text-codes.js';

const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/** A whole number of this many digits, and its quotient by a power of ten, are exact in a double. */
const MOST_DIGITS = 15;
const POWERS_OF_TEN: readonly number[] = Array.from({ length: MOST_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/**
 * A number's spelling byte restores its text. Up to `MOST_DIGITS` it is the count of decimals, `SHORTEST` means
 * `String(number)`, and from `FIRST_WORD` on it stands for NULL or a word such as `NA`.
 */
const SHORTEST = MOST_DIGITS + 1;
const FIRST_WORD = SHORTEST + 1;
const LAST_SPELLING = 255;

const NO_NUMBERS: Float64Array = new Float64Array(0);

/**
 * While every cell is a plain number, the column is a list of doubles, with a byte for each that can restore its text.
 * From the first other cell on, row `i` holds `texts[codes[i]]`.
 */
export class Cells {
  length: number = 0;
  /** NaN for NULL. Empty once the column holds text. */
  numbers: Float64Array = NO_NUMBERS;
  #spellings: Uint8Array = new Uint8Array(0);
  /** NULL, and the words such as `NA` that stand among the numbers. */
  readonly #words: (string | null)[] = [null];
  #hasNumber: boolean = false;
  /** Set once the column holds text. */
  codes?: Int32Array;
  readonly #textCodes: TextCodes = new TextCodes();
  readonly texts: readonly (string | null)[] = this.#textCodes.texts;
  #capacity: number = 0;

  #grow(): void {
    this.#capacity = this.length * 2 + 16;
    if (this.codes) this.codes = resized(this.codes, this.#capacity);
    else {
      this.numbers = resized(this.numbers, this.#capacity);
      this.#spellings = resized(this.#spellings, this.#capacity);
    }
  }

  #addNumber(value: number, spelling: number): void {
    if (this.length === this.#capacity) this.#grow();
    this.numbers[this.length] = value;
    this.#spellings[this.length++] = spelling;
  }

  /** Adds the cell that lies between two offsets of a text. A short number is read in place. */
  addSlice(text: string, start: number, end: number): void {
    if (this.codes) {
      this.#addCode(this.#textCodes.codeOf(text, start, end));
      return;
    }
    const first = text.charCodeAt(start) === MINUS ? start + 1 : start;
    let point = end;
    let digits = 0;
    let at = first;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
      else if (code === POINT && point === end && at + 1 < end) point = at;
      else break;
    }
    const decimals = point === end ? 0 : end - point - 1;
    const hasLeadingZero = point - first > 1 && text.charCodeAt(first) === ZERO;
    if (at < end || point === first || hasLeadingZero || point - first + decimals > MOST_DIGITS) {
      this.add(text.slice(start, end));
      return;
    }
    this.#hasNumber = true;
    this.#addNumber((first > start ? -digits : digits) / POWERS_OF_TEN[decimals], decimals);
  }

  add(cell: string | null): void {
    if (!this.codes && this.#tryNumber(cell)) return;
    this.toText();
    this.#addCode(this.#codeOf(cell));
  }

  #tryNumber(cell: string | null): boolean {
    const special = cell === null ? null : cell.length <= 9 ? SPECIAL_NUMBERS.get(cell.toLowerCase()) : undefined;
    if (special !== undefined) {
      const word = this.#words.includes(cell) ? this.#words.indexOf(cell) : this.#words.push(cell) - 1;
      if (FIRST_WORD + word > LAST_SPELLING) return false;
      this.#addNumber(special ?? Number.NaN, FIRST_WORD + word);
      return true;
    }
    const value = Number(cell);
    if (
      String(value) !== cell ||
      ((Number.isInteger(value) || /\.\d{1,4}$/.test(cell)) && readNumber(cell, '.') !== value)
    )
      return false;
    this.#hasNumber = true;
    this.#addNumber(value, SHORTEST);
    return true;
  }

  #addCode(code: number): void {
    if (this.length === this.#capacity) this.#grow();
    (this.codes as Int32Array)[this.length++] = code;
  }

  #codeOf(cell: string | null): number {
    return cell === null ? 0 : this.#textCodes.codeOf(cell, 0, cell.length);
  }

  /** The cell as it was written, or `null` for NULL. */
  text(row: number): string | null {
    if (this.codes) return this.texts[this.codes[row]];
    const value = this.numbers[row];
    const spelling = this.#spellings[row];
    if (spelling >= FIRST_WORD) return this.#words[spelling - FIRST_WORD];
    return spelling === SHORTEST ? String(value) : (Object.is(value, -0) ? '-' : '') + value.toFixed(spelling);
  }

  /** Whether `numbers` is the column's only reading. It is not if every point could be a thousands separator, as in 1.234. */
  arePlainNumbers(): boolean {
    if (this.codes || !this.#hasNumber) return false;
    const isGrouped = (row: number): boolean =>
      this.#spellings[row] === 3 && Math.abs(this.numbers[row]) >= 1 && Math.abs(this.numbers[row]) < 1000;
    let hasGroups = false;
    for (let row = 0; row < this.length; row++) {
      if (!this.#hasPoint(row)) continue;
      if (!isGrouped(row)) return true;
      hasGroups = true;
    }
    return !hasGroups;
  }

  #hasPoint(row: number): boolean {
    const spelling = this.#spellings[row];
    return spelling === SHORTEST ? String(this.numbers[row]).includes('.') : spelling > 0 && spelling < SHORTEST;
  }

  /** Whether the plain numbers are decimals: one has a point, and none has an exponent or the digits of a float. */
  areDecimals(): boolean {
    const spellings = this.#spellings.subarray(0, this.length);
    const isFloat = (spelling: number, row: number): boolean =>
      spelling === SHORTEST && !Number.isSafeInteger(this.numbers[row]);
    return (
      spellings.some((spelling) => spelling > 0 && spelling < SHORTEST) &&
      !(spellings.includes(SHORTEST) && spellings.some(isFloat))
    );
  }

  /** Drops the cells from a row on, and the texts that only they have. */
  truncate(length: number): void {
    if (this.length <= length) return;
    this.length = length;
    if (this.codes)
      this.#textCodes.texts.length = this.codes.subarray(0, length).reduce((one, other) => Math.max(one, other), 0) + 1;
  }

  /** Converts the column from doubles to codes, if it is not yet, and gives the codes. */
  toText(): Int32Array {
    if (this.codes) return this.codes;
    const codes = new Int32Array(this.#capacity);
    for (let row = 0; row < this.length; row++) codes[row] = this.#codeOf(this.text(row));
    this.numbers = NO_NUMBERS;
    this.#spellings = new Uint8Array(0);
    this.codes = codes;
    return codes;
  }

  /** Adds NULLs up to a length. */
  padTo(length: number): this {
    while (this.length < length) this.add(null);
    return this;
  }

  /** Adds the cells of the same column in a later file. */
  append(other: Cells): void {
    for (let row = 0; row < other.length; row++) {
      if (this.codes || other.codes || other.#spellings[row] >= FIRST_WORD) this.add(other.text(row));
      else this.#addNumber(other.numbers[row], other.#spellings[row]);
    }
    this.#hasNumber ||= other.#hasNumber;
  }
}
