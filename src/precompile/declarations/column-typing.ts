/** The typing of a table's columns, from its schema or from its samples. */

import { SampledColumn } from '../../catalog/sample.js';
import type { ColumnType } from '../../options.js';
import type { TableColumn } from '../../plan/table.js';
import { isPlainObject } from '../../runtime/realms.js';
import { tryDuration, tryTime } from '../../runtime/scalar/instants.js';
import { scaleOf } from '../../runtime/types/value-traits.js';
import { isBlank, isNull } from '../../runtime/values.js';
import { valueTypeOfValue } from '../../types/likely.js';
import { parseColumnType, propertiesOf, valueTypeIn } from '../../types/schema.js';
import {
  arrayOf,
  MAX_DEPTH,
  MAX_PARTS,
  objectOf,
  recordOf,
  TIME,
  type Typing,
  typing,
  UNKNOWN,
  union,
} from './typing.js';

/** Objects with more keys than this between them are taken for dictionaries, whose keys are data. */
const MOST_PROPERTIES = 200;

function mayBeMissing(each: Typing): Typing {
  return { ...each, optional: each.nullable };
}

/** The types whose values come back as they went in. */
const AS_GIVEN: Readonly<Partial<Record<string, Typing>>> = {
  integer: { types: ['number', 'string', 'bigint'], nullable: false, neverBlank: true, spellsNumber: true },
  decimal: { types: ['number', 'string'], nullable: false, neverBlank: true, spellsNumber: true },
  day: { types: ['string', 'date'], nullable: false, spellsDate: true },
  time: TIME,
};

function typingOfDeclared(declared: ColumnType): Typing {
  const { name, nullable, elements, properties } = parseColumnType(declared);
  if (elements) return { ...arrayOf(typingOfDeclared(elements)), nullable };
  if (!properties) return { ...(AS_GIVEN[name] ?? typing(valueTypeIn(declared))), nullable };
  const each = propertiesOf(properties).map(({ name, declared, nullable }): [string, Typing] => [
    name,
    mayBeMissing({ ...typingOfDeclared(declared), nullable }),
  ]);
  return each.length ? objectOf(each) : recordOf(UNKNOWN);
}

/** Works down through nested values. The budget ends the walk of a cyclic one. */
function typingOfValues(values: readonly unknown[], depth: number, budget: { parts: number }): Typing {
  const distinct = [...new Set(values)];
  if (depth >= MAX_DEPTH || budget.parts-- <= 0 || distinct.every(isNull)) {
    return { ...UNKNOWN, optional: distinct.includes(undefined) };
  }
  const inner = (items: readonly unknown[]): Typing => typingOfValues(items, depth + 1, budget);
  const arrays = distinct.filter(Array.isArray);
  const objects = distinct.filter(isPlainObject);
  const scalars = distinct.filter((value) => !isNull(value) && !Array.isArray(value) && !isPlainObject(value));
  const parts: Typing[] = [
    {
      types: [...new Set(scalars.map(valueTypeOfValue))],
      nullable: distinct.some((value) => value !== undefined && isNull(value)),
      optional: distinct.includes(undefined),
      spellsDate: scalars.some((value) => typeof value === 'string' && tryTime(value) !== null),
      spellsTime: scalars.some((value) => tryDuration(value) !== null),
      spellsNumber: scalars.every((value) => typeof value !== 'string' || scaleOf(value) >= 0 || isBlank(value)),
    },
  ];
  if (arrays.length) parts.push(arrayOf(inner(arrays.flatMap((array) => Array.from(array)))));
  if (objects.length) {
    const names = [...new Set(objects.flatMap(Object.keys))];
    const valuesOf = (name: string): unknown[] =>
      objects.map((each) => (Object.hasOwn(each, name) ? each[name] : undefined));
    const isDictionary = names.length === 0 || names.length > MOST_PROPERTIES;
    parts.push(
      isDictionary
        ? recordOf(inner(objects.flatMap(Object.values)))
        : objectOf(names.map((name) => [name, inner(valuesOf(name))])),
    );
  }
  return union(parts);
}

function infer(column: TableColumn): Typing {
  const { type, nullable, declared } = column;
  if (declared) return { ...typingOfDeclared(declared), nullable };
  if (!(column instanceof SampledColumn) || (type !== 'any' && type !== 'string')) return typing(type, nullable);
  const found = typingOfValues(column.values(), 0, { parts: MAX_PARTS / 2 });
  // A column of mixed scalars has no rule that the samples could show.
  const isTold = type === 'string' || found.elements || found.object;
  return isTold ? { ...found, nullable, optional: false } : typing(type, nullable);
}

const inferred = new WeakMap<TableColumn, Typing>();

export function typingOfColumn(column: TableColumn): Typing {
  const found = inferred.get(column) ?? infer(column);
  inferred.set(column, found);
  return found;
}

/** The column as a property of the input's own rows, where NULL may also be `undefined` or a missing property. */
export function typingInRow(column: TableColumn): Typing {
  return mayBeMissing(typingOfColumn(column));
}

/** Samples do not prove that a nested value is always there, so a caller's type may say that it is not. */
function lenient(each: Typing): Typing {
  const { elements, object } = each;
  const inner = (part: Typing): Typing => ({ ...lenient(part), nullable: true, optional: true });
  const properties = new Map([...(object?.properties ?? [])].map(([name, part]) => [name, inner(part)]));
  return { ...each, elements: elements && inner(elements), object: object && { ...object, properties } };
}

/** Numbers and dates often arrive as text, which a declared type converts. */
function withText(each: Typing): Typing {
  const { types, elements, object } = each;
  const isRead = types.some((type) => type === 'number' || type === 'bigint' || type === 'date');
  const properties = new Map([...(object?.properties ?? [])].map(([name, part]) => [name, withText(part)]));
  return {
    ...each,
    types: isRead ? [...new Set([...types, 'string' as const])] : types,
    elements: elements && withText(elements),
    object: object && { ...object, properties },
  };
}

/** What a caller must pass for the column. */
export function typingOfInput(column: TableColumn): Typing {
  return column.declared ? withText(typingInRow(column)) : lenient(typingInRow(column));
}
