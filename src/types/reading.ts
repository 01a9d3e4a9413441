/** Decides where values must become keys before they are compared, sorted or grouped: see `runtime/types/reading.ts`. */

import { coercions } from '../functions/operators.js';
import type { Expression } from '../plan/expression.js';
import { soleDateForm } from '../runtime/types/quick-reading.js';
import { familyOf } from '../runtime/types/reading.js';
import * as traits from '../runtime/types/traits.js';
import { EQUALITY, GROUPING, IGNORING_CASE, ORDER, TYPES_ONLY, WITH_CONSTANTS } from '../runtime/types/uses.js';
import { certain, isCertain, isSurely, mayBe, settled, TYPES, type Type } from './type.js';

/** The arguments of the runtime's `Reading`. */
export interface Reading {
  readonly left: Type;
  readonly right: Type;
  readonly use: number;
}

export function idOfReading({ left, right, use }: Reading): string {
  return `${left.id} ${right.id} ${use}`;
}

const FAMILIES: readonly number[] = [traits.NUMBERS | traits.BOOLEAN, traits.DATES, traits.TIME_TEXT];

function familiesOf(type: Type): number[] {
  return FAMILIES.filter((family) => (isCertain(type) ? isSurely(type, family) : mayBe(type, family)));
}

/** Whether the two may be of types that are never equal. Two texts are comparable as text. */
export function mayClash(left: Type, right: Type): boolean {
  const isValue = (type: Type, family: number): boolean => mayBe(type, family & ~traits.TEXT);
  return familiesOf(left).some((one) =>
    familiesOf(right).some((other) => one !== other && (isValue(left, one) || isValue(right, other))),
  );
}

/** Whether all its texts are their own keys, in a reading whose other side is constants or has the same type. */
function hasOwnKeys(type: Type, use: number): boolean {
  if (!isCertain(type) || type.traits & (traits.INSTANCE | traits.ANY_NUMERAL | traits.BLANK)) return false;
  const integers = use & EQUALITY ? traits.INTEGERS : use & GROUPING ? traits.INTEGER_TEXT : 0;
  return isSurely(type, integers) || soleDateForm(type.traits) !== 0;
}

function maySpellValues({ left, right, use }: Reading): boolean {
  // Two constants have nothing to take a type from.
  if (left.isConstant || !mayBe(left, traits.TYPED_TEXT) || !mayBe(right, traits.TYPED_TEXT)) return false;
  const deciding = use & EQUALITY && right.isConstant ? [left] : [left, right];
  const known = deciding.reduce((all, type) => all | (isCertain(type) ? type.traits : 0), 0);
  if (!traits.isAll(known, 0) && !familyOf(known)) return false;
  const both = certain(left.traits | right.traits);
  return !(isCertain(left) && isCertain(right) && hasOwnKeys(both, use));
}

/** Local days meet other dates, or times of day meet differences. */
function mayNeedConversion({ left, right }: Reading): boolean {
  const meets = (one: Type, other: Type): boolean =>
    (mayBe(one, traits.SPAN) && mayBe(other, traits.TIME_TEXT)) ||
    (!one.isConstant && mayBe(one, traits.LOCAL_DAY) && mayBe(other, traits.DATES));
  return (left.traits | right.traits) !== traits.LOCAL_DAY && (meets(left, right) || meets(right, left));
}

/** The types that an operation asks for. A constant has none of its own, and takes that of what it meets. */
export function typesOf(one: Type, other: Type = one): Reading {
  const [left, right] = [one, other].map((type) =>
    type.isConstant && (type.text !== undefined || mayBe(type, traits.TEXT)) ? TYPES.string : settled(type),
  );
  return { left, right, use: TYPES_ONLY };
}

/** `undefined` where every value but an instance is its own key. A constant side must be the right one. */
export function readingFor(use: number, one: Type, other: Type, ignoresCase: boolean): Reading | undefined {
  const [left, right] = [settled(one), settled(other)];
  const mayFold = (type: Type): boolean => mayBe(type, traits.TEXT | traits.JSON_VALUE | traits.INSTANCE);
  const folds = (left.ignoresCase ?? right.ignoresCase ?? ignoresCase) && mayFold(left) && mayFold(right);
  const full = use | (folds ? IGNORING_CASE : 0) | (right.isConstant && !left.isConstant ? WITH_CONSTANTS : 0);
  const reading = { left, right, use: full };
  if (maySpellValues(reading) || mayNeedConversion(reading) || (use & EQUALITY && mayClash(left, right)))
    return reading;
  return folds ? { left: TYPES.string, right: TYPES.string, use: full } : undefined;
}

/** The reading of values that are ordered or grouped among themselves. */
export function readingOf(use: typeof ORDER | typeof GROUPING, type: Type, ignoresCase: boolean): Reading | undefined {
  const unwraps = mayBe(settled(type), traits.INSTANCE | traits.INTERVAL | traits.EXACT);
  return (
    readingFor(use, type, type, ignoresCase) ?? (unwraps ? { left: TYPES.string, right: TYPES.string, use } : undefined)
  );
}

/** A key needs no further reading. */
export const KEY: Type = certain(TYPES.any.traits & ~traits.INSTANCE, { ignoresCase: false });

export function keyOf(value: Expression, reading: Reading | undefined, isList: boolean = false): Expression {
  if (!reading) return value;
  const callee = isList ? coercions.keys : coercions.key;
  return { kind: 'call', callee, operands: [value], reading, type: KEY, span: value.span };
}

/** The value whose key the expression is, or else the expression. */
export function unkeyed(expression: Expression): Expression {
  const isKey =
    expression.kind === 'call' && [coercions.key, coercions.keys, coercions.plain].includes(expression.callee);
  return isKey ? expression.operands[0] : expression;
}

/** Whether the reading needs no call's values. */
export function isStatic({ left, right }: Reading): boolean {
  return isCertain(left) && isCertain(right);
}

/** Whether the values of one side of the reading are their own keys, so that an index on them can serve. */
export function needsNoKey(given: Type, { use, left, right }: Reading): boolean {
  const type = settled(given);
  if (isCertain(type) && type.traits === traits.LOCAL_DAY) return !mayBe(left, traits.DATE_TEXT);
  if (use & IGNORING_CASE ? mayBe(type, traits.TEXT | traits.JSON_VALUE) : false) return false;
  if (isCertain(type) && !mayBe(type, traits.TYPED_TEXT | traits.DATE_OBJECT | traits.INSTANCE | traits.INTERVAL))
    return true;
  // A date's key is text only beside dates that are text.
  if (isCertain(type) && isSurely(type, traits.DATE_OBJECT))
    return (
      !mayBe(left, traits.DATE_TEXT | traits.LOCAL_DAY) &&
      (right.isConstant === true || !mayBe(right, traits.LOCAL_DAY))
    );
  const isOwnForm = type.id === left.id && (use & WITH_CONSTANTS) !== 0;
  return hasOwnKeys(type, use) && (isOwnForm || !mayBe(type, traits.DATE_TEXT));
}

export { EQUALITY, GROUPING, ORDER };
