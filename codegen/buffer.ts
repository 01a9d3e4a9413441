import type { Column } from '../src/plan/expression.js';
import type { Block } from './block.js';
import * as js from './builders.js';

/** Rows held in memory, as one array for each column, so that no object is made for a row. */
export class Buffer {
  readonly #home: Block;
  readonly #lists: Map<Column, js.Name> = new Map();
  readonly #counter?: js.Name;
  readonly count: js.Node;

  constructor(
    home: Block,
    readonly columns: readonly Column[],
  ) {
    this.#home = home;
    for (const column of columns) if (!this.#lists.has(column)) this.#lists.set(column, this.newList(column.name));
    this.#counter = columns.length ? undefined : home.declare('rowCount', js.ZERO, 'let');
    this.count = this.#counter ?? js.length(this.listOf(columns[0]));
  }

  /** An array beside the columns, for its owner to fill. */
  newList(hint: string): js.Name {
    return this.#home.declare(`${hint} list`, js.array());
  }

  listOf(column: Column): js.Name {
    return this.#lists.get(column) as js.Name;
  }

  /** Adds the block's row, or else the given values. */
  add(block: Block, values?: readonly js.Node[]): void {
    block.countHeldRow();
    if (this.#counter) block.run(js.step(this.#counter));
    for (const [column, list] of this.#lists) {
      block.run(js.method(list, 'push', values?.[this.columns.indexOf(column)] ?? (block.find(column) as js.Node)));
    }
  }

  /** Makes the row at a position the block's row. It is all NULL where `isThere` does not hold. */
  bind(block: Block, at: js.Node, isThere: js.Node = js.TRUE): void {
    for (const [column, list] of this.#lists)
      block.bind(column, js.conditional(isThere, js.element(list, at), js.NULL));
  }
}
