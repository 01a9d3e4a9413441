/** The ways that two engines have in common. */

import { findCast, ROUNDING_CASTS } from '../../functions/casts.js';
import type { ScalarFunction } from '../../functions/declaration.js';
import { coercions, operators } from '../../functions/operators.js';
import { scalarFunctions } from '../../functions/scalar.js';
import type { Expression } from '../../plan/expression.js';
import { literal } from '../../plan/expression.js';
import { jsonValid } from '../../runtime/scalar/json.js';
import {
  ARRAY,
  DATE_OBJECT,
  DATE_TEXT,
  JSON_VALUE,
  NUMBERS,
  OTHER,
  PLAIN_TEXT,
  SPAN,
} from '../../runtime/types/traits.js';
import type { Type } from '../../types/type.js';
import { innerType, isCertain, isOfType, isSurely, listOf, mayBe, TYPES, unionOf } from '../../types/type.js';
import { typeOf } from '../../types/type-of.js';
import type { Binder } from '../binder.js';
import { unlessAnyNull } from '../call-forms.js';
import { apply, asText, builtIn } from '../coercion.js';
import { call, once } from '../expression.js';
import type { Dialect } from './standard.js';

/** The most digits after the point that a DECIMAL of MySQL has. */
const MOST_DIGITS = 30;

/** A computed timestamp has a space before its time. */
export function asTimestampText(value: Expression): Expression {
  const type = typeOf(value);
  return mayBe(type, DATE_OBJECT) && !mayBe(type, OTHER) ? call(coercions.timestampText, value) : value;
}

/** The same, and a rounded number has all the digits of its scale. */
export function asTypedText(value: Expression, binder: Binder): Expression {
  const type = typeOf(value);
  const text = asTimestampText(value);
  const { scale = 0 } = type;
  if (text !== value || scale <= 0 || scale > MOST_DIGITS || type.isConstant) return text;
  const [format] = scalarFunctions.get('PRINTF') as readonly ScalarFunction[];
  return unlessAnyNull([value], binder, ([held]) => call(format, literal(`%.${scale}f`), held));
}

/** Beside a value that the query shows to be a date, text that spells one becomes that date. */
export function asDateAmong(value: Expression, others: Type, binder: Binder): Expression {
  const hasDate = (others.combination?.parts ?? [others]).some(
    (part) => mayBe(part, DATE_OBJECT) && !mayBe(part, OTHER | (NUMBERS & ~SPAN)),
  );
  if (!hasDate || !mayBe(typeOf(value), DATE_TEXT | PLAIN_TEXT)) return value;
  const type = unionOf([typeOf(value), others]);
  const convert = findCast('TIMESTAMPTZ', true) as ScalarFunction;
  const converted = once(value, { binder }, (held) => ({ kind: 'coalesce', operands: [call(convert, held), held] }));
  return { ...converted, type: isCertain(typeOf(value)) && isSurely(typeOf(value), DATE_TEXT) ? others : type };
}

/** Constant text that is compared with a JSON value is JSON too, as in `data->'a' = '"b"'`. */
export function asJsonBeside(value: Expression, other: Type, binder: Binder): Expression {
  const { text } = typeOf(value);
  return text !== undefined && isOfType(other, 'json') && jsonValid(text) ? builtIn(binder, 'JSON', value) : value;
}

/** Casts to an integer that round, where the standard ones cut. */
export function roundingCasts(): Dialect['operators'] {
  const { strict, lenient } = ROUNDING_CASTS;
  return {
    'CAST AS INTEGER': (operands, binder) => apply(strict, operands, binder),
    'TRY_CAST AS INTEGER': (operands, binder) => apply(lenient, operands, binder),
  };
}

/** `||` also joins arrays and objects. Unless the types tell, the values decide. */
export function concatenateNested(operands: Expression[], binder: Binder): Expression | undefined {
  const types = operands.map(typeOf);
  const isText = (type: Type): boolean =>
    type.isConstant === true && !mayBe(type, OTHER) && !/^\s*[[{]/.test(type.text ?? '') && type.traits !== 0;
  const hasNested = types.some((type) => isSurely(type, ARRAY | JSON_VALUE | OTHER));
  if (!hasNested && (types.some(isText) || !types.some((type) => mayBe(type, OTHER)))) return undefined;
  const joined = call(operators.concatenateAny, ...operands.map((operand) => asText(operand, binder)));
  if (!types.some((type) => isOfType(type, 'array'))) return hasNested ? { ...joined, type: TYPES.json } : joined;
  return {
    ...joined,
    type: listOf(unionOf(types.map((type) => (mayBe(type, ARRAY | OTHER) ? innerType(type, null) : type)))),
  };
}

/** The elements of JSON count from 0. */
export function subscriptOfJson(operands: Expression[]): Expression | undefined {
  return isOfType(typeOf(operands[0]), 'json') ? call(operators.jsonMember, ...operands) : undefined;
}
