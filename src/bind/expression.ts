import { spend } from '../errors/engine-limits.js';
import { suggest } from '../errors/suggest.js';
import type { ScalarFunction, Signature } from '../functions/declaration.js';
import { castTypeNames, findCast, operators } from '../functions/operators.js';
import type * as syntax from '../parse/syntax.js';
import {
  type ArithmeticOperator,
  type Column,
  connect,
  type Expression,
  is,
  literal,
  not,
  reference,
} from '../plan/expression.js';
import { withSpan } from '../plan/traverse.js';
import { parseDecimal } from '../runtime/decimal/decimal.js';
import { parseInterval } from '../runtime/scalar/intervals.js';
import { TYPES } from '../types/type.js';
import { resultsOf, typeOf } from '../types/type-of.js';
import type { Binder } from './binder.js';
import { bindCall, bindClock } from './call.js';
import { alternatives, apply } from './coercion.js';
import { bindCollate } from './collation.js';
import { bindEquality, bindInList, bindSubquery } from './comparison.js';
import type { Environment } from './environment.js';
import { compareValues, keysFor } from './keys.js';
import { bindComprehension } from './lists.js';
import { bindArrayQuery, bindObject, bindQuantifiedArray, bindSubscript, makeArray } from './nested.js';
import { bindBinary, bindUnary, like } from './operator.js';
import { bindReference, property } from './reference.js';

export function call(callee: ScalarFunction, ...operands: Expression[]): Expression {
  return { kind: 'call', callee, operands };
}

export type Arity = Pick<Signature, 'required' | 'variadic'> & { readonly parameters: { readonly length: number } };

export function takes({ required, parameters, variadic }: Arity, count: number): boolean {
  return count >= required && (variadic || count <= parameters.length);
}

export function cast(typeName: string, value: Expression, binder: Binder): Expression {
  return apply(findCast(typeName, false) as ScalarFunction, [value], binder);
}

export function arithmetic(operator: ArithmeticOperator, left: Expression, right: Expression): Expression {
  return { kind: 'arithmetic', operator, operands: [left, right] };
}

/** A CASE of conditions and results in turn, and then the ELSE. */
export function choose(operands: readonly Expression[], binder: Binder): Expression {
  const isResult = (_: Expression, at: number): boolean => at % 2 === 1 || at === operands.length - 1;
  const results = alternatives(resultsOf(operands), binder);
  return {
    kind: 'case',
    operands: operands.map((operand, at) => (isResult(operand, at) ? results[at >> 1] : operand)),
  };
}

export function negatedIf(negated: boolean, condition: Expression): Expression {
  return negated ? not(condition) : condition;
}

/** Lets `use` mention the value many times, while it is evaluated once. */
export function once(
  value: Expression,
  environment: Pick<Environment, 'binder'>,
  use: (value: Expression) => Expression,
): Expression {
  if (value.kind === 'column' || value.kind === 'literal' || value.kind === 'parameter') return use(value);
  const column: Column = environment.binder.letColumn(value);
  return { kind: 'let', column, operands: [value, use(reference(column))] };
}

function bindCase(node: syntax.ExpressionOf<'case'>, environment: Environment): Expression {
  const bind = (part: syntax.Expression): Expression => bindExpression(part, environment);
  const subject = node.operand && bind(node.operand);
  const build = (value?: Expression): Expression =>
    choose(
      [
        ...node.branches.flatMap(({ when, result }) => [
          value ? bindEquality(value, bind(when), environment.binder) : bind(when),
          bind(result),
        ]),
        node.otherwise ? bind(node.otherwise) : literal(null),
      ],
      environment.binder,
    );
  return subject ? once(subject, environment, build) : build();
}

export function bindCast(
  { operand, type, lenient }: syntax.ExpressionOf<'cast'>,
  environment: Environment,
): Expression {
  const { binder } = environment;
  const callee =
    findCast(type.name, lenient) ??
    binder.invalid(type, `There is no type \`${type.name}\``, suggest(type.name, castTypeNames, 'types'));
  // The sizes of `VARCHAR(9)[]` and the digits of `TIMESTAMP(3)` change nothing.
  const sizes = /\]$|^(DATE)?TIME/.test(type.name) ? [] : type.sizes;
  const most = callee.parameters.length - 1;
  if (sizes.length > most) binder.invalid(type, `${type.name} takes ${most ? `at most ${most}` : 'no'} sizes`);
  const operands = [bindExpression(operand, environment), ...sizes.map(literal)];
  const [{ text }] = operands.map(typeOf);
  if (callee.returns === 'interval' && !lenient && text !== undefined && !parseInterval(text)) {
    binder.invalid(
      operand,
      'An INTERVAL needs an amount and a unit',
      "write INTERVAL '3' DAY; the units are YEAR, QUARTER, MONTH, WEEK, DAY, HOUR, MINUTE, SECOND and MILLISECOND",
    );
  }
  return binder.dialect.operators[callee.name]?.(operands, binder) ?? apply(callee, operands, binder);
}

