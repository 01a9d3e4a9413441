/** WITH and WITH RECURSIVE. */

import type * as syntax from '../parse/syntax.js';
import { outerColumns } from '../plan/dependencies.js';
import { type Column, reference } from '../plan/expression.js';
import type { Plan, SharedName } from '../plan/plan.js';
import { inputsOf, transform } from '../plan/traverse.js';
import { matchName } from '../runtime/input/table-path.js';
import { TEXT } from '../runtime/types/traits.js';
import { mayBe, outlineOf, unionOf } from '../types/type.js';
import { columnFor, typeOf } from '../types/type-of.js';
import type { Binder } from './binder.js';
import type { Bound, CommonTable, Environment } from './environment.js';
import {
  closeFields,
  type Field,
  fieldsOf,
  isNamed,
  isStar,
  padFields,
  renameFields,
  toRelation,
  withWidth,
} from './fields.js';
import { bindBody, bindQuery, bindTail } from './query.js';
import { type Aligned, alignArms, combineArms } from './set-operation.js';
import { findNodes } from './syntax-search.js';

function withTable(environment: Environment, table: CommonTable): Environment {
  return { ...environment, commonTables: [table, ...environment.commonTables] };
}

/** Registers the plan as shared, and returns how to read it. Columns behind a `*` are added as readers ask for them. */
function share(name: string, bound: Bound, binder: Binder): () => Bound {
  const source: SharedName = { name, estimate: bound.plan, isRecursive: bound.plan.kind === 'recursion' };
  const relation = toRelation(bound.plan, bound.fields.filter(isNamed));
  const provided = [...relation.columns];
  binder.shared.set(source, { plan: relation.plan, columns: provided });
  return (): Bound => {
    const columns: Column[] = [];
    const positions: number[] = [];
    const carry = (inner: Column, columnName: string = inner.name): Column => {
      const position = provided.includes(inner) ? provided.indexOf(inner) : provided.push(inner) - 1;
      if (!positions.includes(position)) {
        positions.push(position);
        columns.push({ ...columnFor(columnName, reference(inner)), qualifier: name });
      }
      return columns[positions.indexOf(position)];
    };
    let next = 0;
    const fields = bound.fields.map((field): Field => {
      if (isStar(field)) return { ...field, read: (column) => carry(field.read(column)) };
      return { name: field.name, expression: reference(carry(relation.columns[next++], field.name)) };
    });
    return { plan: { kind: 'sharedScan', source, columns, positions }, fields };
  };
}

/** Whether the plan reads the recursion's newest rows in its FROM clause, and whether within an expression. */
function readsOf(plan: Plan, source: SharedName): { readonly inFrom: boolean; readonly inExpression: boolean } {
  const isRead = (node: Plan): boolean => node.kind === 'workingScan' && node.source === source;
  const countInFrom = (node: Plan): number =>
    inputsOf(node).reduce((sum, input) => sum + countInFrom(input), Number(isRead(node)));
  let count = 0;
  transform(plan, (node) => {
    if (isRead(node)) count++;
    return node;
  });
  const inFrom = countInFrom(plan);
  return { inFrom: inFrom > 0, inExpression: count > inFrom };
}

/** Whether the plan reads an enclosing recursion. Its rows change with each step, so the plan cannot be shared. */
function hasOuterRead(plan: Plan): boolean {
  const sources = new Set<SharedName>();
  transform(plan, (node) => {
    if (node.kind === 'workingScan') sources.add(node.source);
    if (node.kind === 'recursion') sources.delete(node.source);
    return node;
  });
  return sources.size > 0;
}

/** A column that starts as a constant does not keep that value. */
function varying(start: Aligned): Aligned {
  const columns = start.columns.map((column) => ({
    ...column,
    type: { ...column.type, text: undefined, integer: undefined },
  }));
  return { ...start, columns };
}

/** The recursion's columns with the types that the other arms add, or `undefined` if they add none. */
function widened(start: Aligned, others: readonly Bound[], span: syntax.Span, binder: Binder): Aligned | undefined {
  const lists = others.map(({ fields }) => padFields(closeFields(fields, span, binder), start.columns.length));
  const columns = start.columns.map((column, at) => ({
    ...column,
    type: unionOf([column.type, ...lists.flatMap((fields) => (fields[at] ? typeOf(fields[at].expression) : []))]),
  }));
  const isWider = ({ type }: Column, at: number): boolean => {
    const before = start.columns[at].type;
    return (
      outlineOf(type).size > outlineOf(before).size || (mayBe(type, TEXT) && !type.isConstant !== !before.isConstant)
    );
  };
  return columns.some(isWider) ? varying({ ...start, columns }) : undefined;
}

