/** Arrow tables, by the members that apache-arrow and flechette have in common. */
import { isObject } from '../runtime/input/columns.js';

interface ArrowType {
  readonly typeId: number;
  readonly scale?: number;
  readonly children?: readonly ArrowField[] | null;
}

interface ArrowField {
  readonly name: string;
  readonly type: ArrowType;
}

interface ArrowVector extends Iterable<unknown> {
  readonly nullCount: number;
  toArray(): ArrayLike<unknown>;
}

export interface ArrowTable {
  readonly numRows: number;
  readonly schema: { readonly fields: readonly ArrowField[] };
  getChildAt(position: number): ArrowVector | null;
}

/** The numbers of the types in Arrow's format. */
const INT = 2;
const DECIMAL = 7;
const DATE = 8;
const TIMESTAMP = 10;
const FLOAT = 3;
const STRUCT = 13;
const MAP = 17;
/** Lists, of a fixed size, large, and the two kinds of view. */
const LISTS: ReadonlySet<number> = new Set([12, 16, 21, 25, 26]);

export function isArrowTable(table: unknown): table is ArrowTable {
  if (!isObject(table) || typeof table.getChildAt !== 'function' || typeof table.numRows !== 'number') return false;
  return isObject(table.schema) && Array.isArray(table.schema.fields);
}

/** Each library has classes of its own for nested values, which become arrays and plain objects. */
function plainValue({ typeId, children }: ArrowType, value: unknown): unknown {
  if (!children || !isObject(value)) return value;
  if (typeId === STRUCT)
    return Object.fromEntries(children.map(({ name, type }) => [name, plainValue(type, value[name])]));
  const type = children[0]?.type;
  const items: unknown = value;
  if (LISTS.has(typeId)) return Array.from(items as Iterable<unknown>, (element) => plainValue(type, element));
  const valueType = typeId === MAP && type.children?.[1].type;
  if (!valueType) return value;
  const entries = items as Iterable<[PropertyKey, unknown]>;
  return Object.fromEntries(Array.from(entries, ([key, member]) => [key, plainValue(valueType, member)]));
}

/** The values of a column. Single ones are as the table's own rows give them. */
export function arrowValues(table: ArrowTable, position: number): ArrayLike<unknown> {
  const vector = table.getChildAt(position);
  if (!vector || table.numRows === 0) return [];
  const { type } = table.schema.fields[position];
  const { typeId } = type;
  if (vector.nullCount === 0 && (typeId === INT || typeId === FLOAT)) {
    const values = vector.toArray();
    // For half floats, apache-arrow gives the raw bits.
    if (typeId === INT || !(values instanceof Uint16Array)) return values;
  }
  return type.children ? Array.from(vector, (value) => plainValue(type, value)) : Array.from(vector);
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
