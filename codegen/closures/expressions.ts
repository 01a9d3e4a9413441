/** Turns generated expressions into closures, with a fused one for each of the generator's commonest patterns. */
import type * as tree from 'estree';
import { OPERATORS } from './operators.js';
import type { Frame, Operand, Run, Scope } from './scope.js';
import { functionFor } from './statements.js';

type Callable = (...values: unknown[]) => unknown;
type Owner = Record<PropertyKey, unknown>;

function constantOf({ value, raw = '' }: tree.Literal): unknown {
  if (value !== null || raw === 'null') return value;
  return raw.endsWith('n') ? BigInt(raw.slice(0, -1)) : Number(raw);
}

/** Variables and constants need no closure: each has a slot. */
function operandFor(node: tree.Node, scope: Scope): Operand {
  if (node.type === 'Identifier') return scope.slotOf(node.name);
  return node.type === 'Literal' ? scope.slotFor(constantOf(node)) : runFor(node, scope);
}

function keyFor({ computed, property }: tree.MemberExpression, scope: Scope): Operand {
  return computed ? operandFor(property, scope) : scope.slotFor((property as tree.Identifier).name);
}

function asRun(operand: Operand): Run {
  return typeof operand === 'number' ? (frame) => frame[operand] : operand;
}

function memberFor(node: tree.MemberExpression, scope: Scope): Run {
  const [owner, key] = [operandFor(node.object, scope), keyFor(node, scope)];
  const [readOwner, readKey] = [asRun(owner), asRun(key)];
  if (node.optional) return (frame) => (readOwner(frame) as Owner)?.[readKey(frame) as string];
  if (typeof owner !== 'number' || typeof key !== 'number')
    return (frame) => (readOwner(frame) as Owner)[readKey(frame) as string];
  // V8 keeps one cache for each closure's code, so lists and rows each get their own.
  if (node.computed) return (frame) => (frame[owner] as Owner)[frame[key] as number];
  const { name } = node.property as tree.Identifier;
  if (name === 'length') return (frame) => (frame[owner] as Owner).length;
  return name === 'constructor'
    ? (frame) => (frame[owner] as Owner).constructor
    : (frame) => (frame[owner] as Owner)[name];
}

function typeTestFor(value: tree.Node, type: unknown, isEqual: boolean, scope: Scope): Run {
  const operand = operandFor(value, scope);
  if (typeof operand === 'number' && isEqual && type === 'number') return (frame) => typeof frame[operand] === 'number';
  if (typeof operand === 'number' && isEqual && type === 'string') return (frame) => typeof frame[operand] === 'string';
  const read = asRun(operand);
  return (frame) => (typeof read(frame) === type) === isEqual;
}

function binaryFor({ operator, left, right }: tree.BinaryExpression, scope: Scope): Run {
  if (left.type === 'UnaryExpression' && left.operator === 'typeof')
    return typeTestFor(left.argument, (right as tree.Literal).value, operator === '===', scope);
  return OPERATORS[operator](operandFor(left, scope), operandFor(right, scope));
}

function listFor(items: readonly (tree.Node | null)[], scope: Scope): (frame: Frame) => unknown[] {
  const spreads = items.map((item) => item?.type === 'SpreadElement');
  const runs = items.map((item) => runFor(item?.type === 'SpreadElement' ? item.argument : (item as tree.Node), scope));
  if (!spreads.includes(true)) return (frame) => runs.map((run) => run(frame));
  return (frame) => runs.flatMap((run, at) => (spreads[at] ? [...(run(frame) as unknown[])] : [run(frame)]));
}

function callFor({ callee, arguments: items }: tree.SimpleCallExpression, scope: Scope): Run {
  const isShort = items.length < 3;
  const [first, second] = isShort ? items.map((item) => runFor(item, scope)) : [];
  const all = isShort ? undefined : listFor(items, scope);
  if (callee.type !== 'MemberExpression') {
    const target = runFor(callee, scope);
    if (all) return (frame) => (target(frame) as Callable)(...all(frame));
    if (second) return (frame) => (target(frame) as Callable)(first(frame), second(frame));
    return first ? (frame) => (target(frame) as Callable)(first(frame)) : (frame) => (target(frame) as Callable)();
  }
  const owner = runFor(callee.object, scope) as (frame: Frame) => Record<string, Callable>;
  const { name } = callee.property as tree.Identifier;
  if (all) return (frame) => owner(frame)[name](...all(frame));
  if (second) return (frame) => owner(frame)[name](first(frame), second(frame));
  if (!first) return (frame) => owner(frame)[name]();
  if (name === 'abs') return (frame) => Math.abs(first(frame) as number);
  return name === 'push' ? (frame) => owner(frame).push(first(frame)) : (frame) => owner(frame)[name](first(frame));
}

