/** Greedy operator ordering (Fegaras, 1998): always join the two connected parts with the smallest result. */
import { columnsIn, isInvariant, outerColumns } from '../plan/dependencies.js';
import type { Column, Expression } from '../plan/expression.js';
import { filter, type Join, join, type Plan } from '../plan/plan.js';
import { columnsOf } from '../plan/traverse.js';
import { findKeys } from './conditions.js';
import { rowsOf } from './estimates.js';

interface Part {
  readonly plan: Plan;
  readonly columns: ReadonlySet<Column>;
  /** Columns of other parts that a LATERAL query or an UNNEST reads. */
  readonly needs: readonly Column[];
  readonly isInvariant: boolean;
  /** The joins with other parts that have been worked out. */
  readonly candidates: Map<Part, Candidate>;
}

interface Candidate {
  readonly parts: readonly [Part, Part];
  readonly plan: Join;
  readonly used: readonly Link[];
}

interface Link {
  readonly condition: Expression;
  readonly columns: readonly Column[];
}

function candidateFor(first: Part, second: Part, links: readonly Link[]): Candidate {
  const known = first.candidates.get(second) ?? second.candidates.get(first);
  if (known) return known;
  const used = links.filter(({ columns }) =>
    columns.every((column) => first.columns.has(column) || second.columns.has(column)),
  );
  const conditions = used.map(({ condition }) => condition);
  const lateral = second.needs.length > 0;
  // An unchanging side is hashed once however often the join runs. Otherwise the smaller side is.
  const swaps = first.isInvariant === second.isInvariant ? rowsOf(first.plan) < rowsOf(second.plan) : first.isInvariant;
  const [left, right] = swaps && !lateral ? [second, first] : [first, second];
  const found = lateral ? { conditions } : findKeys(conditions, right.columns);
  const candidate: Candidate = {
    parts: [first, second],
    plan: { ...join('inner', left.plan, right.plan, []), ...found, lateral },
    used,
  };
  first.candidates.set(second, candidate);
  return candidate;
}

function isBetter({ plan }: Candidate, { plan: best }: Candidate): boolean {
  const isLinear = (node: Join): boolean => node.keys.length > 0 || node.lateral;
  return isLinear(plan) === isLinear(best) ? rowsOf(plan) < rowsOf(best) : isLinear(plan);
}

function nextJoin(parts: readonly Part[], owners: ReadonlyMap<Column, Part>, links: readonly Link[]): Candidate {
  const ownersOf = (columns: readonly Column[]): Part[] => [
    ...new Set(columns.map((column) => owners.get(column) as Part)),
  ];
  let best: Candidate | undefined;
  const consider = (first: Part, second: Part): void => {
    const candidate = candidateFor(first, second, links);
    if (!best || isBetter(candidate, best)) best = candidate;
  };
  for (const { columns } of links) {
    const pair = ownersOf(columns).sort((one, other) => parts.indexOf(one) - parts.indexOf(other));
    if (pair.length === 2 && pair.every((part) => part.needs.length === 0)) consider(pair[0], pair[1]);
  }
  for (const part of parts) {
    const [provider, another] = ownersOf(part.needs);
    if (provider && !another && provider.needs.length === 0) consider(provider, part);
  }
  if (best) return best;
  const [smallest, next] = parts
    .filter((part) => part.needs.length === 0)
    .sort((one, other) => rowsOf(one.plan) - rowsOf(other.plan));
  return parts.indexOf(smallest) < parts.indexOf(next)
    ? candidateFor(smallest, next, links)
    : candidateFor(next, smallest, links);
}

export function joinGreedily(leaves: readonly Plan[], conditions: readonly Expression[]): Plan {
  const leafColumns = leaves.map((leaf) => columnsOf(leaf));
  let links: Link[] = conditions.map((condition) => ({ condition, columns: [...columnsIn([condition])] }));
  let parts = leaves.map((leaf, at): Part => {
    const columns = leafColumns[at];
    const own = links.filter((link) => link.columns.every((column) => columns.has(column)));
    links = links.filter((link) => !own.includes(link));
    const needs = [...outerColumns(leaf)].filter((column) => leafColumns.some((other) => other.has(column)));
    const plan = filter(
      leaf,
      own.map(({ condition }) => condition),
    );
    return { plan, columns, needs, isInvariant: isInvariant(leaf), candidates: new Map() };
  });
  const owners = new Map<Column, Part>();
  for (const part of parts) for (const column of part.columns) owners.set(column, part);
  while (parts.length > 1) {
    const {
      parts: [first, second],
      plan,
      used,
    } = nextJoin(parts, owners, links);
    const columns = new Set([...first.columns, ...second.columns]);
    const unchanging = plan.lateral ? isInvariant(plan) : first.isInvariant && second.isInvariant;
    const merged: Part = { plan, columns, needs: [], isInvariant: unchanging, candidates: new Map() };
    for (const column of columns) owners.set(column, merged);
    parts = parts.filter((part) => part !== second).map((part) => (part === first ? merged : part));
    links = links.filter((link) => !used.includes(link));
  }
  return parts[0].plan;
}
