import type { DateKind, Expression } from './expression.js';

const DAY_FUNCTIONS = /^((TRY_)?CAST AS DATE|DATE|LAST_DAY|EOMONTH|MAKE_?DATE|DATEFROMPARTS|TO_DATE)$/;

/** The kind of a value that is one of several, some of which may be no dates. */
export function commonDateKind(kinds: readonly (DateKind | undefined)[]): DateKind | undefined {
  return kinds.includes('timestamp') ? 'timestamp' : kinds.find(Boolean);
}

/** Whether the query's text makes the expression a date. Unlike `typeOf` it ignores the sample, so results may depend on it. */
export function dateKindOf(expression: Expression): DateKind | undefined {
  const { operands } = expression;
  switch (expression.kind) {
    case 'column':
      return expression.column.dateKind;
    case 'call': {
      const { name, returns, keepsDays } = expression.callee;
      if (returns === 'first') return dateKindOf(operands[0]);
      if (returns === 'common') return commonDateKind(operands.map(dateKindOf));
      if (returns !== 'date') return undefined;
      const [start] = operands;
      const movesDay =
        keepsDays && (start.kind === 'literal' ? `${start.value}`.length === 10 : dateKindOf(start) === 'day');
      return movesDay || DAY_FUNCTIONS.test(name) ? 'day' : 'timestamp';
    }
    case 'arithmetic': {
      // A column that is subtracted may hold dates, which would give a number.
      const [date, days] = operands;
      const isNumber = days.kind === 'literal' && typeof days.value === 'number';
      return expression.operator === '+' || (expression.operator === '-' && isNumber) ? dateKindOf(date) : undefined;
    }
    case 'case':
    case 'coalesce':
      return commonDateKind(operands.map(dateKindOf));
    case 'let':
      return dateKindOf(operands[1]);
    case 'subquery':
      return expression.test === 'scalar' ? expression.columns[0].dateKind : undefined;
    default:
      return undefined;
  }
}
