/** The typing of an operation's result, from those of its operands. */
import type { RuntimeName, Signature, ValueType } from '../../functions/declaration.js';
import type { ExpressionOf } from '../../plan/expression.js';
import { mayBe, type Typing, typing, union } from './typing.js';

export type Callee = Signature & { readonly implementation: RuntimeName };

export function parameterType({ parameters }: Signature, position: number): ValueType {
  return parameters[Math.min(position, parameters.length - 1)] ?? 'any';
}

/** Blank text is NULL where it is read as a number, a date or a condition. */
export function nullWhenConverted(operand: Typing): boolean {
  return operand.nullable || (mayBe(operand, 'string') && !operand.neverBlank);
}

function onlyText({ types }: Typing): boolean {
  return types.every((type) => type === 'string');
}

/** A bigint is declared only where the query meets a declared one: otherwise every sum of unknowns would be. */
function numeric(operands: readonly Typing[]): ValueType[] {
  const { types } = union(operands);
  if (!types.includes('bigint')) return ['number'];
  return types.length === 1 ? ['bigint'] : ['number', 'bigint'];
}

export function comparisonTyping(operands: readonly Typing[]): Typing {
  const all = union(operands);
  return typing('boolean', onlyText(all) ? all.nullable : operands.some(nullWhenConverted));
}

export function arithmeticTyping(expression: ExpressionOf<'arithmetic'>, operands: readonly Typing[]): Typing {
  const { operator } = expression;
  const all = union(operands);
  if (operator === '+' && onlyText(all)) return all;
  const divisor = expression.operands[1];
  const nonZero = divisor.kind === 'literal' && Number(divisor.value) !== 0;
  const nullable = nullWhenConverted(all) || ((operator === '/' || operator === '%') && !nonZero);
  if (operator === '/') return typing('number', nullable);
  const joins = operator === '+' && operands.every((operand) => mayBe(operand, 'string'));
  return { types: joins ? [...numeric(operands), 'string'] : numeric(operands), nullable };
}

export function callTyping(callee: Callee, operands: readonly Typing[]): Typing {
  const { returns, nulls, keepsBigint, fallbackArgument } = callee;
  if (fallbackArgument !== undefined && fallbackArgument < operands.length) {
    const { types, nullable } = union([operands[0], operands[fallbackArgument]]);
    return { types, nullable: nullable || nullWhenConverted(operands[1]) };
  }
  const mayBeNull = (operand: Typing, position: number): boolean => {
    const type = parameterType(callee, position);
    return type === 'string' || (type === 'any' && nulls === 'strict') ? operand.nullable : nullWhenConverted(operand);
  };
  const nullable = nulls === 'strict' || nulls === 'strictOrBlank' ? operands.some(mayBeNull) : nulls !== 'never';
  if (keepsBigint)
    return { types: numeric(returns === 'first' ? operands : [...operands, typing('number')]), nullable };
  if (returns !== 'first' && returns !== 'common') return typing(returns, nullable);
  return { types: (returns === 'first' ? operands[0] : union(operands)).types, nullable };
}
