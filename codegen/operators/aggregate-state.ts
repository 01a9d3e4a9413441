/** COUNT, SUM, AVG, MIN and MAX are written inline, over arrays of numbers. The others are the runtime's accumulators. */
import type { Expression } from '../../src/plan/expression.js';
import type { AggregateCall } from '../../src/plan/plan.js';
import { typeOf } from '../../src/plan/type-of.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import { guardedNumber, typeChecks } from '../expressions/arithmetic.js';
import { atomFor, cleanValue, valueFor } from '../expressions/value.js';
import { sortOrders } from './sort.js';

export interface State {
  readonly add: (row: Block, group: js.Node, operands: readonly Expression[]) => void;
  readonly result: (group: js.Node) => js.Node;
}

/** Declares an array with an entry for each group. */
type NewList = (hint: string, start: js.Node) => js.Name;

function countState(_: AggregateCall, { context }: Block, newList: NewList): State {
  const counts = newList('count', js.ZERO);
  return {
    add(row: Block, group: js.Node, [operand]: readonly Expression[]): void {
      const counted = operand ? js.not(context.call('isNull', valueFor(operand, row))) : js.TRUE;
      row.when(counted, (block) => block.run(js.step(js.element(counts, group))));
    },
    result: (group) => js.element(counts, group),
  };
}

function sumState({ callee }: AggregateCall, home: Block, newList: NewList): State {
  const { context } = home;
  const sums = newList('sum', js.literal(-0));
  const counts = callee.name === 'AVG' ? newList('count', js.ZERO) : undefined;
  const exact = home.declare('exactSums', js.array());
  return {
    add(row: Block, group: js.Node, [operand]: readonly Expression[]): void {
      const { inputs, fast, slow } = guardedNumber(operand, row);
      const increase =
        (amount: js.Node) =>
        (block: Block): void => {
          block.run(js.assign(js.element(sums, group), amount, '+='));
          if (counts) block.run(js.step(js.element(counts, group)));
        };
      const addNumber = (block: Block): void => {
        const amount = block.atom('amount', fast);
        block.when(js.binary(amount, '===', amount), increase(js.binary(amount, '+', js.ZERO)));
      };
      const addOther = (block: Block): void => {
        const amount = block.declare('amount', context.call('toNumeric', slow));
        block.when(js.binary(amount, '!==', js.NULL), increase(context.call('addend', amount, exact, group)));
      };
      // A NULL is passed over without a call, which would box the other inputs.
      const hasNoNull = js.all([...new Set(inputs)].map((input) => js.binary(input, '!=', js.NULL)));
      row.when(js.all(typeChecks(inputs, 'number')), addNumber, (block) => block.when(hasNoNull, addOther));
    },
    result(group: js.Node): js.Node {
      const sum = context.call('finishSum', js.element(sums, group), exact, group);
      return counts ? context.call('divide', sum, js.element(counts, group)) : sum;
    },
  };
}

function extremeState({ callee, operands }: AggregateCall, { context }: Block, newList: NewList): State {
  const type = typeOf(operands[0]) === 'string' ? 'string' : 'number';
  const isMax = callee.name === 'MAX';
  // NaN is a NULL that keeps an array of numbers unboxed.
  const extremes = newList(isMax ? 'maximum' : 'minimum', type === 'number' ? js.NOT_A_NUMBER : js.NULL);
  return {
    add(row: Block, group: js.Node, [operand]: readonly Expression[]): void {
      const value = atomFor(operand, row);
      const best = row.declare('best', js.element(extremes, group));
      const store =
        (node: js.Node) =>
        (block: Block): void =>
          block.run(js.assign(js.element(extremes, group), node));
      const isBetter = js.any([
        js.binary(value, isMax ? '>' : '<', best),
        ...(type === 'number' ? [js.binary(best, '!==', best)] : []),
      ]);
      row.when(
        js.all(typeChecks([value, best], type)),
        (block) => block.when(isBetter, store(value)),
        (block) =>
          block.when(
            js.binary(value, '!=', js.NULL),
            store(context.call('extreme', best, value, js.literal(isMax ? 1 : -1))),
          ),
      );
    },
    result: (group) => js.element(extremes, group),
  };
}

function accumulatorState({ callee, orderBy }: AggregateCall, home: Block, newList: NewList): State {
  const { context } = home;
  const plain = context.call(callee.implementation);
  const start = orderBy.length
    ? context.call('orderedAccumulator', plain, home.declare('orders', sortOrders(orderBy)))
    : plain;
  const accumulators = newList(`${callee.name.toLowerCase()} state`, start);
  return {
    add(row: Block, group: js.Node, [first, second]: readonly Expression[]): void {
      const values = [valueFor(first, row)];
      if (second || orderBy.length)
        values.push(second ? cleanValue(valueFor(second, row), context) : js.name('undefined'));
      if (orderBy.length) values.push(js.array(orderBy.map((key) => valueFor(key.expression, row))));
      if (orderBy.length || /_AGG|CONCAT|MEDIAN|QUANTILE/.test(callee.name)) row.countHeldRow();
      row.run(js.method(js.element(accumulators, group), 'add', ...values));
    },
    result: (group) => js.method(js.element(accumulators, group), 'result'),
  };
}

const INLINE: Readonly<Record<string, typeof countState>> = {
  COUNT: countState,
  SUM: sumState,
  AVG: sumState,
  MIN: extremeState,
  MAX: extremeState,
};

export function stateFor(call: AggregateCall, home: Block, newList: NewList): State {
  return (INLINE[call.callee.name] ?? accumulatorState)(call, home, newList);
}
