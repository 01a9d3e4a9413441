import type { Column } from './column.js';
import { ColumnIndex, CompositeIndex, type Index } from './indexes.js';
import { coderFor } from './key-coders.js';
import { columnsOfShape, type Shapes } from './shapes.js';

type Row = Record<string, unknown>;

interface Layout {
  readonly columns: readonly number[];
  /** A copy of this owns all its names from the start, so that `__proto__` is assigned like any other. */
  readonly template: Row;
}

/** Lists of columns are without number, so the oldest of these indexes makes way for a new one. */
const MOST_COMPOSITE_INDEXES = 16;
const MOST_LAYOUTS = 256;

/** The storage behind a snapshot. Generated code reaches all of it through this object, and imports none of it. */
export class Store {
  /** Set by a caller that runs one query and drops the table, for which an index would cost more than it saves. */
  isQueriedOnce: boolean = false;
  #layout?: string;
  readonly #positions: ReadonlyMap<string, number>;
  readonly #layouts: Layout[] = [];
  readonly #indexes: Map<string, ColumnIndex> = new Map();
  readonly #compositeIndexes: Map<string, CompositeIndex> = new Map();

  constructor(
    readonly length: number,
    /** The columns' names, in order of first appearance. */
    readonly names: readonly string[],
    readonly columns: readonly Column[],
    /** `undefined` if every row has every column, in the order of `names`. */
    readonly shapes?: Shapes,
  ) {
    this.#positions = new Map(names.map((name, at) => [name, at]));
  }

  /** Text that is the same for two snapshots exactly when the same code can read both. */
  get layout(): string {
    const describe = (column: Column): unknown[] =>
      column.kind === 'any' ? [] : [column.kind, column.nulls !== undefined, column.kind === 'text' && column.isCoded];
    this.#layout ??= JSON.stringify([
      this.length > 0,
      this.shapes !== undefined,
      this.names,
      this.columns.map(describe),
    ]);
    return this.#layout;
  }

  positionOf(name: string): number | undefined {
    return this.#positions.get(name);
  }

  column(name: string): Column | undefined {
    const position = this.#positions.get(name);
    return position === undefined ? undefined : this.columns[position];
  }

  #layoutOf(shape: number): Layout {
    const columns = this.shapes ? columnsOfShape(this.shapes, shape) : this.names.map((_, at) => at);
    const layout = { columns, template: Object.fromEntries(columns.map((column) => [this.names[column], null])) };
    if (shape < this.names.length + MOST_LAYOUTS) this.#layouts[shape] = layout;
    return layout;
  }

  /** A new object with the properties that the row had, and its NULLs as they were. */
  row(position: number): Row {
    const shape = this.shapes ? this.shapes.ofRow[position] : 0;
    const { columns, template } = this.#layouts[shape] ?? this.#layoutOf(shape);
    const row = { ...template };
    for (const column of columns) row[this.names[column]] = this.columns[column].get(position);
    return row;
  }

  /** The index on one column, built on first use. A column of kind `any` has none. */
  index(name: string): ColumnIndex {
    return this.#indexes.get(name) ?? this.#buildIndex(name);
  }

  #buildIndex(name: string): ColumnIndex {
    const column = this.column(name);
    if (!column || column.kind === 'any') throw new TypeError(`Column ${name} cannot be indexed`);
    const index = new ColumnIndex(coderFor(column));
    this.#indexes.set(name, index);
    return index;
  }

  /** The index on a list of columns, built on first use. A caller that keeps `id` spares the cost of making it. */
  indexOn(names: readonly string[], id: string = JSON.stringify(names)): Index {
    if (names.length === 1) return this.index(names[0]);
    const kept = this.#compositeIndexes;
    let index = kept.get(id);
    if (index) return index;
    index = new CompositeIndex(this.indexOn(names.slice(0, -1)), this.index(names[names.length - 1]));
    if (kept.size === MOST_COMPOSITE_INDEXES) kept.delete([...kept.keys()][0]);
    kept.set(id, index);
    return index;
  }
}
