/** The `types` option, which converts a column's values while they are copied. */
import { isObject, type Row } from '../runtime/input/columns.js';
import { describe, fail, QueryError } from '../runtime/query-error.js';
import { isBytes, isDate } from '../runtime/realms.js';
import {
  tryCastBoolean,
  tryCastDouble,
  tryCastInteger,
  tryCastText,
  tryCastTimestamp,
} from '../runtime/scalar/casts.js';
import { isBlank, isNull } from '../runtime/values.js';

type TypeName = 'number' | 'string' | 'boolean' | 'bigint' | 'date' | 'any';

/** A type as a schema names it, or a function of a value that is not NULL. With `?`, all rows may lack the column. */
export type ColumnType<Value = never> = TypeName | `${TypeName}?` | ((value: Value) => unknown);
export type Types = Readonly<Record<string, ColumnType | undefined>>;

export type Convert = (value: unknown, index: number) => unknown;
export type Converters = ReadonlyMap<string, Convert>;

function tryCastBigint(value: unknown): bigint | null {
  const whole = tryCastInteger(value);
  return whole === null ? null : BigInt(whole);
}

/** Each cast gives `null` for a value that does not convert. */
const CASTS: Readonly<Record<Exclude<TypeName, 'any'>, (value: unknown) => unknown>> = {
  number: tryCastDouble,
  string: tryCastText,
  boolean: tryCastBoolean,
  bigint: tryCastBigint,
  date: tryCastTimestamp,
};

/** The date or the text that a driver's object stands for. Objects with neither stay as they are. */
function unwrap(object: Row, type: string): unknown {
  if (isDate(object) || isBytes(object) || Array.isArray(object)) return object;
  // Day.js, Moment and Firestore have `toDate`, and Luxon has `toJSDate`.
  const toDate = object.toDate ?? object.toJSDate;
  if (typeof toDate === 'function') return toDate.call(object);
  if (type === 'date' && typeof object.epochMilliseconds === 'number') return new Date(object.epochMilliseconds);
  // Decimal, Long, ObjectId and Temporal's plain dates all spell their value.
  const spells = typeof object.toString === 'function' && object.toString !== Object.prototype.toString;
  const text: unknown = spells ? object.toString() : undefined;
  return typeof text === 'string' && !text.startsWith('[object ') ? text : object;
}

function failToConvert(
  problem: string,
  index: number,
  column: string,
  details: { hint?: string; cause?: unknown },
): never {
  const message = `${problem}, in column ${describe(column)} of the row at index ${index}`;
  throw Object.assign(new QueryError('TYPE', message, details), { input: { index, column } });
}

function namedConverter(column: string, type: keyof typeof CASTS): Convert {
  const cast = CASTS[type];
  return (value: unknown, index: number): unknown => {
    if (isNull(value)) return value;
    const plain = isObject(value) ? unwrap(value, type) : value;
    const converted = cast(plain);
    if (converted !== null || isNull(plain) || isBlank(plain)) return converted;
    const hint =
      type === 'date' && typeof plain === 'number'
        ? 'for epoch milliseconds, give a function as the type: (time) => new Date(time)'
        : 'give a function as the type to convert such values yourself';
    return failToConvert(`Cannot read ${describe(plain)} as a ${type}`, index, column, { hint });
  };
}

function functionConverter(column: string, convert: (value: never) => unknown): Convert {
  return (value: unknown, index: number): unknown => {
    try {
      return isNull(value) ? value : convert(value as never);
    } catch (cause) {
      const reason = cause instanceof Error ? ` (${cause.message})` : '';
      return failToConvert(`Cannot convert ${describe(value)}${reason}`, index, column, { cause });
    }
  };
}

export function convertersFor(types: Types): Converters {
  const converters = new Map<string, Convert>();
  for (const [column, type] of Object.entries(types)) {
    const name = typeof type === 'string' ? type.replace(/\?$/, '') : '';
    if (type === Date)
      fail(
        'INVALID_INPUT',
        `The type of column ${describe(column)} is Date, which gives today's date as text`,
        "write 'date'",
      );
    if (typeof type === 'function') converters.set(column, functionConverter(column, type));
    else if (Object.hasOwn(CASTS, name)) converters.set(column, namedConverter(column, name as keyof typeof CASTS));
    else if (type !== undefined && name !== 'any') {
      const hint = `use ${Object.keys(CASTS).join(', ')} or a function`;
      fail('INVALID_INPUT', `The type of column ${describe(column)} cannot be ${describe(type)}`, hint);
    }
  }
  return converters;
}
