/** Chooses among a function's overloads by its operands' types, and gives each operand the form that its parameter takes. */

import { parameterAt, type ScalarFunction, type Signature, type TypeName } from '../functions/declaration.js';
import { coercions, operators } from '../functions/operators.js';
import { scalarFunctions } from '../functions/scalar.js';
import type { Expression } from '../plan/expression.js';
import {
  ANY_NUMERAL,
  DAY,
  EXACT,
  FLOAT,
  INSTANCE,
  INTERVAL,
  JSON_VALUE,
  LOCAL_DAY,
  PRECISE,
  SPAN,
  TEXT,
} from '../runtime/types/traits.js';
import { GROUPING, ORDER, type Reading, readingOf, typesOf } from '../types/reading.js';
import { certain, innerType, isOfType, isSurely, mayBe, settled, TYPES, type Type, unionOf } from '../types/type.js';
import { typeOf } from '../types/type-of.js';
import type { Binder } from './binder.js';
import { call, takes } from './expression.js';
import { keysForList, orderKey } from './keys.js';

const STRICT: readonly TypeName[] = ['clock', 'interval', 'array', 'json'];

/** What may be a decimal, or spell one. */
export const MAY_BE_DECIMAL = EXACT | TEXT | INSTANCE | JSON_VALUE;

function fits(parameter: TypeName, type: Type): boolean {
  if (STRICT.includes(parameter)) return isOfType(type, parameter);
  return parameter === 'any' || parameter === 'string' || !isOfType(type, 'interval');
}

function inOrder(callee: ScalarFunction, operands: readonly Expression[]): readonly Expression[] {
  return callee.isReversed ? operands.toReversed() : operands;
}

/** The call of the first overload that suits the operands' types, if one does. */
export function tryOverloads(
  overloads: readonly ScalarFunction[],
  operands: readonly Expression[],
  binder: Binder,
): Expression | undefined {
  const isExact = (one: ScalarFunction): boolean =>
    operands.some(
      (operand, at) => parameterAt(one, at) === 'decimal' && mayBe(settled(typeOf(operand)), MAY_BE_DECIMAL),
    );
  const callee = overloads.find(
    (one) =>
      takes(one, operands.length) &&
      (!one.parameters.includes('decimal') || isExact(one)) &&
      inOrder(one, operands).every((operand, at) => fits(parameterAt(one, at), typeOf(operand))),
  );
  return callee && apply(callee, inOrder(callee, operands), binder);
}

/** The last overload is the general one, which converts whatever it is given. */
export function applyOverloads(
  overloads: readonly ScalarFunction[],
  operands: readonly Expression[],
  binder: Binder,
): Expression {
  const general = overloads.findLast((one) => takes(one, operands.length)) as ScalarFunction;
  return (overloads.length > 1 && tryOverloads(overloads, operands, binder)) || apply(general, operands, binder);
}

/** A call of the built-in function of that name, even if the caller or the dialect has its own. */
export function builtIn(binder: Binder, name: string, ...operands: Expression[]): Expression {
  return applyOverloads(scalarFunctions.get(name) as readonly ScalarFunction[], operands, binder);
}

function coerced(callee: ScalarFunction, value: Expression, more?: Pick<Expression, 'type' | 'reading'>): Expression {
  return { ...call(callee, value), span: value.span, ...more };
}

/** An interval as its days. */
function asDays(value: Expression): Expression {
  const type = typeOf(value);
  if (!mayBe(type, INTERVAL)) return value;
  const days = certain(SPAN, { isConstant: type.isConstant });
  const others = { ...type, traits: type.traits & ~INTERVAL };
  return coerced(coercions.outside, value, { type: isSurely(type, INTERVAL) ? days : unionOf([days, others]) });
}

/** The value as it leaves the query, or enters an array or a function that knows only JavaScript's values. */
export function outside(value: Expression): Expression {
  const type = typeOf(value);
  if (mayBe(type, INTERVAL) || !mayBe(settled(type), type.input ? PRECISE : EXACT | PRECISE)) return asDays(value);
  // An array's numbers are decimals again once they are computed with.
  const asNumeral = isSurely(type, EXACT) ? { ...type, ...certain(EXACT | ANY_NUMERAL) } : type;
  return coerced(coercions.outside, value, { type: asNumeral });
}

