/** Describes a table from some of its rows. */

import type { ValueType } from '../functions/declaration.js';
import type { Sample, TableColumn } from '../plan/table.js';
import { scaleOf } from '../runtime/types/value-traits.js';
import { isBlank, isNull } from '../runtime/values.js';
import { valueTypeOfValue } from '../types/likely.js';
import type { TableForm } from './form.js';

export const SAMPLE_SIZE = 256;

/** The first row, and others from all over the table. The same positions each time, so that plans are repeatable. */
export function samplePositions(length: number): number[] {
  const size = Math.min(length, SAMPLE_SIZE);
  const positions: number[] = [];
  let state = 1;
  for (let taken = 0; taken < size; taken++) {
    // One row from each stretch, at a varying place: even steps would fall in time with regular data.
    state = (state * 48_271) % 2_147_483_647;
    const start = Math.floor((taken * length) / size);
    const stretch = Math.floor(((taken + 1) * length) / size) - start;
    positions.push(taken === 0 ? 0 : start + (state % stretch));
  }
  return positions;
}

export const NO_SAMPLE: Sample = { length: 0, values: () => [] };

/** Reads each column once, when it is first asked for. */
export function sampleAt(form: TableForm, positions: readonly number[]): Sample {
  const columns = new Map<string, unknown[]>();
  const values = (column: string): unknown[] => {
    const found = columns.get(column) ?? positions.map((at) => form.cell(at, column));
    columns.set(column, found);
    return found;
  };
  return { length: positions.length, values };
}

/** -1 unless they are all numerals, or all whole numbers. */
function scaleAmong(values: readonly unknown[], areTexts: boolean): number {
  let most = 0;
  for (const value of values) {
    if (isNull(value) || isBlank(value)) continue;
    const scale = areTexts ? scaleOf(value as string) : +Number.isInteger(value) - 1;
    if (scale < 0) return -1;
    most = Math.max(most, scale);
  }
  return most;
}

/** Reads the rows only if the type is asked for: most columns of a wide table never are. */
export class SampledColumn implements TableColumn {
  readonly #sample: Sample;
  #scale?: number;
  #found?: { readonly type: ValueType; readonly nullable: boolean };

  constructor(
    readonly name: string,
    readonly key: string | number,
    sample: Sample,
  ) {
    this.#sample = sample;
  }

  values(): readonly unknown[] {
    return this.#sample.values(this.name);
  }

  #inspect(): { readonly type: ValueType; readonly nullable: boolean } {
    if (this.#found) return this.#found;
    let type: ValueType | undefined;
    let nullable = false;
    for (const value of this.values()) {
      if (isNull(value)) nullable = true;
      else type = type === undefined || type === valueTypeOfValue(value) ? valueTypeOfValue(value) : 'any';
    }
    this.#found = { type: type ?? 'any', nullable: nullable || type === undefined };
    return this.#found;
  }

  get type(): ValueType {
    return this.#inspect().type;
  }

  get scale(): number | undefined {
    this.#scale ??= this.type === 'any' ? -1 : scaleAmong(this.values(), this.type === 'string');
    return this.#scale < 0 ? undefined : this.#scale;
  }

  get nullable(): boolean {
    return this.#inspect().nullable;
  }
}
