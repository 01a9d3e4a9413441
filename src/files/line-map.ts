import { lowerBound } from '../snapshot/arrays.js';

/** Finds the line of a row, for messages. It stores only the rows that do not directly follow the previous row's line. */
export class LineMap {
  readonly #rows: number[] = [];
  readonly #lines: number[] = [];
  #offset: number = Number.NaN;

  note(row: number, line: number): void {
    if (line - row === this.#offset) return;
    this.#offset = line - row;
    this.#rows.push(row);
    this.#lines.push(line);
  }

  lineOf(row: number): number {
    const at = lowerBound(this.#rows, row + 1, 0, this.#rows.length) - 1;
    return this.#lines[at] + row - this.#rows[at];
  }
}
