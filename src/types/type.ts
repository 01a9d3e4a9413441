/**
 * The type of a bound expression. The query and the schema make some types certain. Others are shown by all the values of
 * a column, which generated code reads when a result depends on it. No sample has a say: for that, see `likely.ts`.
 */
import type { TypeName } from '../functions/declaration.js';
import type { Table, TableColumn } from '../plan/table.js';
import * as rules from '../runtime/types/arithmetic.js';
import type { Step } from '../runtime/types/nested.js';
import * as traits from '../runtime/types/traits.js';

/** Values that a call brings. Without a column, the steps start at the whole row. */
export type Input = { readonly steps: readonly Step[] } & (
  | { readonly table: Table; readonly column?: TableColumn }
  | { readonly parameter: string | number }
);

export type Rule = keyof typeof rules;

/** Any of the parts, or what the rule makes of two. */
export interface Combination {
  readonly parts: readonly Type[];
  readonly rule?: Rule;
  /** The types in its tree, which bounds the work of reading it. */
  readonly size: number;
}

export interface Type {
  /** Equal for equal types. */
  readonly id: string;
  /** What its values can be: see `runtime/types/traits.ts`. Without `input` and `combination` that is certain. */
  readonly traits: number;
  readonly input?: Input;
  readonly combination?: Combination;
  /** Set where the values come from a table though their type is certain, as whole rows do. */
  readonly isGiven?: boolean;
  /** A literal or a parameter, which takes the type of what it meets. */
  readonly isConstant?: boolean;
  /** The value of constant text. */
  readonly text?: string;
  /** The value of a constant whole number. */
  readonly integer?: number;
  /** The digits after the point that a rounded number shows. */
  readonly scale?: number;
  /** Set by COLLATE, in place of the dialect's choice. */
  readonly ignoresCase?: boolean;
  /** The type of a property, or of the elements. */
  readonly inner?: (step: Step) => Type;
}

export function certain(all: number, more?: Omit<Type, 'id' | 'traits'>): Type {
  return { id: `${all}`, traits: all, ...more };
}

/** What a function of the caller's or a JSON document may give. Its text is text, whatever it spells. */
const ANYTHING =
  (traits.ANY_INPUT & ~traits.TYPED_TEXT & ~traits.WORDS & ~traits.MIXED_SCALES & ~traits.DAYS) | traits.PLAIN_TEXT;

export const NULL: Type = certain(0, { isConstant: true });

export const TYPES: Readonly<Record<TypeName, Type>> = {
  integer: certain(traits.WHOLE),
  bigint: certain(traits.BIGINT),
  decimal: certain(traits.EXACT),
  number: certain(traits.FLOAT),
  string: certain(traits.PLAIN_TEXT),
  boolean: certain(traits.BOOLEAN),
  day: certain(traits.DAY),
  date: certain(traits.INSTANT | traits.PRECISE),
  clock: certain(traits.WALL_CLOCK | traits.PRECISE),
  time: certain(traits.TIME_TEXT),
  interval: certain(traits.INTERVAL),
  array: certain(traits.ARRAY),
  object: certain(traits.OTHER),
  json: certain(traits.JSON_VALUE),
  any: certain(ANYTHING),
};

export function isCertain({ input, combination }: Type): boolean {
  return !input && !combination;
}

/** Whether the query and the schema show that every value has these traits. */
export function isSurely(type: Type, allowed: number): boolean {
  return !traits.isAll(type.traits, 0) && traits.isAll(type.traits, allowed);
}

export function mayBe(type: Type, some: number): boolean {
  return (type.traits & some) !== 0;
}

/** Whether an overload for the named type takes it. */
export function isOfType(type: Type, name: TypeName): boolean {
  // A day that an interval has moved is a wall clock.
  if (name === 'clock') return isSurely(type, traits.WALL_CLOCK | traits.DAY) && mayBe(type, traits.WALL_CLOCK);
  return isSurely(type, TYPES[name].traits);
}

export function inputType(input: Input, all: number = traits.ANY_INPUT): Type {
  const place = 'table' in input ? [input.table.parameter, input.table.path, input.column?.name] : input.parameter;
  return {
    id: JSON.stringify([place, input.steps]),
    traits: all,
    input,
    // The items of a list are constants, as the list is.
    isConstant: 'parameter' in input && input.steps.every((step) => step === null),
    inner: (step) => inputType({ ...input, steps: [...input.steps, step] }),
  };
}

