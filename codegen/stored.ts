/** Code that reads a snapshot's arrays. */

import type { Column, Expression } from '../src/plan/expression.js';
import { originOf } from '../src/plan/expression.js';
import { MANY_ROWS, type Storage, type Table } from '../src/plan/table.js';
import { LARGEST_MAP } from '../src/runtime/keys/key-map.js';
import { declaredKey } from '../src/snapshot/declared.js';
import type { Block } from './block.js';
import * as js from './builders.js';
import type { Cell } from './cells.js';
import type { Context } from './context.js';
import { scannedValue } from './declared.js';

/** The arrays of one column, each fetched once at the start of a call. */
export class StoredColumn {
  readonly storage: Storage;

  constructor(
    readonly context: Context,
    readonly table: Table,
    readonly name: string,
  ) {
    this.storage = table.storage?.(name) ?? { kind: 'missing', hasNulls: true };
  }

  get store(): js.Name {
    return this.context.tables.get(this.table) as js.Name;
  }

  /** Its name in the store's indexes. A column that is converted for a schema has indexes of its own. */
  get key(): string {
    const { declared } = this.storage;
    return declared ? declaredKey(this.name, declared) : this.name;
  }

  #constant(part: string, make: () => js.Node): js.Name {
    const hint = `${this.name} ${part}`;
    return this.context.constant(`${this.store.name} ${hint}`, hint, make);
  }

  get column(): js.Name {
    const { position, declared } = this.storage;
    return this.#constant('column', () =>
      position === undefined
        ? js.method(this.store, 'declared', js.literal(this.name), js.literal(declared as string))
        : js.member(js.member(this.store, 'columns'), position),
    );
  }

  /** Makes the code fetch the column, which also checks it against the schema. */
  require(): void {
    if (this.storage.declared) void this.column;
  }

  #part(name: 'values' | 'nulls'): js.Name {
    return this.#constant(name, () => js.member(this.column, name));
  }

  dictionary(name: 'values' | 'codes'): js.Name {
    const dictionary = this.#constant('dictionary', () => js.method(this.column, 'dictionary'));
    return this.#constant(name === 'values' ? 'texts' : name, () => js.member(dictionary, name));
  }

  get hasCodes(): boolean {
    return this.storage.kind === 'codes' || this.storage.kind === 'text';
  }

  /** Whether the block reads so many of its rows that it pays to give them all codes, which the snapshot keeps. */
  isWorthCoding({ expectedRows = 0 }: Block): boolean {
    const { rowCount } = this.table;
    const isKept = this.storage.mayIndex === true && this.storage.position !== undefined;
    return isKept && rowCount > MANY_ROWS && rowCount < LARGEST_MAP && expectedRows * 16 >= rowCount;
  }

  /** A small number that is equal where the numbers are. */
  id(at: js.Node): js.Node {
    return js.element(
      this.#constant('ids', () => js.method(this.store, 'idsOf', this.column)),
      at,
    );
  }

  /** One more than the highest code. */
  get codeCount(): js.Name {
    return this.#constant('code count', () => js.length(this.dictionary('values')));
  }

  /** Codes sort as their texts do, and 0 is NULL. */
  code(at: js.Node): js.Node {
    return js.element(this.dictionary('codes'), at);
  }

  /** What the typed array holds, with NaN for NULL: a date's milliseconds, or 0 and 1 for a boolean. */
  number(at: js.Node): js.Node {
    const { kind, hasNulls } = this.storage;
    const value = js.element(this.#part('values'), at);
    if (!hasNulls || kind === 'float' || kind === 'date') return value;
    const nulls = this.#part('nulls');
    const isNull = kind === 'int' ? js.element(nulls, at) : js.all([nulls, js.element(nulls, at)]);
    return js.conditional(isNull, js.NOT_A_NUMBER, value);
  }

  /** The number that a numeral spells. */
  numeral(at: js.Node): js.Node {
    const { scale } = this.storage;
    return scale ? js.binary(this.number(at), '/', js.literal(10 ** scale)) : this.number(at);
  }

  value(at: js.Node): js.Node {
    switch (this.storage.kind) {
      case 'int':
      case 'float':
      case 'number':
        return this.number(at);
      case 'date':
        return this.context.call('dateWithin', this.number(at));
      case 'codes':
        return js.element(this.dictionary('values'), this.code(at));
      case 'strings':
        return js.element(
          this.#constant('strings', () => js.method(this.column, 'strings')),
          at,
        );
      case 'numerals':
      case 'boolean':
      case 'text':
      case 'any':
        return js.method(this.column, 'get', at);
      case 'missing':
        return js.NULL;
    }
  }
}

