/** WITH and WITH RECURSIVE. */
import type * as syntax from '../parse/syntax.js';
import { isInvariant } from '../plan/dependencies.js';
import { type Column, reference } from '../plan/expression.js';
import type { Plan, SharedName } from '../plan/plan.js';
import { columnFor } from '../plan/type-of.js';
import type { Binder } from './binder.js';
import type { Bound, CommonTable, Environment } from './environment.js';
import { type Field, fieldsOf, isNamed, isStar, renameFields, toRelation, withWidth } from './fields.js';
import { bindBody, bindQuery, bindTail } from './query.js';
import { alignArms, combineArms } from './set-operation.js';

function withTable(environment: Environment, table: CommonTable): Environment {
  return { ...environment, commonTables: [table, ...environment.commonTables] };
}

/** Registers the plan as shared, and returns how to read it. Columns behind a `*` are added as readers ask for them. */
function share(name: string, bound: Bound, binder: Binder): () => Bound {
  const source: SharedName = { name, estimate: bound.plan };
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

function isInsideExpression(place: Environment | undefined, definition: Environment | undefined): boolean {
  return (
    place !== undefined &&
    place !== definition &&
    (!!place.isInExpression || isInsideExpression(place.parent, definition))
  );
}

/** The arms of a UNION that read the table itself are its step; those before them start it. */
function bindRecursive({ name, columns: names, query }: syntax.CommonTable, outer: Environment): Bound {
  const { binder } = outer;
  const source: SharedName = { name: name.text };
  const { body } = query;
  let start: Column[] | undefined;
  let reads = 0;
  const read = (place: syntax.Name, environment: Environment): Bound => {
    if (!start)
      return binder.invalid(
        place,
        `\`${name.text}\` reads itself before it has rows`,
        'write: first rows UNION ALL next rows',
      );
    if (++reads > 1 || isInsideExpression(environment, inner.parent)) {
      binder.invalid(place, `A step of the recursion can read \`${name.text}\` only once, and only in its FROM clause`);
    }
    const columns = start.map((column) => ({ ...column }));
    return {
      plan: { kind: 'workingScan', source, columns, positions: columns.map((_, at) => at) },
      fields: fieldsOf(columns),
    };
  };
  const self = withTable({ ...outer, isInExpression: false }, { name: name.text, read });
  if (body.kind !== 'setOperation' || body.operator !== 'union') return renamed(bindQuery(query, self), names, binder);
  const inner = bindCommonTables(query, self);
  const first = renamed(bindBody(body.arms[0], inner), names, binder);
  start = alignArms([first], body.arms, binder).columns;
  const [starts, steps]: Bound[][] = [[first], []];
  for (const arm of body.arms.slice(1)) {
    reads = 0;
    const bound = bindBody(arm, inner);
    withWidth(bound, start.length, arm, binder, 'Like the first query, this one');
    (reads ? steps : starts).push(bound);
  }
  if (steps.length === 0) return bindTail(query, combineArms(body, starts, binder), inner);
  const unite = (arms: Bound[]): Bound =>
    arms.length > 1 ? combineArms({ ...body, all: true }, arms, binder) : arms[0];
  const { arms, columns, fields } = alignArms([unite(starts), unite(steps)], body.arms, binder);
  const plan: Plan = { kind: 'recursion', source, all: body.all, arms, columns };
  return bindTail(query, { plan, fields }, inner);
}

function renamed(bound: Bound, names: readonly syntax.Name[] | undefined, binder: Binder): Bound {
  return { plan: bound.plan, fields: renameFields(bound.fields, names, binder) };
}

export function bindCommonTables({ commonTables, recursive }: syntax.Query, outer: Environment): Environment {
  const { binder } = outer;
  const names = new Set<string>();
  return commonTables.reduce((environment, table) => {
    const name = table.name.text;
    if (names.has(name)) binder.invalid(table.name, `WITH names \`${name}\` twice`);
    names.add(name);
    const bind = (): Bound =>
      recursive
        ? bindRecursive(table, environment)
        : renamed(bindQuery(table.query, environment), table.columns, binder);
    const bound = bind();
    // One that reads an enclosing query cannot be computed once, so each reader gets a plan of its own.
    return withTable(environment, { name, read: isInvariant(bound.plan) ? share(name, bound, binder) : bind });
  }, outer);
}
