import { isRepeatable } from '../../plan/dependencies.js';
import { connect, type Expression, split } from '../../plan/expression.js';
import { fingerprint } from '../../plan/fingerprint.js';
import type { Query } from '../../plan/plan.js';
import { mapPlans, transform } from '../../plan/traverse.js';
import { unkeyed } from '../../types/reading.js';
import { mapConditions, partition } from '../conditions.js';

/** `x = 1 OR x = 2` becomes `x IN (1, 2)`, which is a set however long it is. */
function gatherEqualities(branches: readonly Expression[]): Expression[] {
  const groups = new Map<string | Expression, Expression[]>();
  for (const branch of branches) {
    const isEquality =
      branch.kind === 'compare' && branch.operator === '=' && unkeyed(branch.operands[1]).kind === 'literal';
    const key = isEquality ? fingerprint(branch.operands[0]) : branch;
    if (!groups.get(key)?.push(branch)) groups.set(key, [branch]);
  }
  return [...groups.values()].map((group) =>
    group.length === 1
      ? group[0]
      : { kind: 'in', operands: [group[0].operands[0], ...group.map(({ operands }) => operands[1])] },
  );
}

/** `(a AND b) OR (a AND c)` becomes `a AND (b OR c)`, so that `a` can be pushed down or become a join key. */
function simplify(condition: Expression): Expression[] {
  if (condition.kind !== 'or' || !isRepeatable(condition)) return [condition];
  const branches = condition.operands.map((branch) => split('and', branch));
  const prints = branches.map((branch) => new Set(branch.map(fingerprint)));
  const isCommon = (part: Expression): boolean => prints.every((branch) => branch.has(fingerprint(part)));
  const [common] = partition(branches[0], isCommon);
  const rests = common.length ? branches.map((branch) => partition(branch, isCommon)[1]) : branches;
  if (rests.some((rest) => rest.length === 0)) return common;
  return [...common, connect('or', gatherEqualities(rests.map((rest) => connect('and', rest))))];
}

export function simplifyDisjunctions(query: Query): Query {
  return mapPlans(query, (root) =>
    transform(root, (plan) => mapConditions(plan, (conditions) => conditions.flatMap(simplify))),
  );
}
