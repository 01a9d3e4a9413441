/** Binds the FROM clause. */

import { suggest } from '../errors/suggest.js';
import type * as syntax from '../parse/syntax.js';
import type { Column } from '../plan/expression.js';
import { type Plan, SINGLE_ROW } from '../plan/plan.js';
import type { Table, TableColumn } from '../plan/table.js';
import { matchName } from '../runtime/input/table-path.js';
import { columnType } from '../types/column-type.js';
import type { Binder } from './binder.js';
import { type Bound, EMPTY_SCOPE, type Environment, nested, type Scope } from './environment.js';
import { type Field, isUnknown, knownNames, renameFields } from './fields.js';
import { bindJoin, crossJoin, mergeScopes } from './join.js';
import { bindPivot, bindUnpivot } from './pivot.js';
import { bindQuery } from './query.js';
import { namesQualifiedBy } from './syntax-search.js';
import { bindTableFunction } from './table-function.js';
import { withRowMarker } from './whole-row.js';

export interface BoundSource extends Scope {
  readonly plan: Plan;
}

function bindScan(table: Table, alias: string, binder: Binder): Bound {
  binder.assumptionsOf(table);
  const columns: Column[] = [];
  const byName = new Map<string | undefined, Column>();
  const read = (column?: TableColumn): Column => {
    let found = byName.get(column?.name);
    if (!found) {
      found = {
        name: column?.name ?? '*',
        type: columnType(table, column),
        qualifier: alias,
        source: { table, column },
      };
      byName.set(column?.name, found);
      columns.push(found);
    }
    return found;
  };
  return { plan: { kind: 'scan', table, alias, columns }, fields: [{ table, read, except: [], isOptional: false }] };
}

function bindTable(node: syntax.TableSource, environment: Environment): Bound {
  const { binder, commonTables } = environment;
  const path = node.path.map((name) => name.text);
  const commonName = matchName([...new Set(commonTables.map((table) => table.name))], path[0]);
  const common = path.length === 1 ? commonTables.find((table) => table.name === commonName) : undefined;
  if (common) return common.read(node.path[0], environment);
  const name = path.join('.');
  const table = binder.catalog.find({ path });
  if (table) return bindScan(table, node.alias?.name.text ?? path[path.length - 1], binder);
  if (name.toLowerCase() === 'dual') {
    binder.absentTables.push({ path });
    return { plan: SINGLE_ROW, fields: [] };
  }
  const paths = [...commonTables.map((other) => [other.name]), ...binder.catalog.candidates(path)];
  const spellings = new Map(paths.map((steps) => [steps.join('.'), steps.map(binder.spell).join('.')]));
  const hint =
    (name === environment.defining ? 'a WITH query can read itself after WITH RECURSIVE' : undefined) ??
    suggest(name, [...spellings.keys()], 'tables', (joined) => spellings.get(joined) ?? joined) ??
    `pass the tables by name, as in { ${path[0]}: rows }`;
  const span = { start: node.start, end: node.path[path.length - 1].end };
  return binder.fail(span, 'UNKNOWN_TABLE', `There is no table \`${name}\``, hint);
}

/** A parameter's table goes by the parameter's name: `orders` for `:orders`, and `?1` for the first `?`. */
function nameOfParameter({ key }: syntax.ParameterSource): string {
  return typeof key === 'string' ? key : `?${key + 1}`;
}

function bindParameterTable(node: syntax.ParameterSource, { binder }: Environment): Bound {
  const name = nameOfParameter(node);
  binder.parameters.add(node.key);
  const table = binder.catalog.find({ path: [name], parameter: node.key }) as Table;
  return bindScan(table, node.alias?.name.text ?? name, binder);
}

/** Where the query writes `alias.name`, a table of unknown columns has that name, also where it stands unqualified. */
function showQualifiedNames(fields: readonly Field[], qualifier: string, { binder, clauses }: Environment): void {
  const [star, another] = fields.filter(isUnknown);
  if (!star || another) return;
  const known = new Set(knownNames(fields).map((name) => name.toLowerCase()));
  for (const name of namesQualifiedBy(clauses, qualifier)) {
    if (!known.has(name.toLowerCase())) binder.unknownColumns.show(star, name, true);
  }
}

/** Gives a source its alias, or else its own name if it has one. */
function named(
  bound: Bound,
  alias: syntax.Alias | undefined,
  own: readonly string[],
  environment: Environment,
): BoundSource {
  const { binder } = environment;
  const fields = renameFields(bound.fields, alias?.columns, binder);
  const path = alias ? [alias.name.text] : own;
  if (path.length === 0) return { plan: bound.plan, fields, relations: [] };
  showQualifiedNames(fields, path[path.length - 1], environment);
  return withRowMarker({ plan: bound.plan, fields, relations: [{ path, fields }] }, binder);
}

/** `before` is what stands to the left in the FROM clause, which LATERAL and table functions can see. */
export function bindSource(node: syntax.Source, environment: Environment, before: Scope): BoundSource {
  environment.binder.countSource(node);
  switch (node.kind) {
    case 'join':
      return bindJoin(node, environment, before);
    case 'unnest':
    case 'function':
      return bindTableFunction(node, nested(environment, before, 'FROM'));
    case 'table':
      return named(
        bindTable(node, environment),
        node.alias,
        node.path.map(({ text }) => text),
        environment,
      );
    case 'parameterTable':
      return named(bindParameterTable(node, environment), node.alias, [nameOfParameter(node)], environment);
    case 'derived': {
      const bound = bindQuery(node.query, node.lateral ? nested(environment, before, 'FROM') : environment);
      return named(bound, node.alias, [], environment);
    }
    case 'pivot':
      return named(
        bindPivot(node, bindSource(node.source, environment, before), environment),
        node.alias,
        [],
        environment,
      );
    case 'unpivot':
      return named(
        bindUnpivot(node, bindSource(node.source, environment, before), environment),
        node.alias,
        [],
        environment,
      );
  }
}

/** `clauses` are all those of the SELECT. */
export function bindFrom(from: readonly syntax.Source[], parent: Environment, clauses: unknown): BoundSource {
  const environment: Environment = { ...parent, clauses };
  let bound: BoundSource | undefined;
  for (const node of from) {
    const next = bindSource(node, environment, bound ?? EMPTY_SCOPE);
    bound = bound ? { ...mergeScopes(bound, next), plan: crossJoin(bound.plan, next.plan) } : next;
  }
  return bound ?? { ...EMPTY_SCOPE, plan: SINGLE_ROW };
}
