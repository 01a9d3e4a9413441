/** Turns values into keys where they are compared or ordered, so that the operators above need not know their types. */

import { coercions, operators } from '../functions/operators.js';
import { type Comparison, compare, type Expression, isParameter, literal } from '../plan/expression.js';
import { parseInterval } from '../runtime/scalar/intervals.js';
import { INSTANCE, INTERVAL, PLAIN_TEXT, SPAN, TEXT, WORDS } from '../runtime/types/traits.js';
import { EQUALITY, GROUPING, keyOf, mayClash, needsNoKey, ORDER, readingFor, readingOf } from '../types/reading.js';
import { innerType, isSurely, mayBe, settled, type Type, unionOf } from '../types/type.js';
import { typeOf } from '../types/type-of.js';
import type { Binder } from './binder.js';
import { comparable } from './coercion.js';
import { call, cast } from './expression.js';

export function orderKey(value: Expression, binder: Binder): Expression {
  return keyOf(value, readingOf(ORDER, typeOf(value), binder.dialect.ignoresCase));
}

export function groupingKey(value: Expression, binder: Binder): Expression {
  return keyOf(value, readingOf(GROUPING, typeOf(value), binder.dialect.ignoresCase));
}

/** Gives a value of one side of a comparison as its key, or a list as the keys of its elements. */
type Keyer = (value: Expression, isList?: boolean) => Expression;

/** For the two sides of a comparison, which have these types. */
export function keyersFor(operator: Comparison, one: Type, other: Type, binder: Binder): [Keyer, Keyer] {
  if (one.isConstant && !other.isConstant) return keyersFor(operator, other, one, binder).reverse() as [Keyer, Keyer];
  const use = operator === '=' || operator === '<>' ? EQUALITY : ORDER;
  const reading = readingFor(use, one, other, binder.dialect.ignoresCase);
  const keyed: Keyer = (value, isList) => keyOf(value, reading, isList);
  const same: Keyer = (value) => value;
  if (!reading) {
    // Comparisons read an instance's text themselves, but hash tables and indexes do not.
    const unwrapped = (type: Type, opposite: Type): Keyer =>
      mayBe(settled(type), INSTANCE) && !opposite.isConstant
        ? (value, isList) => (isList ? value : { ...call(coercions.plain, value), span: value.span })
        : same;
    return [unwrapped(one, other), unwrapped(other, one)];
  }
  const [keepsOne, keepsOther] = [one, other].map((type) => needsNoKey(type, reading));
  // Types that are never equal are found when a key is made.
  const mustCheck = keepsOne && keepsOther && use === EQUALITY && mayClash(reading.left, reading.right);
  return [keepsOne && !mustCheck ? same : keyed, keepsOther ? same : keyed];
}

/** Constant text such as '2 days' is an interval beside one, or beside a difference of dates. */
function besideSpan(value: Expression, other: Type, binder: Binder): Expression {
  const { text } = typeOf(value);
  const isSpan =
    text !== undefined &&
    mayBe(other, INTERVAL | SPAN) &&
    !mayBe(other, /[a-z]/i.test(text) ? WORDS | PLAIN_TEXT : TEXT) &&
    /[a-z:]/i.test(text) &&
    parseInterval(text);
  return isSpan ? cast('INTERVAL', value, binder) : value;
}

export function keysFor(
  operator: Comparison,
  one: Expression,
  other: Expression,
  binder: Binder,
): [Expression, Expression] {
  const [left, right] = [besideSpan(one, typeOf(other), binder), besideSpan(other, typeOf(one), binder)];
  if (isSurely(typeOf(left), INTERVAL) && isSurely(typeOf(right), INTERVAL))
    return [call(operators.compareIntervals, left, right), literal(0)];
  const sides = [comparable(left), comparable(right)];
  const [first, second] = keyersFor(operator, typeOf(sides[0]), typeOf(sides[1]), binder);
  return [first(sides[0]), second(sides[1])];
}

export function compareValues(operator: Comparison, left: Expression, right: Expression, binder: Binder): Expression {
  return compare(operator, ...keysFor(operator, left, right, binder));
}

/** For a value that is compared with each element of a list. */
export function keysForList(
  operator: Comparison,
  given: Expression,
  list: Expression,
  binder: Binder,
): [Expression, Expression] {
  const value = comparable(given);
  const [first, second] = keyersFor(operator, typeOf(value), innerType(typeOf(list), null), binder);
  return [first(value), second(list, true)];
}

/** A parameter among the items may hold a list. */
export function isAmong(given: Expression, written: readonly Expression[], binder: Binder): Expression {
  const value = comparable(given);
  const items = written.map((item) => comparable(besideSpan(item, typeOf(value), binder)));
  const types = items.map((item) => (isParameter(item) ? innerType(typeOf(item), null) : typeOf(item)));
  const [first, second] = keyersFor('=', typeOf(value), unionOf(types), binder);
  return { kind: 'in', operands: [first(value), ...items.map((item) => second(item, isParameter(item)))] };
}
