import type { ValueType } from '../../functions/declaration.js';
import type { Constant } from '../../plan/expression.js';
import type { TableColumn } from '../../plan/table.js';
import { typeOfValue } from '../../plan/type-of.js';

/** Every kind of value that an expression can have. A plan's `ValueType` is only the likeliest one. */
export interface Typing {
  readonly types: readonly ValueType[];
  readonly nullable: boolean;
  /** Set for literal text that is not blank. */
  readonly neverBlank?: boolean;
}

export const UNKNOWN: Typing = { types: ['any'], nullable: true };
export const NEVER: Typing = { types: [], nullable: false };

const TYPESCRIPT: Readonly<Record<ValueType, string>> = {
  number: 'number',
  bigint: 'bigint',
  date: 'Date',
  string: 'string',
  boolean: 'boolean',
  any: 'unknown',
};

export function typing(type: ValueType, nullable = false): Typing {
  return { types: [type], nullable };
}

export function typingOfColumn({ type, nullable }: TableColumn): Typing {
  return typing(type, nullable);
}

export function typingOfConstant(value: Constant): Typing {
  if (value === null) return { types: [], nullable: true };
  return { ...typing(typeOfValue(value)), neverBlank: typeof value === 'string' && value.trim() !== '' };
}

export function withNullable({ types }: Typing, nullable: boolean): Typing {
  return { types, nullable };
}

export function union(typings: readonly Typing[]): Typing {
  return {
    types: [...new Set(typings.flatMap(({ types }) => types))],
    nullable: typings.some(({ nullable }) => nullable),
  };
}

export function mayBe({ types }: Typing, type: ValueType): boolean {
  return types.includes(type) || types.includes('any');
}

export function printTyping({ types, nullable }: Typing): string {
  if (types.includes('any')) return 'unknown';
  const members = Object.entries(TYPESCRIPT).filter(([type]) => types.includes(type as ValueType));
  return [...members.map(([, name]) => name), ...(nullable ? ['null'] : [])].join(' | ') || 'never';
}
