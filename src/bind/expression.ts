import { spend } from '../errors/engine-limits.js';
import { suggest } from '../errors/suggest.js';
import type { ScalarFunction } from '../functions/declaration.js';
import { castTypeNames, findCast, operators } from '../functions/operators.js';
import type * as syntax from '../parse/syntax.js';
import {
  type ArithmeticOperator,
  type Column,
  compare,
  connect,
  type Expression,
  is,
  literal,
  not,
  reference,
} from '../plan/expression.js';
import { withSpan } from '../plan/traverse.js';
import { asText } from './as-text.js';
import type { Binder } from './binder.js';
import { bindCall, bindClock, builtIn } from './call.js';
import { bindCollate, spreadCollation } from './collation.js';
import { beside, bindInList, bindSubquery } from './comparison.js';
import type { Dialect } from './dialects.js';
import type { Environment } from './environment.js';
import { bindDays, isInterval } from './interval.js';
import { bindArrayQuery, bindObject, bindQuantifiedArray, bindSubscript, makeArray } from './nested.js';
import { bindBinary, bindUnary, checkPipes, like } from './operator.js';
import { bindReference, property } from './reference.js';
import { unifyDates } from './typed-dates.js';

export function call(callee: ScalarFunction, ...operands: Expression[]): Expression {
  return { kind: 'call', callee, operands };
}

export function arithmetic(operator: ArithmeticOperator, left: Expression, right: Expression): Expression {
  return { kind: 'arithmetic', operator, operands: [left, right] };
}

/** Judged by the query's text alone, as a column's type is only a guess. */
export function givesText(operand: Expression): boolean {
  return operand.kind === 'call' && operand.callee.returns === 'string';
}

/** A CASE of conditions and results in turn, and then the ELSE. */
export function choose(operands: readonly Expression[], binder: Binder): Expression {
  const isResult = (_: Expression, at: number): boolean => at % 2 === 1 || at === operands.length - 1;
  const results = unifyDates(operands.filter(isResult), binder);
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
          subject && value ? compare('=', value, beside(subject, bind(when), environment)) : bind(when),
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
  let value = bindExpression(operand, environment);
  if (binder.dialect.castRounds && callee === findCast('INTEGER', lenient)) {
    value = builtIn('ROUND', call(findCast('DECIMAL', lenient) as ScalarFunction, value));
  }
  if (callee === findCast('TEXT', lenient)) value = asText(value, binder);
  return call(callee, value, ...sizes.map(literal));
}

/** Text as the dialect reads it. Among MySQL's escapes, `\%` and `\_` keep their backslash for LIKE. */
export function textIn({ backslashEscapes }: Dialect, text: string): string {
  if (!backslashEscapes) return text;
  return text.replace(/\\([^%_])/gs, (_, mark: string) => '\0\b\n\r\t\x1a'['0bnrtZ'.indexOf(mark)] ?? mark);
}

export function bindExpression(node: syntax.Expression, environment: Environment): Expression {
  return withSpan(bindNode(spreadCollation(node), environment), node);
}

function bindNode(node: syntax.Expression, environment: Environment): Expression {
  spend(20);
  const bind = (part: syntax.Expression): Expression => bindExpression(part, environment);
  if (environment.binder.dialect.functions === 'mysql') checkPipes(node, environment.binder);
  if (isInterval(node)) return bindDays(node, environment);
  switch (node.kind) {
    case 'literal':
      return literal(typeof node.value === 'string' ? textIn(environment.binder.dialect, node.value) : node.value);
    case 'reference':
      return bindClock(node, environment) ?? bindReference(node, environment);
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
      const operand = bind(node.operand);
      const [low, high] = [node.low, node.high].map((end) => beside(operand, bind(end), environment));
      const within = (value: Expression): Expression =>
        connect('and', [compare('>=', value, low), compare('<=', value, high)]);
      return negatedIf(node.negated, once(operand, environment, within));
    }
    case 'like': {
      const operands = [node.operand, node.pattern, ...(node.escape ? [node.escape] : [])].map(bind);
      return negatedIf(node.negated, like(node.ignoreCase, operands, environment));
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
      return bindDays(node, environment);
    case 'row':
      return environment.binder.invalid(
        node,
        'A list in parentheses is not a value',
        'it can be compared, or used with IN; for a value, write ARRAY[a, b] or { a, b }',
      );
  }
}
