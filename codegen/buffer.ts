import type { Column } from '../src/plan/expression.js';
import type { Plan } from '../src/plan/plan.js';
import type { Block } from './block.js';
import * as js from './builders.js';

/** Rows held in memory, as one array for each column, so that no object is made for a row. */
export class Buffer {
  readonly count: js.Node;
  readonly #home: Block;
  readonly #lists: js.Name[] = [];
  readonly #columnLists: Map<Column, js.Name> = new Map();
  readonly #counter?: js.Name;
  /** Set for many rows. An array that grows as it is filled takes three times the fresh memory, and most of the time. */
  readonly #capacity?: js.Node;

  /** `source` is the plan whose rows it will hold. */
  constructor(
    home: Block,
    readonly columns: readonly Column[],
    source?: Plan,
  ) {
    this.#home = home;
    this.#capacity = source && !home.repeats ? home.context.capacityFor(source) : undefined;
    for (const column of new Set(columns)) this.#columnLists.set(column, this.newList(column.name));
    this.#counter = this.#capacity || columns.length === 0 ? home.declare('rowCount', js.ZERO, 'let') : undefined;
    this.count = this.#counter ?? js.length(this.#lists[0]);
  }

  /** An array beside the columns, for its owner to fill before each `add`. */
  newList(hint: string): js.Name {
    const list = this.#home.declare(
      `${hint} list`,
      this.#capacity ? js.construct(js.name('Array'), this.#capacity) : js.array(),
    );
    this.#lists.push(list);
    return list;
  }

  listOf(column: Column): js.Name {
    return this.#columnLists.get(column) as js.Name;
  }

  append(block: Block, list: js.Name, value: js.Node): void {
    block.run(this.#capacity ? js.assign(js.element(list, this.count), value) : js.method(list, 'push', value));
  }

  /** Adds the block's row, or else the given values. */
  add(block: Block, values?: readonly js.Node[]): void {
    block.countHeldRow();
    for (const [column, list] of this.#columnLists) {
      this.append(block, list, values?.[this.columns.indexOf(column)] ?? (block.find(column) as js.Node));
    }
    if (this.#counter) block.run(js.step(this.#counter));
  }

  /** Cuts the arrays to their rows, before the runtime is given them. */
  trim(block: Block): void {
    for (const list of this.#capacity ? this.#lists : []) block.run(js.assign(js.member(list, 'length'), this.count));
  }

  /** Makes the row at a position the block's row. It is all NULL where `isThere` does not hold. */
  bind(block: Block, at: js.Node, isThere: js.Node = js.TRUE): void {
    for (const [column, list] of this.#columnLists)
      block.bind(column, js.conditional(isThere, js.element(list, at), js.NULL));
  }
}
