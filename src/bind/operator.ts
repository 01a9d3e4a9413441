/** Unary and binary operators, and LIKE. */
import type { ScalarFunction } from '../functions/declaration.js';
import { findLike, operators } from '../functions/operators.js';
import { regroupPowers } from '../parse/precedence.js';
import type * as syntax from '../parse/syntax.js';
import { type Expression, literal, not } from '../plan/expression.js';
import { builtIn } from './call.js';
import { bindComparison } from './comparison.js';
import type { Environment } from './environment.js';
import { arithmetic, bindExpression, call, once } from './expression.js';
import { bindIntervalSum } from './interval.js';

type Binary = syntax.ExpressionOf<'binary'>;

const CALLED_OPERATORS: Partial<Record<syntax.BinaryOperator, ScalarFunction>> = {
  DIV: operators.quotient,
  '||': operators.concatenate,
  '&': operators.bitAnd,
  '|': operators.bitOr,
  '^': operators.bitXor,
  '<<': operators.shiftLeft,
  '>>': operators.shiftRight,
  '->': operators.jsonMember,
  '#>': operators.jsonPath,
  '#>>': operators.jsonPathText,
  '@>': operators.contains,
  '&&': operators.overlaps,
  AT: operators.atTimeZone,
  GLOB: operators.glob,
  SIMILAR: operators.similarTo,
};

function givesText(operand: Expression): boolean {
  return operand.kind === 'call' && operand.callee.returns === 'string';
}

export function bindBinary(node: Binary, environment: Environment): Expression {
  const { operator, left, right } = node;
  const { dialect } = environment.binder;
  if (operator === '^' && dialect.caret === 'power') return bindExpression(regroupPowers(node), environment);
  const bindBoth = (): [Expression, Expression] => [
    bindExpression(left, environment),
    bindExpression(right, environment),
  ];
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '%': {
      const result = bindIntervalSum(node, environment) ?? arithmetic(operator, ...bindBoth());
      if (dialect.addsTexts && result.kind === 'arithmetic' && operator === '+' && result.operands.every(givesText)) {
        environment.binder.warn(
          node,
          'NUMBERS_AS_TEXT',
          'Both sides of + are text, so it joins them',
          'write CAST(… AS DOUBLE) to add them',
        );
      }
      return result;
    }
    case '=':
    case '<>':
    case '<':
    case '<=':
    case '>':
    case '>=':
      return bindComparison(operator, node, environment);
    case '~':
    case '~*':
    case 'REGEXP': {
      const ignoresCase = operator === '~*' || (operator === 'REGEXP' && dialect.likeFolding === 'unicode');
      return builtIn('REGEXP_LIKE', ...bindBoth(), ...(ignoresCase ? [literal('i')] : []));
    }
    case '?': {
      const [value, key] = bindBoth();
      const keys = once(value, environment, (json) => ({
        kind: 'coalesce',
        operands: [builtIn('JSON_KEYS', json), json],
      }));
      return builtIn('ARRAY_CONTAINS', keys, key);
    }
    case '->>':
      return call(dialect.arrowKeepsNumbers ? operators.jsonMemberValue : operators.jsonMemberText, ...bindBoth());
    case '<@':
      return call(operators.contains, ...bindBoth().reverse());
    default: {
      const operands = bindBoth();
      const joinsArrays =
        operator === '||' &&
        operands.some((operand) => operand.kind === 'call' && operand.callee === operators.makeArray);
      return call(joinsArrays ? operators.concatArrays : (CALLED_OPERATORS[operator] as ScalarFunction), ...operands);
    }
  }
}

export function bindUnary(
  { operator, operand: node }: syntax.ExpressionOf<'unary'>,
  environment: Environment,
): Expression {
  const operand = bindExpression(node, environment);
  if (operator === '+') return operand;
  if (operator === 'NOT') return not(operand);
  if (operator === '~') return call(operators.bitNot, operand);
  if (operand.kind === 'literal' && typeof operand.value === 'number') return literal(0 - operand.value);
  return call(operators.negate, operand);
}

/** The operands are the text, the pattern, and any ESCAPE. */
export function like(ignoresCase: boolean, operands: readonly Expression[], { binder }: Environment): Expression {
  const { likeClasses, likeFolding, likeEscape } = binder.dialect;
  const [, pattern] = operands;
  // A constant pattern that no dialect reads differently keeps to the plain forms, which have the fast paths.
  const isPlain = pattern.kind === 'literal' && !/[[\\]/.test(`${pattern.value}`);
  const folding = ignoresCase ? 'unicode' : likeFolding;
  const marks = likeEscape && operands.length === 2 && !isPlain ? [literal(likeEscape)] : [];
  return call(findLike(likeClasses || (isPlain && folding !== 'ascii'), folding), ...operands, ...marks);
}
