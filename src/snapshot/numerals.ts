/** Numerals of one scale, such as money and ids that came as text, stored as whole numbers from which their text can be written. */
import { Decimal } from '../runtime/decimal/decimal.js';
import { unitsOf } from '../runtime/decimal/units.js';
import { scaleOf } from '../runtime/types/value-traits.js';
import { NumericColumn, type TextColumn } from './column.js';
import { nullOf } from './nulls.js';

export class NumeralColumn {
  readonly kind = 'numerals';
  readonly length: number;
  #numbers?: NumericColumn;
  #texts?: string[];
  #reads: number = 0;

  /** `values` count 10^-`scale`, with 0 for NULL. */
  constructor(
    readonly values: Int32Array | Float64Array,
    readonly scale: number,
    readonly nulls: Uint8Array | undefined,
  ) {
    this.length = values.length;
  }

  #textOf(units: number): string {
    return this.scale ? new Decimal(units, this.scale).toJSON() : `${units}`;
  }

  /** The texts are kept once as many have been written as there are rows. */
  get(position: number): unknown {
    if (this.nulls?.[position]) return nullOf(this.nulls[position]);
    if (!this.#texts && ++this.#reads > this.length) this.#texts = new Array(this.length);
    if (!this.#texts) return this.#textOf(this.values[position]);
    this.#texts[position] ??= this.#textOf(this.values[position]);
    return this.#texts[position];
  }

  /** The numbers that the texts spell, for an index. */
  numbers(): NumericColumn {
    const { values, scale, nulls } = this;
    const numberAt = (units: number, at: number): number => (nulls?.[at] ? Number.NaN : units / 10 ** scale);
    const areInts = scale === 0 && values instanceof Int32Array;
    this.#numbers ??= new NumericColumn(
      areInts ? 'int' : 'float',
      areInts ? values : Float64Array.from(values, numberAt),
      nulls,
    );
    return this.#numbers;
  }

  /** The number of the one text that can equal this text. NaN if no row can hold it. */
  numberOf(text: string): number {
    return unitsIn(text, this.scale) / 10 ** this.scale;
  }
}

/** NaN unless writing the units gives the same text. */
function unitsIn(text: string, scale: number): number {
  const units = scaleOf(text) === scale ? unitsOf(text, scale, true) : Number.NaN;
  return units === 0 && text[0] === '-' ? Number.NaN : units;
}

/** The units of each text, unless one is no short numeral of the scale. */
function allUnits(texts: readonly (string | null)[], scale: number): Float64Array | undefined {
  const units = new Float64Array(texts.length);
  for (let at = 0; at < texts.length; at++) {
    const text = texts[at];
    if (text === null) continue;
    units[at] = unitsIn(text, scale);
    if (Number.isNaN(units[at])) return undefined;
  }
  return units;
}

/** The column itself, if its texts cannot be stored as numbers. */
export function asNumerals(column: TextColumn): NumeralColumn | TextColumn {
  const { length, isCoded, nulls } = column;
  const texts = isCoded ? column.dictionary().values : column.strings();
  const scale = scaleOf(texts.find((text) => text !== null) ?? '');
  const units = scale >= 0 && allUnits(texts, scale);
  if (!units) return column;
  const values = units.every((value) => value === (value | 0)) ? new Int32Array(length) : new Float64Array(length);
  if (isCoded) for (let at = 0, { codes } = column.dictionary(); at < length; at++) values[at] = units[codes[at]];
  else values.set(units);
  return new NumeralColumn(values, scale, nulls);
}