function objectFor({ properties }: tree.ObjectExpression, scope: Scope): Run {
  const own = properties.filter((property) => property.type === 'Property');
  const names = own.map(({ key }) => (key.type === 'Identifier' ? key.name : ((key as tree.Literal).value as string)));
  const values = own.map(({ value }) => runFor(value, scope));
  const last = properties.at(-1);
  const rest = last?.type === 'SpreadElement' ? runFor(last.argument, scope) : undefined;
  // A copy owns all its names from the start, so that `__proto__` is assigned like any other.
  const template = Object.fromEntries(names.map((name) => [name, null]));
  return (frame) => {
    const object: Owner = { ...template };
    for (let at = 0; at < names.length; at++) object[names[at]] = values[at](frame);
    return rest ? { ...object, ...(rest(frame) as object) } : object;
  };
}

/** Stores the value and gives it. */
export function storeFor(target: tree.Node, node: tree.Node | null | undefined, scope: Scope): Run {
  const value = node ? runFor(node, scope) : (): undefined => undefined;
  if (target.type !== 'MemberExpression') {
    const slot = operandFor(target, scope) as number;
    return (frame) => (frame[slot] = value(frame));
  }
  const [owner, key] = [runFor(target.object, scope), asRun(keyFor(target, scope))];
  return (frame) => ((owner(frame) as Owner)[key(frame) as string] = value(frame));
}

/** The generator's targets have no effects, so they may be evaluated twice. */
function assignmentFor({ operator, left, right }: tree.AssignmentExpression, scope: Scope): Run {
  if (operator === '=') return storeFor(left, right, scope);
  if (operator !== '??=')
    return storeFor(
      left,
      { type: 'BinaryExpression', operator: operator.slice(0, -1), left, right } as tree.Node,
      scope,
    );
  const [read, store] = [runFor(left, scope), storeFor(left, right, scope)];
  return (frame) => read(frame) ?? store(frame);
}

function updateFor({ operator, argument }: tree.UpdateExpression, scope: Scope): Run {
  if (argument.type !== 'MemberExpression') {
    const slot = operandFor(argument, scope) as number;
    return operator === '++' ? (frame) => (frame[slot] as number)++ : (frame) => (frame[slot] as number)--;
  }
  const owner = runFor(argument.object, scope) as (frame: Frame) => Record<string, number>;
  const key = asRun(keyFor(argument, scope)) as (frame: Frame) => string;
  return operator === '++' ? (frame) => owner(frame)[key(frame)]++ : (frame) => owner(frame)[key(frame)]--;
}

export function runFor(node: tree.Node, scope: Scope): Run {
  switch (node.type) {
    case 'Identifier':
    case 'Literal':
      return asRun(operandFor(node, scope));
    case 'MemberExpression':
      return memberFor(node, scope);
    case 'ChainExpression':
      return runFor(node.expression, scope);
    case 'BinaryExpression':
      return binaryFor(node, scope);
    case 'UnaryExpression': {
      const operand = runFor(node.argument, scope);
      return node.operator === '!' ? (frame) => !operand(frame) : (frame) => -(operand(frame) as number);
    }
    case 'LogicalExpression': {
      const [left, right] = [runFor(node.left, scope), runFor(node.right, scope)];
      if (node.operator === '&&') return (frame) => left(frame) && right(frame);
      return node.operator === '||' ? (frame) => left(frame) || right(frame) : (frame) => left(frame) ?? right(frame);
    }
    case 'ConditionalExpression': {
      const [test, then, otherwise] = [node.test, node.consequent, node.alternate].map((part) => runFor(part, scope));
      return (frame) => (test(frame) ? then(frame) : otherwise(frame));
    }
    case 'CallExpression':
      return callFor(node, scope);
    case 'NewExpression': {
      const [target, values] = [runFor(node.callee, scope), listFor(node.arguments, scope)];
      return (frame) => Reflect.construct(target(frame) as Callable, values(frame));
    }
    case 'ArrayExpression':
      return listFor(node.elements, scope);
    case 'ObjectExpression':
      return objectFor(node, scope);
    case 'AssignmentExpression':
      return assignmentFor(node, scope);
    case 'UpdateExpression':
      return updateFor(node, scope);
    case 'ArrowFunctionExpression':
      return functionFor(node, scope);
    default:
      throw new TypeError(`No closure for ${node.type}`);
  }
}
