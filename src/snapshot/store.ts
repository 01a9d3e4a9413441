import type { DeclaredName } from '../runtime/types/declared-types.js';
import type { Step } from '../runtime/types/nested.js';
import type { Column, NumericColumn } from './column.js';
import { asDeclared, declaredKey } from './declared.js';
import { idsOf } from './dictionary.js';
import { ColumnIndex, CompositeIndex, type Index } from './indexes.js';
import { coderFor, type Key } from './key-coders.js';
import {
  type Bounds,
  GeneralLookup,
  groupsInRange,
  keyFor,
  type RangeRequest,
  rowsAmong,
  rowsInRange,
} from './seek.js';
import { columnsOfShape, type Shapes } from './shapes.js';
import { storedTraits } from './traits.js';

type Row = Record<string, unknown>;

interface Layout {
  readonly columns: readonly number[];
  /** A copy of this owns all its names from the start, so that `__proto__` is assigned like any other. */
  readonly template: Row;
}

/** Lists of columns are without number, so the oldest of these indexes makes way for a new one. */
const MOST_COMPOSITE_INDEXES = 16;
const MOST_LAYOUTS = 256;

function keptIn<Value>(kept: Map<string, Value>, id: string, build: () => Value): Value {
  const known = kept.get(id);
  if (known) return known;
  const value = build();
  if (kept.size === MOST_COMPOSITE_INDEXES) kept.delete([...kept.keys()][0]);
  kept.set(id, value);
  return value;
}

/** Refuses a query whose result would depend on something that the reader of a file could not settle. */
export interface Review {
  /** Equal for reviews that refuse the same queries. */
  readonly id: string;
  /** Takes the bound query and this table in it. What it returns checks the parameters of each call. */
  check(query: object, table: object): ((parameters: unknown) => void)[];
}

/** The storage behind a snapshot. Generated code reaches all of it through this object, and imports none of it. */
export class Store {
  /** Set by a caller that runs one query and drops the table, for which an index would cost more than it saves. */
  isQueriedOnce: boolean = false;
  /** Set for a file's table, before any query sees it. */
  review?: Review;
  #layout?: string;
  readonly #traits: Map<string, number> = new Map();
  readonly #checked: Set<string> = new Set();
  readonly #positions: ReadonlyMap<string, number>;
  readonly #layouts: Layout[] = [];
  readonly #indexes: Map<Column, ColumnIndex> = new Map();
  readonly #ids: Map<Column, Int32Array> = new Map();
  readonly #compositeIndexes: Map<string, CompositeIndex> = new Map();
  readonly #generalLookups: Map<string, GeneralLookup> = new Map();
  /** The columns as schemas declare them, by `declaredKey`. */
  readonly #typedCopies: Map<string, Column> = new Map();

  constructor(
    readonly length: number,
    /** The columns' names, in order of first appearance. */
    readonly names: readonly string[],
    readonly columns: readonly Column[],
    /** `undefined` if every row has every column, in the order of `names`. */
    readonly shapes?: Shapes,
    /** What the option `types` or an Arrow schema said. It is filled before any query sees the store. */
    readonly declaredTypes: Map<string, DeclaredName> = new Map(),
  ) {
    this.#positions = new Map(names.map((name, at) => [name, at]));
  }

  /** Text that is the same for two snapshots exactly when the same code can read both. */
  get layout(): string {
    const describe = (column: Column): unknown[] =>
      column.kind === 'any'
        ? []
        : [
            column.kind,
            column.nulls !== undefined,
            column.kind === 'numerals' ? column.scale : column.kind === 'text' && column.storage,
          ];
    this.#layout ??= JSON.stringify([
      this.length > 0,
      this.shapes !== undefined,
      this.names,
      this.columns.map(describe),
      [...this.declaredTypes],
      this.review?.id,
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

  #typed(name: string): Column {
    return this.column(name) ?? (this.#typedCopies.get(name) as Column);
  }

  /** The column, stored as its type in a schema would be. */
  declared(name: string, type: string): Column {
    const key = declaredKey(name, type);
    const column = this.#typedCopies.get(key) ?? asDeclared(this.column(name), this.length, name, type);
    this.#typedCopies.set(key, column);
    return column;
  }

  /** Without a name, the whole row. */
  cell(name: string | null, position: number): unknown {
    return name === null ? this.row(position) : this.column(name)?.get(position);
  }

  /** The type of all the values that the steps lead to from a column. */
  traitsOf(name: string | null, steps: readonly Step[]): number {
    const key = JSON.stringify([name, steps]);
    const traits = this.#traits.get(key) ?? storedTraits(this, name, steps);
    this.#traits.set(key, traits);
    return traits;
  }

  /** A check of the rows that has passed need not be made again. */
  checkOnce(id: string, check: () => void): void {
    if (this.#checked.has(id)) return;
    check();
    this.#checked.add(id);
  }

  /** The value as a key for the column's index, or `undefined` if it needs `generalLookup`. */
  keyFor(name: string, value: unknown): Key | undefined {
    return keyFor(this.#typed(name), value, true);
  }

  generalLookup(names: readonly string[]): GeneralLookup {
    return keptIn(
      this.#generalLookups,
      JSON.stringify(names),
      () => new GeneralLookup(names.map((name) => this.#typed(name))),
    );
  }

  rowsInRange(index: Index, names: readonly string[], request: RangeRequest): Int32Array | undefined {
    return rowsInRange(
      index,
      names.map((name) => this.#typed(name)),
      request,
    );
  }

  groupsInRange(name: string, bounds: Bounds): number[] {
    return groupsInRange(this.index(name), this.#typed(name), bounds);
  }

  /** `rowsInRange` for a list of values in a column that has no index. */
  rowsAmong(names: readonly string[], { among }: RangeRequest): Int32Array | undefined {
    return among && rowsAmong(this.generalLookup(names), among);
  }

  /** A small number for each row that is equal where the column's numbers are, built on first use. */
  idsOf(column: NumericColumn): Int32Array {
    const ids = this.#ids.get(column) ?? idsOf(column.values, column.nulls);
    this.#ids.set(column, ids);
    return ids;
  }

  /** The index on one column, built on first use. A column of kind `any` has none. */
  index(name: string): ColumnIndex {
    const column = this.#typed(name);
    return this.#indexes.get(column) ?? this.#buildIndex(name, column);
  }

  #buildIndex(name: string, column: Column): ColumnIndex {
    if (!column || column.kind === 'any') throw new TypeError(`Column ${name} cannot be indexed`);
    const index = new ColumnIndex(coderFor(column));
    this.#indexes.set(column, index);
    return index;
  }

  /** The index on a list of columns, built on first use. A caller that keeps `id` spares the cost of making it. */
  indexOn(names: readonly string[], id: string = JSON.stringify(names)): Index {
    if (names.length === 1) return this.index(names[0]);
    const build = (): CompositeIndex =>
      new CompositeIndex(this.indexOn(names.slice(0, -1)), this.index(names[names.length - 1]));
    return keptIn(this.#compositeIndexes, id, build);
  }
}
