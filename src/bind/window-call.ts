import { spend } from '../errors/engine-limits.js';
import { suggest } from '../errors/suggest.js';
import type { AggregateFunction, WindowFunction } from '../functions/declaration.js';
import { operators } from '../functions/operators.js';
import type * as syntax from '../parse/syntax.js';
import { columnsIn } from '../plan/dependencies.js';
import { type Expression, reference } from '../plan/expression.js';
import { fingerprint } from '../plan/fingerprint.js';
import type { Frame, FrameBound } from '../plan/plan.js';
import { withSpan } from '../plan/traverse.js';
import { matchName } from '../runtime/input/table-path.js';
import { isOfType } from '../types/type.js';
import { typeOf } from '../types/type-of.js';
import { bindParts, inArguments, signatureOf } from './aggregate-call.js';
import { apply } from './coercion.js';
import type { Environment } from './environment.js';
import { bindExpression } from './expression.js';
import { groupingKey } from './keys.js';
import { bindSortKey } from './sort-key.js';

const DEFAULT_FRAME: Frame = { unit: 'range', from: { side: 'preceding' }, to: { side: 'current' } };
const SIDES: readonly FrameBound['side'][] = ['preceding', 'current', 'following'];

/** Fills in what a window takes from the named one. A named window sees only those before it. */
function completeWindow(
  window: syntax.Window,
  named: syntax.Select['windows'],
  environment: Environment,
): syntax.Window {
  const { binder } = environment;
  if (!window.base) return window;
  spend(named.length);
  const names = named.map(({ name }) => name.text);
  const name = matchName(names, window.base.text);
  if (name === undefined) {
    return binder.invalid(
      window.base,
      `There is no window \`${window.base.text}\``,
      suggest(window.base.text, names, 'windows'),
    );
  }
  const at = names.indexOf(name);
  const base = completeWindow(named[at].window, named.slice(0, at), environment);
  if (window.partitionBy.length || (window.orderBy.length && base.orderBy.length)) {
    binder.invalid(window, `This window cannot replace the PARTITION BY or ORDER BY of \`${name}\``);
  }
  return { ...base, orderBy: window.orderBy.length ? window.orderBy : base.orderBy, frame: window.frame ?? base.frame };
}

function bindBound({ side, offset }: syntax.FrameBound, frame: syntax.Frame, environment: Environment): FrameBound {
  if (!offset) return { side };
  const amount = bindExpression(offset, environment);
  if (isOfType(typeOf(amount), 'interval') && frame.unit !== 'range') {
    environment.binder.invalid(offset, `${frame.unit.toUpperCase()} takes a count, not an INTERVAL`, 'write RANGE');
  }
  if (columnsIn([amount]).size) {
    environment.binder.invalid(offset, "A frame's offset must be one constant or parameter");
  }
  return { side, offset: amount };
}

function bindFrame({ frame, orderBy }: syntax.Window, environment: Environment): Frame {
  if (!frame) return DEFAULT_FRAME;
  const { from, to, unit } = frame;
  const isBackwards =
    SIDES.indexOf(from.side) > SIDES.indexOf(to.side) ||
    (from.side === 'following' && !from.offset) ||
    (to.side === 'preceding' && !to.offset);
  if (isBackwards) environment.binder.invalid(frame, 'This frame ends before it starts');
  if (unit === 'range' && (from.offset || to.offset) && orderBy.length !== 1) {
    environment.binder.invalid(
      frame,
      'RANGE with an offset needs exactly one ORDER BY key',
      'ROWS counts rows instead',
    );
  }
  return { unit, from: bindBound(from, frame, environment), to: bindBound(to, frame, environment) };
}

function describeFrame({ unit, from, to }: Frame): string {
  return `${unit} ${[from, to].map((bound) => [bound.side, bound.offset && fingerprint(bound.offset)])}`;
}

export function bindWindowCall(
  node: syntax.Call,
  callee: AggregateFunction | WindowFunction,
  isAggregate: boolean,
  environment: Environment,
): Expression {
  const { binder, requests, allowsWindows, clause } = environment;
  if (!node.over) return binder.invalid(node, `${callee.name} needs a window`, 'add OVER (ORDER BY …)');
  if (!requests || !allowsWindows) {
    const hint = clause === 'WHERE' || clause === 'HAVING' ? 'QUALIFY filters on window functions' : undefined;
    return binder.invalid(node, `A window function cannot be used in ${clause}`, hint);
  }
  if (node.orderBy.length && !(callee as AggregateFunction).withinGroup)
    binder.fail(node, 'UNSUPPORTED', 'A window function takes its ORDER BY inside OVER (…)');
  if (!isAggregate && (node.distinct || node.filter))
    binder.invalid(node, `${callee.name} takes no DISTINCT or FILTER`);
  const inner = inArguments(environment, 'another window function');
  const window = completeWindow(node.over, requests.namedWindows, environment);
  const call = { ...bindParts(node, callee, inner), isAggregate, frame: bindFrame(window, inner) };
  const partitionBy = window.partitionBy.map((key) => groupingKey(bindExpression(key, inner), binder));
  // A frame measures an interval from a date, which a key need not be.
  const measuresTime = [call.frame.from, call.frame.to].some(
    ({ offset }) => offset && isOfType(typeOf(offset), 'interval'),
  );
  const orderBy = window.orderBy.map((item) => {
    const value = bindExpression(item.expression, inner);
    return bindSortKey(
      item,
      measuresTime ? withSpan(apply(operators.timeLine, [value], binder), value.span) : value,
      inner,
    );
  });
  const read = columnsIn([
    ...call.operands,
    ...partitionBy,
    ...orderBy.map((key) => key.expression),
    ...(call.filter ? [call.filter] : []),
  ]);
  if (requests.windows.some((other) => read.has(other.call.column))) {
    binder.invalid(node, 'A window function cannot take an alias of another');
  }
  const order = orderBy.map((item) => ({ ...item, expression: fingerprint(item.expression) }));
  const key = JSON.stringify([partitionBy.map(fingerprint), order]);
  const signature = `${call.callee.name} ${signatureOf(call)} ${describeFrame(call.frame)}`;
  const same = requests.windows.find((other) => other.signature === signature && other.key === key);
  if (!same) requests.windows.push({ call, partitionBy, orderBy, key, signature });
  return reference((same?.call ?? call).column);
}
