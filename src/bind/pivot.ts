/** PIVOT, as a GROUP BY with a filtered aggregate for each value, and UNPIVOT, as a lateral join with VALUES. */

import { spend } from '../errors/engine-limits.js';
import { operators } from '../functions/operators.js';
import type * as syntax from '../parse/syntax.js';
import { columnsIn, readsAny } from '../plan/dependencies.js';
import { type Column, connect, type Expression, is, literal, not, reference } from '../plan/expression.js';
import { type AggregateCall, filter } from '../plan/plan.js';
import { columnsOf, substitute } from '../plan/traverse.js';
import { columnFor } from '../types/type-of.js';
import type { Binder } from './binder.js';
import { type Bound, EMPTY_SCOPE, type Environment, nested, type Requests } from './environment.js';
import { bindExpression, call } from './expression.js';
import { closeFields, type Field, isNamed, isStar, type NamedField, toRelation } from './fields.js';
import { emptyTableKey } from './grouping.js';
import { crossJoin, takeField } from './join.js';
import { compareValues, keysFor } from './keys.js';
import { bindValues } from './set-operation.js';
import type { BoundSource } from './source.js';

function nameOfValue({ alias, expression }: syntax.Item, binder: Binder): string {
  const written = expression.kind === 'cast' ? expression.operand : expression;
  if (alias) return alias.text;
  if (written.kind === 'reference') return written.path[0].text;
  return written.kind === 'literal' && typeof written.value === 'string' ? written.value : binder.textOf(expression);
}

/** A test for the rows of one value. A bare name is its text, as SQL Server's `IN ([paid], [open])` has it. */
function bindValueTest(column: Expression, { expression: node }: syntax.Item, parent: Environment): Expression {
  const isName = node.kind === 'reference' && node.path.length === 1;
  const value = isName ? literal(node.path[0].text) : bindExpression(node, nested(parent, EMPTY_SCOPE, 'PIVOT'));
  if (value.kind !== 'literal') return not(call(operators.distinctFrom, ...keysFor('=', column, value, parent.binder)));
  return value.value === null ? is(column, null) : compareValues('=', column, value, parent.binder);
}

export function bindPivot(node: syntax.PivotSource, source: BoundSource, parent: Environment): Bound {
  const { binder } = parent;
  if (node.values.length === 0) {
    const hint = `list them, as in ON ${binder.textOf(node.column)} IN ('a', 'b')`;
    binder.fail(node.column, 'UNSUPPORTED', 'PIVOT cannot take its columns from the values in the rows', hint);
  }
  const requests: Requests = { aggregates: [], groupings: [], windows: [], namedWindows: [] };
  const environment: Environment = { ...nested(parent, source, 'PIVOT'), requests };
  const [{ expression: pivot }, others] = takeField(
    node.keys ? source.fields : closeFields(source.fields, node, binder),
    node.column,
    'The table of PIVOT',
    binder,
  );
  const rowColumns = (): Set<Column> => columnsOf(source.plan);
  const measures = node.aggregates.map(({ alias, expression: written }): NamedField => {
    const expression = bindExpression(written, environment);
    const isAggregate = readsAny(expression, new Set(requests.aggregates.map(({ column }) => column)));
    if (!isAggregate || readsAny(expression, rowColumns()) || requests.groupings.length) {
      binder.invalid(written, 'PIVOT takes aggregates', 'write one such as SUM(total) or COUNT(*)');
    }
    const isNamedByValue = !alias && node.aggregates.length === 1;
    return { name: isNamedByValue ? '' : `_${alias?.text ?? binder.textOf(written)}`, expression };
  });
  // Every column that the pivot does not mention is a key.
  const isKey = (field: Field): field is NamedField =>
    isNamed(field) &&
    (columnsIn([field.expression]).size === 0 ||
      [...columnsIn([field.expression])].some((column) => !environment.used.has(column)));
  const chosen = node.keys?.map((name) => takeField(source.fields, name, 'The table of PIVOT', binder)[0]);
  const keys = (chosen ?? others.filter(isKey)).map(({ name, expression }) => ({
    column: columnFor(name, expression),
    expression,
  }));
  const calls: AggregateCall[] = [];
  const cells = node.values.flatMap((value) => {
    const test = bindValueTest(pivot, value, parent);
    const copies = new Map<Column, Expression>();
    for (const written of requests.aggregates) {
      spend(100);
      const column = { ...written.column };
      calls.push({ ...written, column, filter: connect('and', written.filter ? [test, written.filter] : [test]) });
      copies.set(written.column, reference(column));
    }
    return measures.map(({ name, expression }) => ({
      name: nameOfValue(value, binder) + name,
      expression: substitute(expression, (part) => (part.kind === 'column' ? copies.get(part.column) : undefined)),
    }));
  });
  const stars = chosen ? [] : others.filter(isStar);
  const allKeys = stars.length ? [...keys, emptyTableKey()] : keys;
  const sets = [allKeys.map((_, at) => at)];
  const { plan, columns } = toRelation(
    { kind: 'aggregate', input: source.plan, keys: allKeys, sets, calls, groupings: [] },
    cells,
  );
  const fields = [
    ...keys.map(({ column }) => ({ name: column.name, expression: reference(column) })),
    ...stars,
    ...cells.map(({ name }, at) => ({ name, expression: reference(columns[at]) })),
  ];
  return { plan, fields };
}

export function bindUnpivot(node: syntax.UnpivotSource, source: BoundSource, { binder }: Environment): Bound {
  let others = source.fields;
  const rows = node.columns.map(({ name, alias }) => {
    const [match, rest] = takeField(others, name, 'The table of UNPIVOT', binder);
    others = rest;
    return [literal(alias?.text ?? match.name), match.expression];
  });
  const { plan: values, columns } = bindValues(rows, binder);
  const [name, value] = columns.map(reference);
  const plan = filter(crossJoin(source.plan, values), node.includeNulls ? [] : [not(is(value, null))]);
  const added = [
    { name: node.nameColumn.text, expression: name },
    { name: node.valueColumn.text, expression: value },
  ];
  return { plan, fields: [...others, ...added] };
}
