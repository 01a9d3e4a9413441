import { spend } from '../errors/engine-limits.js';
import { isDate, isObject } from '../runtime/realms.js';
import { idOfReading } from '../types/reading.js';
import { remembered } from './dependencies.js';
import type { Constant, Expression } from './expression.js';

let nextId = 0;
const idOf: (node: object) => number = remembered((): number => nextId++);

function describeConstant(value: Constant): string {
  if (typeof value === 'string') return JSON.stringify(value);
  return isObject(value) ? `${isDate(value) ? value.getTime() : Object.values(value)}@` : `${typeof value} ${value}`;
}

function detailOf(expression: Expression): string | number | boolean | null {
  switch (expression.kind) {
    case 'literal':
      return describeConstant(expression.value);
    case 'column':
    case 'let':
      return idOf(expression.column);
    case 'parameter':
      return expression.key;
    case 'compare':
    case 'arithmetic':
      return expression.operator;
    case 'is':
      return expression.value;
    case 'call':
      return expression.callee.changes === 'call'
        ? idOf(expression)
        : `${expression.callee.name} ${expression.callee.implementation}`;
    case 'userCall':
      return `${JSON.stringify(expression.name)}${expression.optional ?? ''}`;
    case 'property':
      return JSON.stringify(expression.name);
    case 'subquery':
      return `${expression.test} ${idOf(expression.plan)}`;
    case 'and':
    case 'or':
    case 'not':
    case 'in':
    case 'case':
    case 'coalesce':
      return '';
  }
}

/** A string that is equal for two expressions exactly when they are structurally equal. */
export const fingerprint: (expression: Expression) => string = remembered((expression: Expression): string => {
  const text = `${expression.kind} ${detailOf(expression)}${expression.reading ? idOfReading(expression.reading) : ''}(${expression.operands.map(fingerprint).join()})`;
  spend(text.length / 20);
  return text;
});
