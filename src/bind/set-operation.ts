/** UNION, INTERSECT, EXCEPT and VALUES: the forms that match columns by position. */
import type * as syntax from '../parse/syntax.js';
import { commonDateKind } from '../plan/date-kind.js';
import { type Column, type DateKind, type Expression, reference } from '../plan/expression.js';
import type { Plan, Relation } from '../plan/plan.js';
import { commonType, commonTypeOf } from '../plan/type-of.js';
import type { Binder } from './binder.js';
import type { Bound } from './environment.js';
import { closeFields, type Field, fieldsOf, isNamed, isStar, padFields, toRelation, withWidth } from './fields.js';
import { asDate } from './typed-dates.js';

export function bindValues(rows: readonly (readonly Expression[])[]): Relation {
  const columns = rows[0].map(
    (_, at): Column => ({ name: `column${at + 1}`, type: commonTypeOf(rows.map((row) => row[at])) }),
  );
  return { plan: { kind: 'values', columns, rows }, columns };
}

/** Converts the arm's date text in the columns where another arm has dates. */
function withDates({ plan, columns }: Relation, kinds: readonly (DateKind | undefined)[], binder: Binder): Relation {
  const fields = columns.map((column, at) => ({
    name: column.name,
    expression: kinds[at] ? asDate(reference(column), binder) : reference(column),
  }));
  return toRelation(plan, fields);
}

export interface Aligned {
  readonly arms: Relation[];
  readonly columns: Column[];
  readonly fields: Field[];
}

/**
 * Gives the arms one width, and the result the names of the first. Where that has the `*` of an empty table, the names
 * behind it come from the first arm that knows all its columns.
 */
export function alignArms(
  bound: readonly Bound[],
  nodes: readonly syntax.Span[],
  binder: Binder,
  keepsStar: boolean,
): Aligned {
  const closed = bound.map((arm, at) => ({ ...arm, fields: closeFields(arm.fields, nodes[at], binder) }));
  const model = closed.map(({ fields }) => fields).find((fields) => fields.every(isNamed));
  const width = model?.length ?? Math.max(...closed.map(({ fields }) => fields.filter(isNamed).length));
  const written = closed.map((arm, at) => withWidth(arm, width, nodes[at], binder, 'Like the first query, this one'));
  const dateKinds = written[0].columns.map((_, at) => commonDateKind(written.map((arm) => arm.columns[at].dateKind)));
  const arms =
    binder.dialect.hasDateTypes && dateKinds.some(Boolean)
      ? written.map((arm) => withDates(arm, dateKinds, binder))
      : written;
  const [{ fields: first }] = closed;
  const columns = padFields(first, width).map(
    ({ name }, at): Column => ({
      name: name || (model?.[at].name ?? ''),
      type: commonType(arms.map((arm) => arm.columns[at].type)),
      dateKind: dateKinds[at],
    }),
  );
  if (model && !keepsStar) return { arms, columns, fields: fieldsOf(columns) };
  // The `*` stays, to accept any other name.
  const fields: Field[] = fieldsOf(columns);
  const at = first.findIndex(isStar);
  if (at >= 0) fields.splice(model ? width : at, 0, first[at]);
  return { arms, columns, fields };
}

export function combineArms(node: syntax.SetOperation, bound: readonly Bound[], binder: Binder): Bound {
  const { operator, all } = node;
  const { arms, columns, fields } = alignArms(bound, node.arms, binder, operator !== 'union');
  const plan: Plan = { kind: 'setOperation', operator, all: all || operator === 'union', arms, columns };
  return { plan: operator === 'union' && !all ? { kind: 'distinct', input: plan, columns } : plan, fields };
}