function bindInterval(
  { amount, unit, ...span }: syntax.ExpressionOf<'interval'>,
  environment: Environment,
): Expression {
  if (unit)
    return apply(operators.interval, [bindExpression(amount, environment), literal(unit.text)], environment.binder);
  const type = { ...span, name: 'INTERVAL', sizes: [] };
  return bindCast({ ...span, kind: 'cast', operand: amount, type, lenient: false }, environment);
}

function bindLiteral({ value, digits }: syntax.ExpressionOf<'literal'>, { dialect }: Binder): Expression {
  if (digits !== undefined && !/e/i.test(digits)) return literal(parseDecimal(digits));
  if (digits !== undefined) return { ...literal(value), type: { ...TYPES.number, isConstant: true } };
  return literal(typeof value === 'string' ? dialect.readText(value) : value);
}

export function bindExpression(node: syntax.Expression, environment: Environment): Expression {
  return withSpan(bindNode(environment.binder.dialect.regroup(node, environment.binder), environment), node);
}

function bindNode(node: syntax.Expression, environment: Environment): Expression {
  spend(20);
  const bind = (part: syntax.Expression): Expression => bindExpression(part, environment);
  const { binder } = environment;
  switch (node.kind) {
    case 'literal':
      return bindLiteral(node, binder);
    case 'reference':
      return bindClock(node, environment) ?? bindReference(node, environment);
    case 'property':
      return property(bind(node.operand), node.name, binder);
    case 'parameter':
      environment.binder.parameters.add(node.key);
      return { kind: 'parameter', key: node.key, operands: [] };
    case 'unary':
      return bindUnary(node, environment);
    case 'binary':
      return bindBinary(node, environment);
    case 'and':
    case 'or':
      return connect(node.kind, node.operands.map(bind));
    case 'is':
      return negatedIf(
        node.negated,
        is(bind(node.operand), node.test === 'true' || (node.test === 'false' ? false : null)),
      );
    case 'distinctFrom':
      return negatedIf(
        node.negated,
        call(operators.distinctFrom, ...keysFor('=', bind(node.left), bind(node.right), binder)),
      );
    case 'between': {
      const operand = bind(node.operand);
      const [low, high] = [node.low, node.high].map(bind);
      const within = (value: Expression): Expression =>
        connect('and', [compareValues('>=', value, low, binder), compareValues('<=', value, high, binder)]);
      return negatedIf(node.negated, once(operand, environment, within));
    }
    case 'like': {
      const operands = [node.operand, node.pattern, ...(node.escape ? [node.escape] : [])].map(bind);
      return negatedIf(node.negated, like(node.ignoreCase, operands, binder));
    }
    case 'inList':
      return negatedIf(node.negated, bindInList(node, environment));
    case 'inQuery':
    case 'quantified':
    case 'exists':
    case 'subquery':
      return bindSubquery(node, environment);
    case 'subscript':
    case 'slice':
      return bindSubscript(node, environment);
    case 'collate':
      return bindCollate(node, environment);
    case 'array':
      return makeArray(node.items.map(bind));
    case 'comprehension':
      return bindComprehension(node, environment);
    case 'object':
      return bindObject(node, environment);
    case 'arrayQuery':
      return bindArrayQuery(node, environment);
    case 'quantifiedArray':
      return bindQuantifiedArray(node, environment);
    case 'case':
      return bindCase(node, environment);
    case 'cast':
      return bindCast(node, environment);
    case 'call':
      return bindCall(node, environment);
    case 'interval':
      return bindInterval(node, environment);
    case 'row':
      return environment.binder.invalid(
        node,
        'A list in parentheses is not a value',
        'it can be compared, or used with IN; for a value, write ARRAY[a, b] or { a, b }',
      );
  }
}
