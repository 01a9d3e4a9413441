/** Forms that evaluate only the branch they take. */
import type { Expression } from '../../src/plan/expression.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import { test } from './condition.js';
import { atomFor, valueFor } from './value.js';

export interface Arm {
  /** Statements that must run before the test. */
  readonly before?: Block;
  readonly test: js.Node;
  /** Statements that must run before the result. */
  readonly body?: Block;
  readonly result: js.Node;
}

const MOST_ARMS_INLINE = 16;

/** The result of the first arm whose test holds. The last one's always does. */
export function firstOf(arms: readonly Arm[], block: Block): js.Node {
  const isInline =
    arms.length <= MOST_ARMS_INLINE &&
    arms.every(({ before, body }) => !before?.statements.length && !body?.statements.length);
  if (isInline) return arms.reduceRight((rest, arm) => js.conditional(arm.test, arm.result, rest), js.NULL);
  const result = block.declare('choice', undefined, 'let');
  const label = block.context.names.issue('choose');
  const statements = arms.flatMap((arm, at) => {
    const body = [...(arm.body?.statements ?? []), js.statement(js.assign(result, arm.result))];
    const taken = at === arms.length - 1 ? body : [js.when(arm.test, [...body, js.leave(label)])];
    return [...(arm.before?.statements ?? []), ...taken];
  });
  block.add(js.labelled(label, statements));
  return result;
}

export function caseValue(operands: readonly Expression[], block: Block): js.Node {
  const arms: Arm[] = [];
  for (let at = 0; at < operands.length; at += 2) {
    const isElse = at === operands.length - 1;
    const before = block.branch();
    const condition = isElse ? js.TRUE : test(operands[at], at ? before : block);
    const body = before.branch();
    arms.push({ before, test: condition, body, result: valueFor(operands[isElse ? at : at + 1], body) });
  }
  return firstOf(arms, block);
}

export function coalesceValue(operands: readonly Expression[], block: Block): js.Node {
  const arms = operands.map((operand, at): Arm => {
    const before = block.branch();
    if (at === operands.length - 1) return { before, test: js.TRUE, result: valueFor(operand, before) };
    const result = atomFor(operand, at ? before : block);
    return { before, test: js.not(block.context.call('isNull', result)), result };
  });
  return firstOf(arms, block);
}
