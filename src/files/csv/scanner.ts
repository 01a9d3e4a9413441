/**
 * Cuts CSV text into records. It notes where each cell lies and makes no string of it, so a column that the query does
 * not read costs only the scan. docs/architecture.md says why this is no library.
 */
import { MOST_CELLS } from '../limits.js';
import { countLineFeeds } from '../lines.js';
import type { Quoting } from '../read-options.js';

/** How a text is cut into cells. Its lines end in `\n`. */
export interface Syntax {
  readonly delimiter: string;
  readonly quoting: Quoting;
  /** A sticky pattern for the start of a line that is a comment. */
  readonly comment?: RegExp;
}

/** A fault in a record, which makes its cells meaningless. */
export type Fault = 'unclosed quote' | 'text after quote' | 'too many cells';

const LINE_FEED = 10;
const TAB = 9;
const SPACE = 32;
const QUOTE = 34;
const BACKSLASH = 92;
/** No character has this code. */
const NONE = -1;

export const BARE = 0;
const QUOTED = 1;
const ESCAPED = 2;

export class Scanner {
  /** Whole lines. */
  text: string = '';
  /** Where the current record starts and ends in `text`, with its line feed. */
  start: number = 0;
  end: number = 0;
  /** The line on which the current record starts, and that of the next. */
  line: number = 0;
  nextLine: number;
  /** The number of cells in the current record. The three lists below may be longer. */
  count: number = 0;
  /** The bounds of each cell in `text`, without its quotes and the spaces around it. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly forms: number[] = [];
  fault?: Fault;
  #isLast: boolean = false;
  readonly #delimiter: number;
  readonly #quote: number;
  readonly #escape: number;
  readonly #padding: number;
  readonly #comment?: RegExp;

  constructor({ delimiter, quoting, comment }: Syntax, firstLine: number = 1) {
    this.#delimiter = delimiter.charCodeAt(0);
    this.#quote = quoting === 'none' ? NONE : QUOTE;
    this.#escape = quoting === 'backslash' ? BACKSLASH : NONE;
    this.#padding = delimiter === ' ' ? NONE : SPACE;
    this.#comment = comment;
    this.nextLine = firstLine;
  }

  /** Gives it the next text, which ends in a line feed and starts with what `rest` left over. */
  feed(text: string, isLast: boolean): void {
    this.text = text;
    this.end = 0;
    this.#isLast = isLast;
  }

  /** The start of a record whose quoted cell goes on in the next text. */
  rest(): string {
    return this.text.slice(this.end);
  }

  #skipComments(comment: RegExp): void {
    for (comment.lastIndex = this.end; comment.test(this.text); comment.lastIndex = this.end) {
      this.nextLine++;
      this.end = this.text.indexOf('\n', this.end) + 1;
    }
  }

  /** Moves to the next record, blank ones too. False if the text holds no more whole ones. */
  next(): boolean {
    if (this.#comment) this.#skipComments(this.#comment);
    const { text, starts, ends, forms } = this;
    const delimiter = this.#delimiter;
    const quote = this.#quote;
    const padding = this.#padding;
    let at = this.end;
    if (at >= text.length) return false;
    let count = 0;
    let lines = 1;
    let code: number;
    this.fault = undefined;
    do {
      code = text.charCodeAt(at);
      while (code === padding) code = text.charCodeAt(++at);
      if (code === quote) {
        forms[count] = QUOTED;
        starts[count] = ++at;
        for (code = text.charCodeAt(at); ; code = text.charCodeAt(++at)) {
          if (code === QUOTE) {
            if (text.charCodeAt(at + 1) !== QUOTE) break;
            forms[count] = ESCAPED;
            at++;
          } else if (code === LINE_FEED) {
            if (at + 1 === text.length) return this.#isLast && this.#fail('unclosed quote', starts[count], count);
            lines++;
          } else if (code === this.#escape && text.charCodeAt(at + 1) !== LINE_FEED) {
            forms[count] = ESCAPED;
            at++;
          }
        }
        ends[count] = at;
        do code = text.charCodeAt(++at);
        while (code !== delimiter && (code === SPACE || code === TAB));
        if (code !== delimiter && code !== LINE_FEED) return this.#fail('text after quote', starts[count], count);
      } else {
        const start = at;
        while (code !== delimiter && code !== LINE_FEED) code = text.charCodeAt(++at);
        let end = at;
        while (end > start && text.charCodeAt(end - 1) === padding) end--;
        forms[count] = BARE;
        starts[count] = start;
        ends[count] = end;
      }
      if (++count > MOST_CELLS) return this.#fail('too many cells', at, 0);
      at++;
    } while (code !== LINE_FEED);
    this.#finish(at, count, lines);
    return true;
  }

  #finish(end: number, count: number, lines: number): void {
    this.start = this.end;
    this.end = end;
    this.count = count;
    this.line = this.nextLine;
    this.nextLine += lines;
  }

  /** Ends the record with the line of its faulty cell, so that a sample can go on with the next. */
  #fail(fault: Fault, at: number, count: number): true {
    const end = this.text.indexOf('\n', at) + 1;
    this.ends[count] = end - 1;
    this.#finish(end, count + 1, countLineFeeds(this.text, this.end, end));
    this.fault = fault;
    return true;
  }

  isEscaped(index: number): boolean {
    return this.forms[index] === ESCAPED;
  }

  cell(index: number): string {
    const cell = this.text.slice(this.starts[index], this.ends[index]);
    if (!this.isEscaped(index)) return cell;
    return this.#escape === NONE ? cell.replaceAll('""', '"') : cell.replace(/\\(["\\])|"(")/g, '$1$2');
  }

  cells(): string[] {
    return Array.from({ length: this.count }, (_, index) => this.cell(index));
  }

  /** The current record as it is written. */
  source(): string {
    return this.text.slice(this.start, this.end - 1);
  }

  /** The number of cells up to the last that holds something. */
  extent(): number {
    let { count } = this;
    for (; count > 0; count--) {
      const start = this.starts[count - 1];
      if (start === this.ends[count - 1]) continue;
      const code = this.text.charCodeAt(start);
      if ((code > SPACE && code < 127) || this.cell(count - 1).trim() !== '') break;
    }
    return count;
  }
}
