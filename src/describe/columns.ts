/** What all the values of a column show. */
import type { ColumnType, Properties } from '../options.js';
import { columnNames, readColumn } from '../runtime/input/columns.js';
import { isPlainObject } from '../runtime/realms.js';
import type { DeclaredName } from '../runtime/types/declared-types.js';
import * as traits from '../runtime/types/traits.js';
import { traitsOf } from '../runtime/types/value-traits.js';
import { isNull } from '../runtime/values.js';

export interface Described {
  /** The type as SQL would name it. */
  readonly label: string;
  /** The type that a schema can give it without changing a result. */
  readonly declared: DeclaredName | 'any';
  readonly isNullable: boolean;
  /** Its values that are not NULL. */
  readonly values: readonly unknown[];
  readonly elements?: Described;
  readonly properties?: ReadonlyMap<string, Described>;
}

const MOST_STEPS = 8;
/** An object with more names is a map, whose keys are data. */
const MOST_PROPERTIES = 100;

/**
 * The first that has all of a column's traits fits it. Text that is declared a number would equal '05', and a `Date` that is
 * declared a `date` would lose its local day, so those stay `any`.
 */
const TYPES: readonly (readonly [traits: number, label: string, declared: Described['declared']])[] = [
  [traits.BOOLEAN, 'boolean', 'boolean'],
  [traits.WHOLE | traits.BIGINT, 'integer', 'integer'],
  [traits.WHOLE | traits.BIGINT | traits.INTEGER_TEXT, 'integer', 'any'],
  [traits.WHOLE | traits.FLOAT, 'double', 'number'],
  [traits.NUMERAL_TEXT, 'decimal', 'any'],
  [traits.NUMBERS, 'double', 'any'],
  [traits.DAY | traits.LOCAL_DAY, 'date', 'any'],
  [traits.DAY_TEXT, 'date', 'day'],
  [traits.DATE_OBJECT, 'timestamp', 'date'],
  [traits.DATES, 'timestamp', 'any'],
  [traits.TIME_TEXT, 'time', 'time'],
  [traits.TEXT, 'text', 'string'],
];

/** The labels of what only a query computes or a schema declares. */
const COMPUTED: readonly (readonly [traits: number, label: string])[] = [
  [traits.INTEGERS | traits.EXACT | traits.NUMERAL_TEXT, 'decimal'],
  [traits.INTERVAL | traits.SPAN, 'interval'],
  [traits.ARRAY, 'array'],
  [traits.OTHER, 'object'],
  [traits.JSON_VALUE, 'json'],
];

/** The type of an expression with these traits, as SQL would name it. */
export function labelOf(all: number): string {
  if (traits.isAll(all, 0)) return 'any';
  if (all & traits.ANY_NUMERAL && all & traits.EXACT) return 'decimal';
  const labels = all & (traits.EXACT | traits.SPAN) ? [...COMPUTED, ...TYPES] : [...TYPES, ...COMPUTED];
  return labels.find(([allowed]) => traits.isAll(all, allowed))?.[1] ?? 'any';
}

function typeOf(values: readonly unknown[], given?: DeclaredName): Pick<Described, 'label' | 'declared'> {
  const all = values.reduce((found: number, value) => found | (traitsOf(value) || traits.BLANK), 0);
  if (given === 'decimal' || given === 'string') return { label: given === 'string' ? 'text' : given, declared: given };
  const type = traits.isAll(all, 0) ? undefined : TYPES.find(([allowed]) => traits.isAll(all, allowed));
  const [, label, declared] = type ?? [0, all === traits.BLANK ? 'text' : 'any', 'any'];
  const isPlain = !(all & traits.INSTANCE) && (declared === 'string' || !(all & traits.BLANK));
  return { label, declared: isPlain ? declared : 'any' };
}

/** `given` is the type that a snapshot has declared. */
export function describeValues(cells: readonly unknown[], given?: DeclaredName, depth: number = 0): Described {
  const values = cells.filter((value) => !isNull(value));
  const own = { isNullable: values.length < cells.length || values.length === 0, values };
  const isList = values.length > 0 && values.every(Array.isArray);
  if (!isList && !(values.length > 0 && values.every(isPlainObject))) return { ...own, ...typeOf(values, given) };
  const nested: Described = { ...own, label: isList ? 'array' : 'object', declared: 'any' };
  if (depth === MOST_STEPS) return nested;
  // Each is read once, as rows may share an object or form a cycle.
  const owners = [...new Set<unknown>(values)];
  if (isList) return { ...nested, elements: describeValues(owners.flat(), undefined, depth + 1) };
  const names = columnNames(owners);
  const property = (name: string): Described =>
    describeValues(
      owners.map((owner) => readColumn(owner, name)),
      undefined,
      depth + 1,
    );
  return names.length > MOST_PROPERTIES
    ? nested
    : { ...nested, properties: new Map(names.map((name) => [name, property(name)])) };
}

function schemaType({ declared, isNullable, elements, properties }: Described): ColumnType {
  // A schema matches a property in any case, so two that differ only in that could meet each other's values.
  const isClear = new Set([...(properties?.keys() ?? [])].map((name) => name.toLowerCase())).size === properties?.size;
  if (properties && isClear) return schemaOf(properties);
  const inner = elements && schemaType(elements);
  if (!inner) return declared === 'any' || !isNullable ? declared : `${declared}?`;
  return typeof inner === 'string' && !inner.includes('[')
    ? (`${inner}[]${isNullable ? '?' : ''}` as ColumnType)
    : [inner];
}

export function schemaOf(columns: ReadonlyMap<string, Described>): Properties {
  const entries = [...columns].map(([name, column]): [string, ColumnType] => {
    const type = schemaType(column);
    if (typeof type === 'string') return [name, type];
    return name.endsWith('?') || columns.has(`${name}?`)
      ? [name, 'any']
      : [column.isNullable ? `${name}?` : name, type];
  });
  return Object.fromEntries(entries);
}
