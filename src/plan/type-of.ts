import type { Signature, ValueType } from '../functions/declaration.js';
import { isDate } from '../runtime/realms.js';
import { dateKindOf } from './date-kind.js';
import type { Column, Expression } from './expression.js';

export function typeOfValue(value: unknown): ValueType {
  const type = typeof value;
  if (type === 'number' || type === 'string' || type === 'boolean' || type === 'bigint') return type;
  return isDate(value) ? 'date' : 'any';
}

/** The type that all the given ones share, or `any`. */
export function commonType(types: readonly ValueType[]): ValueType {
  return types.length > 0 && types.every((type) => type === types[0]) ? types[0] : 'any';
}

/** The type that the expressions share. A NULL fits any. */
export function commonTypeOf(expressions: readonly Expression[]): ValueType {
  return commonType(expressions.filter((item) => item.kind !== 'literal' || item.value !== null).map(typeOf));
}

export function returnType(callee: Signature, operands: readonly Expression[]): ValueType {
  if (callee.returns === 'common') return commonTypeOf(operands);
  return callee.returns === 'first' ? typeOf(operands[0]) : callee.returns;
}

/** The type that the expression is expected to have. Any row may prove it wrong. */
export function typeOf(expression: Expression): ValueType {
  const { operands } = expression;
  switch (expression.kind) {
    case 'literal':
      return typeOfValue(expression.value);
    case 'column':
      return expression.column.type;
    case 'parameter':
    case 'userCall':
    case 'property':
      return 'any';
    case 'arithmetic': {
      const types = operands.map(typeOf);
      const movesDate = '+-'.includes(expression.operator) && types.includes('date') && types.includes('number');
      if (movesDate) return 'date';
      if (expression.operator === '+' && types.includes('string') && !types.includes('number')) return 'string';
      return expression.operator !== '/' && types.includes('bigint') ? 'bigint' : 'number';
    }
    case 'case':
      return commonTypeOf(operands.filter((_, at) => at % 2 === 1 || at === operands.length - 1));
    case 'coalesce':
      return commonTypeOf(operands);
    case 'call':
      return returnType(expression.callee, operands);
    case 'let':
      return typeOf(operands[1]);
    case 'subquery':
      return expression.test === 'scalar' ? expression.columns[0].type : 'boolean';
    case 'compare':
    case 'and':
    case 'or':
    case 'not':
    case 'is':
    case 'in':
      return 'boolean';
  }
}

/** A new column for the expression's values. */
export function columnFor(name: string, expression: Expression): Column {
  const origin = expression.kind === 'column' ? originOf(expression.column) : undefined;
  return { name, type: typeOf(expression), origin, dateKind: dateKindOf(expression), span: expression.span };
}

/** The scanned column whose values this one carries. */
export function originOf(column: Column): Column | undefined {
  return column.source ? column : column.origin;
}
