import type { RuntimeName, ValueType } from '../functions/declaration.js';
import { valueTypeOfValue } from '../types/likely.js';
import type { ArithmeticOperator, Comparison, Expression } from './expression.js';
import type { Plan } from './plan.js';
import type { Storage } from './table.js';
import { inputsOf } from './traverse.js';

/** The runtime function for each operator. Folding and generated code call the same ones. */
export const IMPLEMENTATIONS = {
  '=': 'equal',
  '<>': 'notEqual',
  '<': 'less',
  '<=': 'lessOrEqual',
  '>': 'greater',
  '>=': 'greaterOrEqual',
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '%': 'remainder',
} as const satisfies Record<Comparison | ArithmeticOperator, RuntimeName>;

/** The same for arithmetic that has a reading, which they take first. */
export const BY_TYPE = {
  '+': 'addByType',
  '-': 'subtractByType',
  '*': 'multiplyByType',
  '/': 'divideByType',
  '%': 'remainderByType',
} as const satisfies Record<ArithmeticOperator, RuntimeName>;

/** Whether the expression always gives `true`, `false` or `null`, whatever the rows hold. */
export function isPredicate(expression: Expression): boolean {
  switch (expression.kind) {
    case 'compare':
    case 'and':
    case 'or':
    case 'not':
    case 'is':
    case 'in':
      return true;
    case 'literal':
      return expression.value === null || typeof expression.value === 'boolean';
    case 'call':
      return expression.callee.returns === 'boolean';
    case 'let':
      return isPredicate(expression.operands[1]);
    case 'subquery':
      return expression.test !== 'scalar';
    case 'column':
    case 'parameter':
    case 'arithmetic':
    case 'case':
    case 'coalesce':
    case 'userCall':
    case 'property':
      return false;
  }
}

/** Whether the expression is NULL whenever one of its operands is. */
export function isStrict(expression: Expression): boolean {
  if (expression.kind === 'call') return expression.callee.nulls.startsWith('strict');
  return ['compare', 'arithmetic', 'property', 'not'].includes(expression.kind);
}

const CERTAIN_TYPES: Partial<Record<Storage['kind'], ValueType>> = {
  int: 'number',
  float: 'number',
  number: 'number',
  date: 'date',
  boolean: 'boolean',
  numerals: 'string',
  codes: 'string',
  strings: 'string',
  text: 'string',
};

/** The type of a literal or of a snapshot's column, which no row can prove wrong. */
function certainType(expression: Expression): ValueType | undefined {
  if (expression.kind === 'literal') return valueTypeOfValue(expression.value);
  const source = expression.kind === 'column' ? expression.column.source : undefined;
  const storage = source?.column && source.table.storage?.(source.column.name);
  return storage && CERTAIN_TYPES[storage.kind];
}

/** Whether computing its value could throw for some row. */
export function canFail(expression: Expression): boolean {
  const { kind, operands } = expression;
  const type = kind === 'compare' || kind === 'in' ? certainType(operands[0]) : undefined;
  if (type && operands.every((operand) => certainType(operand) === type)) return false;
  if (kind === 'and' || kind === 'or' || kind === 'not') return operands.some(canFailAsCondition);
  const isSafe =
    ['literal', 'column', 'parameter', 'coalesce'].includes(kind) ||
    (kind === 'is' && expression.value === null) ||
    (kind === 'call' && expression.callee.cannotFail);
  return !isSafe || operands.some(canFail);
}

/** Whether some row could make it throw. Even `=` does, on an instance of a class. */
export function canFailAsCondition(condition: Expression): boolean {
  return !isPredicate(condition) || canFail(condition);
}

/** Whether a row of the plan may come with a failure that has yet to be raised. */
export function mayDefer(plan: Plan): boolean {
  if (plan.kind === 'sharedScan' || (plan.kind === 'join' && (plan.keys.length > 0 || plan.type !== 'inner')))
    return true;
  const defers = 'conditions' in plan && plan.conditions.some(({ onFailure }) => onFailure === 'defer');
  return defers || inputsOf(plan).some(mayDefer);
}
