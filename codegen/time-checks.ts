/** The `timeout` option, as a pass over the finished tree: no operator knows of it, so none can forget it. */
import type * as tree from 'estree';
import * as js from './builders.js';
import type { Context } from './context.js';

/** A loop that ends sooner reads no clock. If it runs often, the loop around it does. */
const FIRST_CHECK: js.Node = js.literal(4);

type Loop = tree.ForStatement | tree.ForOfStatement | tree.WhileStatement | tree.DoWhileStatement;

function isLoop(node: tree.Node): node is Loop {
  return /^(For|ForOf|While|DoWhile)Statement$/.test(node.type);
}

/** Nested loops share the counters of the outermost. Those are local to their function, so V8 keeps them in registers. */
function addChecks(part: unknown, context: Context, check?: js.Statement): void {
  if (typeof part !== 'object' || part === null) return;
  const node = part as tree.Node;
  if (Array.isArray(part) && !check) {
    for (let at = 0; at < part.length; at++) {
      if (!part[at] || !isLoop(part[at])) {
        addChecks(part[at], context);
        continue;
      }
      const [steps, due] = [context.names.issue('steps'), context.names.issue('nextCheck')];
      const reading = js.statement(js.assign(due, context.call('checkTime', steps)));
      addChecks(part[at], context, js.when(js.binary(js.step(steps), '>=', due), [reading]));
      part.splice(at, 0, js.declaration('let', steps, js.ZERO), js.declaration('let', due, FIRST_CHECK));
      at += 2;
    }
    return;
  }
  const isFunction = !Array.isArray(part) && node.type?.includes('Function');
  for (const inner of Object.values(part)) addChecks(inner, context, isFunction ? undefined : check);
  if (check && isLoop(node)) {
    node.body = {
      type: 'BlockStatement',
      body: [check, ...(node.body.type === 'BlockStatement' ? node.body.body : [node.body])],
    };
  }
}

/** The query's body with a check in every loop. At run time the caller starts the timer, as each call may have its own. */
export function withTimeChecks(body: js.Statement[], context: Context): js.Statement[] {
  const { timeout } = context.settings;
  if (timeout === undefined) return body;
  addChecks(body, context);
  if (!context.delivery.isAheadOfTime) return body;
  return [{ type: 'ReturnStatement', argument: context.call('withTimeout', js.literal(timeout), js.arrow(body)) }];
}
