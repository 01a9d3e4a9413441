import { NOW } from '../../src/functions/dates.js';
import type { ScalarFunction } from '../../src/functions/declaration.js';
import { coercions, operators } from '../../src/functions/operators.js';
import { columnsIn, hasSubquery, isRepeatable } from '../../src/plan/dependencies.js';
import type { Expression, ExpressionOf } from '../../src/plan/expression.js';
import { fingerprint } from '../../src/plan/fingerprint.js';
import { likeSegments } from '../../src/runtime/index.js';
import { NUMBERS } from '../../src/runtime/types/traits.js';
import { EQUALITY, GROUPING } from '../../src/runtime/types/uses.js';
import { likelyType } from '../../src/types/likely.js';
import { isStatic } from '../../src/types/reading.js';
import { isSurely, unionOf } from '../../src/types/type.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import type { Context } from '../context.js';
import { ERROR } from '../failures.js';
import type { Key } from '../keys.js';
import { keyValue, readingValue } from '../readings.js';
import { storedCell } from '../stored.js';
import { markedCall } from '../trace.js';
import { formulaValue } from './arithmetic.js';
import { cleanValue, valueFor } from './value.js';

/** The string method that a constant LIKE pattern amounts to, and its argument. */
function likeAsMethod({ callee: { like }, operands }: ExpressionOf<'call'>): [string, string] | undefined {
  const texts = operands.slice(1).map((operand) => operand.kind === 'literal' && operand.value);
  if (like?.folding !== 'none' || !texts.every((text) => typeof text === 'string')) return undefined;
  const segments = likeSegments(texts[0], texts[1], like.syntax);
  if (!segments) return undefined;
  const [first, second, third] = segments;
  if (segments.length === 3) return first || third ? undefined : ['includes', second];
  if (segments.length !== 2 || (first && second)) return undefined;
  return first ? ['startsWith', first] : ['endsWith', second];
}

/** The name that `->` or `->>` reads, if it is a constant and no path. */
function constantMember({ callee, operands: [, key] }: ExpressionOf<'call'>): string | undefined {
  const isMember = [operators.jsonMember, operators.jsonMemberText, operators.jsonMemberValue].includes(callee);
  const name = isMember && key.kind === 'literal' && key.value;
  return typeof name === 'string' && name[0] !== '$' && !(name in Object.prototype) ? name : undefined;
}

function valueForRun({ implementation, name }: ScalarFunction, context: Context): js.Node {
  return context.constant(implementation, name.toLowerCase(), () => context.call(implementation));
}

/** Whether an argument may be long text or a long array. */
function mayBeLong({ callee: { parameters }, operands }: ExpressionOf<'call'>, at: number): boolean {
  const type = parameters[at] ?? parameters.at(-1);
  return (type === 'string' || type === 'any') && operands[at].kind !== 'literal';
}

/** The call on its operands' values. One that `isSeldom` made evaluates nothing ahead of itself, and has no fast path. */
export function callOn(
  expression: ExpressionOf<'call'>,
  values: readonly js.Node[],
  block: Block,
  isSeldom?: boolean,
): js.Node {
  const { callee, operands } = expression;
  const { context } = block;
  const { implementation, name } = callee;
  if (callee.changes === 'run') return valueForRun(callee, context);
  const clock = callee.readsClock ? [valueForRun(NOW, context)] : [];
  const target = callee.factory
    ? context.setup.declare(name.toLowerCase(), context.call(implementation, ...clock))
    : context.runtime(implementation);
  if (callee === coercions.key)
    return keyValue(expression, isSeldom ? values[0] : block.atom('value', values[0]), block);
  const reading = callee.reads
    ? [expression.reading ? readingValue(expression.reading, context) : js.name('undefined')]
    : [];
  const shortcut = likeAsMethod(expression);
  const weigh = (value: js.Node, at: number): js.Node =>
    context.settings.timeout !== undefined && mayBeLong(expression, at) ? context.call('weighed', value) : value;
  const callWith = (given: readonly js.Node[]): js.Node =>
    callee.cannotFail
      ? js.call(target, [...reading, ...given.map(weigh)])
      : markedCall(target, [...reading, ...given.map(weigh)], block, expression);
  if (callee.coerces?.length && !isSeldom) {
    const value = block.atom('value', values[0]);
    const kind = callee.coerces.find((one) => one === likelyType(operands[0])) ?? callee.coerces[0];
    return js.conditional(js.hasType(value, kind), value, callWith([value]));
  }
  const member = isSeldom || context.strategy.savesBytes ? undefined : constantMember(expression);
  if (member !== undefined && values[0].type !== 'Literal') {
    const owner = block.atom('owner', values[0]);
    const value = block.declare(member, undefined, 'let');
    const isPlain = js.binary(js.optionalMember(owner, 'constructor'), '===', js.name('Object'));
    const isText = js.hasType(js.assign(value, js.member(owner, member)), 'string');
    const isResult = callee === operators.jsonMember ? js.any([isText, js.hasType(value, 'object')]) : isText;
    return js.conditional(js.all([isPlain, isResult]), value, callWith([owner, values[1]]));
  }
  if (!shortcut) return callWith(values);
  const text = block.atom('text', values[0]);
  const fast = js.method(text, shortcut[0], js.literal(shortcut[1]));
  return js.conditional(js.hasType(text, 'string'), fast, callWith([text, ...values.slice(1)]));
}

