import { JOIN_DEPTH, MAX_CLAUSE_ITEMS, MAX_DEPTH, QUERY_DEPTH } from '../limits.js';
import { Fault } from './fault.js';
import type { Expression, GroupItem, Query, QueryBody, Source, Span, Window } from './syntax.js';

type Node = Expression | GroupItem | QueryBody | Source;

export function tooDeep(span: Span): Fault {
  return new Fault(
    span,
    `The query is nested more than ${MAX_DEPTH} levels deep`,
    `an operator counts as one level, a join as ${JOIN_DEPTH} and a subquery as ${QUERY_DEPTH}: split the query, and pass one result to the next as a table`,
    'LIMIT_EXCEEDED',
  );
}

function levels(node: Node): number {
  switch (node.kind) {
    case 'query':
    case 'comprehension':
    case 'pivot':
    case 'unpivot':
      return QUERY_DEPTH;
    case 'join':
    case 'setOperation':
      return JOIN_DEPTH;
    // These two are flat here, but become chains of joins and of property reads.
    case 'select':
      return JOIN_DEPTH * Math.max(node.from.length - 1, 0);
    case 'reference':
      return Math.max(node.path.length - 2, 0);
    case 'literal':
    case 'parameter':
      return 0;
    default:
      return 'start' in node ? 1 : 0;
  }
}

function widthOf(node: Node | Window): number {
  if (!('kind' in node)) return 'partitionBy' in node ? Math.max(node.partitionBy.length, node.orderBy.length) : 0;
  switch (node.kind) {
    case 'select':
      return Math.max(node.items.length, node.groupBy.length, node.windows.length, node.distinctOn?.length ?? 0);
    case 'query':
      return Math.max(node.orderBy.length, node.commonTables.length);
    case 'values':
      return node.rows[0].length;
    case 'row':
      return node.items.length;
    case 'object':
      return node.entries.length;
    case 'pivot':
      return node.values.length * node.aggregates.length;
    case 'unpivot':
      return node.columns.length;
    default:
      return 0;
  }
}

/** Refuses a tree that is too wide, or too deep to recurse over. It uses an explicit stack, as recursion could overflow here too. */
export function checkSize(query: Query): void {
  const parts: object[] = [query];
  const depths = [-QUERY_DEPTH];
  for (let part = parts.pop(); part; part = parts.pop()) {
    const depth = (depths.pop() as number) + ('kind' in part ? levels(part as Node) : 0);
    if (depth > MAX_DEPTH) throw tooDeep(part as Node);
    if (widthOf(part as Node) > MAX_CLAUSE_ITEMS) {
      const cause = `A clause or a row here has more than ${MAX_CLAUSE_ITEMS} items`;
      throw new Fault(part as Node, cause, 'split the query', 'LIMIT_EXCEEDED');
    }
    for (const child of Object.values(part)) {
      if (typeof child !== 'object' || child === null) continue;
      parts.push(child);
      depths.push(depth);
    }
  }
}
