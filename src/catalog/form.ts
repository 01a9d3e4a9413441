/** One interface over the ways that a table's data can be stored. */

import type { FormName, ShownTraits, Table } from '../plan/table.js';
import { checkRow, columnNames, hasColumn, type Row } from '../runtime/input/columns.js';
import { storeOf } from '../runtime/input/snapshot-brand.js';
import type { Store } from '../snapshot/store.js';
import { checkedTableData } from '../snapshot/table-data.js';
import { SAMPLE_SIZE, samplePositions } from './sample.js';
import { SnapshotColumns } from './snapshot-form.js';

/** A table's data. Outside its form a row is only a position from 0, as a form need not store row objects. */
export interface TableForm {
  /** Picks the reader in `codegen/operators/scan.ts`. Code is reused only for tables of the same form. */
  readonly name: FormName;
  /** What generated code receives for this table. */
  readonly input: { readonly length: number };
  readonly length: number;
  /** Set where the form lists its columns, so that no row can add one. Code may then read them by position. */
  readonly header?: readonly string[];
  /** Set where the form knows all its columns and how each is stored. Code is reused only for the same layout. */
  readonly layout?: string;
  readonly review?: Store['review'];
  /** Whether some row may lack a column that another has. Without a header, that is the default. */
  readonly isRagged?: boolean;
  readonly storage?: Table['storage'];
  /** Set where the form knows the types of its columns. */
  shownTypes?(): Pick<Table, 'traitsOf' | 'shownTraits'>;
  /** Whether it has the types that another table of its layout had. */
  hasTraits?(shown: ShownTraits): boolean;
  /** The `known` names, then the other columns of the given rows (or of all) in order of first appearance. */
  names(known: readonly string[], positions?: readonly number[]): string[];
  /** Whether any row has the column. */
  has(column: string): boolean;
  /** The raw value, or `undefined` where the row lacks the column. */
  cell(position: number, column: string): unknown;
  /** The positions of the rows to plan with. It never throws: a bad row is reported by the scan that reads it. */
  sample(): readonly number[];
  /** A quick test that the first row has the columns, in this order. False if it cannot tell. */
  firstRowHas?(columns: readonly string[]): boolean;
  /** A quick test that no sampled row has any other column. False if it cannot tell. */
  sampleHasOnly?(columns: readonly string[]): boolean;
  /** Throws for the first row of the wrong sort, in a form where such a row can make a column seem missing. */
  checkRows?(table: string): void;
}

export class ObjectRows implements TableForm {
  constructor(readonly input: readonly unknown[]) {}

  get name(): FormName {
    return 'objects';
  }

  get length(): number {
    return this.input.length;
  }

  names(known: readonly string[], positions?: readonly number[]): string[] {
    return columnNames(positions?.map((at) => this.input[at]) ?? this.input, known);
  }

  has(column: string): boolean {
    const rows = this.input;
    for (let at = 0; at < rows.length; at++) if (hasColumn(rows[at], column)) return true;
    return false;
  }

  cell(position: number, column: string): unknown {
    try {
      return (this.input[position] as Row)[column];
    } catch {
      // A bad row or a getter that throws is an error only if the query reads it.
      return undefined;
    }
  }

  sample(): readonly number[] {
    return samplePositions(this.length);
  }

  firstRowHas(columns: readonly string[]): boolean {
    const first = this.input[0] as Row | undefined;
    if (first?.constructor !== Object) return false;
    let found = 0;
    for (const name in first) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: within for-in, V8 makes this form free, but not Object.hasOwn
      if (name === columns[found] && Object.prototype.hasOwnProperty.call(first, name) && ++found === columns.length)
        return true;
    }
    return false;
  }

  sampleHasOnly(columns: readonly string[]): boolean {
    const rows = this.input;
    const positions = rows.length > SAMPLE_SIZE ? this.sample() : undefined;
    for (let taken = 0; taken < rows.length && taken < SAMPLE_SIZE; taken++) {
      const row = rows[positions ? positions[taken] : taken] as Row | undefined;
      if (row?.constructor !== Object) return false;
      let at = 0;
      for (const name in row) if (name !== columns[at++]) return false;
    }
    return true;
  }

  checkRows(table: string): void {
    for (let at = 0; at < this.length; at++) checkRow(table, this.input, at);
  }
}

/** `{ columns, rows }`. */
export class ArrayRows implements TableForm {
  constructor(
    readonly input: readonly unknown[],
    readonly header: readonly string[],
  ) {}

  get name(): FormName {
    return 'arrays';
  }

  get length(): number {
    return this.input.length;
  }

  names(known: readonly string[]): string[] {
    return [...new Set([...known, ...this.header])];
  }

  has(column: string): boolean {
    return this.header.includes(column);
  }

  cell(position: number, column: string): unknown {
    const row = this.input[position];
    return Array.isArray(row) ? row[this.header.indexOf(column)] : undefined;
  }

  sample(): readonly number[] {
    return samplePositions(this.length);
  }
}

/** The form of what the caller passed as a table. An iterable is read here. */
export function formOf(value: unknown, table: string): TableForm {
  const store = storeOf<Store>(value);
  if (store) return new SnapshotColumns(store);
  const { rows, columns } = checkedTableData(value, table);
  return columns ? new ArrayRows(rows, columns) : new ObjectRows(rows);
}
