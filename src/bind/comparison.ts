/** Comparisons and IN, of values, of row values and with subqueries. */

import { spend } from '../errors/engine-limits.js';
import { operators } from '../functions/operators.js';
import type * as syntax from '../parse/syntax.js';
import { columnsIn, isRandom, isRepeatable } from '../plan/dependencies.js';
import {
  type Comparison,
  compare,
  connect,
  type Expression,
  is,
  literal,
  NEGATED,
  not,
  reference,
} from '../plan/expression.js';
import type { Plan, Relation } from '../plan/plan.js';
import { ARRAY, JSON_VALUE, OTHER } from '../runtime/types/traits.js';
import { mayBe } from '../types/type.js';
import { typeOf } from '../types/type-of.js';
import type { Binder } from './binder.js';
import { builtIn, comparable } from './coercion.js';
import type { Environment } from './environment.js';
import { bindExpression, call, negatedIf, once } from './expression.js';
import { toRelation, withWidth } from './fields.js';
import { compareValues, isAmong, keyersFor, keysForList } from './keys.js';
import { bindQuery } from './query.js';
import { bindValues } from './set-operation.js';

/** An IN list of more constant rows than this is hashed, and not compared row by row. */
const MOST_ROWS_COMPARED = 8;

const NESTED = ARRAY | JSON_VALUE | OTHER;

export function relationOf(query: syntax.Query, width: number, environment: Environment): Relation {
  return withWidth(bindQuery(query, environment), width, query, environment.binder, 'This subquery');
}

function scalar(query: syntax.Query, position: number, width: number, environment: Environment): Expression {
  const { plan: input, columns } = relationOf(query, width, environment);
  const plan: Plan = environment.binder.dialect.takesFirstRow ? { kind: 'limit', input, count: literal(1) } : input;
  return { kind: 'subquery', test: 'scalar', plan, columns: [columns[position]], operands: [] };
}

function widthOf(node: syntax.Expression): number {
  return node.kind === 'row' ? node.items.length : 1;
}

function bindItems(node: syntax.Expression, width: number, environment: Environment): Expression[] {
  if (node.kind === 'subquery') {
    // The subquery runs once for each column of the row value.
    const items = Array.from({ length: width }, (_, at) => scalar(node.query, at, width, environment));
    if (width < 2 || !isRandom(items[0])) return items;
    environment.binder.fail(node, 'UNSUPPORTED', 'A row cannot be compared with a random subquery', 'use IN');
  }
  if (widthOf(node) !== width || width === 0) {
    environment.binder.invalid(node, `${widthOf(node)} values cannot be compared with ${width}`);
  }
  return (node.kind === 'row' ? node.items : [node]).map((item) => bindExpression(item, environment));
}

function compareItems(operator: Comparison, left: Expression, right: Expression, binder: Binder): Expression {
  if (!binder.dialect.ranksNullsInRows) return compareValues(operator, left, right, binder);
  return once(left, { binder }, (one) =>
    once(right, { binder }, (other) => ({
      kind: 'coalesce',
      operands: [compareValues(operator, one, other, binder), compare(operator, is(one, null), is(other, null))],
    })),
  );
}

function compareRows(
  operator: Comparison,
  left: readonly Expression[],
  right: readonly Expression[],
  binder: Binder,
): Expression {
  if (left.length === 1) return compareValues(operator, left[0], right[0], binder);
  const item = (test: Comparison, at: number): Expression => compareItems(test, left[at], right[at], binder);
  if (operator === '=' || operator === '<>')
    return negatedIf(
      operator === '<>',
      connect(
        'and',
        left.map((_, at) => item('=', at)),
      ),
    );
  spend(left.length ** 2);
  return left
    .slice(0, -1)
    .reduceRight(
      (rest, _, at) =>
        connect('or', [item(operator.startsWith('<') ? '<' : '>', at), connect('and', [item('=', at), rest])]),
      item(operator, left.length - 1),
    );
}

/** `x = '[]'` and `x = '{}'`, where `x` may hold an array or an object as well as text. PostgreSQL's empty array is `'{}'`. */
function testEmpty(operand: Expression, empty: Expression, binder: Binder): Expression | undefined {
  const { text } = typeOf(empty);
  if ((text !== '[]' && text !== '{}') || !mayBe(typeOf(operand), NESTED)) return undefined;
  const types = (text === '[]' ? ['array'] : ['array', 'object']).map(literal);
  return once(operand, { binder }, (value) => ({
    kind: 'case',
    operands: [
      { kind: 'in', operands: [builtIn(binder, 'TYPEOF', value), ...types] },
      compare('=', builtIn(binder, 'JSON_LENGTH', value), builtIn(binder, 'JSON_LENGTH', empty)),
      compare('=', value, empty),
    ],
  }));
}

