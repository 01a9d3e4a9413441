import type { ValueType } from '../../functions/declaration.js';
import { objectType, propertyName } from './syntax.js';
import type { ObjectTyping, Typing } from './typing.js';

const TYPESCRIPT: Readonly<Record<ValueType, string>> = {
  number: 'number',
  bigint: 'bigint',
  date: 'Date',
  string: 'string',
  boolean: 'boolean',
  any: 'unknown',
};

/** What a caller passes may be read-only, and its objects may have more properties. */
export type Direction = 'input' | 'result';

export function printProperty(name: string, typing: Typing, direction: Direction): string {
  return `${propertyName(name)}${typing.optional ? '?' : ''}: ${printTyping(typing, direction)}`;
}

function printObject({ properties, values }: ObjectTyping, direction: Direction): string {
  // An interface has no index signature, and would be refused.
  if (values) return direction === 'input' ? 'object' : `{ [key: string]: ${printTyping(values)} }`;
  const type = objectType([...properties].map(([name, typing]) => printProperty(name, typing, direction)));
  return direction === 'input' ? `Open<${type}>` : type;
}

function printArray(elements: Typing, direction: Direction): string {
  const members = membersOf(elements, direction);
  const isPlain = members.length === 1 && !members[0].startsWith('readonly ');
  return `${direction === 'input' ? 'readonly ' : ''}${isPlain ? members[0] : `(${members.join(' | ')})`}[]`;
}

function membersOf({ types, elements, object, nullable, optional }: Typing, direction: Direction): string[] {
  if (types.includes('any')) return ['unknown'];
  const members = Object.entries(TYPESCRIPT).flatMap(([type, name]) => (types.includes(type as ValueType) ? name : []));
  if (object) members.push(printObject(object, direction));
  if (elements) members.push(printArray(elements, direction));
  if (nullable) members.push('null');
  if (optional) members.push('undefined');
  return members.length ? members : ['never'];
}

export function printTyping(typing: Typing, direction: Direction = 'result'): string {
  return membersOf(typing, direction).join(' | ');
}
