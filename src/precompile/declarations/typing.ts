import type { ValueType } from '../../functions/declaration.js';
import type { Constant } from '../../plan/expression.js';
import { tryDuration, tryTime } from '../../runtime/scalar/instants.js';
import { scaleOf } from '../../runtime/types/value-traits.js';
import { Computed } from '../../runtime/values.js';
import { valueTypeOfValue } from '../../types/likely.js';

/** Every kind of value that an expression can have. A plan's `ValueType` is only the likeliest one. */
export interface Typing {
  readonly types: readonly ValueType[];
  readonly nullable: boolean;
  /** Set if the value may be an array: the typing of its elements. */
  readonly elements?: Typing;
  /** Set if the value may be an object. */
  readonly object?: ObjectTyping;
  /** Set for a property or an element of the input that may be `undefined` or missing. Reading it gives NULL. */
  readonly optional?: boolean;
  /** Set for literal text that is not blank. */
  readonly neverBlank?: boolean;
  /** Set for text that is known to be a date sometimes, so that adding to it gives a date. */
  readonly spellsDate?: boolean;
  /** Set for text that is known to be a time of day sometimes, which stays text when it is moved. */
  readonly spellsTime?: boolean;
  /** Set where its text is known to be numerals, which `+` adds. */
  readonly spellsNumber?: boolean;
}

export interface ObjectTyping {
  readonly properties: ReadonlyMap<string, Typing>;
  /** Set if it may have any key: the typing of all its values. */
  readonly values?: Typing;
}

export const UNKNOWN: Typing = { types: ['any'], nullable: true };
export const TIME: Typing = { types: ['string'], nullable: false, spellsTime: true };
export const NEVER: Typing = { types: [], nullable: false };
export const NULL: Typing = { types: [], nullable: true };

/** A recursion can nest a value without end, and a chain of WITH queries can double it at each step. */
export const MAX_DEPTH = 12;
export const MAX_PARTS = 5000;

interface Size {
  readonly depth: number;
  readonly parts: number;
}

const sizes = new WeakMap<Typing, Size>();

function sizeOf(whole: Typing): Size {
  let size = sizes.get(whole);
  if (!size) {
    const { elements, object } = whole;
    size = { depth: 0, parts: 1 };
    for (const part of [elements, object?.values, ...(object?.properties.values() ?? [])]) {
      if (part) size = { depth: Math.max(size.depth, sizeOf(part).depth + 1), parts: size.parts + sizeOf(part).parts };
    }
    sizes.set(whole, size);
  }
  return size;
}

function bounded(whole: Typing): Typing {
  const { depth, parts } = sizeOf(whole);
  return depth > MAX_DEPTH || parts > MAX_PARTS ? typing('any', whole.nullable) : whole;
}

export function typing(type: ValueType, nullable = false): Typing {
  return { types: [type], nullable };
}

export function arrayOf(elements: Typing): Typing {
  return bounded({ ...NEVER, elements });
}

export function objectOf(properties: Iterable<readonly [string, Typing]>): Typing {
  return bounded({ ...NEVER, object: { properties: new Map(properties) } });
}

export function recordOf(values: Typing): Typing {
  return bounded({ ...NEVER, object: { properties: new Map(), values } });
}

export function typingOfConstant(value: Constant): Typing {
  if (value === null) return NULL;
  if (value instanceof Computed) return typing('number');
  if (typeof value !== 'string') return typing(valueTypeOfValue(value));
  return {
    ...typing('string'),
    neverBlank: value.trim() !== '',
    spellsDate: tryTime(value) !== null,
    spellsTime: tryDuration(value) !== null,
    spellsNumber: scaleOf(value) >= 0,
  };
}

/** The typing of the same values as an expression gives them, with or without NULL. */
export function withNullable(whole: Typing, nullable: boolean): Typing {
  return { ...whole, nullable, optional: false, neverBlank: false };
}

function unionOfObjects(objects: readonly ObjectTyping[]): ObjectTyping {
  if (objects.length === 1) return objects[0];
  if (objects.some(({ values }) => values)) {
    const all = objects.flatMap(({ properties, values = NEVER }) => [values, ...properties.values()]);
    return { properties: new Map(), values: union(all) };
  }
  const missing: Typing = { ...NEVER, optional: true };
  const names = new Set(objects.flatMap(({ properties }) => [...properties.keys()]));
  const merged = (name: string): Typing => union(objects.map(({ properties }) => properties.get(name) ?? missing));
  return { properties: new Map([...names].map((name) => [name, merged(name)])) };
}

export function union(typings: readonly Typing[]): Typing {
  const scalars: Typing = {
    types: [...new Set(typings.flatMap(({ types }) => types))],
    nullable: typings.some(({ nullable }) => nullable),
    optional: typings.some(({ optional }) => optional),
    spellsDate: typings.some(({ spellsDate }) => spellsDate),
    spellsTime: typings.some(({ spellsTime }) => spellsTime),
    spellsNumber: typings.every((each) => each.spellsNumber || !mayBe(each, 'string')),
  };
  const elements = typings.flatMap((each) => each.elements ?? []);
  const objects = typings.flatMap((each) => each.object ?? []);
  if (scalars.types.includes('any') || elements.length + objects.length === 0) return scalars;
  return bounded({
    ...scalars,
    elements: elements.length ? union(elements) : undefined,
    object: objects.length ? unionOfObjects(objects) : undefined,
  });
}

export function mayBe({ types }: Typing, type: ValueType): boolean {
  return types.includes(type) || types.includes('any');
}
