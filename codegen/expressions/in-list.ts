import type { Expression } from '../../src/plan/expression.js';
import { isParameter } from '../../src/plan/expression.js';
import { likelyType } from '../../src/types/likely.js';
import { unkeyed } from '../../src/types/reading.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import { byKind } from '../keys.js';
import { readingValue } from '../readings.js';
import { marked } from '../trace.js';
import { atomFor, valueFor } from './value.js';

/** Up to this many items, comparing with each is faster than a set. */
const MOST_ITEMS_COMPARED = 8;

export function inList(expression: Expression, block: Block): js.Node {
  const [operand, ...items] = expression.operands;
  const { context } = block;
  const value = atomFor(operand, block);
  const isFixed = (item: Expression): boolean => /^(literal|parameter)$/.test(unkeyed(item).kind);
  const listed = items.map((item): js.Item => {
    // The keys of constants are made with their set, and not for each row.
    const reading = isFixed(item) && item.reading;
    const given = valueFor(reading ? unkeyed(item) : item, block);
    const node = reading
      ? context.call(isParameter(item) ? 'keysOf' : 'keyIn', readingValue(reading, context), given)
      : given;
    return isParameter(item) ? js.spread(context.call('listOf', node)) : node;
  });
  const oneByOne = (): js.Node => context.call('anyOf', value, marked(js.array(listed), block, expression));
  if (!items.every(isFixed)) return oneByOne();
  const type = items.length ? likelyType(items[0]) : 'any';
  const isShort =
    items.length <= MOST_ITEMS_COMPARED && items.every((item) => item.kind === 'literal' && likelyType(item) === type);
  if (isShort && (type === 'string' || type === 'number')) {
    const checks = [js.hasType(value, type), ...(type === 'number' ? [js.isNotNaN(value)] : [])];
    return js.conditional(
      js.all(checks),
      js.any(listed.map((item) => js.binary(value, '===', item as js.Node))),
      oneByOne(),
    );
  }
  const made = context.call(
    'setOf',
    marked(js.array(listed), context.setup, expression),
    ...context.hashTableArguments(),
  );
  // A parameter may hold what cannot be compared, which is no fault until a row gets here.
  const mayFail = items.some(({ kind }) => kind !== 'literal');
  const set = mayFail ? context.setup.declare('items', undefined, 'let') : context.setup.declare('items', made);
  if (mayFail) block.run(js.assign(set, made, '??='));
  return byKind(block, set, 'has', { value, type: likelyType(operand), expression });
}
