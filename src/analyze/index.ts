/** Joins a plan, its code's lines and the counts of a run into steps. */
import type { Counters } from '../../codegen/counters.js';
import type { Listing } from '../../codegen/listing.js';
import { withinLimits } from '../errors/engine-limits.js';
import { rowsOf } from '../optimize/estimates.js';
import { type Plan, type Query, SINGLE_ROW } from '../plan/plan.js';
import { outlineOf, type PlanLine } from '../plan/print.js';
import type { Profile } from './profile.js';
import { printSteps, type Step } from './steps.js';

function linesByOwner({ lineOwners }: Listing): Map<Plan | undefined, Step['lines']> {
  const ranges = new Map<Plan | undefined, Step['lines']>();
  // The text ends with a line break, after which there is no line.
  for (const [index, owner] of lineOwners.slice(0, -1).entries()) {
    const own = ranges.get(owner) ?? [];
    const last = own.at(-1);
    if (last?.[1] === index) last[1]++;
    else own.push([index + 1, index + 1]);
    ranges.set(owner, own);
  }
  return ranges;
}

export function describeRun(
  query: Query,
  listing: Listing,
  { indexes, timed }: Counters,
  profile: Profile,
): { plan: string; steps: Step } {
  const lines = linesByOwner(listing);
  const toStep = ({ kind, label, plan, children: inner }: PlanLine, parentRuns: number | null): Step => {
    const index = plan && indexes.get(plan);
    // Every SELECT without FROM shares this node, so its own counts are of them all.
    const isOneRow = plan === SINGLE_ROW;
    const runs = isOneRow ? parentRuns : index === undefined ? null : profile.runs[index];
    const children = inner.map((child) =>
      toStep(child, plan ? runs : (profile.runs[indexes.get(child.plan as Plan) ?? -1] ?? null)),
    );
    if (!plan) return { ...children[0], kind, label, milliseconds: null, lines: [], children };
    return {
      kind,
      label,
      estimatedRows: Math.round(Math.min(rowsOf(plan), Number.MAX_SAFE_INTEGER)),
      actualRows: isOneRow || index === undefined ? runs : profile.rows[index],
      runs,
      milliseconds: index !== undefined && timed.has(plan) && !isOneRow ? profile.milliseconds[index] : null,
      lines: isOneRow ? [] : (lines.get(plan) ?? []),
      children,
    };
  };
  const sections = withinLimits(() => outlineOf(query).map((section) => toStep(section, null)));
  const milliseconds = profile.milliseconds.reduce((sum, time) => sum + time, 0);
  const select = { ...(sections.pop() as Step), milliseconds, lines: lines.get(undefined) ?? [] };
  return { plan: printSteps([...sections, select]), steps: { ...select, children: [...select.children, ...sections] } };
}
