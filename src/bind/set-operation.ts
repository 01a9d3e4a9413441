/** UNION, INTERSECT, EXCEPT and VALUES: the forms that match columns by position. */
import type * as syntax from '../parse/syntax.js';
import type { Column, Expression } from '../plan/expression.js';
import type { Plan, Relation } from '../plan/plan.js';
import { commonType, commonTypeOf } from '../plan/type-of.js';
import type { Binder } from './binder.js';
import type { Bound } from './environment.js';
import { closeFields, type Field, fieldsOf, isNamed, isStar, padFields, withWidth } from './fields.js';

export function bindValues(rows: readonly (readonly Expression[])[]): Relation {
  const columns = rows[0].map(
    (_, at): Column => ({ name: `column${at + 1}`, type: commonTypeOf(rows.map((row) => row[at])) }),
  );
  return { plan: { kind: 'values', columns, rows }, columns };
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
  const arms = closed.map((arm, at) => withWidth(arm, width, nodes[at], binder, 'Like the first query, this one'));
  const [{ fields: first }] = closed;
  const columns = padFields(first, width).map(
    ({ name }, at): Column => ({
      name: name || (model?.[at].name ?? ''),
      type: commonType(arms.map((arm) => arm.columns[at].type)),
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