/** The value in a form that the runtime's comparisons take, with all its digits. */
export function comparable(given: Expression): Expression {
  const value = asDays(given);
  const type = typeOf(value);
  return mayBe(settled(type), EXACT) && !type.input ? coerced(coercions.decimalKey, value) : value;
}

/** The value as exact arithmetic takes it. The floats of a declared decimal become decimals. */
export function exactOperand(given: Expression): Expression {
  const value = asDays(given);
  const type = typeOf(value);
  const holdsFloats = mayBe(type, ANY_NUMERAL) && mayBe(type, EXACT) && !mayBe(type, FLOAT);
  return holdsFloats ? coerced(coercions.exact, value, { type: { ...TYPES.decimal, scale: type.scale } }) : value;
}

/** A coercion that asks for the value's type, where that may have one of the traits. */
function byType(callee: ScalarFunction, value: Expression, traits: number): Expression {
  const type = typeOf(value);
  return mayBe(settled(type), traits) && !(type.isConstant && type.input)
    ? coerced(callee, value, { reading: typesOf(type) })
    : value;
}

/** A day is `2024-03-05` in every dialect, and a difference of times an interval. The dialect writes other dates and rounded numbers. */
export function asText(value: Expression, binder: Binder): Expression {
  const callee = mayBe(typeOf(value), SPAN) ? coercions.spanText : coercions.dayText;
  if (mayBe(settled(typeOf(value)), EXACT)) binder.showsScales = true;
  return binder.dialect.asText(byType(callee, value, DAY | LOCAL_DAY | SPAN), binder);
}

/** Values that stand in for each other, as in COALESCE. Constant text among them takes the type of the others, if it spells one. */
export function alternatives(choices: readonly Expression[], binder: Binder): readonly Expression[] {
  const others = unionOf(choices.map(typeOf).filter(({ text }) => text === undefined));
  return choices.map((choice) => {
    const { text } = typeOf(choice);
    if (!text || !/^\s*(\[\s*\]|\{\s*\})\s*$/.test(text) || !isSurely(others, JSON_VALUE))
      return binder.dialect.asAlternative(choice, others, binder);
    // A literal gives each row a value of its own.
    if (choice.kind === 'literal')
      return { ...call(text.includes('[') ? operators.makeArray : operators.makeObject), type: others };
    return builtIn(binder, 'JSON', choice);
  });
}

/** The operands as the signature takes them, and the reading of those that it orders or tells apart itself. */
export function coerce(
  callee: Signature,
  given: readonly Expression[],
  binder: Binder,
): { operands: readonly Expression[]; reading?: Reading } {
  const { returns, reads, shape } = callee;
  const operands = (returns === 'common' ? alternatives(given, binder) : given).map((operand, at) => {
    const parameter = parameterAt(callee, at);
    if (parameter === 'string') return asText(operand, binder);
    if (at === callee.orderKey) return orderKey(operand, binder);
    const isResult = returns === 'common' || (returns === 'first' && (at === 0 || at === callee.fallbackArgument));
    if (parameter === 'interval' || isResult) return operand;
    if (parameter === 'any' && callee.takesIntervals)
      return byType(coercions.interval, byType(coercions.calendarDay, operand, LOCAL_DAY), SPAN);
    if (parameter === 'date' || parameter === 'clock' || (parameter === 'any' && callee.takesDates))
      return byType(coercions.calendarDay, comparable(operand), LOCAL_DAY);
    if (parameter === 'decimal') return exactOperand(operand);
    return parameter === 'any' && callee.takesDecimals ? asDays(operand) : outside(operand);
  });
  if (!reads) return { operands };
  const [first, ...others] = operands.map(typeOf);
  if (reads === 'types') return { operands, reading: typesOf(first, others[0]) };
  const read = shape ? [innerType(first, null), ...others] : returns === 'common' ? [first, ...others] : [first];
  return {
    operands,
    reading: readingOf(reads === 'order' ? ORDER : GROUPING, unionOf(read), binder.dialect.ignoresCase),
  };
}

export function apply(callee: ScalarFunction, given: readonly Expression[], binder: Binder): Expression {
  const { operands, reading } = coerce(callee, given, binder);
  const at = callee.searchedList;
  if (at === undefined) return { kind: 'call', callee, operands, reading };
  const [value, list] = keysForList('=', operands[1 - at], operands[at], binder);
  return call(callee, ...(at ? [value, list] : [list, value]));
}
