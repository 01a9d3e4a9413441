/** Evaluates what is constant in an expression, with the functions that generated code calls. */

import { callables } from '../functions/callables.js';
import { isRepeatable } from '../plan/dependencies.js';
import {
  type Constant,
  connect,
  type Expression,
  type ExpressionOf,
  literal,
  NEGATED,
  not,
  split,
} from '../plan/expression.js';
import { BY_TYPE, IMPLEMENTATIONS, isPredicate } from '../plan/operations.js';
import { mapOperands, substitute, withSpan } from '../plan/traverse.js';
import { Decimal } from '../runtime/decimal/decimal.js';
import * as runtime from '../runtime/intrinsics.js';
import { QueryError } from '../runtime/query-error.js';
import { isDate } from '../runtime/realms.js';
import { Interval } from '../runtime/scalar/intervals.js';
import { QuickReading } from '../runtime/types/quick-reading.js';
import { ShownType } from '../runtime/types/shown-type.js';
import type { Truth } from '../runtime/values.js';
import { isStatic, unkeyed } from '../types/reading.js';

type Implementation = (...values: unknown[]) => unknown;

/** Folding to longer text would only bloat the code. */
const LONGEST_FOLDED_TEXT = 1000;

function constantOf(expression: Expression): Constant | undefined {
  return expression.kind === 'literal' ? expression.value : undefined;
}

/** The result, or `undefined` on an error, which is left for run time in case no row reaches it. */
function attempt<Result>(evaluate: () => Result): Result | undefined {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}

export function truthOf(expression: Expression): Truth | undefined {
  return expression.kind === 'literal' ? attempt(() => runtime.toTruth(expression.value)) : undefined;
}

/** The value as a literal, if it can be one. */
export function asLiteral(raw: unknown): Expression | undefined {
  const value = runtime.orNull(raw);
  if (typeof value === 'string' && value.length > LONGEST_FOLDED_TEXT) return undefined;
  const isConstant =
    (Object(value) !== value && typeof value !== 'symbol') ||
    isDate(value) ||
    value instanceof Interval ||
    value instanceof Decimal;
  return isConstant ? literal(value as Constant) : undefined;
}

function evaluate(expression: Expression, values: readonly Constant[]): unknown {
  const [first, second] = values;
  const { reading } = expression;
  if (reading && !isStatic(reading)) return undefined;
  const known =
    reading && new QuickReading(new ShownType(reading.left.traits), new ShownType(reading.right.traits), reading.use);
  switch (expression.kind) {
    case 'compare':
      return runtime[IMPLEMENTATIONS[expression.operator]](first, second);
    case 'arithmetic':
      return known
        ? runtime[BY_TYPE[expression.operator]](known, first, second)
        : runtime[IMPLEMENTATIONS[expression.operator]](first, second);
    case 'not':
      return runtime.not(runtime.toTruth(first));
    case 'is':
      return expression.value === null ? first === null : runtime.toTruth(first) === expression.value;
    case 'in':
      return runtime.anyOf(first, values.slice(1));
    case 'property':
      return null;
    case 'call': {
      const { implementation, factory, changes, isNeverFolded, reads } = expression.callee;
      const target = callables[implementation] as Implementation;
      if (changes || isNeverFolded) return undefined;
      return ((factory ? target() : target) as Implementation)(...(reads ? [known, ...values] : values));
    }
    case 'literal':
    case 'column':
    case 'parameter':
    case 'and':
    case 'or':
    case 'case':
    case 'coalesce':
    case 'userCall':
    case 'let':
    case 'subquery':
      return undefined;
    default:
      return expression satisfies never;
  }
}

function foldConnective(expression: ExpressionOf<'and' | 'or'>): Expression {
  const decisive = expression.kind === 'or';
  const all = split(expression.kind, expression);
  if (all.some((operand) => truthOf(operand) === decisive)) return literal(decisive);
  const rest = all.filter((operand) => truthOf(operand) !== !decisive);
  if (rest.length && rest.every((operand) => truthOf(operand) === null)) return literal(null);
  // `5 AND TRUE` is true, not 5.
  return rest.length === 1 && !isPredicate(rest[0]) ? expression : connect(expression.kind, rest);
}

function foldCase({ operands }: Expression): Expression {
  const kept: Expression[] = [];
  let otherwise = operands[operands.length - 1];
  for (let at = 0; at + 1 < operands.length; at += 2) {
    const truth = truthOf(operands[at]);
    if (truth === undefined) kept.push(operands[at], operands[at + 1]);
    if (truth !== true) continue;
    otherwise = operands[at + 1];
    break;
  }
  return kept.length ? { kind: 'case', operands: [...kept, otherwise] } : otherwise;
}

function foldCoalesce(expression: Expression): Expression {
  const rest = expression.operands.filter((operand) => constantOf(operand) !== null);
  const last = rest.findIndex((operand) => operand.kind === 'literal');
  const operands = last < 0 ? rest : rest.slice(0, last + 1);
  return operands.length > 1 ? { kind: 'coalesce', operands } : (operands[0] ?? literal(null));
}

/** Moves NOT inwards, where other rules can see what is compared. */
function foldNot(expression: Expression): Expression {
  const [operand] = expression.operands;
  if (operand.kind === 'compare') return { ...operand, operator: NEGATED[operand.operator] };
  if (operand.kind === 'not' && isPredicate(operand.operands[0])) return operand.operands[0];
  if (operand.kind !== 'and' && operand.kind !== 'or') return expression;
  return foldNode({
    kind: operand.kind === 'and' ? 'or' : 'and',
    operands: operand.operands.map((inner) => foldNode(not(inner))),
  });
}

function foldNode(expression: Expression): Expression {
  const values = expression.operands.map(constantOf);
  if (values.every((value) => value !== undefined)) {
    const result = attempt(() => evaluate(expression, values));
    const folded = result === undefined ? undefined : asLiteral(result);
    if (folded) return folded;
  }
  switch (expression.kind) {
    case 'and':
    case 'or':
      return foldConnective(expression);
    case 'case':
      return foldCase(expression);
    case 'coalesce':
      return foldCoalesce(expression);
    case 'not':
      return foldNot(expression);
    case 'compare':
    case 'arithmetic':
      return expression.operands.some((operand) => constantOf(unkeyed(operand)) === null) && isRepeatable(expression)
        ? literal(null)
        : expression;
    case 'let': {
      const [value, body] = expression.operands;
      if (value.kind !== 'literal' && value.kind !== 'column') return expression;
      return fold(
        substitute(body, (part) => (part.kind === 'column' && part.column === expression.column ? value : undefined)),
      );
    }
    case 'literal':
    case 'column':
    case 'parameter':
    case 'is':
    case 'in':
    case 'call':
    case 'userCall':
    case 'property':
    case 'subquery':
      return expression;
  }
}

export function fold(expression: Expression): Expression {
  return expression.kind === 'literal' || expression.kind === 'column'
    ? expression
    : withSpan(foldNode(mapOperands(expression, fold)), expression.span);
}