export function indexKeys(table: Table, names: readonly string[], context: Context): string[] {
  return names.map((name) => new StoredColumn(context, table, name).key);
}

/** The value of a snapshot's cell, or its whole row. */
export function storedValue({ table, path, position }: Cell, at: js.Node, block: Block, column: Column): js.Node {
  const { context } = block;
  const stored = path.length ? new StoredColumn(context, table, path[0]) : undefined;
  const raw = stored?.value(at) ?? js.method(context.tables.get(table) as js.Name, 'row', at);
  // Any other storage is known to fit its declaration.
  const value = !stored || stored.storage.kind === 'any' ? scannedValue(originOf(column) ?? column, raw, block) : raw;
  return position.isOptional ? js.conditional(js.binary(at, '===', js.NULL), js.NULL, value) : value;
}

/** A snapshot's cell in the current row, in the forms that are cheaper than its value. */
export interface StoredCell {
  readonly column: StoredColumn;
  /** An outer join may leave its row out. */
  readonly isOptional: boolean;
  /** Set for text with a dictionary. */
  readonly code?: js.Node;
  /** Set for wide numbers, where small ones in their place are worth keeping. */
  readonly id?: js.Node;
  /** Set for a date. NULL is NaN. */
  readonly time?: js.Node;
  /** Set for numerals: the number that the text spells, and that as a count of 10^-`scale`. NULL is NaN. */
  readonly number?: js.Node;
  readonly units?: js.Node;
  readonly scale: number;
}

export function storedCell(expression: Expression, block: Block): StoredCell | undefined {
  const { context } = block;
  if (expression.kind !== 'column' || !context.cells.isStored(expression.column)) return undefined;
  const { table, path, position } = context.cells.get(expression.column) as Cell;
  const at = block.find(position);
  if (!at || path.length === 0) return undefined;
  const column = new StoredColumn(context, table, path[0]);
  const orElse = (value: js.Node, ifMissing: js.Node): js.Node =>
    position.isOptional ? js.conditional(js.binary(at, '===', js.NULL), ifMissing, value) : value;
  return {
    column,
    isOptional: position.isOptional,
    get code(): js.Node | undefined {
      const hasCodes = column.hasCodes || (column.storage.kind === 'strings' && column.isWorthCoding(block));
      return hasCodes ? orElse(column.code(at), js.ZERO) : undefined;
    },
    get id(): js.Node | undefined {
      const hasIds = !position.isOptional && column.isWorthCoding(block) && column.storage.isWide?.();
      return hasIds ? column.id(at) : undefined;
    },
    scale: column.storage.scale ?? 0,
    get number(): js.Node | undefined {
      return column.storage.kind === 'numerals' ? orElse(column.numeral(at), js.NOT_A_NUMBER) : undefined;
    },
    get units(): js.Node | undefined {
      return column.storage.kind === 'numerals' ? orElse(column.number(at), js.NOT_A_NUMBER) : undefined;
    },
    get time(): js.Node | undefined {
      return column.storage.kind === 'date' ? orElse(column.number(at), js.NOT_A_NUMBER) : undefined;
    },
  };
}

/** A number that sorts as the cell does, with NaN for NULL. */
export function storedSortKey(expression: Expression, block: Block): js.Node | undefined {
  const cell = storedCell(expression, block);
  const code = cell?.column.hasCodes && cell.code;
  return code ? js.any([code, js.NOT_A_NUMBER]) : cell?.time;
}
