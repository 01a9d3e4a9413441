/** UNION, INTERSECT, EXCEPT and VALUES: the forms that match columns by position. */

import { spend } from '../errors/engine-limits.js';
import type * as syntax from '../parse/syntax.js';
import { type Column, type Expression, literal, reference } from '../plan/expression.js';
import type { Plan, PlanOf, Relation } from '../plan/plan.js';
import { matchName } from '../runtime/input/table-path.js';
import { MIXED_SCALES } from '../runtime/types/traits.js';
import { scaleOf } from '../runtime/types/value-traits.js';
import { certain, unionOf } from '../types/type.js';
import { typeOf } from '../types/type-of.js';
import type { Binder } from './binder.js';
import { alternatives } from './coercion.js';
import type { Bound } from './environment.js';
import {
  closeFields,
  type Field,
  fieldsOf,
  isEmptyStar,
  isNamed,
  isStar,
  padFields,
  toRelation,
  withWidth,
} from './fields.js';

export function bindValues(written: readonly (readonly Expression[])[], binder: Binder): Relation {
  const lists = written[0].map((_, at) =>
    alternatives(
      written.map((row) => row[at]),
      binder,
    ),
  );
  const columns = lists.map((values, at): Column => ({ name: `column${at + 1}`, type: unionOf(values.map(typeOf)) }));
  const plan: PlanOf<'values'> = {
    kind: 'values',
    columns,
    rows: written.map((_, row) => lists.map((values) => values[row])),
  };
  return { plan, columns };
}

/** The query's own VALUES is a table, so its constants show the types of its columns. */
export function bindValuesTable(rows: readonly (readonly Expression[])[], binder: Binder): Relation {
  const { plan, columns: constant } = bindValues(rows, binder);
  const columns = constant.map(({ name, type }, at): Column => {
    const scales = new Set(rows.map((row) => scaleOf(typeOf(row[at]).text ?? '')).filter((scale) => scale >= 0));
    return { name, type: { ...(scales.size > 1 ? unionOf([type, certain(MIXED_SCALES)]) : type), isConstant: false } };
  });
  return { plan: { ...(plan as PlanOf<'values'>), columns }, columns };
}

/** Each column's values stand in for each other. */
function withAlternatives(arms: readonly Relation[], binder: Binder): Relation[] {
  const lists = arms[0].columns.map((_, at) =>
    alternatives(
      arms.map((arm) => reference(arm.columns[at])),
      binder,
    ),
  );
  return arms.map((arm, position) => {
    const fields = arm.columns.map(({ name }, at) => ({ name, expression: lists[at][position] }));
    return fields.every(({ expression }) => expression.kind === 'column') ? arm : toRelation(arm.plan, fields);
  });
}

/** The order of an object's keys is an accident, so a `*` that has the names of the first arm's `*` is matched by name. */
function inOrderOf(first: Bound, arm: Bound): Bound {
  const byName = new Map(arm.fields.filter(isNamed).map((field) => [field.name, field]));
  const fields = first.fields.flatMap((field) => (isNamed(field) && byName.get(field.name)) || []);
  const isAlike = new Set(fields).size === arm.fields.length && fields.length === first.fields.length;
  return first.isStar && arm.isStar && isAlike ? { ...arm, fields } : arm;
}

/** UNION BY NAME: every arm gets each name that any has, as NULL where it lacks it. */
function withAllNames(bound: readonly Bound[], nodes: readonly syntax.Span[], binder: Binder): Bound[] {
  const names: string[] = [];
  const arms = bound.map(({ fields }, at) => {
    const earlier = [...names];
    const values = new Map<string, Expression>();
    for (const field of closeFields(fields, nodes[at], binder).filter(isNamed)) {
      spend(earlier.length);
      const known = matchName(earlier, field.name);
      const name = known ?? field.name;
      if (values.has(name)) binder.invalid(nodes[at], `UNION BY NAME finds two columns named \`${name}\` here`);
      if (known === undefined) names.push(name);
      values.set(name, field.expression);
    }
    return values;
  });
  spend(20 * names.length * arms.length);
  return arms.map((values, at) => ({
    plan: bound[at].plan,
    fields: names.map((name) => ({ name, expression: values.get(name) ?? literal(null) })),
  }));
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
  const closed = bound
    .map((arm, at) => ({ ...arm, fields: closeFields(arm.fields, nodes[at], binder) }))
    .map((arm, _, [first]) => inOrderOf(first, arm));
  const model = closed.map(({ fields }) => fields).find((fields) => fields.every(isNamed));
  const width = model?.length ?? Math.max(...closed.map(({ fields }) => fields.filter(isNamed).length));
  const written = closed.map((arm, at) => withWidth(arm, width, nodes[at], binder, 'Like the first query, this one'));
  const arms = withAlternatives(written, binder);
  const [{ fields: first }] = closed;
  const columns = padFields(first, width).map(
    ({ name }, at): Column => ({
      name: name || (model?.[at].name ?? ''),
      type: unionOf(arms.map((arm) => arm.columns[at].type)),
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
  const { arms, columns, fields } = alignArms(
    node.byName ? withAllNames(bound, node.arms, binder) : bound,
    node.arms,
    binder,
    operator !== 'union',
  );
  // An empty table may have any further name.
  const open = node.byName && bound.flatMap((arm) => arm.fields).find(isEmptyStar);
  if (open) fields.push(open);
  const plan: Plan = { kind: 'setOperation', operator, all: all || operator === 'union', arms, columns };
  return {
    plan: operator === 'union' && !all ? { kind: 'distinct', input: plan, columns } : plan,
    fields,
    isStar: bound.every((arm) => arm.isStar),
  };
}
