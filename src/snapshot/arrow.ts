/** Reads Arrow tables by the types of their schemas, through the members that apache-arrow and flechette have in common. */
import { Decimal } from '../runtime/decimal/decimal.js';
import { fail } from '../runtime/query-error.js';
import { isObject } from '../runtime/realms.js';
import { durationText } from '../runtime/scalar/instants.js';
import type { DeclaredName } from '../runtime/types/declared-types.js';
import { dateWithin, narrow } from '../runtime/values.js';

export interface ArrowType {
  readonly typeId: number;
  readonly scale?: number;
  readonly bitWidth?: number;
  /** Of a time: 0 for seconds, and 1 more for each factor of 1,000. */
  readonly unit?: number;
  /** The size of a fixed list, in each library's word. */
  readonly listSize?: number;
  readonly stride?: number;
  readonly children?: readonly ArrowField[] | null;
  readonly dictionary?: ArrowType;
}

interface ArrowField {
  readonly name: string;
  readonly type: ArrowType;
}

type Integers = ArrayLike<number | bigint>;

/** A stretch of a column: a `Data` of apache-arrow, or a `Batch` of flechette. */
interface Chunk {
  readonly length: number;
  readonly nullCount: number;
  readonly values: Integers & ArrayBufferView;
  readonly valueOffsets?: Integers;
  readonly offsets?: Integers;
  readonly sizes?: Integers;
  readonly children: readonly Chunk[];
  readonly dictionary: ArrowVector;
  getValid?(position: number): boolean;
  isValid?(position: number): boolean;
}

interface ArrowVector extends Iterable<unknown> {
  readonly data: readonly Chunk[];
  readonly nullCount: number;
  toArray(): ArrayLike<unknown>;
}

export interface ArrowTable {
  readonly numRows: number;
  readonly schema: { readonly fields: readonly ArrowField[] };
  getChildAt(position: number): ArrowVector | null;
}

/** The numbers of the types in Arrow's format. */
const DICTIONARY = -1;
const INT = 2;
const FLOAT = 3;
const DECIMAL = 7;
const DATE = 8;
const TIME = 9;
const TIMESTAMP = 10;
const STRUCT = 13;
const FIXED_LIST = 16;
const MAP = 17;
/** Lists, large ones, and the two kinds of view. */
const LISTS: readonly number[] = [12, FIXED_LIST, MAP, 21, 25, 26];

export function isArrowTable(table: unknown): table is ArrowTable {
  if (!isObject(table) || typeof table.getChildAt !== 'function' || typeof table.numRows !== 'number') return false;
  return isObject(table.schema) && Array.isArray(table.schema.fields);
}

export function arrowNames({ schema }: ArrowTable): string[] {
  const names = schema.fields.map(({ name }) => name);
  return new Set(names).size < names.length ? fail('INVALID_INPUT', 'The Arrow table repeats a column name') : names;
}

/** The type that a `Date` cannot show by itself. */
export function declaredBy({ typeId, dictionary }: ArrowType): DeclaredName | undefined {
  return dictionary ? declaredBy(dictionary) : typeId === DATE ? 'day' : typeId === TIMESTAMP ? 'date' : undefined;
}

/** From its words, in two's complement: the libraries' own conversions lose digits, or the sign. */
function decimalReader({ values }: Chunk, { bitWidth = 128, scale = 0 }: ArrowType): (position: number) => string {
  const words = new Uint32Array(values.buffer, values.byteOffset, values.byteLength / 4);
  const width = bitWidth / 32;
  return (position: number): string => {
    let bits = 0n;
    for (let at = (position + 1) * width - 1; at >= position * width; at--) bits = (bits << 32n) | BigInt(words[at]);
    const units = BigInt.asIntN(bitWidth, bits) * 10n ** BigInt(Math.max(-scale, 0));
    return new Decimal(narrow(units), Math.max(scale, 0)).toJSON();
  };
}

