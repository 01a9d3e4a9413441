/** The default bound on what one run holds. It counts cells, each of which takes about eight bytes. */
import { fail } from './query-error.js';
import { isObject } from './realms.js';

const CELLS_FOR_ANY_RUN = 28_000_000;
const CELLS_PER_INPUT_CELL = 16;
const CELLS_PER_ALLOWED_ROW = 32;
const DEEPEST = 8;
/** A larger value counts once, however many rows share it. */
const LARGEST_COUNTED_AGAIN = 64;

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
      if (value.length < 256) return 2 + (value.length >> 3);
      const isShared = value === this.#lastText;
      this.#lastText = value;
      return isShared ? 0 : value.length >> 3;
    }
    if (!isObject(value) || depth === 0 || this.#seen?.has(value)) return 0;
    if (ArrayBuffer.isView(value)) return value.byteLength >> 3;
    const parts = Array.isArray(value) ? value : Object.values(value);
    let size = 4 + parts.length;
    for (let at = 0; at < parts.length; at++)
      if (typeof parts[at] !== 'number') size += this.sizeOf(parts[at], depth - 1);
    if (size <= LARGEST_COUNTED_AGAIN) return size;
    this.#seen ??= new WeakSet();
    this.#seen.add(value);
    return size;
  }

  /** Measures more of the inputs, until they allow what is held. */
  extend(held: number): void {
    while (this.cells < held * 1.1 && this.#input < this.inputs.length) {
      const input = this.inputs[this.#input];
      const at = this.#row++;
      if (at < input.length) this.cells += CELLS_PER_INPUT_CELL * this.sizeOf(input.row?.(at) ?? input[at]);
      else [this.#input, this.#row] = [this.#input + 1, 0];
    }
    if (this.cells >= held) return;
    const hint =
      'look for a join without a condition, a cycle in a recursion or a window that collects, or set the maxRows option';
    fail('LIMIT_EXCEEDED', `The query holds more than ${Math.round(this.cells / 1e6)} million values`, hint);
  }
}
