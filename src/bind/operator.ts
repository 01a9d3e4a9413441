/** Unary and binary operators, and LIKE. */

import type { ScalarFunction } from '../functions/declaration.js';
import { findLike, operators, overloads } from '../functions/operators.js';
import type * as syntax from '../parse/syntax.js';
import type { ArithmeticOperator, Comparison } from '../plan/expression.js';
import { type Expression, literal, NEGATED, not } from '../plan/expression.js';
import { Decimal } from '../runtime/decimal/decimal.js';
import { negated } from '../runtime/decimal/operations.js';
import { ARRAY, EXACT, INTEGERS, JSON_VALUE, LOCAL_DAY, OTHER, WALL_CLOCK, WORDS } from '../runtime/types/traits.js';
import { typesOf } from '../types/reading.js';
import type { Type } from '../types/type.js';
import { computedType, innerType, isCertain, isOfType, isSurely, mayBe, settled, TYPES } from '../types/type.js';
import { typeOf } from '../types/type-of.js';
import type { Binder } from './binder.js';
import { apply, applyOverloads, builtIn, exactOperand, MAY_BE_DECIMAL, tryOverloads } from './coercion.js';
import { bindComparison } from './comparison.js';
import type { Environment } from './environment.js';
import { bindExpression, call, once } from './expression.js';
import { keyersFor } from './keys.js';

type Binary = syntax.ExpressionOf<'binary'>;

const CALLED_OPERATORS: Partial<Record<syntax.BinaryOperator, readonly ScalarFunction[]>> = {
  DIV: overloads.DIV,
  '//': overloads.DIV,
  '&': [operators.bitAnd],
  '|': [operators.bitOr],
  '^': [operators.bitXor],
  '<<': [operators.shiftLeft],
  '>>': [operators.shiftRight],
  '->': [operators.jsonMember],
  '->>': [operators.jsonMemberText],
  '#>': [operators.jsonPath],
  '#>>': [operators.jsonPathText],
  '@>': [operators.contains],
  GLOB: [operators.glob],
  SIMILAR: [operators.similarTo],
};

export function calculate(operator: ArithmeticOperator, given: readonly Expression[], binder: Binder): Expression {
  const overloaded = tryOverloads(overloads[operator], given, binder);
  if (overloaded) return overloaded;
  const operands = given.map(exactOperand);
  const [left, right] = operands.map(typeOf);
  const joins = (one: Type, other: Type): boolean =>
    operator === '+' && one.text !== undefined && mayBe(one, WORDS) && !mayBe(other, EXACT);
  const asksTypes = [left, right].some((type) => mayBe(settled(type), MAY_BE_DECIMAL | LOCAL_DAY));
  const reading = asksTypes && !joins(left, right) && !joins(right, left) ? typesOf(left, right) : undefined;
  return { kind: 'arithmetic', operator, operands, reading };
}

/** `/` where two integers give an integer. */
export function divideIntegers(operands: readonly Expression[], binder: Binder): Expression | undefined {
  const [left, right] = operands.map(typeOf);
  if (![left, right].every((type) => mayBe(type, INTEGERS))) return undefined;
  if ([left, right].every((one) => isSurely(one, INTEGERS))) return applyOverloads(overloads.DIV, operands, binder);
  const reading = { ...typesOf(left, right), left: settled(left), right: settled(right) };
  return {
    ...apply(operators.divideIntegers, operands, binder),
    reading,
    type: computedType('productTraits', left, right),
  };
}

/**
 * `x AT TIME ZONE 'UTC' AT TIME ZONE zone` is PostgreSQL's idiom for a column of UTC clocks. A column counts as an instant, so
 * the first step must leave it one.
 */
export function atTimeZone(operands: readonly Expression[], binder: Binder): Expression {
  const type = typeOf(operands[0]);
  const result =
    mayBe(type, WALL_CLOCK) && !isCertain(type)
      ? { ...apply(operators.atTimeZoneByType, operands, binder), type: computedType('zonedTraits', type) }
      : applyOverloads(overloads.AT, operands, binder);
  return /^UTC$/i.test(typeOf(operands[1]).text ?? '') ? { ...result, type: TYPES.date } : result;
}

