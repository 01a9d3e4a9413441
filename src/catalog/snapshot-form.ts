import type { FormName, ShownTraits, Storage, Table } from '../plan/table.js';
import { DECIMAL_TEXT, INTEGER_TEXT, WHOLE } from '../runtime/types/traits.js';
import { scaleOf } from '../runtime/types/value-traits.js';
import type { Column } from '../snapshot/column.js';
import type { Review, Store } from '../snapshot/store.js';
import { TRAITS_OF_KIND } from '../snapshot/traits.js';
import { declaredAt, parseColumnType } from '../types/schema.js';
import type { TableForm } from './form.js';
import { samplePositions } from './sample.js';

function kindOf(column: Column): Storage['kind'] {
  return column.kind === 'text' ? column.storage : column.kind;
}

/** Counting the distinct values of other columns would take a sort, so the sample stands in for those. */
function exactCount(column: Column): Storage['distinctCount'] {
  if (column.kind === 'text') return column.isCoded ? () => column.dictionary().values.length - 1 : undefined;
  if (column.kind === 'numerals') return column.scale ? undefined : exactCount(column.numbers());
  return column.kind === 'int' || column.kind === 'boolean' ? () => column.statistics().distinctCount : undefined;
}

function isSmallId(number: number, rowCount: number): boolean {
  return Number.isInteger(number) && number >= 0 && number < 2 * rowCount;
}

/** A snapshot. Its names bind as those of its rows would, and code is shared between snapshots of one layout. */
export class SnapshotColumns implements TableForm {
  readonly #scales: Map<Column, number> = new Map();

  constructor(readonly input: Store) {}

  get name(): FormName {
    return 'snapshot';
  }

  get length(): number {
    return this.input.length;
  }

  get layout(): string {
    return this.input.layout;
  }

  get review(): Review | undefined {
    return this.input.review;
  }

  get isRagged(): boolean {
    return this.input.shapes !== undefined;
  }

  names(known: readonly string[]): string[] {
    return [...new Set([...known, ...this.input.names])];
  }

  has(column: string): boolean {
    return this.input.column(column) !== undefined;
  }

  cell(position: number, column: string): unknown {
    return this.input.column(column)?.get(position);
  }

  sample(): readonly number[] {
    return samplePositions(this.length);
  }

  shownTypes(): Pick<Table, 'traitsOf' | 'shownTraits'> {
    const shownTraits: ShownTraits = [];
    const traitsOf: Table['traitsOf'] = (column, steps) => {
      const name = column?.name ?? null;
      const kind = name === null || steps.length > 0 ? undefined : this.input.column(name)?.kind;
      const declared = parseColumnType(declaredAt(column?.declared, steps) ?? 'any').name;
      if (kind === 'numerals' && declared === 'decimal') return DECIMAL_TEXT;
      const fits = declared === 'integer' && (kind === 'int' || this.storage(name as string)?.scale === 0);
      if (declared !== 'any') return fits ? (kind === 'int' ? WHOLE : INTEGER_TEXT) : undefined;
      const traits = this.input.traitsOf(name, steps);
      if (!kind || !TRAITS_OF_KIND[kind]) shownTraits.push([name, steps, traits]);
      return traits;
    };
    return { traitsOf, shownTraits };
  }

  hasTraits(shown: ShownTraits): boolean {
    return shown.every(([name, steps, traits]) => this.input.traitsOf(name, steps) === traits);
  }

  #decimalsOf(column: Column): number {
    const scale = this.#scales.get(column) ?? Math.max(0, ...this.sample().map((at) => scaleOf(`${column.get(at)}`)));
    this.#scales.set(column, scale);
    return scale;
  }

  storage(name: string): Storage | undefined {
    const { input } = this;
    const column = input.column(name);
    if (!column) return undefined;
    return {
      kind: kindOf(column),
      hasNulls: column.kind === 'any' || column.nulls !== undefined,
      scale: column.kind === 'numerals' ? column.scale : undefined,
      decimals:
        input.declaredTypes.get(name) === 'decimal' && column.kind !== 'numerals'
          ? this.#decimalsOf(column)
          : undefined,
      position: input.positionOf(name),
      distinctCount: exactCount(column),
      hasRepeats: () => column.kind === 'text' && column.hasRepeats(),
      isWide: () => 'values' in column && this.sample().some((at) => !isSmallId(column.values[at], input.length)),
      isAscending: () => column.kind === 'int' && column.statistics().isAscending,
      mayIndex: !input.isQueriedOnce,
    };
  }
}
