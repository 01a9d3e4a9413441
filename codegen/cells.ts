/**
 * Which cell of which table a column holds. A snapshot's row travels through the plan as its position alone, and each
 * cell is read where it is used. Code that looks for the place of an error carries positions too.
 */

import { ELEMENT } from '../src/catalog/locate.js';
import { readsOnly } from '../src/plan/dependencies.js';
import { type Column, type Expression, reference } from '../src/plan/expression.js';
import type { Plan, PlanOf, Query } from '../src/plan/plan.js';
import type { Table } from '../src/plan/table.js';
import { columnsOf, inputsOf, mapPlans, transform } from '../src/plan/traverse.js';
import type { Type } from '../src/types/type.js';
import { TYPES } from '../src/types/type.js';

/** The hidden column that holds the position of a scan's row. */
export class Position implements Column {
  readonly type: Type = TYPES.integer;
  /** The columns that are read from the position, and so are never held in memory. */
  readonly stored: Column[] = [];
  #isOptional: boolean = false;

  /** `original` is the position in the shared plan that this one copies. */
  constructor(
    readonly name: string,
    readonly original?: Position,
  ) {}

  /** An outer join may have made it NULL. */
  get isOptional(): boolean {
    return this.#isOptional || (this.original?.isOptional ?? false);
  }

  makeOptional(): void {
    this.#isOptional = true;
  }
}

export interface Cell {
  readonly table: Table;
  /** The column and then the steps into its nested data. It is empty for the whole row. */
  readonly path: readonly string[];
  readonly position: Position;
}

function isStored({ table, path }: Cell): boolean {
  return table.storage !== undefined && path.length < 2;
}

export class Cells {
  readonly #cells: Map<Column, Cell> = new Map();
  readonly #copies: Map<Column, readonly Expression[]> = new Map();

  /** Unless `tracksAll`, only snapshots' cells are tracked. */
  constructor(
    readonly query: Query,
    readonly tracksAll: boolean,
  ) {
    if (!tracksAll && ![...query.tables.keys()].some((table) => table.storage)) return;
    mapPlans(query, (root) =>
      transform(root, (plan) => {
        this.#addColumnsOf(plan);
        return plan;
      }),
    );
  }

  get isEmpty(): boolean {
    return this.#cells.size === 0;
  }

  #add(column: Column, cell: Cell | undefined): void {
    if (!cell || this.#cells.has(column) || !(this.tracksAll || isStored(cell))) return;
    this.#cells.set(column, cell);
    if (isStored(cell)) cell.position.stored.push(column);
  }

  #addColumnsOf(plan: Plan): void {
    if (plan.kind === 'sharedScan') this.#addShared(plan);
    if (plan.kind === 'unnest') this.#add(plan.columns[0], this.#step(plan.list, ELEMENT));
    if (plan.kind === 'setOperation') {
      for (const [at, column] of plan.columns.entries())
        this.noteCopy(
          column,
          plan.arms.map((arm) => reference(arm.columns[at])),
        );
    }
    if (plan.kind === 'project') {
      // A copy of an enclosing query's column is a value of its own, which an outer join can make NULL.
      const own = columnsOf(plan.input);
      for (const { column, expression } of plan.definitions)
        if (readsOnly(expression, own)) this.#add(column, this.of(expression));
    }
    if (plan.kind !== 'scan') return;
    const position = new Position(`${plan.alias} position`);
    for (const column of plan.columns) {
      const name = column.source?.column?.name;
      this.#add(column, { table: plan.table, path: name === undefined ? [] : [name], position });
    }
  }

  #addShared({ source, columns, positions }: PlanOf<'sharedScan' | 'workingScan'>): void {
    const copies = new Map<Position, Position>();
    for (const [at, column] of columns.entries()) {
      const cell = this.get(this.query.shared.get(source)?.columns[positions[at]] as Column);
      if (!cell) continue;
      const position = copies.get(cell.position) ?? new Position(cell.position.name, cell.position);
      copies.set(cell.position, position);
      this.#add(column, { ...cell, position });
    }
  }

  get(column: Column): Cell | undefined {
    return this.#cells.get(column);
  }

  /** The cell that a column, or a path into one, reads. */
  of(expression: Expression): Cell | undefined {
    if (expression.kind === 'column') return this.get(expression.column);
    return expression.kind === 'property' ? this.#step(expression.operands[0], expression.name) : undefined;
  }

  #step(from: Expression, step: string): Cell | undefined {
    const owner = this.of(from);
    return owner && owner.path.length > 0 ? { ...owner, path: [...owner.path, step] } : undefined;
  }

  /** For a column that has no cell of its own, but passes on the values of the expressions. */
  noteCopy(column: Column, originals: readonly Expression[]): void {
    if (this.tracksAll) this.#copies.set(column, originals);
  }

  copiedBy(column: Column): readonly Expression[] {
    return this.#copies.get(column) ?? [];
  }

  isStored(column: Column): boolean {
    const cell = this.get(column);
    return cell !== undefined && isStored(cell);
  }

  positionsOf(columns: Iterable<Column>): Position[] {
    return [...new Set([...columns].flatMap((column) => this.get(column)?.position ?? []))];
  }

  /** What an operator must hold in memory to give the columns back. */
  holdersOf(columns: readonly Column[]): readonly Column[] {
    return this.isEmpty
      ? columns
      : [...columns.filter((column) => !this.isStored(column)), ...this.positionsOf(columns)];
  }

  /** For the side of an outer join that may be missing. Code that is written from now on tests for that. */
  makeOptional(side: Plan): void {
    if (!this.isEmpty) for (const position of this.positionsOf(columnsOf(side))) position.makeOptional();
  }

  /** The same for all the plan's outer joins, where its consumer is written before they are. */
  anticipateOuterJoins(plan: Plan): void {
    if (this.isEmpty) return;
    if (plan.kind === 'join' && (plan.type === 'left' || plan.type === 'full'))
      this.makeOptional(plan.type === 'left' ? plan.right : plan);
    for (const input of inputsOf(plan)) this.anticipateOuterJoins(input);
  }
}
