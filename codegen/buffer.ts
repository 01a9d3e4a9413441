import type { Column } from '../src/plan/expression.js';
import type { Plan } from '../src/plan/plan.js';
import type { Type } from '../src/types/type.js';
import type { Block } from './block.js';
import * as js from './builders.js';
import { type Failures, firstFailure } from './failures.js';
import { countCells, countRow, isBuilt } from './held.js';
import { ownerOf, roleOf } from './roles.js';

const FIRST_ROOM = 2000;

/**
 * Rows held in memory, as one array for each column, so that no object is made for a row.
 *
 * An array that grows as it is filled takes three times the fresh memory, and for many rows that is most of the time.
 * So once the first rows have shown how fast they come, the arrays are given the length that they are heading for.
 */
export class Buffer {
  readonly count: js.Node;
  readonly #home: Block;
  /** What the operator that holds the rows calls one of them. */
  readonly #role?: string;
  readonly #lists: js.Name[] = [];
  readonly #columnLists: Map<Column, js.Name> = new Map();
  readonly #counter?: js.Name;
  /** What `appendBuilt` has added to the next row. */
  readonly #built: js.Node[] = [];
  /** Sparse: it has entries only for rows that failed. */
  #failures?: js.Name;
  /** The largest length to preallocate. It is set only where many rows are expected. */
  readonly #mostRoom?: js.Node;
  readonly #holdsGroups: boolean;

  /** `source` is the plan whose rows it will hold. */
  constructor(
    home: Block,
    readonly columns: readonly Column[],
    source?: Plan,
  ) {
    const { context } = home;
    const isSized = source && context.strategy.presizesBuffers && !home.repeats;
    const expected = (isSized && context.query.estimate?.(source)) || 0;
    this.#home = home;
    this.#holdsGroups = source?.kind === 'aggregate' && source === context.operator;
    this.#role = context.operator && roleOf(context.operator);
    // Cap the preallocation: early rows overpredict the number of groups.
    if (expected > FIRST_ROOM)
      this.#mostRoom = source?.kind === 'aggregate' ? js.literal(Math.ceil(expected)) : context.inputRows();
    for (const column of new Set(columns))
      this.#columnLists.set(
        column,
        this.newList(column.name, context.operator?.kind === 'join' ? ownerOf(column) : undefined),
      );
    this.#counter =
      this.#mostRoom || columns.length === 0
        ? home.declare(`${this.#role ?? columns[0]?.name ?? 'row'} length`, js.ZERO, 'let')
        : undefined;
    this.count = this.#counter ?? js.length(this.#lists[0]);
  }

  get expectsMany(): boolean {
    return this.#mostRoom !== undefined;
  }

  /** An extra array with one entry for each row. The caller appends to it before each `add`. */
  newList(hint: string, role: string | undefined = this.#role): js.Name {
    const empty = this.#mostRoom ? js.construct(js.name('Array'), js.literal(FIRST_ROOM)) : js.array();
    this.#lists.push(this.#home.declare(role ? `${role} ${hint}` : `${hint} list`, empty));
    return this.#lists[this.#lists.length - 1];
  }

  listOf(column: Column): js.Name {
    return this.#columnLists.get(column) as js.Name;
  }

  append(block: Block, list: js.Name, value: js.Node): void {
    block.run(this.#mostRoom ? js.assign(js.element(list, this.count), value) : js.method(list, 'push', value));
  }

  /** Keeps the failures of the row that is added next. */
  keepFailures(block: Block, failures: Failures): void {
    if (failures.length === 0) return;
    this.#failures ??= this.#home.declare('failures', js.array());
    const keep = js.assign(js.element(this.#failures, this.count), firstFailure(failures));
    block.when(js.any(failures), (failed) => failed.run(keep));
  }

  failuresAt(at: js.Node): Failures {
    return this.#failures ? [js.element(this.#failures, at)] : [];
  }

  /** Appends a value that is computed for the list. */
  appendBuilt(block: Block, list: js.Name, value: js.Node, type: Type): void {
    const kept = isBuilt(type) ? block.atom('key', value) : value;
    if (isBuilt(type)) this.#built.push(kept);
    this.append(block, list, kept);
  }

  /** Adds the block's row, or else the given values. `inner` tells what those hold, where their columns' types do not. */
  add(block: Block, values?: readonly js.Node[], inner?: { cells: js.Node; built: readonly js.Node[] }): void {
    countRow(block);
    const built = [...this.#built.splice(0), ...(inner?.built ?? [])];
    for (const [column, list] of this.#columnLists) {
      const given = values?.[this.columns.indexOf(column)] ?? block.find(column) ?? js.NULL;
      const isCounted = !inner && isBuilt(column.type);
      const value = isCounted ? block.atom(column.name, given) : given;
      if (isCounted) built.push(value);
      this.append(block, list, value);
    }
    // A list has spare room, and a group a place in a hash table.
    countCells(block, this.#home, inner?.cells ?? 2 * this.#lists.length + (this.#holdsGroups ? 6 : 0), built);
    if (this.#counter) block.run(js.step(this.#counter));
    const [most, { progress }] = [this.#mostRoom, block];
    if (!most || !progress) return;
    const resize = block.context.call(
      this.#holdsGroups ? 'makeRoomForGroups' : 'makeRoom',
      js.array(this.#lists),
      ...progress,
      most,
    );
    block.when(js.binary(this.count, '===', js.literal(FIRST_ROOM)), (full) => full.run(resize));
  }

  /** Cuts the arrays to their rows, before the runtime is given them. */
  trim(block: Block): void {
    for (const list of this.#mostRoom ? this.#lists : []) block.run(js.assign(js.member(list, 'length'), this.count));
  }

  /** Binds the columns to the row at a position, or to NULL where `isThere` is false. */
  bind(block: Block, at: js.Node, isThere: js.Node = js.TRUE): void {
    for (const [column, list] of this.#columnLists)
      block.bind(column, js.conditional(isThere, js.element(list, at), js.NULL));
  }
}
