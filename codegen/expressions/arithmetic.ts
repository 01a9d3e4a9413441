import type { Expression, ExpressionOf } from '../../src/plan/expression.js';
import { IMPLEMENTATIONS } from '../../src/plan/operations.js';
import { likelyType } from '../../src/types/likely.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import { readingArguments } from '../readings.js';
import { markedCall } from '../trace.js';
import { atomFor, valueFor } from './value.js';

/** An expression written twice: for when its inputs are all of one primitive type, and for any values. */
export interface Guarded {
  readonly inputs: readonly js.Node[];
  readonly fast: js.Node;
  readonly slow: js.Node;
}

/** Where a number is wanted, a column of text most likely holds numbers, as a database's driver gives decimals. */
export function isNumberAsText(expression: Expression, { context }: Block): boolean {
  return context.strategy.parsesNumbersFast && expression.kind === 'column' && likelyType(expression) === 'string';
}

function isPlainArithmetic(expression: Expression, block: Block): expression is ExpressionOf<'arithmetic'> {
  if (expression.kind !== 'arithmetic') return false;
  const others = expression.operands.filter((operand) => !isNumberAsText(operand, block));
  // Between two texts, + may join them.
  if (expression.operator === '+' && others.length === 0) return false;
  return others.every((operand) => ['number', 'any'].includes(likelyType(operand)));
}

function generalArithmetic(expression: ExpressionOf<'arithmetic'>, operands: js.Node[], block: Block): js.Node {
  const { context } = block;
  const { operator, reading } = expression;
  const callee = context.runtime(reading ? 'addByType' : IMPLEMENTATIONS[operator]);
  return markedCall(callee, [...readingArguments(reading, context), ...operands], block, expression);
}

/** A single operand. A literal of the expected type needs no guard. */
export function guardedAtom(expression: Expression, block: Block, type: string): Guarded {
  const value = atomFor(expression, block);
  const isKnown = expression.kind === 'literal' && typeof expression.value === type;
  return { inputs: isKnown ? [] : [value], fast: value, slow: value };
}

/** A whole formula under one check, so that its parts stay unboxed. NaN carries NULL through it. */
export function guardedNumber(expression: Expression, block: Block): Guarded {
  if (isNumberAsText(expression, block)) {
    const slow = atomFor(expression, block);
    const fast = block.declare('decimal', block.context.call('plainDecimal', slow));
    return { inputs: [fast], fast, slow };
  }
  if (!isPlainArithmetic(expression, block)) return guardedAtom(expression, block, 'number');
  const { operator, operands } = expression;
  const [left, right] = operands.map((operand) => guardedNumber(operand, block));
  const mayBeZero = operator === '/' && !(operands[1].kind === 'literal' && operands[1].value);
  return {
    inputs: [...left.inputs, ...right.inputs],
    fast: js.binary(left.fast, operator, mayBeZero ? js.any([right.fast, js.NOT_A_NUMBER]) : right.fast),
    slow: generalArithmetic(expression, [left.slow, right.slow], block),
  };
}

export function typeChecks(inputs: readonly js.Node[], type: string): js.Node[] {
  return [...new Set(inputs)].map((input) => js.hasType(input, type));
}

export function arithmeticValue(expression: ExpressionOf<'arithmetic'>, block: Block): js.Node {
  if (!isPlainArithmetic(expression as Expression, block)) {
    const operands = expression.operands.map((operand) => valueFor(operand, block));
    return generalArithmetic(expression, operands, block);
  }
  const { inputs, fast, slow } = guardedNumber(expression, block);
  // Adding zero turns -0 into 0.
  return js.conditional(js.all(typeChecks(inputs, 'number')), js.binary(fast, '+', js.ZERO), slow);
}
