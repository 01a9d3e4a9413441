/** The typing of an operation's result, from those of its operands. */

import type { ScalarFunction, Signature, ValueType } from '../../functions/declaration.js';
import { parameterAt, valueTypeOf } from '../../functions/declaration.js';
import type { ExpressionOf } from '../../plan/expression.js';
import { mayBe, TIME, type Typing, typing, union, withNullable } from './typing.js';

export type Callee = Signature & Pick<ScalarFunction, 'implementation'>;

export function parameterType(callee: Signature, position: number): ValueType {
  const name = parameterAt(callee, position);
  return name === 'interval' ? 'string' : valueTypeOf(name);
}

/** Blank text is NULL where it is read as a number, a date or a condition. */
export function nullWhenConverted(operand: Typing): boolean {
  return operand.nullable || (mayBe(operand, 'string') && !operand.neverBlank);
}

function onlyText({ types }: Typing): boolean {
  return types.every((type) => type === 'string');
}

/** A result is typed as a bigint only if an operand is: otherwise every sum of unknown values would have that type. */
function numeric(operands: readonly Typing[]): ValueType[] {
  const { types } = union(operands);
  if (!types.includes('bigint')) return ['number'];
  return types.length === 1 ? ['bigint'] : ['number', 'bigint'];
}

/** Like a bigint, a date is declared only where the query meets one: a declared date, or text that is known to spell one. */
function isDated({ types, spellsDate }: Typing): boolean {
  return types.includes('date') || spellsDate === true;
}

/** A date minus a date is a number of days, and a date with a number is a date. */
function dated(operator: string, [left, right]: readonly Typing[]): ValueType[] {
  const isOnly = (operand: Typing, type: ValueType): boolean => operand.types.every((each) => each === type);
  if (operator === '-' && isOnly(right, 'date')) return ['number'];
  const movesDate =
    (isOnly(left, 'date') && isOnly(right, 'number')) || (isOnly(left, 'number') && isOnly(right, 'date'));
  if (movesDate) return ['date'];
  if (operator === '-' && [left, right].every((each) => isDated(each) && each.types.length === 1)) return ['number'];
  return [...numeric([left, right]), 'date'];
}

export function comparisonTyping(operands: readonly Typing[]): Typing {
  const all = union(operands);
  return typing('boolean', onlyText(all) ? all.nullable : operands.some(nullWhenConverted));
}

export function arithmeticTyping(expression: ExpressionOf<'arithmetic'>, operands: readonly Typing[]): Typing {
  const { operator } = expression;
  const all = union(operands);
  const mayAdd = expression.reading !== undefined && operands.some(({ spellsNumber }) => spellsNumber);
  if (operator === '+' && onlyText(all) && !mayAdd) return { ...all, spellsNumber: false };
  const divisor = expression.operands[1];
  const nonZero = divisor.kind === 'literal' && Number(divisor.value) !== 0;
  const nullable = nullWhenConverted(all) || ((operator === '/' || operator === '%') && !nonZero);
  if (operator === '/') return typing('number', nullable);
  const joins =
    operator === '+' && operands.every((operand) => mayBe(operand, 'string')) && !(mayAdd && all.spellsNumber);
  const types = '+-'.includes(operator) && operands.some(isDated) ? dated(operator, operands) : numeric(operands);
  const movesTime = '+-'.includes(operator) && all.spellsTime && !onlyText(all) && !operands.some(isDated);
  if (movesTime) return { ...TIME, types: [...types, 'string'], nullable };
  return { types: joins ? [...types, 'string'] : types, nullable };
}

export function callTyping(callee: Callee, operands: readonly Typing[]): Typing {
  const { returns, nulls, keepsBigint, fallbackArgument } = callee;
  if (fallbackArgument !== undefined && fallbackArgument < operands.length) {
    const either = union([operands[0], operands[fallbackArgument]]);
    return withNullable(either, either.nullable || nullWhenConverted(operands[1]));
  }
  const mayBeNull = (operand: Typing, position: number): boolean => {
    const type = parameterType(callee, position);
    return type === 'string' || (type === 'any' && nulls === 'strict') ? operand.nullable : nullWhenConverted(operand);
  };
  const nullable = nulls === 'strict' || nulls === 'strictOrBlank' ? operands.some(mayBeNull) : nulls !== 'never';
  if (keepsBigint)
    return { types: numeric(callee.name === 'SUM' ? operands : [...operands, typing('number')]), nullable };
  if (returns === 'time') return { ...TIME, nullable, neverBlank: true };
  if (returns === 'moved' && operands[0].spellsTime)
    return { ...TIME, types: isDated(operands[0]) ? ['string', 'date'] : ['string'], nullable };
  if (returns === 'moved' && operands[0].types.includes('number')) {
    return { types: operands[0].types.length === 1 ? ['number'] : ['number', 'date'], nullable };
  }
  if (returns !== 'first' && returns !== 'common') return typing(valueTypeOf(returns), nullable);
  return withNullable(returns === 'first' ? operands[0] : union(operands), nullable);
}
