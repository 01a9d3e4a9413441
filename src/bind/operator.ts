/** Unary and binary operators, and LIKE. */
import type { ScalarFunction } from '../functions/declaration.js';
import { findCast, findLike, operators } from '../functions/operators.js';
import { regroupPowers } from '../parse/precedence.js';
import type * as syntax from '../parse/syntax.js';
import { type Expression, literal, not } from '../plan/expression.js';
import { asText } from './as-text.js';
import type { Binder } from './binder.js';
import { builtIn } from './call.js';
import { bindComparison } from './comparison.js';
import type { Environment } from './environment.js';
import { arithmetic, bindExpression, call, givesText, once } from './expression.js';
import { bindIntervalSum } from './interval.js';
import { isWallClock } from './typed-dates.js';

type Binary = syntax.ExpressionOf<'binary'>;

const CALLED_OPERATORS: Partial<Record<syntax.BinaryOperator, ScalarFunction>> = {
  DIV: operators.quotient,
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

/** A cast to text does not count, as in `path || id::text` it gives an array's element. */
function isPlainText(operand: Expression): boolean {
  if (operand.kind === 'call' && operand.callee === findCast('TEXT', false)) return false;
  return operand.kind === 'literal'
    ? operand.value !== null && !/^\s*[[{]/.test(`${operand.value}`)
    : givesText(operand);
}

/** `||` joins text, unless an operand is written as an array or the dialect lets the values decide. */
function bindConcatenation(operands: Expression[], binder: Binder): Expression {
  const { hasJsonArithmetic } = binder.dialect;
  const isArray = (operand: Expression): boolean => operand.kind === 'call' && operand.callee === operators.makeArray;
  if (operands.some(isArray) && !hasJsonArithmetic) return call(operators.concatArrays, ...operands);
  const isText = !hasJsonArithmetic || (operands.some(isPlainText) && !operands.some(isArray));
  const texts = operands.map((operand) => asText(operand, binder));
  return call(isText ? operators.concatenate : operators.concatenateAny, ...texts);
}

/** PostgreSQL's `data - 'key'` and `data - ARRAY['a', 'b']`. Text that spells a number or a date is subtracted. */
function namesKeys(node: syntax.Expression): boolean {
  if (node.kind === 'cast') return node.type.name === 'TEXT[]';
  if (node.kind !== 'literal') return node.kind === 'array';
  return typeof node.value === 'string' && /^[a-z_$@]/i.test(node.value);
}

/** PostgreSQL's `-` binds tighter than its arrows, so `data - 'a' ->> 'b'` reads into the difference. */
function removingFirst(node: Binary): Binary | undefined {
  const { right } = node;
  if (right.kind !== 'binary' || !/^[-#]>>?$/.test(right.operator)) return undefined;
  const removal = { ...node, right: right.left, end: right.left.end };
  const left = namesKeys(right.left) ? removal : removingFirst(removal);
  return left && { ...right, left, start: node.start };
}

/** MySQL's `a = 1 || b = 2` would be read as `a = (1 || b) = 2`, which is valid and never true. */
export function checkPipes(node: syntax.Expression, binder: Binder): void {
  const sidesOf = (test: syntax.Expression): syntax.Expression[] => {
    if (test.kind === 'binary') return /^(=|<>|[<>]=?)$/.test(test.operator) ? [test.left, test.right] : [];
    if (test.kind === 'like') return [test.operand, test.pattern];
    return test.kind === 'is' || test.kind === 'inList' || test.kind === 'between' ? [test.operand] : [];
  };
  const between = sidesOf(node).flatMap((side, at) => sidesOf(side)[1 - at] ?? []);
  const pipes = between.find((side) => side.kind === 'binary' && side.operator === '||');
  if (pipes) binder.invalid(pipes, '`||` joins text, and not conditions', 'write OR');
}

export function bindBinary(node: Binary, environment: Environment): Expression {
  const { operator, left, right } = node;
  const { dialect } = environment.binder;
  if (operator === '^' && dialect.caret === 'power') return bindExpression(regroupPowers(node), environment);
  const regrouped = operator === '-' && dialect.hasJsonArithmetic && removingFirst(node);
  if (regrouped) return bindExpression(regrouped, environment);
  const bindBoth = (): [Expression, Expression] => [
    bindExpression(left, environment),
    bindExpression(right, environment),
  ];
  if (operator === '-' && dialect.hasJsonArithmetic && namesKeys(right))
    return call(operators.withoutKeys, ...bindBoth());
  if (operator === 'AT' && dialect.hasWallClocks && isWallClock(left, environment.binder))
    return builtIn('CONVERT_TZ', ...bindBoth(), literal('UTC'));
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
    case '?':
    case '?|':
    case '?&': {
      const [value, key] = bindBoth();
      const keys = once(value, environment, (json) => ({
        kind: 'coalesce',
        operands: [builtIn('JSON_KEYS', json), json],
      }));
      if (operator === '?') return builtIn('ARRAY_CONTAINS', keys, key);
      return call(operator === '?|' ? operators.overlaps : operators.contains, keys, key);
    }
    case '->>':
      return call(dialect.arrowKeepsNumbers ? operators.jsonMemberValue : operators.jsonMemberText, ...bindBoth());
    case '<@':
      return call(operators.contains, ...bindBoth().reverse());
    case '||':
      return bindConcatenation(bindBoth(), environment.binder);
    default:
      return call(CALLED_OPERATORS[operator] as ScalarFunction, ...bindBoth());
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
  const [text, pattern, ...written] = operands;
  // A constant pattern that no dialect reads differently keeps to the plain forms, which have the fast paths.
  const isPlain = pattern.kind === 'literal' && !/[[\\]/.test(`${pattern.value}`);
  const folding = ignoresCase ? 'unicode' : likeFolding;
  const marks = likeEscape && operands.length === 2 && !isPlain ? [literal(likeEscape)] : [];
  return call(
    findLike(likeClasses || (isPlain && folding !== 'ascii'), folding),
    asText(text, binder),
    pattern,
    ...written,
    ...marks,
  );
}
