/** The plan as indented text: each operator above the ones that feed it. */
import type { Column, Expression, Subquery } from './expression.js';
import { compare } from './expression.js';
import {
  type AggregateCall,
  type Definition,
  type FrameBound,
  type Plan,
  type Query,
  SINGLE_ROW,
  type SortKey,
  type WindowCall,
} from './plan.js';
import { type Labels, printExpression, printList, printName } from './print-expression.js';
import type { Search, SearchTerm } from './search.js';
import { isIndexJoin, type Seek } from './seek.js';
import { inputsOf } from './traverse.js';

function clause(title: string, items: readonly string[], separator?: string): string {
  return items.length ? ` ${title}${title && ' '}${separator ? items.join(separator) : printList(items)}` : '';
}

function printSeek(seek: Seek): string {
  const index = ` using the index on (${printList(seek.columns.map(printName))})`;
  return seek.kind === 'order' ? `${index}, ${seek.descending ? 'descending' : 'ascending'}` : index;
}

function printNode(plan: Plan, labels: Labels): string {
  const print = (expression: Expression): string => printExpression(expression, labels);
  const optional = (expression?: Expression): string[] => (expression ? [print(expression)] : []);
  const conditions = (items: readonly Expression[]): string[] =>
    items.map((item) => (item.kind === 'or' && items.length > 1 ? `(${print(item)})` : print(item)));
  const columns = (items: readonly Column[]): string => `(${printList(items.map(labels.column))})`;
  const define = ({ column, expression }: Definition): string => `${labels.column(column)} = ${print(expression)}`;
  const sortKey = ({ expression, descending, nullsFirst, collation }: SortKey): string =>
    `${print(expression)}${clause('COLLATE', collation ? [printName(collation)] : [])}${descending ? ' DESC' : ''}${nullsFirst === descending ? ` NULLS ${nullsFirst ? 'FIRST' : 'LAST'}` : ''}`;
  const bound = ({ side, offset }: FrameBound): string =>
    side === 'current' ? 'CURRENT ROW' : `${offset ? print(offset) : 'UNBOUNDED'} ${side.toUpperCase()}`;
  const call = (item: AggregateCall | WindowCall): string => {
    const operands = `${item.distinct ? 'DISTINCT ' : ''}${printList(item.operands.map(print)) || (item.callee.name === 'COUNT' ? '*' : '')}`;
    const frame =
      'frame' in item && item.isAggregate
        ? ` ${item.frame.unit.toUpperCase()} ${bound(item.frame.from)} to ${bound(item.frame.to)}`
        : '';
    return `${labels.column(item.column)} = ${item.callee.name}(${operands}${clause('ORDER BY', item.orderBy.map(sortKey))})${clause('FILTER', optional(item.filter))}${frame}`;
  };
  const term = ({ held, operator, probe }: SearchTerm): string =>
    operator === 'is' || operator === '&&'
      ? `${print(held)} ${operator === 'is' ? 'IS NOT DISTINCT FROM' : operator} ${print(probe)}`
      : print(compare(operator, held, probe));
  const search = ({ alternatives, orderBy, keepsTotals, endsWithKey }: Search): string => {
    const indexes = alternatives.map((terms) => `[${terms.map(term).join(', ')}]`);
    const order = endsWithKey ? ` while ${print(orderBy[0].expression)}` : clause('by', orderBy.map(sortKey));
    return `${clause('on', indexes, ' or ')}${order}${keepsTotals ? ' with totals' : ''}`;
  };
  const order = 'orderBy' in plan ? clause('by', plan.orderBy.map(sortKey)) : '';
  const partitions = 'partitionBy' in plan ? clause('for each', plan.partitionBy.map(print)) : '';
  switch (plan.kind) {
    case 'scan': {
      const { table, alias } = plan;
      const read = plan.columns.map(({ name }) => printName(name));
      const method = plan.seek ? 'Index scan' : 'Scan';
      return `${method} ${table.path.map(printName).join('.')}${alias === table.path.at(-1) ? '' : ` AS ${printName(alias)}`} (${printList(read)})${plan.seek ? printSeek(plan.seek) : ''}`;
    }
    case 'sharedScan':
    case 'workingScan':
      return `Read ${plan.kind === 'workingScan' ? 'the newest rows of ' : ''}${printName(plan.source.name)} ${columns(plan.columns)}`;
    case 'values':
      return plan === SINGLE_ROW
        ? 'One row'
        : `Values ${columns(plan.columns)} = ${printList(plan.rows.map((row) => `(${printList(row.map(print))})`))}`;
    case 'unnest':
      return `Unnest ${print(plan.list)} ${columns(plan.columns)}`;
    case 'filter':
      return `Filter ${conditions(plan.conditions).join(' AND ')}`;
    case 'project':
      return `Compute ${printList(plan.definitions.map(define))}`;
    case 'join': {
      if (plan.search)
        return `Search join (${plan.type})${search(plan.search)}${clause('where', conditions(plan.conditions), ' AND ')}`;
      const method = plan.lateral ? 'Lateral' : isIndexJoin(plan) ? 'Index' : plan.keys.length ? 'Hash' : 'Loop';
      const keys = plan.keys.map(({ left, right }) => `${print(left)} = ${print(right)}`);
      return `${method} join (${plan.type})${clause('on', keys, ' AND ')}${clause('where', conditions(plan.conditions), ' AND ')}`;
    }
    case 'aggregate': {
      const sets = plan.sets.length > 1 ? plan.sets.map((set) => columns(set.map((at) => plan.keys[at].column))) : [];
      return `Aggregate${clause('', plan.calls.map(call))}${clause('by', plan.keys.map(define))}${clause('in sets', sets)}`;
    }
    case 'distinct':
      return `Distinct ${columns(plan.columns)}`;
    case 'sort':
      return `Sort${order}`;
    case 'limit':
      return `Limit${clause('', optional(plan.count))}${clause('after', optional(plan.offset))}`;
    case 'top':
      return `Top ${plan.counts.map(print).join(' + ')}${partitions}${order}`;
    case 'window':
      return `Window ${printList(plan.calls.map(call))}${partitions}${order}`;
    case 'setOperation':
    case 'recursion': {
      const name =
        plan.kind === 'recursion'
          ? `Recursion of ${printName(plan.source.name)}`
          : plan.operator[0].toUpperCase() + plan.operator.slice(1);
      return `${name}${plan.all ? ' all' : ''} ${columns(plan.columns)} from ${printList(plan.arms.map((arm) => columns(arm.columns)))}`;
    }
  }
}