/** Gives the value at a position that is not NULL. `whole` is the column, whose class can wrap a chunk. */
function readerOf(chunk: Chunk, type: ArrowType, whole: ArrowVector): (position: number) => unknown {
  const { typeId, unit = 0 } = type;
  const { values, sizes, valueOffsets: offsets = chunk.offsets } = chunk;
  const fields = type.children ?? [];
  if (typeId === DECIMAL) return decimalReader(chunk, type);
  if (typeId === TIME) return (at) => durationText(Math.floor(Number(values[at]) * 1000 ** (2 - unit)) / 1000);
  if (typeId === DICTIONARY) {
    const entries = vectorValues(chunk.dictionary, type.dictionary as ArrowType);
    return (at) => entries[Number(values[at])];
  }
  if (typeId === STRUCT) {
    const members = fields.map((field, at) => chunkValues(chunk.children[at], field.type, whole));
    return (at) => Object.fromEntries(fields.map(({ name }, member) => [name, members[member][at]]));
  }
  if (LISTS.includes(typeId)) {
    const elements = chunkValues(chunk.children[0], fields[0].type, whole);
    const startOf = (at: number): number =>
      offsets && typeId !== FIXED_LIST ? Number(offsets[at]) : at * (type.listSize ?? type.stride ?? 0);
    const listAt = (at: number): unknown[] =>
      elements.slice(startOf(at), sizes ? startOf(at) + Number(sizes[at]) : startOf(at + 1));
    return typeId === MAP
      ? (at) => Object.fromEntries(listAt(at).map((entry) => Object.values(entry as object)))
      : listAt;
  }
  const Vector = whole.constructor as new (chunks: Chunk[]) => ArrowVector;
  const given = Array.from(new Vector([chunk]));
  if (typeId === DATE) return (at) => new Date(given[at] as number);
  if (typeId !== TIMESTAMP) return (at) => given[at];
  const divisor = 1000n ** BigInt(Math.max(unit - 2, 0));
  return (at) => {
    if (unit < 2) return new Date(given[at] as number);
    const microseconds = BigInt(values[at]) / divisor;
    return dateWithin(Number(microseconds / 1000n) + Number(microseconds % 1000n) / 1000);
  };
}

function chunkValues(chunk: Chunk, type: ArrowType, whole: ArrowVector): unknown[] {
  const read = chunk.nullCount < chunk.length ? readerOf(chunk, type, whole) : undefined;
  const isValid = (at: number): boolean | undefined =>
    !chunk.nullCount || (chunk.getValid ?? chunk.isValid)?.call(chunk, at);
  return Array.from({ length: chunk.length }, (_, at) => (read && isValid(at) ? read(at) : null));
}

function vectorValues(vector: ArrowVector, type: ArrowType): unknown[] {
  return vector.data.flatMap((chunk) => chunkValues(chunk, type, vector));
}

/** A column's values: decimals and times of day as text, dates as `Date`s, and nested values as arrays and plain objects. */
export function arrowValues(table: ArrowTable, position: number): ArrayLike<unknown> {
  const vector = table.getChildAt(position);
  if (!vector || table.numRows === 0) return [];
  const { type } = table.schema.fields[position];
  const numbers = vector.nullCount === 0 && (type.typeId === INT || type.typeId === FLOAT) && vector.toArray();
  // For half floats, apache-arrow gives the raw bits.
  return numbers && (type.typeId === INT || !(numbers instanceof Uint16Array)) ? numbers : vectorValues(vector, type);
}

/** The table in the form `{ columns, rows }`. */
export function arrowRows(table: ArrowTable): { columns: string[]; rows: unknown[][] } {
  const columns = arrowNames(table);
  const lists = columns.map((_, position) => arrowValues(table, position));
  return { columns, rows: Array.from({ length: table.numRows }, (_, at) => lists.map((values) => values[at])) };
}
