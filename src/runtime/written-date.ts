import { PreciseDate, parseDate } from './values.js';

/** The instant that ISO text spells, with its microseconds. */
export function exactTimeOf(text: string): number | undefined {
  return parseDate(text)?.getTime();
}

/**
 * A date from a file. It compares, sorts and groups by its instant, and is the file's text wherever text is wanted.
 * The runtime knows it by `writtenText`, not by its class, so that other bundles can drop the class.
 */
export class WrittenDate extends PreciseDate {
  readonly writtenText: string;

  constructor(time: number, text: string) {
    super(time);
    this.writtenText = text;
  }

  override toJSON(): string {
    return this.writtenText;
  }

  /** Orders it by instant beside ISO text, and as text beside any other, such as the default of a COALESCE. */
  compareWithText(text: string): number {
    const time = exactTimeOf(text);
    if (time !== undefined) return Math.sign(this.getTime() - time);
    return this.writtenText < text ? -1 : +(this.writtenText > text);
  }
}
