/** Questions that the text alone answers, before a part of the query is bound. */
import { spend } from '../errors/engine-limits.js';
import type * as syntax from '../parse/syntax.js';

type Node = syntax.Expression | syntax.QueryBody | syntax.Source;
type NodeOf<Kind extends Node['kind']> = Node & { readonly kind: Kind };

/** The nodes of one kind anywhere in a part of the syntax tree. `skips` prunes a node with all that it holds. */
export function findNodes<Kind extends Node['kind']>(
  root: unknown,
  kind: Kind,
  skips?: (node: Node) => boolean,
): NodeOf<Kind>[] {
  const found: NodeOf<Kind>[] = [];
  const visit = (part: unknown): void => {
    if (typeof part !== 'object' || part === null || skips?.(part as Node)) return;
    spend(0.2);
    if ((part as Node).kind === kind) found.push(part as NodeOf<Kind>);
    for (const child of Object.values(part)) visit(child);
  };
  visit(root);
  return found;
}

/** Every part of every reference, in lower case. */
export function namesIn(root: unknown): Set<string> {
  return new Set(findNodes(root, 'reference').flatMap(({ path }) => path.map(({ text }) => text.toLowerCase())));
}

/** The whole numbers that stand alone as keys, and so are positions in the select list. */
export function positionsIn(keys: readonly syntax.GroupItem[]): number[] {
  return keys.flatMap((key): number[] => {
    if (key.kind === 'literal') return typeof key.value === 'number' ? [key.value] : [];
    const isList = key.kind === 'row' || key.kind === 'rollup' || key.kind === 'cube' || key.kind === 'groupingSets';
    return isList ? positionsIn(key.items) : [];
  });
}

/** The name by which the rest of its SELECT refers to a source. */
function qualifierOf(source: syntax.Source): string | undefined {
  if (source.kind === 'join') return undefined;
  return (source.alias?.name ?? (source.kind === 'table' ? source.path.at(-1) : undefined))?.text.toLowerCase();
}

function defines(source: syntax.Source, qualifier: string): boolean {
  if (source.kind !== 'join') return qualifierOf(source) === qualifier;
  return defines(source.left, qualifier) || defines(source.right, qualifier);
}

/** Each `name` of a `qualifier.name` in the clauses, apart from subqueries that have such a table of their own. */
export function namesQualifiedBy(clauses: unknown, qualifier: string): string[] {
  const lower = qualifier.toLowerCase();
  const isHidden = (node: Node): boolean => {
    const select = node.kind === 'query' ? node.body : node;
    return select.kind === 'select' && select.from.some((source) => defines(source, lower));
  };
  return findNodes(clauses, 'reference', isHidden).flatMap(({ path }) =>
    path.length > 1 && path[0].text.toLowerCase() === lower ? [path[1].text] : [],
  );
}
