/** Binds the FROM clause. */
import { matchName } from '../catalog/table-path.js';
import { suggest } from '../errors/suggest.js';
import type * as syntax from '../parse/syntax.js';
import type { Column } from '../plan/expression.js';
import { type Plan, SINGLE_ROW } from '../plan/plan.js';
import type { TableColumn } from '../plan/table.js';
import { type Bound, EMPTY_SCOPE, type Environment, nested, type Scope } from './environment.js';
import { bindExpression } from './expression.js';
import { fieldsOf, renameFields } from './fields.js';
import { bindJoin, crossJoin, mergeScopes } from './join.js';
import { bindQuery } from './query.js';

export interface BoundSource extends Scope {
  readonly plan: Plan;
}

function bindScan(node: syntax.TableSource, alias: string, environment: Environment): Bound {
  const { binder, commonTables } = environment;
  const path = node.path.map((name) => name.text);
  const table = binder.catalog.find({ path });
  if (!table) {
    const name = path.join('.');
    const paths = [...commonTables.map((common) => [common.name]), ...binder.catalog.candidates(path)];
    const spellings = new Map(paths.map((steps) => [steps.join('.'), steps.map(binder.spell).join('.')]));
    const hint =
      suggest(name, [...spellings.keys()], 'tables', (joined) => spellings.get(joined) ?? joined) ??
      `pass the tables by name, as in { ${path[0]}: rows }`;
    const span = { start: node.start, end: node.path[path.length - 1].end };
    return binder.fail(span, 'UNKNOWN_TABLE', `There is no table \`${name}\``, hint);
  }
  binder.assumptionsOf(table);
  const columns: Column[] = [];
  const byName = new Map<string | undefined, Column>();
  const read = (column?: TableColumn): Column => {
    let found = byName.get(column?.name);
    if (!found) {
      found = { name: column?.name ?? '*', type: column?.type ?? 'any', qualifier: alias, source: { table, column } };
      byName.set(column?.name, found);
      columns.push(found);
    }
    return found;
  };
  return { plan: { kind: 'scan', table, alias, columns }, fields: [{ table, read, except: [], isOptional: false }] };
}

function bindTable(node: syntax.TableSource, environment: Environment): Bound {
  const [first] = node.path;
  const { commonTables } = environment;
  const name = matchName([...new Set(commonTables.map((table) => table.name))], first.text);
  const common = node.path.length === 1 ? commonTables.find((table) => table.name === name) : undefined;
  if (common) return common.read(first, environment);
  return bindScan(node, (node.alias?.name ?? node.path[node.path.length - 1]).text, environment);
}

function bindUnnest(node: syntax.UnnestSource, environment: Environment): BoundSource {
  const { alias } = node;
  const columns: Column[] = [{ name: alias?.name.text ?? 'unnest', type: 'any' }];
  if (node.ordinality) columns.push({ name: 'ordinality', type: 'number' });
  const plan: Plan = { kind: 'unnest', list: bindExpression(node.list, environment), columns };
  const fields = renameFields(fieldsOf(columns), alias?.columns, environment.binder);
  // Without a column list the alias is the element itself, so that `item.price` reads into it.
  return { plan, fields, relations: alias?.columns ? [{ path: [alias.name.text], fields }] : [] };
}

/** `before` is what stands to the left in the FROM clause, which LATERAL and UNNEST can see. */
export function bindSource(node: syntax.Source, environment: Environment, before: Scope): BoundSource {
  environment.binder.countSource(node);
  if (node.kind === 'join') return bindJoin(node, environment, before);
  if (node.kind === 'unnest') return bindUnnest(node, nested(environment, before, 'UNNEST'));
  if (node.kind !== 'table' && node.kind !== 'derived') {
    return environment.binder.fail(node, 'UNSUPPORTED', 'This kind of table is not supported');
  }
  const bound =
    node.kind === 'table'
      ? bindTable(node, environment)
      : bindQuery(node.query, node.lateral ? nested(environment, before, 'FROM') : environment);
  const fields = renameFields(bound.fields, node.alias?.columns, environment.binder);
  const path = node.alias ? [node.alias.name] : node.kind === 'table' ? node.path : [];
  return { plan: bound.plan, fields, relations: path.length ? [{ path: path.map((name) => name.text), fields }] : [] };
}

export function bindFrom(from: readonly syntax.Source[], environment: Environment): BoundSource {
  let bound: BoundSource | undefined;
  for (const node of from) {
    const next = bindSource(node, environment, bound ?? EMPTY_SCOPE);
    bound = bound ? { ...mergeScopes(bound, next), plan: crossJoin(bound.plan, next.plan) } : next;
  }
  return bound ?? { ...EMPTY_SCOPE, plan: SINGLE_ROW };
}
