import type { Column, Expression } from '../../plan/expression.js';
import { isStrict } from '../../plan/operations.js';

/** Columns whose NULL makes the expression NULL. */
function strictColumns(expression: Expression): Column[] {
  if (expression.kind === 'column') return [expression.column];
  return isStrict(expression) ? expression.operands.flatMap(strictColumns) : [];
}

/** Columns that cannot be NULL where the condition has the given outcome. */
export function notNullWhen(condition: Expression, outcome: boolean): Column[] {
  const [first] = condition.operands;
  switch (condition.kind) {
    case 'not':
      return notNullWhen(first, !outcome);
    case 'is':
      if (condition.value === null) return outcome ? [] : strictColumns(first);
      return outcome ? notNullWhen(first, condition.value) : [];
    case 'in':
      // NOT IN an empty list holds for NULL too.
      return outcome ? strictColumns(first) : [];
    case 'let': {
      const columns = notNullWhen(condition.operands[1], outcome);
      return columns.includes(condition.column) ? columns.concat(strictColumns(first)) : columns;
    }
    case 'and':
    case 'or': {
      const each = condition.operands.map((operand) => notNullWhen(operand, outcome));
      if (outcome === (condition.kind === 'and')) return each.flat();
      return each[0].filter((column) => each.every((columns) => columns.includes(column)));
    }
    default:
      return strictColumns(condition);
  }
}

/** Columns that cannot be NULL where the condition is false or NULL, as after a WHEN that was not taken. */
export function notNullUnless(condition: Expression): Column[] {
  if (condition.kind === 'or') return condition.operands.flatMap(notNullUnless);
  return condition.kind === 'is' ? notNullWhen(condition, false) : [];
}
