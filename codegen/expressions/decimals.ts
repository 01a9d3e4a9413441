/**
 * Formulas on decimals, computed in scaled integers so that they allocate nothing. The sample picks the scales. A value that does
 * not fit them, or a result that grows too long, takes the runtime's exact arithmetic.
 */

import { coercions } from '../../src/functions/operators.js';
import { remembered } from '../../src/plan/dependencies.js';
import type { Expression } from '../../src/plan/expression.js';
import { Decimal, SHORT, tenTo } from '../../src/runtime/decimal/decimal.js';
import { EXACT, isAll, NUMERAL_TEXT, WHOLE } from '../../src/runtime/types/traits.js';
import { likelyScale, likelyTraits } from '../../src/types/likely.js';
import { typeOf } from '../../src/types/type-of.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import { additionTest, floatTest } from '../readings.js';
import { storedCell } from '../stored.js';
import { type Guarded, generalArithmetic } from './arithmetic.js';
import { callOn } from './call.js';
import { atomFor, valueFor } from './value.js';

/** `units` is NaN unless it is the exact value, as a count of 10^-`scale`. */
export interface Scaled {
  readonly units: js.Node;
  readonly scale: number;
  readonly slow: js.Node;
  /** The units of a literal. */
  readonly constant?: number;
}

/** Enough for a rate such as 0.0825. */
const PARAMETER_SCALE = 4;
const LARGEST_SCALE = 10;

interface Formula {
  readonly scale: number;
  /** Whether it has a decimal, and not only integers. */
  readonly isDecimal: boolean;
  /** Whether it reads text or a decimal, which plain arithmetic cannot. */
  readonly isNeeded: boolean;
  /** The units of a literal above zero. */
  readonly divisor?: number;
  /** `isDecimal` is that of the whole formula. */
  readonly write: (block: Block, isDecimal: boolean) => Scaled;
}

function factor(exponent: number): js.Node {
  return js.literal(tenTo(exponent));
}

export function unitsAt({ units, scale, constant }: Scaled, wanted: number): js.Node {
  if (wanted === scale) return units;
  return constant === undefined
    ? js.binary(units, '*', factor(wanted - scale))
    : js.literal(constant * Number(tenTo(wanted - scale)));
}

function isShort(units: js.Node, bound: number = SHORT): js.Node {
  return js.binary(js.method(js.name('Math'), 'abs', units), '<', js.literal(bound));
}

function bounded(units: js.Node, block: Block, bound?: number): js.Node {
  const value = block.declare('units', units);
  return block.declare('units', js.conditional(isShort(value, bound), value, js.NOT_A_NUMBER));
}

function constant(
  expression: Expression,
  { units, scale }: Pick<Decimal, 'units' | 'scale'>,
  isDecimal: boolean,
): Formula | undefined {
  if (typeof units !== 'number' || !Number.isInteger(units) || Math.abs(units) >= SHORT) return undefined;
  return {
    scale,
    isDecimal,
    isNeeded: isDecimal,
    divisor: units > 0 ? units : undefined,
    write: (block) => ({ units: js.literal(units), constant: units, scale, slow: valueFor(expression, block) }),
  };
}

/** A value that the runtime reads, or that a snapshot holds in units. With `isCast` it may be a float too. */
function read(expression: Expression, scale: number, isCast: boolean, block: Block): Scaled {
  const { context } = block;
  const { showsScales } = context.query;
  const cell = storedCell(expression, block);
  if (cell?.units && expression.kind === 'column' && (showsScales ? cell.scale === scale : cell.scale <= scale)) {
    const slow = block.find(expression.column) as js.Node;
    return {
      units: block.declare('units', unitsAt({ units: cell.units, scale: cell.scale, slow }, scale)),
      scale,
      slow,
    };
  }
  const slow = atomFor(expression, block);
  const strictly = showsScales ? [js.TRUE] : [];
  const units = context.call(isCast && !showsScales ? 'castUnitsOf' : 'unitsOf', slow, js.literal(scale), ...strictly);
  return { units: block.declare('units', units), scale, slow };
}

