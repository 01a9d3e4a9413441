import type * as syntax from '../parse/syntax.js';
import { type Expression, literal } from '../plan/expression.js';
import { toOutside } from '../runtime/values.js';
import { outside } from './coercion.js';
import { bindCommonTables } from './common-tables.js';
import { type Bound, EMPTY_SCOPE, type Environment, nested } from './environment.js';
import { bindExpression } from './expression.js';
import { fieldsOf } from './fields.js';
import { bindOrderBy, bindSelect, sorted } from './select.js';
import { SelectList } from './select-list.js';
import { bindValuesTable, combineArms } from './set-operation.js';

function limited(bound: Bound, environment: Environment, count?: syntax.Expression, offset?: syntax.Expression): Bound {
  if (!count && !offset) return bound;
  const bind = (node?: syntax.Expression): Expression | undefined => {
    const expression = node && bindExpression(node, nested(environment, EMPTY_SCOPE, 'LIMIT'));
    const value = expression?.kind === 'literal' ? toOutside(expression.value) : 0;
    if (typeof value === 'number' && value < 0 && environment.binder.dialect.allowsNegativeLimit) return literal(null);
    if (node && typeof value === 'number' && !(Number.isInteger(value) && value >= 0)) {
      environment.binder.invalid(node, `LIMIT and OFFSET take a whole number from 0, not ${value}`);
    }
    return expression && outside(expression);
  };
  return { ...bound, plan: { kind: 'limit', input: bound.plan, count: bind(count), offset: bind(offset) } };
}

function bindValuesBody({ rows }: syntax.Values, parent: Environment): Bound {
  const environment = nested(parent, EMPTY_SCOPE, 'VALUES');
  const uneven = rows.find((row) => row.length !== rows[0].length);
  if (uneven)
    parent.binder.invalid(uneven[0], `This row has ${uneven.length} values, but the first has ${rows[0].length}`);
  const { plan, columns } = bindValuesTable(
    rows.map((row) => row.map((value) => bindExpression(value, environment))),
    parent.binder,
  );
  return { plan, fields: fieldsOf(columns) };
}

export function bindBody(
  body: syntax.QueryBody,
  environment: Environment,
  orderBy: readonly syntax.OrderItem[] = [],
): Bound {
  environment.binder.countSource(body);
  switch (body.kind) {
    case 'query':
      return bindQuery(body, environment);
    case 'select':
      return limited(bindSelect(body, environment, orderBy), environment, body.top);
    case 'values':
      return bindValuesBody(body, environment);
    case 'setOperation':
      return combineArms(
        body,
        body.arms.map((arm) => bindBody(arm, environment)),
        environment.binder,
      );
  }
}

/** ORDER BY and LIMIT over a finished result, which offers only its own columns. */
export function bindTail(query: syntax.Query, bound: Bound, environment: Environment): Bound {
  const list = new SelectList(bound.fields, query, environment.binder);
  const keys = bindOrderBy(
    query.orderBy,
    list,
    nested(environment, { relations: [], fields: bound.fields }, 'ORDER BY'),
  );
  return limited(
    { ...bound, plan: sorted(bound.plan, keys), fields: list.fields },
    environment,
    query.limit,
    query.offset,
  );
}

export function bindQuery(query: syntax.Query, outer: Environment): Bound {
  const environment = bindCommonTables(query, outer);
  if (query.body.kind !== 'select') return bindTail(query, bindBody(query.body, environment), environment);
  return limited(bindBody(query.body, environment, query.orderBy), environment, query.limit, query.offset);
}