/** `&&` is PostgreSQL's test for a common element, but far more often a slip for AND. */
function bindOverlap(node: Binary, operands: readonly Expression[], binder: Binder): Expression {
  const isList = (type: Type): boolean =>
    isSurely(type, ARRAY | JSON_VALUE) ||
    /^\{.*\}$/.test(type.text ?? '') ||
    (type.isConstant === true && mayBe(type, OTHER));
  if (!operands.map(typeOf).some(isList)) {
    const hint = 'use AND; for arrays with a common element, write `a && b::text[]`';
    binder.fail(
      { start: binder.sql.indexOf('&&', node.left.end), end: node.right.start - 1 },
      'SYNTAX',
      'Unexpected `&&`',
      hint,
    );
  }
  const keyers = keyersFor('=', innerType(typeOf(operands[0]), null), innerType(typeOf(operands[1]), null), binder);
  return call(operators.overlaps, ...operands.map((list, at) => keyers[at](list, true)));
}

function standardOperator(node: Binary, operands: Expression[], binder: Binder): Expression {
  const { operator } = node;
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '%':
      return calculate(operator, operands, binder);
    case '**':
      return builtIn(binder, 'POWER', ...operands);
    case '~':
    case 'REGEXP':
      return builtIn(binder, 'REGEXP_LIKE', ...operands);
    case '~*':
      return builtIn(binder, 'REGEXP_LIKE', ...operands, literal('i'));
    case '?':
    case '?|':
    case '?&': {
      const keys = once(operands[0], { binder }, (json) => ({
        kind: 'coalesce',
        operands: [builtIn(binder, 'JSON_KEYS', json), json],
      }));
      const test =
        operator === '?' ? operators.hasElement : operator === '?|' ? operators.overlaps : operators.contains;
      return call(test, keys, operands[1]);
    }
    case '<@':
      return apply(operators.contains, operands.toReversed(), binder);
    case '&&':
      return bindOverlap(node, operands, binder);
    case '||': {
      const hasArray = operands.some((operand) => isOfType(typeOf(operand), 'array'));
      return apply(hasArray ? operators.concatArrays : operators.concatenate, operands, binder);
    }
    case 'AT':
      return atTimeZone(operands, binder);
    default:
      return applyOverloads(CALLED_OPERATORS[operator] as readonly ScalarFunction[], operands, binder);
  }
}

export function bindBinary(node: Binary, environment: Environment): Expression {
  const { binder } = environment;
  if (node.operator in NEGATED) return bindComparison(node.operator as Comparison, node, environment);
  const operands = [node.left, node.right].map((operand) => bindExpression(operand, environment));
  return binder.dialect.operators[node.operator]?.(operands, binder) ?? standardOperator(node, operands, binder);
}

export function bindUnary(
  { operator, operand: node }: syntax.ExpressionOf<'unary'>,
  environment: Environment,
): Expression {
  const { binder } = environment;
  const operand = bindExpression(node, environment);
  if (operator === '+') return operand;
  if (operator === 'NOT') return not(operand);
  if (operator === '~') return apply(operators.bitNot, [operand], binder);
  if (operand.kind === 'literal' && typeof operand.value === 'number') return literal(0 - operand.value);
  if (operand.kind === 'literal' && operand.value instanceof Decimal) return literal(negated(operand.value));
  return applyOverloads(overloads.negate, [operand], binder);
}

/** The operands are the text, the pattern, and any ESCAPE. */
export function like(ignoresCase: boolean, operands: readonly Expression[], binder: Binder): Expression {
  const { hasClasses, folding: usual, escapeCharacter } = binder.dialect.like;
  const [text, pattern, ...written] = operands;
  // A constant pattern that no dialect reads differently keeps to the plain forms, which have the fast paths.
  const isPlain = pattern.kind === 'literal' && !/[[\\]/.test(`${pattern.value}`);
  const collated = ignoresCase || (typeOf(text).ignoresCase ?? typeOf(pattern).ignoresCase);
  const folding = collated === undefined ? usual : collated ? 'unicode' : 'none';
  const marks = escapeCharacter && operands.length === 2 && !isPlain ? [literal(escapeCharacter)] : [];
  return apply(
    findLike(hasClasses || (isPlain && folding !== 'ascii'), folding),
    [text, pattern, ...written, ...marks],
    binder,
  );
}