/** A whole number in a column of floats is a float, which would make the result one. */
function wholeNumber(expression: Expression, block: Block, isDecimal: boolean): Scaled {
  const slow = atomFor(expression, block);
  const isExact = isDecimal ? floatTest(typeOf(expression), false, block.context) : js.TRUE;
  const isWhole = js.all([isExact, js.method(js.name('Number'), 'isInteger', slow)]);
  return { units: block.declare('units', js.conditional(isWhole, slow, js.NOT_A_NUMBER)), scale: 0, slow };
}

function leaf(expression: Expression): Formula | undefined {
  const type = typeOf(expression);
  const all = likelyTraits(type);
  if (isAll(all, 0) || !isAll(all, WHOLE | EXACT | NUMERAL_TEXT)) return undefined;
  if (isAll(all, WHOLE))
    return {
      scale: 0,
      isDecimal: false,
      isNeeded: false,
      write: (block, isDecimal) => wholeNumber(expression, block, isDecimal),
    };
  const scale = likelyScale(type);
  return {
    scale,
    isDecimal: scale > 0 || (all & EXACT) !== 0,
    isNeeded: true,
    write: (block) => read(expression, scale, false, block),
  };
}

/** A parameter takes the type of what it meets. */
function parameter(expression: Expression, { isDecimal }: Formula): Formula {
  const scale = isDecimal ? PARAMETER_SCALE : 0;
  return { scale, isDecimal, isNeeded: false, write: (block) => read(expression, scale, true, block) };
}

/** Dividing by a constant such as 100.0 is multiplying by another. The scale may be more than the quotient would show. */
function endingQuotient(
  expression: Expression & { readonly kind: 'arithmetic' },
  left: Formula,
  right: Formula,
): Formula | undefined {
  const { divisor } = right;
  let digits = right.scale;
  while (divisor && digits <= LARGEST_SCALE && 10 ** digits % divisor !== 0) digits++;
  if (!divisor || digits > LARGEST_SCALE) return undefined;
  const scale = left.scale + digits - right.scale;
  const write = (block: Block, isDecimal: boolean): Scaled => {
    const [first, second] = [left.write(block, isDecimal), right.write(block, isDecimal)];
    const product = js.binary(first.units, '*', js.literal(10 ** digits / divisor));
    const units = block.context.query.showsScales ? js.NOT_A_NUMBER : bounded(product, block);
    return { units, scale, slow: generalArithmetic(expression, [first.slow, second.slow], block) };
  };
  return { scale, isDecimal: true, isNeeded: true, write };
}

function combination(expression: Expression & { readonly kind: 'arithmetic' }): Formula | undefined {
  const { operator, operands } = expression;
  const [one, other] = operands.map(analyse);
  const [left, right] = operands.map((operand, at) => {
    const [own, met] = at ? [other, one] : [one, other];
    return operand.kind === 'parameter' && met?.isNeeded ? parameter(operand, met) : own;
  });
  if (!left || !right || operator === '%') return undefined;
  if (operator === '/') return left.isDecimal || right.isDecimal ? endingQuotient(expression, left, right) : undefined;
  const scale = operator === '*' ? left.scale + right.scale : Math.max(left.scale, right.scale);
  const write = (block: Block, isDecimal: boolean): Scaled => {
    const [first, second] = [left.write(block, isDecimal), right.write(block, isDecimal)];
    const [a, b] =
      operator === '*'
        ? [first.units, second.units]
        : [first, second].map((side) =>
            side.scale < scale ? bounded(unitsAt(side, scale), block) : unitsAt(side, scale),
          );
    const units = bounded(js.binary(a, operator, b), block);
    const adds = operator === '+' ? additionTest(expression, block.context) : js.TRUE;
    return {
      units: js.conditional(adds, units, js.NOT_A_NUMBER),
      scale,
      slow: generalArithmetic(expression, [first.slow, second.slow], block),
    };
  };
  return { scale, isDecimal: left.isDecimal || right.isDecimal, isNeeded: left.isNeeded || right.isNeeded, write };
}

function wholeLiteral(expression: Expression | undefined, otherwise?: number): number | undefined {
  if (!expression) return otherwise;
  return expression.kind === 'literal' && Number.isInteger(expression.value) && Number(expression.value) >= 0
    ? Number(expression.value)
    : undefined;
}