/** A test cannot pass its operand on to the caller, so all rows share a constant one, which it then prepares only once. */
function plainCall(expression: ExpressionOf<'call'>, block: Block): js.Node {
  const { setup } = block.context;
  const isShared = (operand: Expression): boolean =>
    expression.callee.returns === 'boolean' &&
    operand.kind === 'call' &&
    operand.callee === operators.makeArray &&
    operand.operands.every(({ kind }) => kind === 'literal');
  const values = expression.operands.map((operand) =>
    isShared(operand) ? setup.declare('list', valueFor(operand, setup)) : valueFor(operand, block),
  );
  return callOn(expression, values, block);
}

/** An array, or an object with constant keys, as a literal. Each row gets its own, as the caller may change it. */
function containerValue({ callee, operands }: ExpressionOf<'call'>, block: Block): js.Node | undefined {
  const clean = (operand: Expression): js.Node => cleanValue(valueFor(operand, block), block.context);
  if (callee.shape === 'arrayOfAll') return js.array(operands.map(clean));
  if (callee.shape !== 'objectOfPairs') return undefined;
  const keys = operands.filter((_, at) => at % 2 === 0).map((key) => key.kind === 'literal' && key.value);
  if (!keys.every((key) => typeof key === 'string')) return undefined;
  return js.object(keys.map((key, at) => [key, clean(operands[2 * at + 1])]));
}

/** The key of a snapshot's numeral, where that is its number. */
function storedKey({ callee, reading, operands }: ExpressionOf<'call'>, block: Block): js.Node | undefined {
  const isByValue = callee === coercions.key && reading && isStatic(reading) && !(reading.use & (EQUALITY | GROUPING));
  return isByValue && isSurely(unionOf([reading.left, reading.right]), NUMBERS)
    ? storedCell(operands[0], block)?.number
    : undefined;
}

function storedPart({ callee: { ofTime }, operands }: ExpressionOf<'call'>, block: Block): js.Node | undefined {
  const stored = ofTime && storedCell(operands[0], block)?.time;
  if (!stored) return undefined;
  const time = block.declare('time', js.method(js.name('Math'), 'floor', stored));
  return js.conditional(js.isNotNaN(time), block.context.call(ofTime, time), js.NULL);
}

/** Over many rows, a call is made once for a row however often it is written, and once in all if it reads no column. */
export function callValue(expression: ExpressionOf<'call'>, block: Block): js.Node {
  const { context } = block;
  const inline =
    containerValue(expression, block) ??
    storedKey(expression, block) ??
    storedPart(expression, block) ??
    formulaValue(expression, block);
  if (inline) return inline;
  const isCheap = expression.callee.coerces && columnsIn([expression]).size > 0;
  if (
    isCheap ||
    !context.strategy.reusesCalls ||
    !block.repeats ||
    !isRepeatable(expression) ||
    hasSubquery(expression)
  )
    return plainCall(expression, block);
  const key = fingerprint(expression);
  const known = block.find(key);
  if (known) return known;
  const hint = `${expression.callee.name.toLowerCase()} result`;
  if (columnsIn([expression]).size === 0) {
    // The call is made on first use, as it may fail and CASE may never reach it.
    const result = context.setup.declare(hint, undefined, 'let');
    const fill = (inner: Block): void => inner.run(js.assign(result, plainCall(expression, inner)));
    block.add(js.when(js.hasType(result, 'undefined'), block.nest(fill, false)));
    return result;
  }
  const value = plainCall(expression, block);
  if (block.isBranch || expression.callee.returns === 'boolean') return value;
  const result = block.atom(hint, value);
  block.bind(key, result);
  return result;
}

/** A date that is a key, grouped by its time. The `Date` is made only where the key's value is used. */
export function timeKey(expression: Expression, block: Block): Key | undefined {
  if (expression.kind !== 'call' || !expression.callee.asTime) return undefined;
  const callee = { ...expression.callee, implementation: expression.callee.asTime };
  const time = block.declare('time', plainCall({ ...expression, callee }, block));
  return { value: block.context.call('dateOrNull', time), type: 'date', surrogate: { value: time } };
}

/** A call of one of the caller's functions. */
export function ownCallValue({ name, optional, operands }: ExpressionOf<'userCall'>, block: Block): js.Node {
  const { context } = block;
  const callee = context.delivery.ownFunction(name, context, optional !== undefined);
  if (optional === 'test') return js.hasType(callee, 'function');
  const values = operands.map((operand) => cleanValue(valueFor(operand, block), context));
  if (context.delivery.isAheadOfTime) return js.call(callee, values);
  // The run-time compiler rewrites errors that look like the engine's limits, which the caller's own must escape.
  const given = values.map((value) => block.atom('argument', value));
  const result = block.declare(`${name} result`, undefined, 'let');
  const attempt = js.statement(js.assign(result, js.call(callee, given)));
  block.add(js.tryCatch([attempt], ERROR, [js.raise(context.call('fromCaller', ERROR))]));
  return result;
}
