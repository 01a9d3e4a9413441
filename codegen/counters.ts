/** The statements that `analyze` adds around each operator. The code of an ordinary call has none of them. */
import type { Plan } from '../src/plan/plan.js';
import type { Block } from './block.js';
import * as js from './builders.js';

/** The `Profile` of the run. The allocator issues no name with a `$`. */
export const PROFILE: js.Name = js.name('$profile');

/** These work inside the loop of their input, so they have no time of their own. */
const FUSED: readonly Plan['kind'][] = ['filter', 'project', 'distinct', 'limit'];

export class Counters {
  /** Each operator's index in the profile's arrays. */
  readonly indexes: Map<Plan, number> = new Map();
  /** The operators whose time is taken. */
  readonly timed: Set<Plan> = new Set();

  indexOf(plan: Plan): number {
    const index = this.indexes.get(plan) ?? this.indexes.size;
    this.indexes.set(plan, index);
    return index;
  }

  count(list: 'rows' | 'runs', plan: Plan, block: Block): void {
    block.run(js.step(js.member(js.member(PROFILE, list), this.indexOf(plan))));
  }
}

/**
 * Calls `write`. For `analyze`, the time of the code that it adds is charged to the plan, less that of the operators
 * within it. Without a plan the clock only goes back to the operator that had it, as a jump out of a loop skips that.
 * Inside a loop the clock would cost more than the work, so the time there stays with the loop.
 */
export function timed(plan: Plan | undefined, block: Block, write: () => void): void {
  const { counters } = block.context.settings;
  if (!counters || block.repeats || (plan && FUSED.includes(plan.kind))) return write();
  if (plan) counters.timed.add(plan);
  const charged = plan
    ? js.method(PROFILE, 'charge', js.literal(counters.indexOf(plan)))
    : js.member(PROFILE, 'charged');
  const outer = block.declare('outerStep', charged);
  write();
  block.run(js.method(PROFILE, 'charge', outer));
}
