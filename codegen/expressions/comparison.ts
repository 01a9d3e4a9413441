import type { ValueType } from '../../src/functions/declaration.js';
import type { Comparison, Expression } from '../../src/plan/expression.js';
import { fingerprint } from '../../src/plan/fingerprint.js';
import { IMPLEMENTATIONS } from '../../src/plan/operations.js';
import { MANY_ROWS } from '../../src/plan/table.js';
import { isDate } from '../../src/runtime/realms.js';
import { INSTANCE, isAll, LOCAL_DAY, NUMERAL_TEXT, TEXT } from '../../src/runtime/types/traits.js';
import { IGNORING_CASE } from '../../src/runtime/types/uses.js';
import { likelyTraits, likelyType } from '../../src/types/likely.js';
import type { Reading } from '../../src/types/reading.js';
import { idOfReading, isStatic, unkeyed } from '../../src/types/reading.js';
import { mayBe, settled } from '../../src/types/type.js';
import { typeOf } from '../../src/types/type-of.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import { agreement, readingValue } from '../readings.js';
import { storedCell } from '../stored.js';
import { marked } from '../trace.js';
import { type Guarded, guardedAtom, guardedSide, isNumberAsText, typeChecks } from './arithmetic.js';
import { rankAmong } from './per-code.js';
import { atomFor } from './value.js';

function compared(left: js.Node, operator: Comparison, right: js.Node): js.Node {
  return js.binary(left, operator === '=' ? '===' : operator === '<>' ? '!==' : operator, right);
}

/** ISO text as milliseconds, or `null` unless `isNeeded`. Both ends of a range share one reading of the text. */
function timeOfText(expression: Expression, value: js.Node, block: Block, isNeeded: js.Node = js.TRUE): js.Node {
  let read = block.context.call('tryComparedTime', value);
  const { trunk } = block;
  if (expression.kind === 'column' && trunk.find(expression.column) === value) {
    const key = `time of ${fingerprint(expression)}`;
    const kept = (trunk.find(key) as js.Name | undefined) ?? trunk.declare('parsed', undefined, 'let');
    trunk.bind(key, kept);
    read = js.assign(kept, read, '??=');
  }
  return block.declare('time', js.conditional(isNeeded, read, js.NULL));
}

/** One side as milliseconds. A side that is not expected to be a date may be ISO text, as the other then is a date. */
function asTime(
  expression: Expression,
  block: Block,
  local?: Reading,
): { checks: js.Node[]; time: js.Node; value: js.Node } {
  const stored = storedCell(expression, block)?.time;
  if (stored && expression.kind === 'column') {
    const time = block.declare('time', stored);
    return { checks: [js.isNotNaN(time)], time, value: block.find(expression.column) as js.Node };
  }
  const value = atomFor(expression, block);
  const { context } = block;
  const isFixed = expression.kind === 'literal' || expression.kind === 'parameter';
  if (local && isFixed) {
    const time = context.setup.declare('time', context.call('boundTime', readingValue(local, context), value));
    return { checks: [js.binary(time, '!==', js.NULL)], time, value };
  }
  if (expression.kind === 'literal' && isDate(expression.value)) {
    return { checks: [], time: js.literal(expression.value.getTime()), value };
  }
  if (likelyType(expression) === 'date') {
    const time = js.method(value, 'getTime');
    return { checks: [js.binary(value, 'instanceof', js.name('Date')), js.isNotNaN(time)], time, value };
  }
  const time = isFixed
    ? context.setup.declare('time', context.call('tryComparedTime', value))
    : timeOfText(expression, value, block);
  return { checks: [js.binary(time, '!==', js.NULL)], time, value };
}

/**
 * What a comparison of times must heed if a side may be local days. A column's own `Date`s are compared with a constant that is
 * moved to the local calendar. Text is no local day. Any other pair is compared inline only if there are none.
 */
function localDays(
  reading: Reading | undefined,
  operands: readonly Expression[],
  { context }: Block,
): { local?: Reading; checks: (values: js.Node[]) => js.Node[] } {
  if (!reading || ![reading.left, reading.right].some((type) => !type.isConstant && mayBe(type, LOCAL_DAY)))
    return { checks: () => [] };
  const at = operands.findIndex(({ kind }) => kind !== 'literal' && kind !== 'parameter');
  const isBounded = at >= 0 && ['literal', 'parameter'].includes(operands[1 - at].kind) && typeOf(operands[at]).input;
  if (isBounded && likelyType(operands[at]) === 'date') return { local: reading, checks: () => [] };
  if (isBounded && likelyType(operands[at]) === 'string')
    return { checks: (values) => [js.hasType(values[at], 'string')] };
  const hasLocalDays = context.constant(`local ${idOfReading(reading)}`, 'hasLocalDays', () =>
    js.method(readingValue(reading, context), 'hasLocalDays'),
  );
  return { checks: () => [js.not(hasLocalDays)] };
}

/** Two dictionary columns of snapshots are compared by their codes, where many rows repay the table between them. */
function compareCodes(operator: Comparison, operands: readonly Expression[], block: Block): js.Node | undefined {
  if ((block.expectedRows ?? 0) <= MANY_ROWS) return undefined;
  const [left, right] = operands.map((operand) => storedCell(operand, block));
  if (left?.column.storage.kind !== 'codes' || right?.column.storage.kind !== 'codes') return undefined;
  const [one, other] = [left, right].map((cell) => block.declare(`${cell.column.name} code`, cell.code));
  return js.all([
    one,
    other,
    compared(rankAmong(left, right.column, one), operator, js.binary(other, '*', js.literal(2))),
  ]);
}

