/** Turns generated statements into closures. One that jumps gives the label that it leaves, or a signal. Any other gives `undefined`. */
import type * as tree from 'estree';
import { runFor, storeFor } from './expressions.js';
import { RESULT, type Run, type Scope } from './scope.js';

const [BREAK, CONTINUE, RETURN] = [1, 2, 3];

function effectOf(node: tree.Node, scope: Scope): Run | undefined {
  if (node.type === 'ExpressionStatement') return runFor(node.expression, scope);
  if (node.type === 'VariableDeclaration') return storeFor(node.declarations[0].id, node.declarations[0].init, scope);
  if (node.type !== 'FunctionDeclaration') return undefined;
  const [slot, make] = [scope.slotOf(node.id.name), functionFor(node, scope)];
  return (frame) => {
    frame[slot] = make(frame);
  };
}

/** Past this many statements a block is split, as each calls the next. */
const LONGEST_CHAIN = 32;

function blockFor(body: readonly tree.Node[], scope: Scope): Run {
  if (body.length > LONGEST_CHAIN) {
    const half = body.length >> 1;
    const [first, second] = [blockFor(body.slice(0, half), scope), blockFor(body.slice(half), scope)];
    return (frame) => first(frame) ?? second(frame);
  }
  const chained = body.reduceRight((rest: Run | undefined, node): Run => {
    const effect = effectOf(node, scope);
    const first = effect ?? jumpingFor(node, scope);
    if (!effect) return rest ? (frame) => first(frame) ?? rest(frame) : first;
    if (!rest) return (frame) => void first(frame);
    return (frame) => {
      first(frame);
      return rest(frame);
    };
  }, undefined);
  return chained ?? ((): undefined => undefined);
}

function loopFor({ init, test, update, body }: tree.ForStatement, scope: Scope): Run {
  const [start, goesOn, step] = [
    init && effectOf(init, scope),
    runFor(test as tree.Node, scope),
    update && runFor(update, scope),
  ];
  const round = blockFor([body], scope);
  return (frame) => {
    for (start?.(frame); goesOn(frame); step?.(frame)) {
      const jump = round(frame);
      if (jump !== undefined && jump !== CONTINUE) return jump === BREAK ? undefined : jump;
    }
  };
}

function jumpingFor(node: tree.Node, scope: Scope): Run {
  const inner = (part: tree.Node): Run => blockFor([part], scope);
  switch (node.type) {
    case 'BlockStatement':
      return blockFor(node.body, scope);
    case 'IfStatement': {
      const [test, then, otherwise] = [
        runFor(node.test, scope),
        inner(node.consequent),
        node.alternate && inner(node.alternate),
      ];
      return otherwise
        ? (frame) => (test(frame) ? then(frame) : otherwise(frame))
        : (frame) => (test(frame) ? then(frame) : undefined);
    }
    case 'ForStatement':
      return loopFor(node, scope);
    case 'LabeledStatement': {
      const [body, { name }] = [inner(node.body), node.label];
      return (frame) => {
        const jump = body(frame);
        return jump === name ? undefined : jump;
      };
    }
    case 'BreakStatement':
    case 'ContinueStatement': {
      const jump = node.label?.name ?? (node.type === 'BreakStatement' ? BREAK : CONTINUE);
      return () => jump;
    }
    case 'ReturnStatement':
    case 'ThrowStatement': {
      const [value, throws] = [runFor(node.argument as tree.Node, scope), node.type === 'ThrowStatement'];
      return (frame) => {
        frame[RESULT] = value(frame);
        if (throws) throw frame[RESULT];
        return RETURN;
      };
    }
    case 'TryStatement': {
      const { param, body } = node.handler as tree.CatchClause;
      const [attempt, handler] = [inner(node.block), inner(body)];
      const slot = param?.type === 'Identifier' ? scope.slotOf(param.name) : RESULT;
      return (frame) => {
        try {
          return attempt(frame);
        } catch (error) {
          frame[slot] = error;
          return handler(frame);
        }
      };
    }
    default:
      throw new TypeError(`No closure for ${node.type}`);
  }
}

/** Gives the function for a frame. */
export function functionFor({ params, body }: Pick<tree.Function, 'params' | 'body'>, scope: Scope): Run {
  const slots = params.map((param) => scope.slotOf((param as tree.Identifier).name));
  const run = blockFor(
    body.type === 'BlockStatement' ? body.body : [{ type: 'ReturnStatement', argument: body }],
    scope,
  );
  return (frame) =>
    (...values: unknown[]): unknown => {
      for (let at = 0; at < slots.length; at++) frame[slots[at]] = values[at];
      return run(frame) === RETURN ? frame[RESULT] : undefined;
    };
}
