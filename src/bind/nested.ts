/** Builds arrays and objects, reads into them, and tests their elements. */

import { operators } from '../functions/operators.js';
import type * as syntax from '../parse/syntax.js';
import { type Column, connect, type Expression, is, literal, NEGATED, reference } from '../plan/expression.js';
import { filter, type Plan } from '../plan/plan.js';
import { TYPES } from '../types/type.js';
import { typeOf } from '../types/type-of.js';
import { outside } from './coercion.js';
import { relationOf } from './comparison.js';
import type { Environment } from './environment.js';
import { bindExpression, call, negatedIf, once } from './expression.js';
import { isAmong, keysForList } from './keys.js';
import { gather } from './lists.js';
import { like } from './operator.js';

export function bindObject({ entries }: syntax.ExpressionOf<'object'>, environment: Environment): Expression {
  const keys = new Set<string>();
  const operands = entries.flatMap(({ key, value }) => {
    if (keys.has(key.text)) {
      environment.binder.invalid(
        key,
        `This object has the key \`${key.text}\` twice`,
        'give one another key, as in { userId: u.id }',
      );
    }
    keys.add(key.text);
    return [literal(key.text), outside(bindExpression(value, environment))];
  });
  return { kind: 'call', callee: operators.makeObject, operands };
}

export function makeArray(operands: readonly Expression[]): Expression {
  return { kind: 'call', callee: operators.makeArray, operands: operands.map(outside) };
}

/** A scalar subquery of ARRAY_AGG, so that a correlated one is planned as a grouped join like any other. */
export function bindArrayQuery({ query }: syntax.ExpressionOf<'arrayQuery'>, environment: Environment): Expression {
  const { body } = query;
  if (body.kind === 'select' && body.items.length > 1) {
    environment.binder.invalid(
      body,
      'ARRAY takes a query of one column',
      'select an object, as in ARRAY(SELECT { id, name } FROM …)',
    );
  }
  const { plan, columns } = relationOf(query, 1, environment);
  return gather(plan, reference(columns[0]), environment.binder);
}

function checkPosition(position: Expression, node: syntax.Span, environment: Environment): Expression {
  if (typeOf(position).integer === 0) {
    environment.binder.invalid(
      node,
      'Positions in an array count from 1',
      'write [1] for the first element, and [-1] for the last',
    );
  }
  return position;
}

export function bindSubscript(node: syntax.ExpressionOf<'subscript' | 'slice'>, environment: Environment): Expression {
  const operand = bindExpression(node.operand, environment);
  if (node.kind === 'subscript') {
    const index = bindExpression(node.index, environment);
    const own = environment.binder.dialect.operators['[]']?.([operand, index], environment.binder);
    return own ?? call(operators.subscript, operand, checkPosition(index, node.index, environment));
  }
  const from = node.from ? checkPosition(bindExpression(node.from, environment), node.from, environment) : literal(1);
  return call(operators.slice, operand, from, node.to ? bindExpression(node.to, environment) : literal(-1));
}

/** ANY over the elements of an array, for a test that has no function of its own. */
function someElement(array: Expression, test: (element: Expression) => Expression): Expression {
  const exists = (truth: true | null): Expression => {
    const element: Column = { name: 'element', type: TYPES.any };
    const elements: Plan = { kind: 'unnest', list: array, columns: [element] };
    const plan = filter(elements, [is(test(reference(element)), truth)]);
    return { kind: 'subquery', test: 'exists', plan, columns: [], operands: [] };
  };
  const isUnknown = connect('or', [is(array, null), exists(null)]);
  return { kind: 'case', operands: [exists(true), literal(true), isUnknown, literal(null), literal(false)] };
}

export function bindQuantifiedArray(
  node: syntax.ExpressionOf<'quantifiedArray'>,
  environment: Environment,
): Expression {
  const { operator, negated } = node;
  const { binder } = environment;
  const isAll = node.quantifier === 'all';
  const operand = bindExpression(node.operand, environment);
  const array = bindExpression(node.array, environment);
  const items = array.kind === 'call' && array.callee === operators.makeArray ? array.operands : undefined;
  if (operator === 'LIKE' || operator === 'ILIKE') {
    // `x LIKE ALL (…)` is `NOT x NOT LIKE ANY (…)`.
    const matchesAny = (text: Expression): Expression => {
      const test = (pattern: Expression): Expression =>
        negatedIf(negated !== isAll, like(operator === 'ILIKE', [text, pattern], environment.binder));
      return items ? connect('or', items.map(test)) : once(array, environment, (list) => someElement(list, test));
    };
    return negatedIf(isAll, once(operand, environment, matchesAny));
  }
  // IN hashes a list of constants or a parameter once, where the functions below would scan it for each row.
  const isIn = (isAll ? NEGATED[operator] : operator) === '=';
  const list =
    array.kind === 'parameter' ? [array] : items?.every((item) => item.kind !== 'parameter') ? items : undefined;
  if (isIn && list) return negatedIf(isAll, isAmong(operand, list, environment.binder));
  const keys = keysForList(operator, operand, binder.dialect.operators.ANY?.([array], binder) ?? array, binder);
  return call(isAll ? operators.allElements : operators.anyElement, ...keys, literal(operator));
}
