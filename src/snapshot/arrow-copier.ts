import { fail } from '../runtime/query-error.js';
import type { DeclaredName } from '../runtime/types/declared-types.js';
import { type ArrowTable, arrowNames, arrowValues, declaredBy, isArrowTable } from './arrow.js';
import { ColumnBuilder } from './column-builder.js';
import type { Converters, Types } from './conversion.js';
import { Store } from './store.js';

/** Copies an Arrow table, or the record batches of one. */
export class ArrowCopier {
  #length: number = 0;
  readonly #names: readonly string[];
  readonly #declared: readonly (DeclaredName | undefined)[];
  readonly #builders: readonly ColumnBuilder[];

  constructor(
    first: ArrowTable,
    readonly converters: Converters,
    readonly types: Types,
  ) {
    this.#names = arrowNames(first);
    this.#declared = first.schema.fields.map(({ type }) => declaredBy(type));
    this.#builders = this.#names.map(() => new ColumnBuilder(first.numRows));
  }

  add(batch: unknown): void {
    if (!isArrowTable(batch) || JSON.stringify(arrowNames(batch)) !== JSON.stringify(this.#names))
      fail('INVALID_INPUT', 'The record batches of a snapshot must all have the same columns');
    for (const [position, name] of this.#names.entries()) {
      const [convert, type, builder] = [this.converters.get(name), this.types[name], this.#builders[position]];
      // A function gets the value that the library gives, and so does a date that is wanted as a number.
      const isRaw =
        typeof type === 'function'
          ? !batch.schema.fields[position].type.children
          : this.#declared[position] && /^(number|bigint)/.test(`${type}`);
      const values = convert && isRaw ? Array.from(batch.getChildAt(position) ?? []) : arrowValues(batch, position);
      for (let at = 0; at < values.length; at++)
        builder.add(convert ? convert(values[at], this.#length + at) : values[at]);
    }
    this.#length += batch.numRows;
  }

  finish(): Store {
    const declared = this.#names.flatMap((name, position): [string, DeclaredName][] => {
      const type = this.#declared[position];
      return type && !this.converters.has(name) ? [[name, type]] : [];
    });
    const columns = this.#builders.map((builder) => builder.finish());
    return new Store(this.#length, this.#names, columns, undefined, new Map(declared));
  }
}