const TO_WHOLE: Readonly<Record<string, string>> = { FLOOR: 'floor', CEIL: 'ceil', CEILING: 'ceil', TRUNC: 'trunc' };

/** A quotient of two short integers never rounds across a whole number. */
export function wholePart(expression: Expression & { readonly kind: 'call' }): Formula | undefined {
  if (!Object.hasOwn(TO_WHOLE, expression.callee.name) || expression.operands.length > 1) return undefined;
  const [division, found] = [divisionOf(expression.operands[0]), analyse(expression.operands[0])];
  if (!(division ?? found)?.isDecimal) return undefined;
  const write = (block: Block): Scaled => {
    const inner = division ? undefined : found?.write(block, true);
    const { dividend, divisor, slow } = inner
      ? { dividend: inner.units, divisor: factor(inner.scale), slow: inner.slow }
      : (division as Division).write(block, 0);
    const whole = js.method(js.name('Math'), TO_WHOLE[expression.callee.name], js.binary(dividend, '/', divisor));
    return {
      units: bounded(js.binary(whole, '+', js.ZERO), block),
      scale: 0,
      slow: callOn(expression, [slow], block, true),
    };
  };
  return { scale: 0, isDecimal: true, isNeeded: true, write };
}

/** A negation, a rounding, or a cast to a decimal. */
function application(expression: Expression & { readonly kind: 'call' }): Formula | undefined {
  const { callee, operands } = expression;
  const [operand, ...sizes] = operands;
  const slowOf = ({ slow }: Pick<Scaled, 'slow'>, block: Block): js.Node =>
    callOn(expression, [slow, ...sizes.map((size) => valueFor(size, block))], block, true);
  const isCast = callee === coercions.exact || callee.name === 'CAST AS DECIMAL';
  if (!isCast && callee.name !== 'ROUND' && !(callee.name === '-' && sizes.length === 0))
    return wholePart(expression) ?? leaf(expression);
  const division = callee.name === 'ROUND' ? divisionOf(operand) : undefined;
  const kept = wholeLiteral(sizes[0], 0);
  if (division?.isDecimal && kept !== undefined && kept <= LARGEST_SCALE) {
    const write = (block: Block): Scaled => {
      const { dividend, divisor, slow } = division.write(block, kept);
      return {
        units: block.declare('units', block.context.call('roundUnits', dividend, divisor)),
        scale: kept,
        slow: slowOf({ slow }, block),
      };
    };
    return { scale: kept, isDecimal: true, isNeeded: true, write };
  }
  const found = analyse(operand);
  const digits =
    callee.name === 'ROUND'
      ? wholeLiteral(sizes[0], 0)
      : sizes.length
        ? wholeLiteral(sizes[1], 0)
        : (found?.scale ?? likelyScale(typeOf(expression)));
  if (digits === undefined || (!isCast && !found?.isDecimal)) return undefined;
  const precision = isCast ? wholeLiteral(sizes[0]) : undefined;
  const write = (block: Block): Scaled => {
    const inner = found?.isDecimal ? found.write(block, true) : read(operand, digits, true, block);
    const units =
      inner.scale > digits
        ? block.context.call('roundUnits', inner.units, factor(inner.scale - digits))
        : unitsAt(inner, digits);
    const signed = callee.name === '-' ? js.binary(js.ZERO, '-', units) : units;
    return {
      units: bounded(signed, block, Math.min(10 ** (precision ?? 15), SHORT)),
      scale: digits,
      slow: slowOf(inner, block),
    };
  };
  return { scale: digits, isDecimal: true, isNeeded: true, write };
}

