/** Describes a table from its rows. */
import type { ValueType } from '../functions/declaration.js';
import type { TableColumn } from '../plan/table.js';
import { typeOfValue } from '../plan/type-of.js';
import { failRow, isObject, type Row } from '../runtime/input/columns.js';
import { isNull } from '../runtime/values.js';

const SAMPLE_SIZE = 256;

/** The first row, and others from all over the table. The same positions each time, so that plans are repeatable. */
export function sampleOf(rows: readonly unknown[], name: string): Row[] {
  const size = Math.min(rows.length, SAMPLE_SIZE);
  const sample: Row[] = [];
  let state = 1;
  for (let taken = 0; taken < size; taken++) {
    // One row from each stretch, at a varying place: even steps would fall in time with regular data.
    state = (state * 48_271) % 2_147_483_647;
    const start = Math.floor((taken * rows.length) / size);
    const length = Math.floor(((taken + 1) * rows.length) / size) - start;
    const at = taken === 0 ? 0 : start + (state % length);
    const row = rows[at];
    sample.push(isObject(row) ? row : failRow(name, rows, at));
  }
  return sample;
}

/** Reads the rows only if the type is asked for: most columns of a wide table never are. */
export class SampledColumn implements TableColumn {
  readonly #rows: readonly unknown[];
  #found?: { readonly type: ValueType; readonly nullable: boolean };

  constructor(
    readonly name: string,
    readonly key: string | number,
    rows: readonly unknown[],
  ) {
    this.#rows = rows;
  }

  #inspect(): { readonly type: ValueType; readonly nullable: boolean } {
    if (this.#found) return this.#found;
    let type: ValueType | undefined;
    let nullable = false;
    for (const row of this.#rows) {
      const value = isObject(row) ? row[this.key] : null;
      if (isNull(value)) nullable = true;
      else type = type === undefined || type === typeOfValue(value) ? typeOfValue(value) : 'any';
    }
    this.#found = { type: type ?? 'any', nullable: nullable || type === undefined };
    return this.#found;
  }

  get type(): ValueType {
    return this.#inspect().type;
  }

  get nullable(): boolean {
    return this.#inspect().nullable;
  }
}
