import { describe, fail } from '../runtime/query-error.js';
import { newCodes, resized } from './arrays.js';
import { AnyColumn, type Column } from './column.js';
import { ColumnBuilder } from './column-builder.js';
import type { Convert, Converters } from './conversion.js';
import { copyAlikeRows } from './copy-loop.js';
import type { Shapes } from './shapes.js';
import { Store } from './store.js';

/** A column is stored sparsely if less than this share of the rows have it. */
const SPARSE_SHARE = 1 / 16;

/** A column under construction. It holds only the cells of the rows that have it. */
class Field {
  readonly cells: ColumnBuilder;
  /** The row of each cell, once some row has lacked the column. */
  #rows?: number[];
  #nextRow: number = 0;

  constructor(
    readonly name: string,
    readonly position: number,
    readonly convert: Convert | undefined,
    expectedLength: number,
  ) {
    this.cells = new ColumnBuilder(expectedLength);
  }

  set(row: number, value: unknown): void {
    if (row !== this.cells.length) this.#noteRow(row);
    this.#nextRow = row + 1;
    this.cells.add(this.convert === undefined ? value : this.convert(value, row));
  }

  #listRows(): number[] {
    this.#rows ??= Array.from({ length: this.cells.length }, (_, row) => row);
    return this.#rows;
  }

  #noteRow(row: number): void {
    this.#listRows().push(row);
  }

  isSetIn(row: number): boolean {
    return this.#nextRow > row;
  }

  finish(length: number): Column {
    const { cells } = this;
    if (cells.length === length) return cells.finish();
    const rows = this.#listRows();
    if (cells.length < length * SPARSE_SHARE) return new AnyColumn(length, cells.toArray(), new Int32Array(rows));
    const dense = new ColumnBuilder(length);
    for (let row = 0, at = 0; row < length; row++)
      dense.add(at < rows.length && rows[at] === row ? cells.get(at++) : undefined);
    return dense.finish();
  }
}

/** A node in the tree of shapes: the shape that its parent becomes with one more field. */
interface ShapeNode {
  readonly id: number;
  /** The child that was taken last. Most rows repeat the row before them, which one comparison shows. */
  recent: ShapeChild | undefined;
  /** All the children, once there are two. */
  children: Map<string, ShapeChild> | undefined;
}

interface ShapeChild extends ShapeNode {
  readonly field: Field;
}

/** Takes a table cell by cell, with no object for a row. Rows may differ in their columns and in their order. */
export class TableBuilder {
  length: number = 0;
  readonly #fields: Map<string, Field> = new Map();
  readonly #root: ShapeNode = { id: 0, recent: undefined, children: undefined };
  readonly #parents: number[] = [0];
  readonly #lastColumns: number[] = [0];
  #shape: ShapeNode = this.#root;
  #firstShape: number = 0;
  /** The shape of each row, once two rows have differed. */
  #rowShapes?: Int32Array;
  readonly #expectedLength: number;
  readonly #converters?: Converters;

  constructor(expectedLength: number = 0, converters?: Converters) {
    this.#expectedLength = expectedLength;
    this.#converters = converters;
  }

  /** Adds a cell to the current row, which must not have the column yet. */
  set(name: string, value: unknown): void {
    const { recent } = this.#shape;
    const shape = recent !== undefined && recent.field.name === name ? recent : this.#shapeWith(name);
    this.#shape = shape;
    shape.field.set(this.length, value);
  }

  /** True if the current row has the column. */
  has(name: string): boolean {
    return this.#fields.get(name)?.isSetIn(this.length) ?? false;
  }

  #shapeWith(name: string): ShapeChild {
    const parent = this.#shape;
    let child = parent.children?.get(name);
    if (!child) {
      if (this.has(name)) fail('INVALID_INPUT', `Row ${this.length + 1} repeats the column ${describe(name)}`);
      const fields = this.#fields;
      const field = fields.get(name) ?? new Field(name, fields.size, this.#converters?.get(name), this.#expectedLength);
      fields.set(name, field);
      child = { id: this.#parents.push(parent.id) - 1, recent: undefined, children: undefined, field };
      this.#lastColumns.push(field.position);
      if (parent.recent) parent.children ??= new Map([[parent.recent.field.name, parent.recent]]);
      parent.children?.set(name, child);
    }
    parent.recent = child;
    return child;
  }

  endRow(): void {
    const { id } = this.#shape;
    const row = this.length++;
    this.#shape = this.#root;
    if (row === 0) this.#firstShape = id;
    if (this.#rowShapes === undefined && id === this.#firstShape) return;
    this.#rowShapes ??= new Int32Array(row).fill(this.#firstShape);
    if (row === this.#rowShapes.length) this.#rowShapes = resized(this.#rowShapes, row * 2);
    this.#rowShapes[row] = id;
  }

  /** If all rows so far have had one shape, adds the next rows of the table for as long as they have it too. */
  addAlikeRows(rows: readonly unknown[]): void {
    if (!this.#rowShapes) this.length = copyAlikeRows(rows, this.length, [...this.#fields.values()]);
  }

  #shapes(): Shapes | undefined {
    if (!this.#rowShapes) return undefined;
    const ofRow = newCodes(this.length, this.#parents.length);
    ofRow.set(this.#rowShapes.subarray(0, this.length));
    return { ofRow, parents: new Int32Array(this.#parents), lastColumns: new Int32Array(this.#lastColumns) };
  }

  finish(): Store {
    const columns = Array.from(this.#fields.values(), (field) => field.finish(this.length));
    return new Store(this.length, [...this.#fields.keys()], columns, this.#shapes());
  }
}
