import { spend } from '../errors/engine-limits.js';
import { printable } from '../errors/printable.js';
import { Decimal } from '../runtime/decimal/decimal.js';
import { isDate } from '../runtime/realms.js';
import { Interval } from '../runtime/scalar/intervals.js';
import { type Column, type Constant, type Expression, type Subquery, uncoerced } from './expression.js';

/** Supplies labels for the columns and subqueries that an expression refers to. */
export interface Labels {
  readonly column: (column: Column) => string;
  readonly subquery: (subquery: Subquery) => string;
}

const MOST_ITEMS_SHOWN = 20;

export function printName(name: string): string {
  return /^([\p{L}_$][\p{L}\d_$]*|\*)$/u.test(name) ? name : `[${printable(name)}]`;
}

export function printList(items: readonly string[]): string {
  const hidden = items.length - MOST_ITEMS_SHOWN;
  return (hidden > 1 ? [...items.slice(0, MOST_ITEMS_SHOWN), `… ${hidden} more`] : items).join(', ');
}

function printConstant(value: Constant): string {
  if (isDate(value)) return `TIMESTAMP '${value.toISOString()}'`;
  if (value instanceof Interval) return `INTERVAL '${value.toJSON()}'`;
  if (value instanceof Decimal) return value.toJSON();
  if (typeof value === 'string') return `'${printable(value.replaceAll("'", "''"))}'`;
  return typeof value === 'number' ? `${value}` : `${value}`.toUpperCase();
}

function isInfix(written: Expression): boolean {
  const expression = uncoerced(written);
  const { kind, operands } = expression;
  if (kind === 'call') return operands.length === 2 && expression.callee.isInfix === true;
  return ['compare', 'arithmetic', 'and', 'or', 'not', 'is', 'in', 'let'].includes(kind);
}

export function printExpression(written: Expression, labels: Labels): string {
  spend(10);
  const expression = uncoerced(written);
  const { operands } = expression;
  const whole = operands.map((operand) => printExpression(operand, labels));
  const parts = whole.map((text, at) => (isInfix(operands[at]) ? `(${text})` : text));
  const [first] = parts;
  switch (expression.kind) {
    case 'literal':
      return printConstant(expression.value);
    case 'column':
      return labels.column(expression.column);
    case 'parameter':
      return typeof expression.key === 'string' ? `:${expression.key}` : `?${expression.key + 1}`;
    case 'compare':
    case 'arithmetic':
      return parts.join(` ${expression.operator} `);
    case 'and':
    case 'or':
      return parts.join(` ${expression.kind.toUpperCase()} `);
    case 'not':
      return `NOT ${first}`;
    case 'is':
      return `${first} IS ${printConstant(expression.value)}`;
    case 'in':
      return `${first} IN (${printList(whole.slice(1))})`;
    case 'case':
      return `CASE ${whole.map((text, at) => `${at % 2 ? 'THEN' : at + 1 < whole.length ? 'WHEN' : 'ELSE'} ${text}`).join(' ')} END`;
    case 'coalesce':
      return `COALESCE(${printList(whole)})`;
    case 'call': {
      const { name } = expression.callee;
      const [cast, type] = name.split(' AS ');
      if (type) return `${cast}(${whole[0]} AS ${type}${whole.length > 1 ? `(${printList(whole.slice(1))})` : ''})`;
      return isInfix(expression) ? parts.join(` ${name} `) : `${name}(${printList(whole)})`;
    }
    case 'userCall':
      return `${printName(expression.name)}(${printList(whole)})`;
    case 'property':
      return `${first}.${printName(expression.name)}`;
    case 'let':
      return `${parts[1]} with ${labels.column(expression.column)} = ${first}`;
    case 'subquery': {
      const { test } = expression;
      const label = `(${labels.subquery(expression)})`;
      if (test === 'scalar' || test === 'exists') return test === 'exists' ? `EXISTS ${label}` : label;
      return `${parts.length > 1 ? `(${printList(whole)})` : first} ${test === '=' ? 'IN' : `${test} ANY`} ${label}`;
    }
  }
}
