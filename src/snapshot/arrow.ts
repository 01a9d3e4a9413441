/** Arrow tables, by the members that apache-arrow and flechette have in common. */
import { isObject } from '../runtime/input/columns.js';

interface ArrowType {
  readonly typeId: number;
  readonly scale?: number;
}

interface ArrowVector extends Iterable<unknown> {
  readonly nullCount: number;
  toArray(): ArrayLike<unknown>;
}

export interface ArrowTable {
  readonly numRows: number;
  readonly schema: { readonly fields: readonly { readonly name: string; readonly type: ArrowType }[] };
  getChildAt(position: number): ArrowVector | null;
}

/** The numbers of the types in Arrow's format. */
const INT = 2;
const DECIMAL = 7;
const DATE = 8;
const TIMESTAMP = 10;
const FLOAT = 3;

export function isArrowTable(table: unknown): table is ArrowTable {
  if (!isObject(table) || typeof table.getChildAt !== 'function' || typeof table.numRows !== 'number') return false;
  return isObject(table.schema) && Array.isArray(table.schema.fields);
}

/** The values of a column, as the table's own rows give them. */
export function arrowValues(table: ArrowTable, position: number): ArrayLike<unknown> {
  const vector = table.getChildAt(position);
  if (!vector || table.numRows === 0) return [];
  const { typeId } = table.schema.fields[position].type;
  if (vector.nullCount === 0 && (typeId === INT || typeId === FLOAT)) {
    const values = vector.toArray();
    // For half floats, apache-arrow gives the raw bits.
    if (typeId === INT || !(values instanceof Uint16Array)) return values;
  }
  return Array.from(vector);
}

/** What a value stands for, where only its Arrow type tells: a date for a number, or a decimal for unscaled digits. */
export function arrowMeaning({ typeId, scale = 0 }: ArrowType, value: unknown): unknown {
  if ((typeId === DATE || typeId === TIMESTAMP) && typeof value === 'number') return new Date(value);
  if (typeId !== DECIMAL || !(isObject(value) || typeof value === 'bigint')) return value;
  const digits = String(value);
  if (scale <= 0) return digits + '0'.repeat(-scale);
  const padded = digits.replace('-', '').padStart(scale + 1, '0');
  return `${digits.startsWith('-') ? '-' : ''}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
}