export function bindEquality(one: Expression, other: Expression, binder: Binder): Expression {
  const [left, right] = [
    binder.dialect.asCompared(one, typeOf(other), binder),
    binder.dialect.asCompared(other, typeOf(one), binder),
  ];
  return testEmpty(left, right, binder) ?? compareValues('=', left, right, binder);
}

export function bindComparison(
  operator: Comparison,
  node: syntax.ExpressionOf<'binary'>,
  environment: Environment,
): Expression {
  const { binder } = environment;
  const width = Math.max(widthOf(node.left), widthOf(node.right));
  const [left, right] = [bindItems(node.left, width, environment), bindItems(node.right, width, environment)];
  const read = (items: Expression[], others: Expression[]): Expression[] =>
    items.map((item, at) => binder.dialect.asCompared(item, typeOf(others[at]), binder));
  const [first, second] = [read(left, right), read(right, left)];
  const emptiness = width === 1 && /^(=|<>)$/.test(operator) && testEmpty(first[0], second[0], binder);
  return emptiness ? negatedIf(operator === '<>', emptiness) : compareRows(operator, first, second, binder);
}

/** `operands <test> ANY (rows)`. */
function compareWithRows(test: Comparison, given: readonly Expression[], rows: Relation, binder: Binder): Expression {
  const pairs = given.map(comparable).map((operand, at) => {
    const value = comparable(reference(rows.columns[at]));
    const [first, second] = keyersFor(test, typeOf(operand), typeOf(value), binder);
    return { operand: first(operand), name: rows.columns[at].name, expression: second(value) };
  });
  return { kind: 'subquery', test, ...toRelation(rows.plan, pairs), operands: pairs.map(({ operand }) => operand) };
}

export function bindInList(node: syntax.ExpressionOf<'inList'>, environment: Environment): Expression {
  const { binder } = environment;
  const width = widthOf(node.operand);
  const operands = bindItems(node.operand, width, environment);
  const rows = node.items.map((item) => bindItems(item, width, environment));
  const [[only] = []] = rows;
  const own = node.isBare && width === 1 && binder.dialect.operators.IN?.([operands[0], only], binder);
  if (own) return own;
  // IN itself expands a parameter's list.
  if (width === 1 && rows.length === 1 && only.kind !== 'parameter' && mayBe(typeOf(only), NESTED))
    return call(operators.memberOf, ...keysForList('=', operands[0], only, binder));
  if (width === 1)
    return isAmong(
      operands[0],
      rows.map(([item]) => binder.dialect.asCompared(item, typeOf(operands[0]), binder)),
      binder,
    );
  if (!operands.every(isRepeatable) || (rows.length > MOST_ROWS_COMPARED && columnsIn(rows.flat()).size === 0))
    return compareWithRows('=', operands, bindValues(rows, binder), binder);
  return connect(
    'or',
    rows.map((row) => compareRows('=', operands, row, binder)),
  );
}

export function bindSubquery(
  node: syntax.ExpressionOf<'inQuery' | 'quantified' | 'exists' | 'subquery'>,
  environment: Environment,
): Expression {
  if (node.kind !== 'inQuery' && node.kind !== 'quantified') {
    if (node.kind === 'subquery') return scalar(node.query, 0, 1, environment);
    return {
      kind: 'subquery',
      test: 'exists',
      plan: bindQuery(node.query, environment).plan,
      columns: [],
      operands: [],
    };
  }
  // `x > ALL (…)` is `NOT x <= ANY (…)`.
  const negated = node.kind === 'inQuery' ? node.negated : node.quantifier === 'all';
  const test = node.kind === 'inQuery' ? '=' : negated ? NEGATED[node.operator] : node.operator;
  const width = widthOf(node.operand);
  if (width > 1 && test !== '=') {
    environment.binder.fail(node, 'UNSUPPORTED', 'A row value can meet a subquery through IN and NOT IN only');
  }
  const operands = bindItems(node.operand, width, environment);
  const any = compareWithRows(test, operands, relationOf(node.query, width, environment), environment.binder);
  return negated ? not(any) : any;
}
