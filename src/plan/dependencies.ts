/** What expressions and plans read from outside themselves. */
import { spend } from '../errors/engine-limits.js';
import type { Column, Expression } from './expression.js';
import type { Plan, SharedName } from './plan.js';
import { contains, definedBy, expressionsOf, inputsOf } from './traverse.js';

/** Memoizes a function of a node. Nodes are read-only, so a result never goes stale. */
export function remembered<Node extends object, Answer>(work: (node: Node) => Answer): (node: Node) => Answer {
  const answers = new WeakMap<Node, Answer>();
  return (node: Node): Answer => {
    spend(2);
    let answer = answers.get(node);
    if (answer === undefined) {
      answer = work(node);
      answers.set(node, answer);
    }
    return answer;
  };
}

function collect(expression: Expression, columns: Set<Column>): void {
  spend(1);
  if (expression.kind === 'column') columns.add(expression.column);
  if (expression.kind === 'subquery') for (const column of outerColumns(expression.plan)) columns.add(column);
  for (const operand of expression.operands) collect(operand, columns);
  if (expression.kind === 'let') columns.delete(expression.column);
}

/** The columns that the expressions read, added to `others`. */
export function columnsIn(expressions: readonly Expression[], others: Iterable<Column> = []): Set<Column> {
  const columns = new Set(others);
  for (const expression of expressions) collect(expression, columns);
  return columns;
}

export function readsOnly(expression: Expression, columns: ReadonlySet<Column>): boolean {
  for (const column of columnsIn([expression])) if (!columns.has(column)) return false;
  return true;
}

export function readsAny(expression: Expression, columns: ReadonlySet<Column>): boolean {
  for (const column of columnsIn([expression])) if (columns.has(column)) return true;
  return false;
}

/** The columns of enclosing queries that a plan reads. */
export const outerColumns: (plan: Plan) => ReadonlySet<Column> = remembered((plan: Plan): Set<Column> => {
  const read = new Set<Column>();
  const defined: (readonly Column[])[] = [];
  const visit = (node: Plan): void => {
    for (const expression of expressionsOf(node)) collect(expression, read);
    defined.push(definedBy(node));
    inputsOf(node).forEach(visit);
  };
  visit(plan);
  for (const columns of defined) for (const column of columns) read.delete(column);
  return read;
});

/** Whether the plan reads the working table of a recursion that encloses it. */
export function readsWorkingTable(plan: Plan, own: readonly SharedName[] = []): boolean {
  spend(1);
  if (plan.kind === 'workingScan') return !own.includes(plan.source);
  const inner = plan.kind === 'recursion' ? [...own, plan.source] : own;
  return inputsOf(plan).some((input) => readsWorkingTable(input, inner));
}

/** Whether its rows come from a recursion whose step has no condition, so that only a LIMIT above can end it. */
function isEndless(plan: Plan): boolean {
  if (plan.kind === 'sharedScan') return plan.source.isRecursive === true && isEndless(plan.source.estimate as Plan);
  if (plan.kind === 'filter' || plan.kind === 'project') return isEndless(plan.input);
  if (plan.kind !== 'recursion') return false;
  let step = plan.arms[1].plan;
  while (step.kind === 'project') step = step.input;
  return step.kind === 'workingScan';
}

/** Whether the plan can run once in a call and have its rows kept, as they are the same wherever it runs. */
export function isInvariant(plan: Plan): boolean {
  return outerColumns(plan).size === 0 && !readsWorkingTable(plan) && !isEndless(plan);
}

function anywhere(expression: Expression, test: (part: Expression) => boolean): boolean {
  const inPlan = (plan: Plan): boolean =>
    expressionsOf(plan).some((part) => anywhere(part, test)) || inputsOf(plan).some(inPlan);
  return contains(expression, (part) => test(part) || (part.kind === 'subquery' && inPlan(part.plan)));
}

function isRandomCall(expression: Expression): boolean {
  return expression.kind === 'call' && expression.callee.changes === 'call';
}

/** Whether the expression holds RANDOM() or the like, so that it must not be moved. */
export function isRandom(expression: Expression): boolean {
  return anywhere(expression, isRandomCall);
}

/** Whether evaluating it twice is the same as once. The caller's functions may count their calls. */
export function isRepeatable(expression: Expression): boolean {
  return !anywhere(expression, (part) => part.kind === 'userCall' || isRandomCall(part));
}

export function hasSubquery(expression: Expression): boolean {
  return contains(expression, (part) => part.kind === 'subquery');
}

export function hasCorrelatedSubquery(expression: Expression): boolean {
  return contains(expression, (part) => part.kind === 'subquery' && outerColumns(part.plan).size > 0);
}
