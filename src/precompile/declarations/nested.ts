/** The typing of what is read from arrays and objects, and of those that a query builds. */

import type { Shape, ValueType } from '../../functions/declaration.js';
import { valueTypeOf } from '../../functions/declaration.js';
import type { Expression } from '../../plan/expression.js';
import { matchIgnoringCase } from '../../runtime/input/columns.js';
import {
  arrayOf,
  mayBe,
  NEVER,
  type ObjectTyping,
  objectOf,
  recordOf,
  type Typing,
  typing,
  UNKNOWN,
  union,
  withNullable,
} from './typing.js';

/** A part of a value as an expression gives it. */
function read(part: Typing, mayBeMissing: boolean): Typing {
  return withNullable(part, mayBeMissing || part.nullable || part.optional === true);
}

/** A key that the typing lacks may still be in the data. */
function member({ properties, values }: ObjectTyping, key: string | undefined): Typing {
  if (values) return read(values, true);
  const found = key === undefined ? undefined : properties.get(key);
  return found ? read(found, false) : UNKNOWN;
}

/** `value.name`. It is NULL for a value that is no object. */
export function propertyTyping({ types, nullable, elements, object }: Typing, name: string): Typing {
  if (types.includes('any') || !(elements || object)) return UNKNOWN;
  const parts: Typing[] = [{ ...NEVER, nullable: nullable || types.length > 0 }];
  if (elements) parts.push(name.toLowerCase() === 'length' ? typing('number') : UNKNOWN);
  if (object) {
    const exact = object.properties.get(name);
    const keys = exact && !exact.optional ? [name] : matchIgnoringCase([...object.properties.keys()], name);
    parts.push(...(keys.length ? keys : [name]).map((key) => member(object, key)));
  }
  return union(parts);
}

/** The elements of a list as they are stored. Text may be JSON, and so hold anything. */
function storedElements(list: Typing): Typing {
  return mayBe(list, 'string') || !list.elements ? UNKNOWN : list.elements;
}

/** The elements that UNNEST gives. */
export function elementTyping(list: Typing): Typing {
  return read(storedElements(list), false);
}

function textOf(expression: Expression): string | undefined {
  return expression.kind === 'literal' && typeof expression.value === 'string' ? expression.value : undefined;
}

/** Text as the key of an array may be a JSON path. */
function subscriptTyping(whole: Typing, key: Typing, keyText: string | undefined): Typing {
  const { elements, object } = whole;
  if (mayBe(whole, 'string') || !(elements || object) || keyText?.startsWith('$')) return UNKNOWN;
  return union([
    { ...NEVER, nullable: whole.nullable || whole.types.length > 0 },
    elements ? (key.types.includes('string') ? UNKNOWN : read(elements, true)) : NEVER,
    object ? member(object, keyText) : NEVER,
  ]);
}

function objectOfPairs(operands: readonly Expression[], typings: readonly Typing[]): Typing {
  const keys = operands.filter((_, at) => at % 2 === 0).map(textOf);
  const values = keys.map((_, at) => typings[2 * at + 1] ?? UNKNOWN);
  if (!keys.every((key) => key !== undefined)) return recordOf(union(values));
  return objectOf(keys.map((key, at) => [key, values[at]]));
}

/** From the start, the end and the step. */
function seriesElement(bounds: readonly Typing[]): Typing {
  const isOnly = (each: Typing, type: ValueType): boolean => each.types.length === 1 && each.types[0] === type;
  if (isOnly(bounds[0], 'date')) return typing('date');
  return bounds.every((each) => isOnly(each, 'number')) ? typing('number') : UNKNOWN;
}

/** The key of an array's element is its position. */
function entryOf(whole: Typing): Typing {
  const { elements, object } = whole;
  if (whole.types.length > 0) return UNKNOWN;
  const keys = [elements ? typing('number') : NEVER, object ? typing('string') : NEVER];
  const values = [elements ?? NEVER, object?.values ?? NEVER, ...(object?.properties.values() ?? [])];
  return objectOf([
    ['key', union(keys)],
    ['value', read(union(values), false)],
  ]);
}

/** `nullable` is what the function's declaration says of its result. */
export function shapeTyping(
  shape: Shape,
  operands: readonly Expression[],
  typings: readonly Typing[],
  nullable: boolean,
): Typing {
  const [first, second] = typings;
  if (typeof shape === 'object') return withNullable(arrayOf(typing(valueTypeOf(shape.elements), true)), nullable);
  switch (shape) {
    case 'arrayOfFirst':
      // An aggregate that keeps NULLs gives an array wherever it has a row.
      return arrayOf(first);
    case 'arrayOfAll':
      return withNullable(arrayOf(union(typings)), nullable);
    case 'arrayOfText':
      return withNullable(arrayOf(typing('string', true)), nullable);
    case 'splitText':
      return withNullable(arrayOf(typing('string', typings.length > 2)), first.nullable);
    case 'partOfFirst':
      return withNullable(arrayOf(storedElements(first)), nullable || !first.elements);
    case 'elementsOfBoth':
      return withNullable(arrayOf(union(typings.map(storedElements))), nullable);
    case 'firstWithSecond':
      return withNullable(arrayOf(union([storedElements(first), second])), nullable);
    case 'secondWithFirst':
      return withNullable(arrayOf(union([first, storedElements(second)])), nullable);
    case 'series':
      return arrayOf(seriesElement(typings.slice(1)));
    case 'entriesOfFirst':
      return arrayOf(typings.length === 1 ? entryOf(first) : UNKNOWN);
    case 'elementOfFirst':
      return subscriptTyping(first, second, textOf(operands[1]));
    case 'objectOfPairs':
      return withNullable(objectOfPairs(operands, typings), nullable);
    case 'recordOfSecond':
      return withNullable(recordOf(second), nullable);
  }
}
