/** Expressions as values. A NULL may come out in any of its forms: `null`, `undefined`, NaN or an invalid date. */

import { type Column, type Constant, type Expression, reference } from '../../src/plan/expression.js';
import { Decimal } from '../../src/runtime/decimal/decimal.js';
import { isDate } from '../../src/runtime/realms.js';
import { Interval } from '../../src/runtime/scalar/intervals.js';
import { GROUPING } from '../../src/runtime/types/uses.js';
import { likelyType } from '../../src/types/likely.js';
import type { Reading } from '../../src/types/reading.js';
import { keyOf, readingOf } from '../../src/types/reading.js';
import { declaredAt } from '../../src/types/schema.js';
import { columnFor } from '../../src/types/type-of.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import type { Context } from '../context.js';
import { declarationOf, declaredValue, rawKeyOf } from '../declared.js';
import { type Key, Numbering } from '../keys.js';
import { storedCell } from '../stored.js';
import { arithmeticValue } from './arithmetic.js';
import { callValue, ownCallValue, timeKey } from './call.js';
import { caseValue, coalesceValue } from './choice.js';
import { comparison } from './comparison.js';
import { connectiveValue, test, truthOf } from './condition.js';
import { inList } from './in-list.js';
import { numberPerCode, soleCodedColumn, valuePerCode } from './per-code.js';
import { subqueryValue } from './subquery.js';

function constantOf(value: Constant, context: Context): js.Node {
  if (value instanceof Interval) {
    const parts = [value.months, value.days, value.milliseconds, value.elapsed, value.start].filter(
      (part) => part !== undefined,
    );
    return context.constant(`interval ${parts}`, 'interval', () =>
      js.construct(context.runtime('Interval'), ...parts.map(js.literal)),
    );
  }
  if (value instanceof Decimal) {
    const parts = [value.units, value.scale].map(js.literal);
    return context.constant(`decimal ${value.toJSON()}`, 'decimal', () =>
      js.construct(context.runtime('Decimal'), ...parts),
    );
  }
  if (!isDate(value)) return js.literal(value);
  const time = value.getTime();
  if (time % 1) return context.constant(`date ${time}`, 'date', () => context.call('dateWithin', js.literal(time)));
  // Each call makes a new Date, as the caller may change one in a result.
  const text = value.toISOString();
  return context.constant(`date ${text}`, 'date', () => js.construct(js.name('Date'), js.literal(text)));
}

/** A plain object's own property is read inline. The runtime takes class instances and names in another case. */
function propertyValue(owner: js.Node, name: string, block: Block): js.Node {
  const slow = block.context.call('readProperty', owner, js.literal(name));
  if (name in Object.prototype || owner.type !== 'Identifier') return slow;
  const value = block.declare(name, undefined, 'let');
  const isThere = js.hasType(js.assign(value, js.member(owner, name)), 'undefined', '!==');
  const isPlain = js.binary(
    js.method(js.name('Object'), 'getPrototypeOf', owner),
    '===',
    js.member(js.name('Object'), 'prototype'),
  );
  const isOwn = name === 'length' ? js.any([js.method(js.name('Array'), 'isArray', owner), isPlain]) : isPlain;
  // V8 knows the prototype from the read only while no branch has joined in between. Otherwise it calls its runtime.
  const read = js.conditional(js.all([js.hasType(owner, 'object'), isThere, isOwn]), value, slow);
  return js.conditional(js.binary(owner, '==', js.NULL), js.NULL, read);
}

/** A path into a declared column is read from the row as it is, which spares converting all the rest of the column. */
function declaredProperty(expression: Expression, block: Block): js.Node | undefined {
  const names: string[] = [];
  let root = expression;
  for (; root.kind === 'property'; [root] = root.operands) names.unshift(root.name);
  const raw =
    root.kind === 'column' && root.column.source && declarationOf(root.column) && block.find(rawKeyOf(root.column));
  if (!raw || root.kind !== 'column') return undefined;
  const declared = declaredAt(declarationOf(root.column), names);
  const value = names.reduce((owner, name) => propertyValue(block.atom('owner', owner), name, block), raw);
  return declaredValue(value, declared, block, () => expression);
}

