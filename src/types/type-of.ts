/** The one inference of types: that of an expression, from those of its operands. */

import type { Shape, Signature } from '../functions/declaration.js';
import { remembered } from '../plan/dependencies.js';
import {
  type ArithmeticOperator,
  type Column,
  type Constant,
  type Expression,
  originOf,
  uncoerced,
} from '../plan/expression.js';
import { Decimal } from '../runtime/decimal/decimal.js';
import { isDate } from '../runtime/realms.js';
import { Interval } from '../runtime/scalar/intervals.js';
import { ARRAY, DATES, EXACT, INTERVAL, JSON_VALUE, PLAIN_TEXT, TEXT } from '../runtime/types/traits.js';
import { traitsOf } from '../runtime/types/value-traits.js';
import {
  certain,
  computedType,
  innerType,
  inputType,
  listOf,
  mayBe,
  NULL,
  type Rule,
  TYPES,
  type Type,
  unionOf,
} from './type.js';

export function typeOfConstant(value: Constant): Type {
  if (value === null) return NULL;
  const text = typeof value === 'string' ? value : undefined;
  if (value instanceof Decimal) return certain(EXACT, { isConstant: true, scale: value.scale });
  return certain(value instanceof Interval ? INTERVAL : isDate(value) ? TYPES.date.traits : traitsOf(value), {
    isConstant: true,
    text,
    integer: Number.isInteger(value) ? (value as number) : undefined,
  });
}

const RULES: Readonly<Record<ArithmeticOperator, Rule>> = {
  '+': 'sumTraits',
  '-': 'differenceTraits',
  '*': 'productTraits',
  '/': 'quotientTraits',
  '%': 'productTraits',
};

function arithmeticType(operator: ArithmeticOperator, types: readonly Type[]): Type {
  // Blank text has no traits.
  const [left, right] = types.map((type) => (type.text !== undefined && !type.traits ? TYPES.string : type));
  const result = computedType(RULES[operator], left, right);
  const mayJoin = operator === '+' && left.isConstant && right.isConstant && mayBe(left, TEXT) && mayBe(right, TEXT);
  return mayJoin ? unionOf([result, certain(PLAIN_TEXT)]) : result;
}

function objectType(all: number, types: readonly Type[]): Type {
  const values = types.filter((_, at) => at % 2 === 1);
  const inner: Type['inner'] = (step) => {
    const at = types.findIndex(({ text }, position) => position % 2 === 0 && text === step);
    return at < 0 ? TYPES.any : values[at / 2];
  };
  return certain(all, { inner });
}

function shapeType(shape: Shape, all: number, types: readonly Type[]): Type | undefined {
  const [first, second] = types;
  const elementsOf = (type: Type): Type => innerType(type, null);
  if (typeof shape !== 'string') return listOf(TYPES[shape.elements]);
  switch (shape) {
    case 'arrayOfFirst':
      return listOf(first, all);
    case 'arrayOfAll':
      return listOf(unionOf(types), all);
    case 'arrayOfText':
    case 'splitText':
      return listOf(TYPES.string, all);
    case 'elementsOfBoth':
      return listOf(unionOf(types.map(elementsOf)));
    case 'firstWithSecond':
      return listOf(unionOf([elementsOf(first), second]));
    case 'secondWithFirst':
      return listOf(unionOf([first, elementsOf(second)]));
    case 'partOfFirst':
      return listOf(elementsOf(first));
    case 'series': {
      const step = types[3] ?? TYPES.integer;
      if (mayBe(step, INTERVAL | (step.isConstant && !step.input ? TEXT : 0)) && mayBe(second, DATES))
        return listOf(computedType('shiftTraits', second));
      return listOf(computedType('sumTraits', second, step));
    }
    case 'elementOfFirst':
      return all & JSON_VALUE ? undefined : innerType(first, second.text ?? null);
    case 'objectOfPairs':
      return objectType(all, types);
    case 'entriesOfFirst':
    case 'recordOfSecond':
      return undefined;
  }
}

export function resultType(callee: Signature, operands: readonly Expression[]): Type {
  const { returns, shape, fallbackArgument } = callee;
  const types = operands.map(typeOf);
  const [first] = types;
  switch (returns) {
    case 'first':
      return fallbackArgument !== undefined && types[fallbackArgument]
        ? unionOf([first, types[fallbackArgument]])
        : first;
    case 'common':
      return unionOf(types);
    case 'numeric':
      return computedType('productTraits', first, types[1]);
    case 'rounded':
      return computedType('roundedTraits', first);
    case 'mean':
      return computedType('quotientTraits', first);
    case 'sameClock':
      return computedType('clockTraits', types[callee.parameters.indexOf('date')]);
    case 'moved':
      return computedType('shiftTraits', first);
    default:
      return (shape && shapeType(shape, returns === 'any' ? ARRAY : TYPES[returns].traits, types)) ?? TYPES[returns];
  }
}

function withScale(type: Type, digits?: Expression): Type {
  const scale = digits && typeOf(digits).integer;
  return scale === undefined ? type : { ...type, scale };
}

/** The results of a CASE. */
export function resultsOf(operands: readonly Expression[]): Expression[] {
  return operands.filter((_, at) => at % 2 === 1 || at === operands.length - 1);
}

function infer(expression: Expression): Type {
  const { operands } = expression;
  switch (expression.kind) {
    case 'literal':
      return typeOfConstant(expression.value);
    case 'column':
      return expression.column.type;
    case 'parameter':
      return inputType({ parameter: expression.key, steps: [] });
    case 'userCall':
      return TYPES.any;
    case 'property':
      return innerType(typeOf(operands[0]), expression.name);
    case 'arithmetic':
      return arithmeticType(expression.operator, operands.map(typeOf));
    case 'case':
      return unionOf(resultsOf(operands).map(typeOf));
    case 'coalesce':
      return unionOf(operands.map(typeOf));
    case 'call':
      return withScale(resultType(expression.callee, operands), operands[expression.callee.scaleArgument ?? -1]);
    case 'let':
      return typeOf(operands[1]);
    case 'subquery':
      return expression.test === 'scalar' ? expression.columns[0].type : TYPES.boolean;
    case 'compare':
    case 'and':
    case 'or':
    case 'not':
    case 'is':
    case 'in':
      return TYPES.boolean;
  }
}

const inferred: (expression: Expression) => Type = remembered(infer);

export function typeOf(expression: Expression): Type {
  return expression.type ?? (expression.kind === 'column' ? expression.column.type : inferred(expression));
}

/** A new column for the expression's values. */
export function columnFor(name: string, expression: Expression): Column {
  const value = uncoerced(expression);
  const origin = value.kind === 'column' ? originOf(value.column) : undefined;
  return { name, type: typeOf(expression), origin, span: expression.span };
}
