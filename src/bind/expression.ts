import { spend } from '../errors/engine-limits.js';
import { suggest } from '../errors/suggest.js';
import type { ScalarFunction } from '../functions/declaration.js';
import { castTypeNames, findCast, operators } from '../functions/operators.js';
import type * as syntax from '../parse/syntax.js';
import { type Column, compare, connect, type Expression, is, literal, not, reference } from '../plan/expression.js';
import { withSpan } from '../plan/traverse.js';
import { bindCall, bindClock } from './call.js';
import { bindComparison, bindInList, bindSubquery } from './comparison.js';
import type { Environment } from './environment.js';
import { bindIntervalSum } from './interval.js';
import { bindReference, property } from './reference.js';

const CALLED_OPERATORS: Partial<Record<syntax.BinaryOperator, ScalarFunction>> = {
  DIV: operators.quotient,
  '||': operators.concatenate,
  '&': operators.bitAnd,
  '|': operators.bitOr,
  '^': operators.bitXor,
  '<<': operators.shiftLeft,
  '>>': operators.shiftRight,
};

export function call(callee: ScalarFunction, ...operands: Expression[]): Expression {
  return { kind: 'call', callee, operands };
}

function negatedIf(negated: boolean, condition: Expression): Expression {
  return negated ? not(condition) : condition;
}

/** Lets `use` mention the value many times, while it is evaluated once. */
function once(value: Expression, environment: Environment, use: (value: Expression) => Expression): Expression {
  if (value.kind === 'column' || value.kind === 'literal' || value.kind === 'parameter') return use(value);
  const column: Column = environment.binder.letColumn(value);
  return { kind: 'let', column, operands: [value, use(reference(column))] };
}

function bindBinary(node: syntax.ExpressionOf<'binary'>, environment: Environment): Expression {
  const { operator } = node;
  const callee = CALLED_OPERATORS[operator];
  const bindBoth = (): Expression[] => [
    bindExpression(node.left, environment),
    bindExpression(node.right, environment),
  ];
  if (callee) return call(callee, ...bindBoth());
  if (operator === '+' || operator === '-' || operator === '*' || operator === '/' || operator === '%') {
    return bindIntervalSum(node, environment) ?? { kind: 'arithmetic', operator, operands: bindBoth() };
  }
  if (!/^(=|<>|[<>]=?)$/.test(operator)) environment.binder.fail(node, 'UNSUPPORTED', 'This operator is not supported');
  return bindComparison(operator as syntax.Comparison, node, environment);
}

function bindUnary({ operator, operand: node }: syntax.ExpressionOf<'unary'>, environment: Environment): Expression {
  const operand = bindExpression(node, environment);
  if (operator === '+') return operand;
  if (operator === 'NOT') return not(operand);
  if (operator === '~') return call(operators.bitNot, operand);
  if (operand.kind === 'literal' && typeof operand.value === 'number') return literal(0 - operand.value);
  return call(operators.negate, operand);
}

function bindCase(node: syntax.ExpressionOf<'case'>, environment: Environment): Expression {
  const bind = (part: syntax.Expression): Expression => bindExpression(part, environment);
  const build = (value?: Expression): Expression => ({
    kind: 'case',
    operands: [
      ...node.branches.flatMap(({ when, result }) => [
        value ? compare('=', value, bind(when)) : bind(when),
        bind(result),
      ]),
      node.otherwise ? bind(node.otherwise) : literal(null),
    ],
  });
  return node.operand ? once(bind(node.operand), environment, build) : build();
}

function bindCast({ operand, type, lenient }: syntax.ExpressionOf<'cast'>, environment: Environment): Expression {
  const { binder } = environment;
  const callee =
    findCast(type.name, lenient) ??
    binder.invalid(type, `There is no type \`${type.name}\``, suggest(type.name, castTypeNames, 'types'));
  const most = callee.parameters.length - 1;
  if (type.sizes.length > most) binder.invalid(type, `${type.name} takes ${most ? `at most ${most}` : 'no'} sizes`);
  return call(callee, bindExpression(operand, environment), ...type.sizes.map(literal));
}

export function bindExpression(node: syntax.Expression, environment: Environment): Expression {
  return withSpan(bindNode(node, environment), node);
}

function bindNode(node: syntax.Expression, environment: Environment): Expression {
  spend(20);
  const bind = (part: syntax.Expression): Expression => bindExpression(part, environment);
  switch (node.kind) {
    case 'literal':
      return literal(node.value);
    case 'reference':
      return bindClock(node) ?? bindReference(node, environment);
    case 'property':
      return property(bind(node.operand), node.name);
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
      return negatedIf(node.negated, call(operators.distinctFrom, bind(node.left), bind(node.right)));
    case 'between': {
      const within = (value: Expression): Expression =>
        connect('and', [compare('>=', value, bind(node.low)), compare('<=', value, bind(node.high))]);
      return negatedIf(node.negated, once(bind(node.operand), environment, within));
    }
    case 'like': {
      const operands = [node.operand, node.pattern, ...(node.escape ? [node.escape] : [])].map(bind);
      return negatedIf(node.negated, call(node.ignoreCase ? operators.ilike : operators.like, ...operands));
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
    case 'array':
    case 'object':
    case 'arrayQuery':
    case 'quantifiedArray':
      return environment.binder.fail(node, 'UNSUPPORTED', 'This form is not supported');
    case 'case':
      return bindCase(node, environment);
    case 'cast':
      return bindCast(node, environment);
    case 'call':
      return bindCall(node, environment);
    case 'interval':
      return environment.binder.invalid(node, 'An INTERVAL can only be added to a date or subtracted from one');
    case 'row':
      return environment.binder.invalid(
        node,
        'A list in parentheses is not a value',
        'it can be compared, or used with IN',
      );
  }
}
