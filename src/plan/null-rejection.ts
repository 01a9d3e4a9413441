/** Which columns a condition proves not to be NULL: for narrowing outer joins, and for the types in declarations. */
import { type Column, type Expression, isParameter } from './expression.js';
import { isStrict } from './operations.js';

/** The columns whose being NULL makes the expression NULL. */
export function strictColumns(expression: Expression): Column[] {
  if (expression.kind === 'column') return [expression.column];
  if (isStrict(expression)) return expression.operands.flatMap(strictColumns);
  if (expression.kind !== 'in') return [];
  // A parameter may hold an empty list, and `NULL IN ()` is false, not NULL.
  const [tested, ...items] = expression.operands;
  return items.some((item) => !isParameter(item)) ? strictColumns(tested) : [];
}

/** The columns that cannot be NULL where the condition has the given outcome. */
export function notNullWhen(condition: Expression, outcome: boolean): Column[] {
  const { operands } = condition;
  const [first] = operands;
  switch (condition.kind) {
    case 'not':
      return notNullWhen(first, !outcome);
    case 'is':
      if (condition.value === null) return outcome ? [] : strictColumns(first);
      return outcome ? notNullWhen(first, condition.value) : [];
    case 'in':
      return strictColumns(outcome ? first : condition);
    case 'subquery':
      // A subquery without rows gives false for NULL too, and rows may differ in one part while another is NULL.
      return outcome && (condition.test === '=' || operands.length === 1) ? operands.flatMap(strictColumns) : [];
    case 'let': {
      const columns = notNullWhen(operands[1], outcome);
      return columns.includes(condition.column) ? columns.concat(strictColumns(first)) : columns;
    }
    case 'and':
    case 'or': {
      const each = operands.map((operand) => notNullWhen(operand, outcome));
      if (outcome === (condition.kind === 'and')) return each.flat();
      return each[0].filter((column) => each.every((columns) => columns.includes(column)));
    }
    case 'literal':
    case 'column':
    case 'parameter':
    case 'compare':
    case 'arithmetic':
    case 'case':
    case 'coalesce':
    case 'call':
    case 'userCall':
    case 'property':
      return strictColumns(condition);
  }
}

/** The columns that cannot be NULL in a row that passes all the conditions. */
export function notNullWhenAll(conditions: readonly Expression[]): Column[] {
  return conditions.flatMap((condition) => notNullWhen(condition, true));
}

/** The columns that cannot be NULL where the condition is false or NULL, as after a WHEN that was not taken. */
export function notNullUnless(condition: Expression): Column[] {
  if (condition.kind === 'or') return condition.operands.flatMap(notNullUnless);
  return condition.kind === 'is' ? notNullWhen(condition, false) : [];
}
