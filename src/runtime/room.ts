/** The default bound on what one run holds. It counts cells, each of which takes about eight bytes. */
import { fail } from './query-error.js';
import { isObject } from './realms.js';

const CELLS_FOR_ANY_RUN = 28_000_000;
const CELLS_PER_INPUT_CELL = 16;
const CELLS_PER_ALLOWED_ROW = 32;
/** What lies deeper in a built value was most likely counted before. */
const DEEPEST = 3;
/** A value with more parts counts once, however many rows share it. */
const LARGEST_COUNTED_AGAIN = 16;

export class Room {
  /** What the run may hold, as far as its inputs have been measured. */
  cells: number;
  #seen?: WeakSet<object>;
  #lastText?: string;
  #input: number = 0;
  #row: number = 0;

  /** `inputs` are lists of rows, or snapshots. */
  constructor(
    readonly inputs: readonly (ArrayLike<unknown> & { row?(at: number): unknown })[],
    maxRows: number = 0,
  ) {
    this.cells = CELLS_FOR_ANY_RUN + maxRows * CELLS_PER_ALLOWED_ROW;
  }

  /** The cells that a value takes beyond its own. */
  sizeOf(value: unknown, depth: number = DEEPEST): number {
    if (typeof value === 'string') {
      if (value.length > 255 && value === this.#lastText) return 0;
      if (value.length > 255) this.#lastText = value;
      return 2 + (value.length >> 3);
    }
    if (!isObject(value) || depth === 0 || this.#seen?.has(value)) return 0;
    const parts = Array.isArray(value)
      ? value
      : value.constructor === Object || depth > DEEPEST
        ? Object.values(value)
        : [];
    if (parts.length > LARGEST_COUNTED_AGAIN) {
      this.#seen ??= new WeakSet();
      this.#seen.add(value);
    }
    let size = 4 + parts.length;
    for (let at = 0; at < parts.length; at++)
      if (typeof parts[at] !== 'number') size += this.sizeOf(parts[at], depth - 1);
    return size;
  }

  /** Measures more of the inputs, until they allow what is held. */
  extend(held: number): void {
    while (this.cells < held * 1.1 && this.#input < this.inputs.length) {
      const input = this.inputs[this.#input];
      const at = this.#row++;
      if (at < input.length)
        this.cells += CELLS_PER_INPUT_CELL * this.sizeOf(input.row?.(at) ?? input[at], 2 * DEEPEST);
      else [this.#input, this.#row] = [this.#input + 1, 0];
    }
    if (this.cells >= held) return;
    const hint = 'look for a join without a condition, a cycle or a window of lists, or set the maxRows option';
    fail('LIMIT_EXCEEDED', `The query holds more than ${this.cells} values`, hint);
  }
}