export function valueFor(expression: Expression, block: Block): js.Node {
  const { context } = block;
  const { operands } = expression;
  const coded = soleCodedColumn(expression, block);
  if (coded) return valuePerCode(coded, block, (body) => valueFor(expression, body));
  switch (expression.kind) {
    case 'literal':
      return constantOf(expression.value, context);
    case 'column':
      return block.read(expression.column);
    case 'parameter':
      return context.parameters.get(expression.key) as js.Name;
    case 'compare':
      return comparison(expression.operator, expression, block, true);
    case 'arithmetic':
      return arithmeticValue(expression, block);
    case 'and':
    case 'or':
      return connectiveValue(expression, block);
    case 'not':
      return context.call('not', truthOf(operands[0], block));
    case 'is':
      return expression.value === null ? test(expression, block) : js.not(js.not(test(expression, block)));
    case 'in':
      return inList(expression, block);
    case 'case':
      return caseValue(operands, block);
    case 'coalesce':
      return coalesceValue(operands, block);
    case 'call':
      return callValue(expression, block);
    case 'userCall':
      return ownCallValue(expression, block);
    case 'property':
      return declaredProperty(expression, block) ?? propertyValue(atomFor(operands[0], block), expression.name, block);
    case 'let':
      return valueFor(letBody(expression, block), block);
    case 'subquery':
      return subqueryValue(expression, block, true);
  }
}

/** Evaluates the value of a `let`, and gives the expression that uses it. */
export function letBody({ column, operands }: Expression & { readonly column: Column }, block: Block): Expression {
  block.bind(column, atomFor(operands[0], block));
  return operands[1];
}

export function atomFor(expression: Expression, block: Block, hint: string = 'value'): js.Node {
  return block.atom(hint, valueFor(expression, block));
}

export function keyFor(expression: Expression, block: Block): Key {
  return { value: atomFor(expression, block, 'key'), type: likelyType(expression), expression };
}

/** A key that is compared only with other values of the same expression, so that a snapshot's codes can stand in. */
export function groupKeyFor(expression: Expression, block: Block, reading?: Reading): Key {
  const coded = soleCodedColumn(expression, block);
  const key = ownGroupKey(expression, block, reading);
  if (!coded || key.type === 'number' || key.type === 'date' || key.type === 'boolean') return key;
  const numbering = new Numbering(block.context.setup, 'result');
  return { ...key, surrogate: { value: numberPerCode(coded, block, (body) => numbering.numberOf(body, [key])) } };
}

function ownGroupKey(expression: Expression, block: Block, reading?: Reading): Key {
  if (reading) {
    const key = keyFor(expression, block);
    const column: Column = expression.kind === 'column' ? expression.column : columnFor('key', expression);
    block.bind(column, key.value);
    return { ...key, surrogate: keyFor(keyOf({ ...reference(column), span: expression.span }, reading), block) };
  }
  const cell = storedCell(expression, block);
  const surrogate = cell?.code ?? cell?.id ?? cell?.time ?? cell?.units;
  if (!cell || !surrogate || expression.kind !== 'column')
    return timeKey(expression, block) ?? keyFor(expression, block);
  const { name, storage } = cell.column;
  return {
    value: block.find(expression.column) as js.Node,
    type: likelyType(expression),
    surrogate: {
      value: block.declare(`${name} code`, surrogate),
      count: storage.kind === 'codes' ? cell.column.codeCount : undefined,
    },
  };
}

/** What tells the column's values apart in a grouping. */
export function groupingOf({ type }: Column, { context }: Block): Reading | undefined {
  return readingOf(GROUPING, type, context.query.ignoresCase);
}

/** For rows that several plans give, whose codes would differ. `read` are one plan's own columns. */
export function columnKeys(read: readonly Column[], columns: readonly Column[], block: Block): Key[] {
  return read.map((column, at) => {
    const reading = groupingOf(columns[at], block);
    return reading ? groupKeyFor(reference(column), block, reading) : keyFor(reference(column), block);
  });
}

/** The value as it may leave the query: every NULL is `null`. */
export function cleanValue(value: js.Node, context: Context): js.Node {
  return /^(Literal|ArrayExpression|ObjectExpression)$/.test(value.type) && value !== js.NOT_A_NUMBER
    ? value
    : context.call('orNull', value);
}