/** The reading of two keys that may be compared as a pair of values, which seldom needs the types of their columns. */
function pairReading(operands: readonly Expression[]): Reading | undefined {
  const reading = operands.find((operand) => operand !== unkeyed(operand))?.reading;
  if (!reading || isStatic(reading) || reading.use & IGNORING_CASE) return undefined;
  const isOfPair = (operand: Expression): boolean =>
    operand !== unkeyed(operand) && operand.reading
      ? idOfReading(operand.reading) === idOfReading(reading)
      : !mayBe(settled(typeOf(operand)), TEXT | INSTANCE);
  return operands.every(isOfPair) ? reading : undefined;
}

/**
 * Compares inline where both sides have the expected type. Unless `isExact`, the result is only good as a test, as it
 * may be false where SQL has NULL.
 */
export function comparison(operator: Comparison, expression: Expression, block: Block, isExact: boolean): js.Node {
  return (
    (!isExact && operator !== '<>' && compareNumerals(operator, expression, block)) ||
    compareAny(operator, expression, block, isExact)
  );
}

/** A column that is likely to hold numerals, against a constant that is read as a number once. */
function compareNumerals(operator: Comparison, expression: Expression, block: Block): js.Node | undefined {
  const sides = expression.operands.map(unkeyed);
  const at = sides.findIndex((side) => isNumberAsText(side, block) && isAll(likelyTraits(typeOf(side)), NUMERAL_TEXT));
  const { reading } = expression.operands[at] ?? {};
  if (!reading || !['literal', 'parameter'].includes(sides[1 - at].kind)) return undefined;
  // Equal texts are found without a look at the column's type.
  if (operator === '=' && !storedCell(sides[at], block)?.number) return undefined;
  const { context } = block;
  const constant = atomFor(sides[1 - at], block);
  const bound = context.setup.declare('bound', js.method(readingValue(reading, context), 'numberOf', constant));
  const { inputs, fast, slow } = guardedSide(sides[at], block);
  const inOrder = (column: js.Node, other: js.Node): [js.Node, js.Node] => (at ? [other, column] : [column, other]);
  const [left, right] = inOrder(fast, bound);
  const general = js.method(
    readingValue(reading, context),
    'compare',
    context.runtime(IMPLEMENTATIONS[operator]),
    ...inOrder(slow, marked(constant, block, expression)),
  );
  return js.conditional(
    js.all([js.binary(bound, '!==', js.NULL), ...typeChecks(inputs, 'number')]),
    compared(left, operator, right),
    general,
  );
}

function compareAny(operator: Comparison, expression: Expression, block: Block, isExact: boolean): js.Node {
  const reading = pairReading(expression.operands);
  // The general comparison reads an instance's text itself.
  const operands = expression.operands.map((operand) => (reading || !operand.reading ? unkeyed(operand) : operand));
  const byCodes = !isExact && !reading && compareCodes(operator, operands, block);
  if (byCodes) return byCodes;
  const { context } = block;
  const slow = (left: js.Node, right: js.Node): js.Node => {
    const [test, sides] = [context.runtime(IMPLEMENTATIONS[operator]), [left, marked(right, block, expression)]];
    return reading ? js.method(readingValue(reading, context), 'compare', test, ...sides) : js.call(test, sides);
  };
  const types = operands.map(likelyType);
  if (types.includes('date')) {
    const { local, checks } = localDays(reading, operands, block);
    const [left, right] = operands.map((operand) => asTime(operand, block, local));
    const fast = compared(left.time, operator, right.time);
    return js.conditional(
      js.all([...checks([left.value, right.value]), ...left.checks, ...right.checks]),
      fast,
      slow(left.value, right.value),
    );
  }
  const mindsNaN = isExact || operator === '<>';
  const readsText = !mindsNaN && types.includes('number') && operands.some((operand) => isNumberAsText(operand, block));
  const known: ValueType[] = readsText ? ['number'] : [...new Set(types)].filter((type) => type !== 'any');
  const expected: ValueType[] = known.length === 0 ? ['string', 'number'] : known.length === 1 ? known : [];
  const guarded = (operand: Expression): Guarded =>
    expected[0] === 'number' && !mindsNaN ? guardedSide(operand, block) : guardedAtom(operand, block, expected[0]);
  const [left, right] = operands.map(guarded);
  const inputs = [...left.inputs, ...right.inputs];
  const textAt = types.findIndex((type, at) => type === 'string' && operands[1 - at].kind === 'parameter');
  const [text, parameter] = textAt ? [right, left] : [left, right];
  const constant = [left, right].find((_, at) => /^(literal|parameter)$/.test(operands[at].kind))?.fast;
  const general = expected.reduce(
    (otherwise, type) => {
      const checks = [
        ...typeChecks(inputs, type),
        ...(type === 'number' && mindsNaN ? inputs.map(js.isNotNaN) : []),
        ...left.checks,
        ...right.checks,
      ];
      if (reading && type === 'string') checks.push(agreement(reading, left.fast, right.fast, context, constant));
      return js.conditional(js.all(checks), compared(left.fast, operator, right.fast), otherwise);
    },
    slow(left.slow, right.slow),
  );
  // A parameter that meets text is often a date, and the general way to read text as one is slow.
  if (textAt < 0 || !block.context.strategy.parsesDatesFast) return general;
  const bound = block.context.setup.declare('time', block.context.call('timeOfDate', parameter.slow));
  const time = timeOfText(
    operands[textAt],
    text.slow,
    block,
    js.all([js.binary(bound, '!==', js.NULL), js.hasType(text.slow, 'string')]),
  );
  const fast = textAt ? compared(bound, operator, time) : compared(time, operator, bound);
  return js.conditional(js.binary(time, '!==', js.NULL), fast, general);
}