/** Labels columns, and numbers those that share a name. */
function columnLabels(): Labels['column'] {
  const labels = new Map<Column, string>();
  const counts = new Map<string, number>();
  return (column: Column): string => {
    const name = `${column.qualifier === undefined ? '' : `${printName(column.qualifier)}.`}${printName(column.name)}`;
    if (!labels.has(column)) {
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      labels.set(column, count > 1 ? `${name}#${count}` : name);
    }
    return labels.get(column) as string;
  };
}

/** A line of the printed plan. One without a `plan` heads the query, a WITH query or a subquery. */
export interface PlanLine {
  readonly kind: Plan['kind'] | 'select' | 'with' | 'subquery';
  readonly label: string;
  readonly plan?: Plan;
  readonly children: readonly PlanLine[];
}

/** The WITH queries, and last the query itself. */
export function outlineOf({ root, output, shared }: Query): PlanLine[] {
  const column = columnLabels();
  let subqueryCount = 0;
  const section = (kind: PlanLine['kind'], title: string, columns: readonly string[], plan: Plan): PlanLine => ({
    kind,
    label: `${title}${clause('', columns)}`,
    children: [visit(plan)],
  });
  const visit = (plan: Plan): PlanLine => {
    const subqueries = new Map<Subquery, number>();
    const subquery = (found: Subquery): string =>
      `subquery ${subqueries.get(found) ?? subqueries.set(found, ++subqueryCount).get(found)}`;
    const label = printNode(plan, { column, subquery });
    const children = inputsOf(plan).map(visit);
    for (const [found, number] of subqueries)
      children.push(section('subquery', `Subquery ${number}:`, found.columns.map(column), found.plan));
    return { kind: plan.kind, label, plan, children };
  };
  const sections = [...shared].map(([{ name }, relation]) =>
    section('with', `With ${printName(name)}:`, relation.columns.map(column), relation.plan),
  );
  const named = output.map(
    (item) => column(item.column) + (item.name === item.column.name ? '' : ` AS ${printName(item.name)}`),
  );
  return [...sections, section('select', 'Select', named, root)];
}

export function printQuery(query: Query): string {
  const lines: string[] = [];
  const visit = ({ label, children }: PlanLine, indent: string): void => {
    lines.push(indent + label);
    for (const child of children) visit(child, `${indent}  `);
  };
  for (const section of outlineOf(query)) visit(section, '');
  return lines.join('\n');
}