/** The arms of a UNION that read the table itself are its step; those before them start it. */
function bindRecursive({ name, columns: names, query }: syntax.CommonTable, outer: Environment): Bound {
  const { binder } = outer;
  const source: SharedName = { name: name.text };
  const { body } = query;
  let start: Aligned | undefined;
  // A WITH query within a step is bound for each of its readers, so reads are counted by their place in the text.
  const places = new Set<syntax.Name>();
  const failRead = (place: syntax.Span): never =>
    binder.invalid(place, `A step of the recursion can read \`${name.text}\` only once, and only in its FROM clause`);
  const read = (place: syntax.Name): Bound => {
    if (!start) {
      return binder.invalid(
        place,
        `\`${name.text}\` reads itself before it has rows`,
        'write: first rows UNION ALL next rows',
      );
    }
    if (places.add(place).size > 1) failRead(place);
    const columns = start.columns.map((column) => ({ ...column }));
    const named = fieldsOf(columns);
    return {
      plan: { kind: 'workingScan', source, columns, positions: columns.map((_, at) => at) },
      fields: start.fields.map((field) => (isStar(field) ? field : (named.shift() as Field))),
    };
  };
  const self = withTable(outer, { name: name.text, read });
  if (body.kind !== 'setOperation' || body.operator !== 'union') return renamed(bindQuery(query, self), names, binder);
  const inner = bindCommonTables(query, self);
  const first = renamed(bindBody(body.arms[0], inner), names, binder);
  const bindOthers = (): Bound[] =>
    body.arms.slice(1).map((arm) => {
      places.clear();
      const bound = bindBody(arm, inner);
      return readsOf(bound.plan, source).inExpression ? failRead([...places][0] ?? arm) : bound;
    });
  start = varying(alignArms([first], body.arms, binder, true));
  // After the `*` of an empty table, only the other arms can tell how many columns there are.
  if (start.fields.some(isStar)) start = alignArms([first, ...bindOthers()], body.arms, binder, true);
  // A step may widen a column's type, which changes what the step itself means.
  let others = bindOthers();
  for (let wider = widened(start, others, body, binder); wider; wider = widened(start, others, body, binder)) {
    start = wider;
    others = bindOthers();
  }
  const [starts, steps]: Bound[][] = [[first], []];
  for (const [at, bound] of others.entries()) {
    if (!body.byName)
      withWidth(bound, start.columns.length, body.arms[at + 1], binder, 'Like the first query, this one');
    (readsOf(bound.plan, source).inFrom ? steps : starts).push(bound);
  }
  if (steps.length === 0) return bindTail(query, combineArms(body, starts, binder), inner);
  if (body.byName) binder.fail(body, 'UNSUPPORTED', 'A recursion matches its columns by position', 'remove BY NAME');
  const unite = (arms: Bound[]): Bound =>
    arms.length > 1 ? combineArms({ ...body, all: true }, arms, binder) : arms[0];
  const { arms, columns, fields } = alignArms([unite(starts), unite(steps)], body.arms, binder, true);
  const plan: Plan = { kind: 'recursion', source, all: body.all, arms, columns };
  return bindTail(query, { plan, fields }, inner);
}

function renamed(bound: Bound, names: readonly syntax.Name[] | undefined, binder: Binder): Bound {
  return { plan: bound.plan, fields: renameFields(bound.fields, names, binder) };
}

function bindPlain({ name, columns, query }: syntax.CommonTable, outer: Environment): Bound {
  return renamed(bindQuery(query, { ...outer, defining: name.text }), columns, outer.binder);
}

function readsItself({ name, query }: syntax.CommonTable): boolean {
  const isSelf = ({ path }: syntax.TableSource): boolean =>
    path.length === 1 && matchName([name.text], path[0].text) !== undefined;
  return findNodes(query, 'table').some(isSelf);
}

export function bindCommonTables({ commonTables, recursive }: syntax.Query, outer: Environment): Environment {
  const { binder } = outer;
  const names = new Set<string>();
  return commonTables.reduce((environment, table) => {
    const name = table.name.text;
    if (names.has(name)) binder.invalid(table.name, `WITH names \`${name}\` twice`);
    names.add(name);
    const isRecursive = recursive || (binder.dialect.impliesRecursive && readsItself(table));
    const bind = (): Bound => (isRecursive ? bindRecursive(table, environment) : bindPlain(table, environment));
    const bound = bind();
    // A WITH query that reads an enclosing query cannot be computed once, so each reader gets a plan of its own.
    return withTable(environment, {
      name,
      read: outerColumns(bound.plan).size === 0 && !hasOuterRead(bound.plan) ? share(name, bound, binder) : bind,
    });
  }, outer);
}
