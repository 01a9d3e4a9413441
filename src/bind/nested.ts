/** Builds arrays and objects, reads into them, and tests their elements. */
import { aggregateFunctions } from '../functions/aggregate.js';
import type { AggregateFunction } from '../functions/declaration.js';
import { operators } from '../functions/operators.js';
import type * as syntax from '../parse/syntax.js';
import { type Column, connect, type Expression, is, literal, NEGATED, reference } from '../plan/expression.js';
import { type Aggregate, filter, type Plan } from '../plan/plan.js';
import { relationOf } from './comparison.js';
import type { Environment } from './environment.js';
import { bindExpression, call, negatedIf, once } from './expression.js';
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
    return [literal(key.text), bindExpression(value, environment)];
  });
  return { kind: 'call', callee: operators.makeObject, operands };
}

export function makeArray(operands: readonly Expression[]): Expression {
  return { kind: 'call', callee: operators.makeArray, operands };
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
  const { plan: input, columns } = relationOf(query, 1, environment);
  const column: Column = { name: 'array', type: 'any' };
  const callee = aggregateFunctions.get('ARRAY_AGG') as AggregateFunction;
  const calls = [{ column, callee, operands: columns.map(reference), distinct: false, orderBy: [] }];
  const plan: Aggregate = { kind: 'aggregate', input, keys: [], sets: [[]], calls, groupings: [] };
  return {
    kind: 'coalesce',
    operands: [{ kind: 'subquery', test: 'scalar', plan, columns: [column], operands: [] }, makeArray([])],
  };
}

function bindPosition(node: syntax.Expression, environment: Environment): Expression {
  if (node.kind === 'literal' && node.value === 0) {
    environment.binder.invalid(
      node,
      'Positions in an array count from 1',
      'write [1] for the first element, and [-1] for the last',
    );
  }
  return bindExpression(node, environment);
}

export function bindSubscript(node: syntax.ExpressionOf<'subscript' | 'slice'>, environment: Environment): Expression {
  const operand = bindExpression(node.operand, environment);
  if (node.kind === 'subscript') return call(operators.subscript, operand, bindPosition(node.index, environment));
  const from = node.from ? bindPosition(node.from, environment) : literal(1);
  return call(operators.slice, operand, from, node.to ? bindExpression(node.to, environment) : literal(-1));
}

/** ANY over the elements of an array, for a test that has no function of its own. */
function someElement(array: Expression, test: (element: Expression) => Expression): Expression {
  const exists = (truth: true | null): Expression => {
    const element: Column = { name: 'element', type: 'any' };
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
  const isAll = node.quantifier === 'all';
  const operand = bindExpression(node.operand, environment);
  const array = bindExpression(node.array, environment);
  const items = array.kind === 'call' && array.callee === operators.makeArray ? array.operands : undefined;
  if (operator === 'LIKE' || operator === 'ILIKE') {
    // `x LIKE ALL (…)` is `NOT x NOT LIKE ANY (…)`.
    const matchesAny = (text: Expression): Expression => {
      const test = (pattern: Expression): Expression =>
        negatedIf(negated !== isAll, like(operator === 'ILIKE', [text, pattern], environment));
      return items ? connect('or', items.map(test)) : once(array, environment, (list) => someElement(list, test));
    };
    return negatedIf(isAll, once(operand, environment, matchesAny));
  }
  // IN hashes a list of constants or a parameter once, where the functions below would scan it for each row.
  const isIn = (isAll ? NEGATED[operator] : operator) === '=';
  const list =
    array.kind === 'parameter' ? [array] : items?.every((item) => item.kind !== 'parameter') ? items : undefined;
  if (isIn && list) return negatedIf(isAll, { kind: 'in', operands: [operand, ...list] });
  return call(isAll ? operators.allElements : operators.anyElement, operand, array, literal(operator));
}
