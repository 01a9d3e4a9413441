/** Comparisons and IN, of values, of row values and with subqueries. */
import { spend } from '../errors/engine-limits.js';
import { operators } from '../functions/operators.js';
import type * as syntax from '../parse/syntax.js';
import { columnsIn, isRandom, isRepeatable } from '../plan/dependencies.js';
import { type Comparison, compare, connect, type Expression, literal, NEGATED, not } from '../plan/expression.js';
import type { Plan, Relation } from '../plan/plan.js';
import { jsonValid, parseInterval, parseNumber } from '../runtime/index.js';
import { bindAge, builtIn } from './call.js';
import type { Environment } from './environment.js';
import { bindExpression, call, negatedIf, once } from './expression.js';
import { withWidth } from './fields.js';
import { bindShift, isInterval } from './interval.js';
import { bindQuery } from './query.js';
import { bindValues } from './set-operation.js';
import { asComparedDate } from './typed-dates.js';

/** An IN list of more constant rows than this is hashed, and not compared row by row. */
const MOST_ROWS_COMPARED = 8;

export function relationOf(query: syntax.Query, width: number, environment: Environment): Relation {
  return withWidth(bindQuery(query, environment), width, query, environment.binder, 'This subquery');
}

function scalar(query: syntax.Query, position: number, width: number, environment: Environment): Expression {
  const { plan: input, columns } = relationOf(query, width, environment);
  const plan: Plan =
    environment.binder.dialect.severalRows === 'first' ? { kind: 'limit', input, count: literal(1) } : input;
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

function compareRows(operator: Comparison, left: readonly Expression[], right: readonly Expression[]): Expression {
  if (left.length === 1) return compare(operator, left[0], right[0]);
  const equality = (item: Expression, at: number): Expression => compare('=', item, right[at]);
  if (operator === '=') return connect('and', left.map(equality));
  if (operator === '<>') return not(connect('and', left.map(equality)));
  spend(left.length);
  const strict = operator.startsWith('<') ? '<' : '>';
  const rest = compareRows(operator, left.slice(1), right.slice(1));
  return connect('or', [compare(strict, left[0], right[0]), connect('and', [equality(left[0], 0), rest])]);
}

/** Reads constant text by what it is compared with: as JSON in PostgreSQL's `x->'a' = '"b"'`, as an interval, or as a date. */
export function beside(other: Expression, item: Expression, { binder }: Environment): Expression {
  const isJson =
    other.kind === 'call' && (other.callee === operators.jsonMember || other.callee === operators.jsonPath);
  const isJsonText = isJson && item.kind === 'literal' && jsonValid(item.value);
  if (isJsonText && binder.dialect.comparesAsJson) return builtIn('JSON', item);
  const text = item.kind === 'literal' && typeof item.value === 'string' ? item.value : '';
  const isDifference = other.kind === 'arithmetic' && other.operator === '-';
  if (isDifference && binder.dialect.hasDateTypes && !parseNumber(text) && text.includes(' ') && parseInterval(text))
    return call(operators.intervalDays, item);
  return asComparedDate(item, other, binder);
}

/** `x = '[]'` and `x = '{}'`, where `x` may hold an array or an object as well as text. PostgreSQL's empty array is `'{}'`. */
function testEmpty(operand: Expression, text: Expression, environment: Environment): Expression | undefined {
  if (text.kind !== 'literal' || (text.value !== '[]' && text.value !== '{}')) return undefined;
  const types = (text.value === '[]' ? ['array'] : ['array', 'object']).map(literal);
  return once(operand, environment, (value) => ({
    kind: 'case',
    operands: [
      { kind: 'in', operands: [builtIn('TYPEOF', value), ...types] },
      compare('=', builtIn('JSON_LENGTH', value), literal(0)),
      compare('=', value, text),
    ],
  }));
}

export function bindComparison(
  operator: Comparison,
  node: syntax.ExpressionOf<'binary'>,
  environment: Environment,
): Expression {
  const dates = isInterval(node.right) && bindAge(node.left, environment);
  if (dates) {
    // `AGE(a, b) > INTERVAL '18 years'` is `a > b + INTERVAL '18 years'`, which follows the calendar.
    const [later, earlier] = dates;
    return compare(operator, later, bindShift(earlier, false, node.right, environment));
  }
  const width = Math.max(widthOf(node.left), widthOf(node.right));
  const [left, right] = [bindItems(node.left, width, environment), bindItems(node.right, width, environment)];
  const read = (items: Expression[], others: Expression[]): Expression[] =>
    items.map((item, at) => beside(others[at], item, environment));
  const [first, second] = [read(left, right), read(right, left)];
  const emptiness = width === 1 && /^(=|<>)$/.test(operator) && testEmpty(first[0], second[0], environment);
  return emptiness ? negatedIf(operator === '<>', emptiness) : compareRows(operator, first, second);
}

/** Ignores a column's type, which is only a guess. A parameter does not count, as IN already expands its list. */
function mayBeArray(item: Expression): boolean {
  if (item.kind === 'call') return /^(any|first|common)$/.test(item.callee.returns);
  return item.kind !== 'literal' && item.kind !== 'parameter' && item.kind !== 'arithmetic';
}

export function bindInList(node: syntax.ExpressionOf<'inList'>, environment: Environment): Expression {
  const width = widthOf(node.operand);
  const operands = bindItems(node.operand, width, environment);
  const rows = node.items.map((item) => bindItems(item, width, environment));
  if (width === 1 && rows.length === 1 && mayBeArray(rows[0][0]))
    return call(operators.memberOf, operands[0], rows[0][0]);
  if (width === 1)
    return { kind: 'in', operands: operands.concat(rows.map(([item]) => beside(operands[0], item, environment))) };
  if (!operands.every(isRepeatable) || (rows.length > MOST_ROWS_COMPARED && columnsIn(rows.flat()).size === 0)) {
    return { kind: 'subquery', test: '=', ...bindValues(rows), operands };
  }
  return connect(
    'or',
    rows.map((row) => compareRows('=', operands, row)),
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
  const any: Expression = { kind: 'subquery', test, ...relationOf(node.query, width, environment), operands };
  return negated ? not(any) : any;
}
