/** The stored forms of a column. Generated code reads their arrays directly, and must never write to them. */

import { reportWork } from '../runtime/progress.js';
import { isDate } from '../runtime/realms.js';
import { tryTime } from '../runtime/scalar/instants.js';
import { dateWithin, isBlank } from '../runtime/values.js';
import { lowerBound } from './arrays.js';
import { areRepeated, type Dictionary, dictionaryOf, dictionaryOfRepeats } from './dictionary.js';
import { nullFlag, nullOf } from './nulls.js';
import type { NumeralColumn } from './numerals.js';
import { type Statistics, statisticsOf } from './statistics.js';

export type Column = TypedColumn | AnyColumn;
export type TypedColumn = NumericColumn | NumeralColumn | TextColumn;
export type ColumnKind = Column['kind'];

interface StoredColumn {
  readonly length: number;
  /** Not zero where the cell is NULL or missing. `undefined` if no cell is. */
  readonly nulls: Uint8Array | undefined;
  /** The value as the row held it, with `undefined` for a missing one. A date is a new object each time. */
  get(position: number): unknown;
}

/**
 * A column in one typed array: `int` in an Int32Array, `boolean` in a Uint8Array, and `float` and `date` (as epoch
 * milliseconds) in a Float64Array. A NULL is NaN in a Float64Array, and 0 in the others.
 */
export class NumericColumn implements StoredColumn {
  readonly length: number;
  #statistics?: Statistics<number>;

  constructor(
    readonly kind: 'int' | 'float' | 'date' | 'boolean',
    readonly values: Int32Array | Float64Array | Uint8Array,
    readonly nulls: Uint8Array | undefined,
  ) {
    this.length = values.length;
  }

  get(position: number): unknown {
    if (this.nulls?.[position]) return nullOf(this.nulls[position]);
    const value = this.values[position];
    return this.kind === 'date' ? dateWithin(value) : this.kind === 'boolean' ? value !== 0 : value;
  }

  /** `min` and `max` are as `values` holds them. */
  statistics(): Statistics<number> {
    this.#statistics ??= statisticsOf(this.values, this.nulls);
    return this.#statistics;
  }
}

/** Text is held as strings or as dictionary codes. The other form is built on first use and kept. */
export class TextColumn implements StoredColumn {
  readonly kind = 'text';
  readonly length: number;
  /** True if the column was stored as codes, which it is when it has few distinct texts. This never changes. */
  readonly isCoded: boolean;
  #strings?: readonly (string | null)[];
  #dictionary?: Dictionary;
  #statistics?: Statistics<string>;
  #ranks?: WeakMap<TextColumn, Int32Array>;
  #hasRepeats?: boolean;
  #times?: Float64Array | false;

  constructor(
    content: (string | null)[] | Dictionary,
    readonly nulls: Uint8Array | undefined,
  ) {
    this.isCoded = !Array.isArray(content);
    this.length = Array.isArray(content) ? content.length : content.codes.length;
    if (Array.isArray(content)) this.#strings = content;
    else this.#dictionary = content;
  }

  get(position: number): unknown {
    if (this.nulls?.[position]) return nullOf(this.nulls[position]);
    if (this.#strings) return this.#strings[position];
    const { values, codes } = this.dictionary();
    return values[codes[position]];
  }

  /** The text of each row, with `null` for every NULL. */
  strings(): readonly (string | null)[] {
    if (this.#strings) return this.#strings;
    const { values, codes } = this.dictionary();
    const strings = new Array<string | null>(this.length);
    for (let at = 0; at < codes.length; at++) strings[at] = values[codes[at]];
    this.#strings = strings;
    return strings;
  }

  /** How the compiler sees it. Three of the `codes` that few texts have can be packed into one number. */
  get storage(): 'codes' | 'text' | 'strings' {
    return this.isCoded ? (this.dictionary().values.length <= 2 ** 17 ? 'codes' : 'text') : 'strings';
  }

  hasRepeats(): boolean {
    this.#hasRepeats ??= areRepeated(this.strings());
    return this.#hasRepeats;
  }

  dictionary(): Dictionary {
    this.#dictionary ??= (this.hasRepeats() ? dictionaryOfRepeats : dictionaryOf)(this.strings());
    return this.#dictionary;
  }

  /**
   * Maps this column's codes to ranks that compare with the other's doubled codes. A text that the other has gets twice its code
   * there, and one that it lacks gets the odd number between its neighbours.
   */
  ranksAmong(other: TextColumn): Int32Array {
    this.#ranks ??= new WeakMap();
    const known = this.#ranks.get(other);
    if (known) return known;
    const [own, others] = [this.dictionary().values, other.dictionary().values as readonly string[]];
    const ranks = new Int32Array(own.length).fill(-1);
    for (let code = 1, next = 1; code < own.length; code++) {
      next = lowerBound(others, own[code] as string, next, others.length);
      ranks[code] = others[next] === own[code] ? next * 2 : next * 2 - 1;
    }
    this.#ranks.set(other, ranks);
    return ranks;
  }

  /** The time of each code, if every text is a date or blank, and they sort as their times do. */
  ascendingTimes(): Float64Array | false {
    if (this.#times !== undefined) return this.#times;
    const timeOf = (text: string | null): number => {
      reportWork();
      return text === null || isBlank(text) ? Number.NEGATIVE_INFINITY : (tryTime(text) ?? Number.NaN);
    };
    const times = Float64Array.from(this.dictionary().values, timeOf);
    this.#times = times.every((time, code) => code === 0 || time >= times[code - 1]) && times;
    return this.#times;
  }

  /** This builds the dictionary. */
  statistics(): Statistics<string> {
    if (this.#statistics) return this.#statistics;
    const { values, codes } = this.dictionary();
    const ofCodes = statisticsOf(codes, this.nulls);
    this.#statistics = { ...ofCodes, min: values[ofCodes.min ?? 0], max: values[ofCodes.max ?? 0] };
    return this.#statistics;
  }
}

export function copyOf(value: unknown): unknown {
  return isDate(value) ? dateWithin(value.getTime()) : value;
}

/** Mixed kinds, bigints, nested objects, only NULLs, or a column that few rows have. It is read through `get`. */
export class AnyColumn implements StoredColumn {
  readonly kind = 'any';
  readonly #values: readonly unknown[];
  /** For a sparse column, the ascending rows that `#values` belong to. */
  readonly #positions?: Int32Array;
  #nulls?: Uint8Array | null;

  constructor(
    readonly length: number,
    values: readonly unknown[],
    positions?: Int32Array,
  ) {
    this.#values = values;
    this.#positions = positions;
  }

  /** This is built on first use, as it would undo the saving of a sparse column. */
  get nulls(): Uint8Array | undefined {
    if (this.#nulls === undefined) {
      const flags = new Uint8Array(this.length).map((_, position) => nullFlag(this.get(position)));
      this.#nulls = flags.some((flag) => flag !== 0) ? flags : null;
    }
    return this.#nulls ?? undefined;
  }

  get(position: number): unknown {
    const positions = this.#positions;
    let at = position;
    if (positions) {
      at = lowerBound(positions, position, 0, positions.length);
      if (at === positions.length || positions[at] !== position) return undefined;
    }
    return copyOf(this.#values[at]);
  }

  /** A column with other values in the same rows. It is as sparse as this one. */
  withValues(change: (values: readonly unknown[]) => readonly unknown[]): AnyColumn {
    return new AnyColumn(this.length, change(this.#values), this.#positions);
  }
}
