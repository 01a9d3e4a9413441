/** Greedy operator ordering (Fegaras, 1998): always join the two connected parts with the smallest result. */
import { columnsIn, isInvariant } from '../plan/dependencies.js';
import type { Column, Expression } from '../plan/expression.js';
import { filter, type Join, join, type Plan } from '../plan/plan.js';
import { columnsOf } from '../plan/traverse.js';
import { findKeys } from './conditions.js';
import { rowsOf } from './estimates.js';

interface Part {
  readonly plan: Plan;
  readonly columns: ReadonlySet<Column>;
  readonly isInvariant: boolean;
  /** A cache of this part's candidate joins with other parts. */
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
  // Build on an invariant side, which is hashed once however often the join runs, or else on the smaller side.
  const swaps = first.isInvariant === second.isInvariant ? rowsOf(first.plan) < rowsOf(second.plan) : first.isInvariant;
  const [left, right] = swaps ? [second, first] : [first, second];
  const candidate: Candidate = {
    parts: [first, second],
    plan: { ...join('inner', left.plan, right.plan, []), ...findKeys(conditions, right.columns) },
    used,
  };
  first.candidates.set(second, candidate);
  return candidate;
}

function isBetter({ plan }: Candidate, { plan: best }: Candidate): boolean {
  const isLinear = (node: Join): boolean => node.keys.length > 0;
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
    if (pair.length === 2) consider(pair[0], pair[1]);
  }
  if (best) return best;
  const [smallest, next] = parts.toSorted((one, other) => rowsOf(one.plan) - rowsOf(other.plan));
  return parts.indexOf(smallest) < parts.indexOf(next)
    ? candidateFor(smallest, next, links)
    : candidateFor(next, smallest, links);
}

export function joinGreedily(leaves: readonly Plan[], conditions: readonly Expression[]): Plan {
  let links: Link[] = conditions.map((condition) => ({ condition, columns: [...columnsIn([condition])] }));
  let parts = leaves.map((leaf): Part => {
    const columns = columnsOf(leaf);
    const own = links.filter((link) => link.columns.every((column) => columns.has(column)));
    links = links.filter((link) => !own.includes(link));
    const plan = filter(
      leaf,
      own.map(({ condition }) => condition),
    );
    return { plan, columns, isInvariant: isInvariant(leaf), candidates: new Map() };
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
    const unchanging = first.isInvariant && second.isInvariant;
    const merged: Part = { plan, columns, isInvariant: unchanging, candidates: new Map() };
    for (const column of columns) owners.set(column, merged);
    parts = parts.filter((part) => part !== second).map((part) => (part === first ? merged : part));
    links = links.filter((link) => !used.includes(link));
  }
  return parts[0].plan;
}
