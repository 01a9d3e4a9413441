/** Refuses text that is no date where the query compares it with a file's dates. `=` alone would just be false. */
import { sourceError } from '../errors/source-error.js';
import type { Expression } from '../plan/expression.js';
import { originOf, typeOf } from '../plan/type-of.js';
import { describe } from '../runtime/query-error.js';
import { isBlank, parseDate } from '../runtime/values.js';
import { fractionOf } from '../runtime/written-date.js';
import { isNullWord } from './numbers.js';
import type { Needs } from './query-needs.js';
import type { ReadOptions } from './read-options.js';

/** The columns and JSON properties that hold dates. */
export interface DateColumns {
  /** A nested property is asked for without a table. */
  readonly has: (table: string | undefined, name: string) => boolean;
  /** The texts among those dates that are none. A query may name them. */
  readonly strays: ReadonlySet<string>;
}

function holdsDates(expression: Expression, dates: DateColumns): boolean {
  if (expression.kind === 'property') return dates.has(undefined, expression.name);
  if (expression.kind !== 'column' && expression.kind !== 'subquery' && expression.kind !== 'coalesce') return false;
  const source = expression.kind === 'column' ? originOf(expression.column)?.source : undefined;
  return source?.column ? dates.has(source.table.path[0], source.column.name) : typeOf(expression) === 'date';
}

function textsOf(expression: Expression, parameters: object | undefined): unknown[] {
  if (expression.kind === 'literal') return [expression.value];
  return expression.kind === 'parameter' && parameters ? [Reflect.get(parameters, expression.key)].flat() : [];
}

/** A cast keeps only milliseconds, and so would miss a file's time that has the very digits that were written. */
function cutsMicroseconds(expression: Expression, parameters: object | undefined): boolean {
  if (expression.kind !== 'call' || typeOf(expression) !== 'date' || expression.operands.length !== 1) return false;
  return textsOf(expression.operands[0], parameters).some((text) => typeof text === 'string' && fractionOf(text) > 0);
}

export function checkDateLiterals(
  sql: string,
  { expressions, definitions }: Needs,
  dates: DateColumns,
  parameters: object | undefined,
  warn: ReadOptions['warn'],
): void {
  const isAllowed = (value: unknown): boolean =>
    typeof value !== 'string' || isBlank(value) || isNullWord(value) || dates.strays.has(value) || !!parseDate(value);
  const resolve = (expression: Expression): Expression => {
    const definition = expression.kind === 'column' && definitions.get(expression.column);
    return definition ? resolve(definition) : expression;
  };
  for (const { kind, operands, span } of expressions) {
    if ((kind !== 'compare' && kind !== 'in') || !operands.some((operand) => holdsDates(resolve(operand), dates)))
      continue;
    for (const operand of operands) {
      if (cutsMicroseconds(operand, parameters)) {
        warn?.("TIMESTAMP and CAST drop microseconds; to match a file's times exactly, compare them with plain text");
      }
      const text = textsOf(resolve(operand), parameters).find((value) => !isAllowed(value));
      if (text === undefined) continue;
      const hint = "write dates as '2024-01-31' or '2024-01-31 09:05:00'; LIKE and --text compare a column as text";
      const place = operand.span ?? span ?? { start: 0, end: 0 };
      throw sourceError(sql, place, 'TYPE', `${describe(text)} is compared with dates, but is no ISO date`, hint);
    }
  }
}