/** `COALESCE(discount, 0)`. */
function orZero(expression: Expression): Formula | undefined {
  const [value, zero, ...others] = expression.operands;
  const isZero = zero?.kind === 'literal' && (zero.value === 0 || (zero.value instanceof Decimal && !zero.value.units));
  const found = isZero && others.length === 0 && value.kind === 'column' ? leaf(value) : undefined;
  if (!found?.isDecimal) return leaf(expression);
  const write = (block: Block): Scaled => {
    if (block.context.query.showsScales) return read(expression, found.scale, false, block);
    const { units, scale, slow } = found.write(block, true);
    const isNull = storedCell(value, block)?.units ? js.not(js.isNotNaN(units)) : js.binary(slow, '==', js.NULL);
    const general = js.conditional(block.context.call('isNull', slow), valueFor(zero, block), slow);
    return { units: block.declare('units', js.conditional(isNull, js.ZERO, units)), scale, slow: general };
  };
  return { ...found, write };
}

function analyseNode(expression: Expression): Formula | undefined {
  switch (expression.kind) {
    case 'literal': {
      const { value } = expression;
      if (value instanceof Decimal) return constant(expression, value, true);
      return typeOf(expression).integer === undefined
        ? undefined
        : constant(expression, { units: value as number, scale: 0 }, false);
    }
    case 'arithmetic':
      return combination(expression);
    case 'call':
      return application(expression);
    case 'coalesce':
      return orZero(expression);
    default:
      return leaf(expression);
  }
}

const analyse: (expression: Expression) => Formula | undefined = remembered((expression: Expression) => {
  const formula = analyseNode(expression);
  return formula && formula.scale <= LARGEST_SCALE ? formula : undefined;
});

/** The formula, if the expression is likely to be exact and the code is worth its size. */
export function formulaOf(expression: Expression, { context }: Block): Formula | undefined {
  const formula = context.strategy.parsesNumbersFast || expression.kind === 'literal' ? analyse(expression) : undefined;
  return formula?.isNeeded ? formula : undefined;
}

/** The formula as the nearest number, which is also its key. */
export function nearestNumber(formula: Formula, block: Block): Guarded {
  const { units, scale, slow, constant } = formula.write(block, formula.isDecimal);
  if (constant !== undefined)
    return { inputs: [], checks: [], fast: js.literal(constant / Number(tenTo(scale))), slow };
  const held = block.atom('units', units);
  return { inputs: [], checks: [js.isNotNaN(held)], fast: scale ? js.binary(held, '/', factor(scale)) : held, slow };
}

/** The two sides of a division at one scale, or with `digits` more on the dividend's. */
interface Division {
  readonly isDecimal: boolean;
  readonly write: (block: Block, digits: number) => { dividend: js.Node; divisor: js.Node; slow: js.Node };
}

function divisionOf(expression: Expression): Division | undefined {
  if (expression.kind !== 'arithmetic' || expression.operator !== '/') return undefined;
  const [left, right] = expression.operands.map(analyse);
  if (!left || !right || !(left.isNeeded || right.isNeeded)) return undefined;
  const isDecimal = left.isDecimal || right.isDecimal;
  const write: Division['write'] = (block, digits) => {
    const sides = [left, right].map((side) => side.write(block, isDecimal));
    const scale = Math.max(left.scale, right.scale + digits);
    const [dividend, divisor] = sides.map((side, at) => bounded(unitsAt(side, at ? scale - digits : scale), block));
    return {
      dividend,
      divisor,
      slow: generalArithmetic(
        expression,
        sides.map((side) => side.slow),
        block,
      ),
    };
  };
  return { isDecimal, write };
}

/** A quotient as the nearest number, which is also its key. Dividing two exact doubles rounds just so. */
export function nearestQuotient(expression: Expression, block: Block): Guarded | undefined {
  const division = block.context.strategy.parsesNumbersFast ? divisionOf(expression) : undefined;
  if (!division) return undefined;
  const { dividend, divisor, slow } = division.write(block, 0);
  return { inputs: [], checks: [js.isNotNaN(dividend), divisor], fast: js.binary(dividend, '/', divisor), slow };
}

/** The formula's value, for a place that must hold it. */
export function heldValue(formula: Formula, block: Block): js.Node {
  const { units, scale, slow } = formula.write(block, formula.isDecimal);
  const held = block.atom('units', units);
  const whole = js.binary(held, '+', js.ZERO);
  const value = formula.isDecimal ? js.construct(block.context.runtime('Decimal'), whole, js.literal(scale)) : whole;
  return js.conditional(js.isNotNaN(held), value, slow);
}