export function innerType(type: Type, step: Step): Type {
  return type.inner?.(step) ?? (type.traits ? TYPES.any : NULL);
}

export function listOf(elements: Type, all: number = traits.ARRAY): Type {
  return {
    id: `${all}[${elements.id}]`.slice(0, LONGEST_ID),
    traits: all,
    inner: (step) => (step === null ? elements : TYPES.any),
  };
}

/** Derived tables can double a type at each level. Past this size it is taken for all that it may be. */
const LARGEST_COMBINATION = 4000;
const LONGEST_ID = 300;
let nextId = 0;

function combined(parts: readonly Type[], all: number, rule?: Rule): Type {
  const size = parts.reduce((sum, part) => sum + (part.combination?.size ?? 1), 1);
  if (parts.every(isCertain) || size > LARGEST_COMBINATION) return certain(all);
  const id = `${rule ?? ''}(${parts.map((part) => part.id)})`;
  return { id: id.length > LONGEST_ID ? `#${nextId++}` : id, traits: all, combination: { parts, rule, size } };
}

export function computedType(rule: Rule, left: Type, right: Type = TYPES.integer): Type {
  return combined([left, right], rules[rule](left.traits, right.traits), rule);
}

function alternativesOf(type: Type): readonly Type[] {
  return type.combination && !type.combination.rule ? type.combination.parts : [type];
}

/** The type of a value that is any one of these. */
export function unionOf(given: readonly Type[]): Type {
  const types = [...new Set(given)].filter((type) => type.traits !== 0 || type.text !== undefined);
  if (types.length < 2) return types[0] ?? NULL;
  const parts = types.flatMap(alternativesOf);
  const known = parts.reduce((all, part) => all | (isCertain(part) ? part.traits : 0), 0);
  const shown = new Map(parts.filter((part) => !isCertain(part)).map((part) => [part.id, part]));
  const all = types.reduce((sum, type) => sum | type.traits, 0);
  const shared = <Key extends keyof Type>(key: Key): Type[Key] | undefined =>
    types.every((type) => type[key] === types[0][key]) ? types[0][key] : undefined;
  const nested = types.some(({ inner }) => inner);
  return {
    ...combined([...shown.values(), ...(known ? [certain(known)] : [])], all),
    isConstant: shared('isConstant'),
    text: shared('text'),
    integer: shared('integer'),
    scale: shared('scale'),
    ignoresCase: types.find((type) => type.ignoresCase !== undefined)?.ignoresCase,
    inner: nested ? once((step) => unionOf(types.map((type) => innerType(type, step)))) : undefined,
  };
}

/** Unions of unions would otherwise work out a step once for each path to it. */
function once(inner: (step: Step) => Type): (step: Step) => Type {
  const known = new Map<Step, Type>();
  return (step: Step): Type => known.get(step) ?? (known.set(step, inner(step)).get(step) as Type);
}

const settledTypes = new WeakMap<Type, Type>();

function settle(type: Type): Type {
  const { input, combination } = type;
  if (combination) {
    const parts = combination.parts.map(settled);
    return combination.rule ? computedType(combination.rule, parts[0], parts[1]) : unionOf(parts);
  }
  const shown = input && 'table' in input ? input.table.traitsOf?.(input.column, input.steps) : undefined;
  if (shown !== undefined) return certain(shown);
  return type.traits === traits.ANY_INPUT ? type : certain(type.traits);
}

/**
 * The type with all that is known before a call: a snapshot knows its own. It only spares work that would change nothing. An overload
 * must not be chosen by it, or a snapshot would give other results than its rows.
 */
export function settled(type: Type): Type {
  if (isCertain(type)) return type;
  const known = settledTypes.get(type) ?? { ...type, ...pick(settle(type)) };
  settledTypes.set(type, known);
  return known;
}

function pick({ id, traits: all, input, combination }: Type): Type {
  return { id, traits: all, input, combination };
}

/** What a recursion's column is made of. It stops growing once a further step can add nothing. */
export function outlineOf(type: Type, found: Set<string | number> = new Set()): Set<string | number> {
  if (type.combination) for (const part of type.combination.parts) outlineOf(part, found);
  else if (type.input) found.add(type.id);
  else for (let bit = 1; bit <= type.traits; bit *= 2) if (type.traits & bit) found.add(bit);
  return found.add(type.combination?.rule ?? '');
}
