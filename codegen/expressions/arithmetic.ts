import { coercions } from '../../src/functions/operators.js';
import type { Expression, ExpressionOf } from '../../src/plan/expression.js';
import { BY_TYPE, IMPLEMENTATIONS } from '../../src/plan/operations.js';
import { toOutside } from '../../src/runtime/values.js';
import { likelyType } from '../../src/types/likely.js';
import { TYPES } from '../../src/types/type.js';
import { typeOf } from '../../src/types/type-of.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import { floatTest, readingArguments } from '../readings.js';
import { storedCell } from '../stored.js';
import { markedCall } from '../trace.js';
import { callOn } from './call.js';
import { formulaOf, heldValue, nearestNumber, nearestQuotient, wholePart } from './decimals.js';
import { atomFor, valueFor } from './value.js';

/** An expression written twice: for when its inputs are all of one primitive type and its checks hold, and for any values. */
export interface Guarded {
  readonly inputs: readonly js.Node[];
  readonly checks: readonly js.Node[];
  readonly fast: js.Node;
  readonly slow: js.Node;
}

/** Where a number is wanted, a column of text most likely holds numbers, as a database's driver gives decimals. */
export function isNumberAsText(expression: Expression, { context }: Block): boolean {
  return context.strategy.parsesNumbersFast && expression.kind === 'column' && likelyType(expression) === 'string';
}

/** Arithmetic that is likely to be on floats or plain integers. One operand may be a decimal, which a float makes a float. */
function isPlainArithmetic(expression: Expression, block: Block): expression is ExpressionOf<'arithmetic'> {
  if (expression.kind !== 'arithmetic' || formulaOf(expression, block)) return false;
  const others = expression.operands.filter((operand) => !formulaOf(operand, block));
  return others.length > 0 && others.every((operand) => ['number', 'any'].includes(likelyType(operand)));
}

export function generalArithmetic(expression: ExpressionOf<'arithmetic'>, operands: js.Node[], block: Block): js.Node {
  const { context } = block;
  const { operator, reading } = expression;
  const callee = context.runtime((reading ? BY_TYPE : IMPLEMENTATIONS)[operator]);
  return markedCall(callee, [...readingArguments(reading, context), ...operands], block, expression);
}

/** A single operand. A literal of the expected type needs no guard. */
export function guardedAtom(expression: Expression, block: Block, type: string): Guarded {
  const value = atomFor(expression, block);
  const isKnown = expression.kind === 'literal' && typeof expression.value === type;
  return { inputs: isKnown ? [] : [value], checks: [], fast: value, slow: value };
}

/** A whole formula under one check, so that its parts stay unboxed. NaN carries NULL through it. */
export function guardedNumber(expression: Expression, block: Block): Guarded {
  const formula = formulaOf(expression, block);
  if (formula && !formula.isDecimal) return nearestNumber(formula, block);
  if (!isPlainArithmetic(expression, block)) return guardedAtom(expression, block, 'number');
  const { operator, operands } = expression;
  const [left, right] = operands.map((operand, at) => {
    const exact = formulaOf(operand, block);
    if (!exact?.isDecimal) return guardedNumber(operand, block);
    const nearest = nearestNumber(exact, block);
    return { ...nearest, checks: [...nearest.checks, floatTest(typeOf(operands[1 - at]), true, block.context)] };
  });
  const mayBeZero = operator === '/' && !(operands[1].kind === 'literal' && toOutside(operands[1].value));
  return {
    inputs: [...left.inputs, ...right.inputs],
    checks: [...left.checks, ...right.checks],
    fast: js.binary(left.fast, operator, mayBeZero ? js.any([right.fast, js.NOT_A_NUMBER]) : right.fast),
    slow: generalArithmetic(expression, [left.slow, right.slow], block),
  };
}

/** Whether the call only turns a decimal into a number, and leaves a number as it is. */
function isToNumber(expression: Expression): expression is ExpressionOf<'call'> {
  if (expression.kind !== 'call') return false;
  const { callee, reading } = expression;
  return (
    callee === coercions.outside ||
    callee === coercions.decimalKey ||
    (callee === coercions.key && reading?.left === TYPES.string)
  );
}

/** The number that a formula leaves the query as, or is compared by. */
function guardedResult(expression: Expression, block: Block): Guarded | undefined {
  if (!isToNumber(expression)) return undefined;
  const [operand] = expression.operands;
  if (operand.kind === 'column' || operand.kind === 'literal') return undefined;
  const formula = formulaOf(operand, block);
  const inner =
    nearestQuotient(operand, block) ??
    (formula ? nearestNumber(formula, block) : isPlainArithmetic(operand, block) && guardedNumber(operand, block));
  return inner ? { ...inner, slow: callOn(expression, [inner.slow], block, true) } : undefined;
}

/** One side of a comparison with a number. Short text's nearest number is its key. */
export function guardedSide(expression: Expression, block: Block): Guarded {
  if (!isNumberAsText(expression, block)) return guardedResult(expression, block) ?? guardedNumber(expression, block);
  const stored = storedCell(expression, block)?.number;
  if (stored && expression.kind === 'column')
    return { inputs: [], checks: [], fast: stored, slow: block.find(expression.column) as js.Node };
  const slow = atomFor(expression, block);
  const fast = block.declare('decimal', block.context.call('plainDecimal', slow));
  return { inputs: [fast], checks: [], fast, slow };
}

export function typeChecks(inputs: readonly js.Node[], type: string): js.Node[] {
  return [...new Set(inputs)].map((input) => js.hasType(input, type));
}

function either({ inputs, checks, fast, slow }: Guarded): js.Node {
  // Adding zero turns -0 into 0.
  return js.conditional(js.all([...typeChecks(inputs, 'number'), ...checks]), js.binary(fast, '+', js.ZERO), slow);
}

/** A call that is part of a formula, or turns one into a number. */
export function formulaValue(expression: ExpressionOf<'call'>, block: Block): js.Node | undefined {
  const whole = block.context.strategy.parsesNumbersFast && wholePart(expression);
  if (whole) return heldValue(whole, block);
  const result = guardedResult(expression, block);
  return result && either(result);
}

export function arithmeticValue(expression: ExpressionOf<'arithmetic'>, block: Block): js.Node {
  const formula = formulaOf(expression, block);
  if (formula) return heldValue(formula, block);
  if (isPlainArithmetic(expression as Expression, block)) return either(guardedNumber(expression, block));
  const operands = expression.operands.map((operand) => valueFor(operand, block));
  return generalArithmetic(expression, operands, block);
}
