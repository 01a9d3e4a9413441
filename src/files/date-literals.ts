/** Looks at the literals and parameters that a query compares with a file's dates. */

import { sourceError } from '../errors/source-error.js';
import { findCast } from '../functions/casts.js';
import type { Expression } from '../plan/expression.js';
import { originOf, uncoerced } from '../plan/expression.js';
import type { Table } from '../plan/table.js';
import { describe } from '../runtime/query-error.js';
import { isBlank, parseDate } from '../runtime/values.js';
import { likelyType } from '../types/likely.js';
import { isNullWord } from './numbers.js';
import type { Needs } from './query-needs.js';
import { extendPath, type Path, ROOT } from './text-paths.js';

/** The columns and JSON properties that hold dates. */
export interface DateColumns {
  /** Without a table, the path is only the end of one, in any file. */
  readonly has: (table: Table | undefined, path: Path) => boolean;
  /** The other texts among those dates, such as `pending`. A query may name them. */
  readonly strays: ReadonlySet<string>;
}

/** The operands of one comparison in which a file's dates take part. */
export interface DateComparison {
  readonly operands: readonly Expression[];
  /** All that the operands can stand for, through aliases, CASE and COALESCE. */
  readonly sides: readonly (readonly Expression[])[];
  readonly span: Expression['span'];
}

function alternativesOf(expression: Expression, definitions: Needs['definitions']): Expression[] {
  const partsOf = (one: Expression): readonly Expression[] => {
    const { kind, operands } = one;
    if (kind === 'coalesce' || uncoerced(one) !== one) return operands;
    if (kind === 'case' || kind === 'let')
      return operands.filter((_, at) => at % 2 === 1 || at === operands.length - 1);
    const definition = kind === 'column' && definitions.get(one.column);
    return definition ? [definition] : [];
  };
  const reached = new Set([expression]);
  for (const one of reached) for (const part of partsOf(one)) reached.add(part);
  return [...reached].filter((one) => partsOf(one).length === 0);
}

function holdsDates(expression: Expression, dates: DateColumns): boolean {
  const properties: string[] = [];
  let base = expression;
  for (; base.kind === 'property'; [base] = base.operands) properties.unshift(base.name);
  const source = base.kind === 'column' ? originOf(base.column)?.source : undefined;
  if (source) {
    const names = [...source.table.path.slice(1), ...(source.column ? [source.column.name] : []), ...properties];
    return dates.has(source.table, names.reduce(extendPath, ROOT));
  }
  if (properties.length > 0) return dates.has(undefined, properties.reduce(extendPath, []));
  return (base.kind === 'column' || base.kind === 'subquery') && likelyType(base) === 'date';
}

/** Beside another column, as in `COALESCE(d, note)`, dates may well be compared with any text. */
function isDateSide(side: readonly Expression[], dates: DateColumns): boolean {
  const computed = side.filter(({ kind }) => kind !== 'literal' && kind !== 'parameter');
  return computed.length > 0 && computed.every((expression) => holdsDates(expression, dates));
}

function isComparison(expression: Expression): boolean {
  if (expression.kind === 'call') return expression.callee.comparesArguments === true;
  return expression.kind === 'compare' || expression.kind === 'in';
}

export function findDateComparisons({ expressions, definitions }: Needs, dates: DateColumns): DateComparison[] {
  return [...expressions]
    .filter(isComparison)
    .map(({ operands, span }) => ({
      operands,
      span,
      sides: operands.map((operand) => alternativesOf(operand, definitions)),
    }))
    .filter(({ sides }) => sides.some((side) => isDateSide(side, dates)));
}

function textsOf(expression: Expression, parameters: object | undefined): string[] {
  const value =
    expression.kind === 'literal'
      ? expression.value
      : expression.kind === 'parameter' && parameters && Reflect.get(parameters, expression.key);
  return [value].flat().filter((item) => typeof item === 'string');
}

/** Refuses text that is no date. With `=` it would silently match nothing. */
export function checkDateLiterals(
  sql: string,
  comparisons: readonly DateComparison[],
  dates: DateColumns,
  parameters: object | undefined,
): void {
  const textsIn = (side: readonly Expression[]): string[] => side.flatMap((one) => textsOf(one, parameters));
  for (const { operands, sides, span } of comparisons) {
    // `COALESCE(d, 'never') = 'never'` compares two texts.
    const defaults = new Set(textsIn(sides.filter((side) => isDateSide(side, dates)).flat()));
    const isAllowed = (text: string): boolean =>
      isBlank(text) || isNullWord(text) || dates.strays.has(text) || defaults.has(text) || !!parseDate(text);
    for (const [at, side] of sides.entries()) {
      const text = textsIn(side).find((value) => !isAllowed(value));
      if (text === undefined) continue;
      const hint = "write dates as '2024-01-31' or '2024-01-31 09:05:00'; LIKE and --text compare a column as text";
      const place = operands[at].span ?? span ?? { start: 0, end: 0 };
      throw sourceError(sql, place, 'TYPE', `${describe(text)} is compared with dates, but is no ISO date`, hint);
    }
  }
}

/**
 * A cast gives a `Date`, which has no microseconds, and so would miss the file's time that has the very same digits.
 * Plain text is compared exactly, so such casts are blanked out of the SQL. Every other token keeps its place.
 */
export function withExactTimes(
  sql: string,
  comparisons: readonly DateComparison[],
  parameters: object | undefined,
): string {
  let exact = sql;
  for (const cast of comparisons.flatMap(({ operands }) => operands.map(uncoerced))) {
    if (cast.kind !== 'call' || cast.callee.implementation !== findCast('TIMESTAMP', false)?.implementation) continue;
    const [time] = cast.operands;
    const hasMicroseconds = textsOf(time, parameters).some((text) => (parseDate(text)?.getTime() ?? 0) % 1);
    if (!hasMicroseconds || !cast.span || !time.span) continue;
    const blank = (start: number, end: number): string => sql.slice(start, end).replace(/[^\r\n]/g, ' ');
    const [outer, inner] = [cast.span, time.span];
    const text = blank(outer.start, inner.start) + sql.slice(inner.start, inner.end) + blank(inner.end, outer.end);
    exact = exact.slice(0, outer.start) + text + exact.slice(outer.end);
  }
  return exact;
}
