import { parseDate } from './values.js';

/** Digits of a second beyond the milliseconds, down to microseconds. */
const MICROSECONDS = /\.\d{3}(\d{1,3})/;

/** The microseconds in the text of a time, as a fraction of a millisecond. */
export function fractionOf(text: string): number {
  return Number(MICROSECONDS.exec(text)?.[1].padEnd(3, '0') ?? 0) / 1000;
}

/** A time with the microseconds of its text. Far from 1970 a double would round them up to the next millisecond. */
export function withMicroseconds(time: number, text: string): number {
  const exact = time + fractionOf(text);
  return exact < time + 1 ? exact : time + 1 - Math.abs(time) * Number.EPSILON;
}

/** The instant that ISO text spells, with its microseconds. */
export function exactTimeOf(text: string): number | undefined {
  const date = parseDate(text);
  return date && withMicroseconds(date.getTime(), text);
}

/**
 * A date from a file. It compares, sorts and groups by its instant, and is the file's text wherever text is wanted.
 * The runtime knows it by `writtenText`, not by its class, so that other bundles can drop the class.
 */
export class WrittenDate extends Date {
  readonly writtenText: string;
  /** Databases export microseconds, which a Date would drop, merging different times. */
  readonly #time: number;

  constructor(time: number, text: string) {
    super(Math.floor(time));
    this.#time = time;
    this.writtenText = text;
  }

  override getTime(): number {
    return this.#time;
  }

  override toJSON(): string {
    return this.writtenText;
  }

  /** Orders it by instant beside ISO text, and as text beside any other, such as the default of a COALESCE. */
  compareWithText(text: string): number {
    const time = exactTimeOf(text);
    if (time !== undefined) return Math.sign(this.#time - time);
    return this.writtenText < text ? -1 : +(this.writtenText > text);
  }
}
