/** The `timeout` option, as a pass over the finished tree: no operator knows of it, so none can forget it. */
import type * as tree from 'estree';
import * as js from './builders.js';
import type { Context, Delivery } from './context.js';

/** A loop that ends sooner reads no clock. If it runs often, the loop around it does. */
const FIRST_CHECK: js.Node = js.literal(4);

type Loop = tree.ForStatement | tree.ForOfStatement | tree.WhileStatement | tree.DoWhileStatement;

function isLoop(node: tree.Node): node is Loop {
  return /^(For|ForOf|While|DoWhile)Statement$/.test(node.type);
}

/** The counter and the end of a loop of the form `for (let at = …; at < end; at++)`. */
function rangeOf(loop: Loop): [at: js.Name, end: js.Node] | undefined {
  if (loop.type !== 'ForStatement' || loop.update?.type !== 'UpdateExpression' || loop.update.operator !== '++')
    return undefined;
  const { test } = loop;
  const isCounted = test?.type === 'BinaryExpression' && test.operator === '<' && test.left === loop.update.argument;
  return isCounted && test.left.type === 'Identifier' && js.isAtom(test.right) ? [test.left, test.right] : undefined;
}

function statementsOf({ body }: Loop): js.Statement[] {
  return body.type === 'BlockStatement' ? body.body : [body];
}

/**
 * Makes a counted loop run in stretches, with the check between them. A call in the hot loop itself, however rare, would
 * keep V8 from moving any load out of it. Gives the statements that go before the loop.
 */
function checkBetweenStretches(
  loop: tree.ForStatement,
  [at, end]: [js.Name, js.Node],
  context: Context,
): js.Statement[] {
  const [due, stop] = [context.names.issue('nextCheck'), context.names.issue('stop')];
  const stretch: js.Statement = { ...loop, init: null, test: js.binary(at, '<', stop) };
  const limit = js.declaration('const', stop, js.conditional(js.binary(due, '<', end), due, end));
  loop.body = { type: 'BlockStatement', body: [limit, stretch] };
  loop.update = js.assign(due, context.call('checkTime', at));
  return [js.declaration('let', due, FIRST_CHECK)];
}

/** Adds a check to each loop in the part. Those within one outermost loop share a counter, which is local to its function. */
function addChecks(part: unknown, context: Context, check?: () => js.Statement): void {
  if (typeof part !== 'object' || part === null) return;
  const node = part as tree.Node;
  if (Array.isArray(part) && !check) {
    for (let at = 0; at < part.length; at++) {
      if (part[at] && isLoop(part[at])) {
        const before = checkOutermost(part[at], context);
        part.splice(at, 0, ...before);
        at += before.length;
      } else addChecks(part[at], context);
    }
    return;
  }
  const isFunction = !Array.isArray(part) && node.type?.includes('Function');
  for (const inner of Object.values(part)) addChecks(inner, context, isFunction ? undefined : check);
  if (check && isLoop(node)) node.body = { type: 'BlockStatement', body: [check(), ...statementsOf(node)] };
}

function checkOutermost(loop: Loop, context: Context): js.Statement[] {
  const before: js.Statement[] = [];
  let counting: js.Statement | undefined;
  const check = (): js.Statement => {
    if (counting) return counting;
    const [steps, due] = [context.names.issue('steps'), context.names.issue('nextCheck')];
    const reading = js.statement(js.assign(due, context.call('checkTime', steps)));
    before.push(js.declaration('let', steps, js.ZERO), js.declaration('let', due, FIRST_CHECK));
    counting = js.when(js.binary(js.step(steps), '>=', due), [reading]);
    return counting;
  };
  const range = rangeOf(loop);
  addChecks(range ? loop.body : loop, context, check);
  return range ? [...before, ...checkBetweenStretches(loop as tree.ForStatement, range, context)] : before;
}

/** Under a timeout, the code calls each of the caller's own functions through a check. */
export function withCheckedCalls(delivery: Delivery): Delivery {
  const ownFunction: Delivery['ownFunction'] = (name, context, isOptional) => {
    const own = delivery.ownFunction(name, context, isOptional);
    if (context.settings.timeout === undefined) return own;
    return context.constant(`checked ${name}`, name, () => context.call('checkingTime', own));
  };
  return { ...delivery, ownFunction };
}

/** The query's body with a check in every loop. At run time the caller starts the timer, as each call may have its own. */
export function withTimeChecks(body: js.Statement[], context: Context): js.Statement[] {
  const { timeout } = context.settings;
  if (timeout === undefined) return body;
  addChecks(body, context);
  if (!context.delivery.isAheadOfTime) return body;
  return [{ type: 'ReturnStatement', argument: context.call('withTimeout', js.literal(timeout), js.arrow(body)) }];
}
