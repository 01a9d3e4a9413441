/** COUNT, SUM, AVG, MIN and MAX are written inline, over plain numbers. The others are the runtime's accumulators. */

import { MAY_BE_DECIMAL } from '../../src/bind/coercion.js';
import { aggregateFunctions } from '../../src/functions/aggregate.js';
import type { AggregateFunction } from '../../src/functions/declaration.js';
import type { Expression } from '../../src/plan/expression.js';
import type { AggregateCall } from '../../src/plan/plan.js';
import { likelyType } from '../../src/types/likely.js';
import { mayBe, settled } from '../../src/types/type.js';
import { typeOf } from '../../src/types/type-of.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import type { Context } from '../context.js';
import { guardedNumber, typeChecks } from '../expressions/arithmetic.js';
import { formulaOf } from '../expressions/decimals.js';
import { atomFor, cleanValue, valueFor } from '../expressions/value.js';
import { countEntry, isBuilt } from '../held.js';
import { agreement, readingArguments } from '../readings.js';
import { storedCell } from '../stored.js';
import { marked, markedCall } from '../trace.js';
import { sortOrders } from './sort-keys.js';

export interface State {
  readonly add: (row: Block, group: js.Node, operands: readonly Expression[]) => void;
  readonly result: (group: js.Node) => js.Node;
}

/** Declares a value that each group has, and gives the place of a group's. */
export type NewCell = (hint: string, start: js.Node) => (group: js.Node) => js.Target;

function countState(_: AggregateCall, { context }: Block, newCell: NewCell): State {
  const countOf = newCell('count', js.ZERO);
  return {
    add(row: Block, group: js.Node, [operand]: readonly Expression[]): void {
      const counted = operand ? js.not(context.call('isNull', valueFor(operand, row))) : js.TRUE;
      row.when(counted, (block) => block.run(js.step(countOf(group))));
    },
    result: (group) => countOf(group),
  };
}

function sumState({ callee, operands }: AggregateCall, home: Block, newCell: NewCell): State {
  const { context } = home;
  const sumOf = newCell('sum', js.literal(-0));
  const countOf = callee.inline === 'average' ? newCell('count', js.ZERO) : undefined;
  const carries = home.declare('carries', js.array());
  const isExact = mayBe(settled(typeOf(operands[0])), MAY_BE_DECIMAL);
  const likely = formulaOf(operands[0], home);
  const decimals = likely?.isDecimal ? { scale: likely.scale, unitsOf: newCell('units', js.literal(-0)) } : undefined;
  return {
    add(row: Block, group: js.Node, [operand]: readonly Expression[]): void {
      const store =
        (total: js.Node, cell: ReturnType<NewCell> = sumOf) =>
        (block: Block): void => {
          block.run(js.assign(cell(group), total));
          if (countOf) block.run(js.step(countOf(group)));
        };
      const addSlowly = (amount: js.Node): js.Node => context.call('addToSum', sumOf(group), amount, carries, group);
      const addOther =
        (slow: js.Node) =>
        (block: Block): void => {
          const amount = block.declare(
            'amount',
            context.call(isExact ? 'toExact' : 'toNumeric', marked(slow, block, operand)),
          );
          block.when(js.binary(amount, '!==', js.NULL), store(addSlowly(amount)));
        };
      // One test finds both a NaN and a total that would round, so that exact sums cost nothing extra.
      const increase = (
        cell: ReturnType<NewCell>,
        amount: js.Node,
        block: Block,
        otherwise: (rest: Block) => void,
      ): void => {
        const total = block.declare('total', js.binary(cell(group), '+', js.binary(amount, '+', js.ZERO)));
        const bound = js.binary(js.literal(2), '**', js.literal(53));
        block.when(js.binary(js.method(js.name('Math'), 'abs', total), '<', bound), store(total, cell), otherwise);
      };
      const formula = formulaOf(operand, row);
      if (decimals && formula?.isDecimal && formula.scale === decimals.scale) {
        const { units, slow } = formula.write(row, true);
        return increase(decimals.unitsOf, units, row, addOther(slow));
      }
      const { inputs, checks, fast, slow } = guardedNumber(operand, row);
      const addNumber = (block: Block): void => {
        const amount = block.atom('amount', fast);
        increase(sumOf, amount, block, (rest) => rest.when(js.isNotNaN(amount), store(addSlowly(amount))));
      };
      // A NULL is passed over without a call, which would box the other inputs.
      const hasNoNull = js.all([...new Set(inputs)].map((input) => js.binary(input, '!=', js.NULL)));
      row.when(js.all([...typeChecks(inputs, 'number'), ...checks]), addNumber, (block) =>
        block.when(hasNoNull, addOther(slow)),
      );
    },
    result(group: js.Node): js.Node {
      const parts = [sumOf(group), carries, group];
      const sum = decimals
        ? context.call('finishUnits', decimals.unitsOf(group), js.literal(decimals.scale), ...parts)
        : context.call('finishSum', ...parts);
      if (!countOf) return sum;
      return isExact
        ? context.call('divideByType', js.name('undefined'), sum, countOf(group))
        : context.call('divide', sum, countOf(group));
    },
  };
}

function extremeState({ callee, operands, reading }: AggregateCall, { context }: Block, newCell: NewCell): State {
  const type = likelyType(operands[0]) === 'string' ? 'string' : 'number';
  const isMax = callee.inline === 'maximum';
  // NaN is a NULL that keeps an array of numbers unboxed.
  const extremeOf = newCell(isMax ? 'maximum' : 'minimum', type === 'number' ? js.NOT_A_NUMBER : js.NULL);
  let texts: js.Node | undefined;
  return {
    add(row: Block, group: js.Node, [operand]: readonly Expression[]): void {
      const cell = reading || type === 'number' ? undefined : storedCell(operand, row);
      const best = row.declare('best', extremeOf(group));
      if (cell?.code) {
        // Codes sort as their texts do, and 0 is NULL.
        const code = row.declare('code', cell.code);
        texts = cell.column.dictionary('values');
        const wins = js.all([code, js.any([js.not(best), js.binary(code, isMax ? '>' : '<', best)])]);
        return row.when(wins, (block) => block.run(js.assign(extremeOf(group), code)));
      }
      const value = atomFor(operand, row);
      const store =
        (node: js.Node) =>
        (block: Block): void =>
          block.run(js.assign(extremeOf(group), node));
      const isBetter = js.any([
        js.binary(value, isMax ? '>' : '<', best),
        ...(type === 'number' ? [js.binary(best, '!==', best)] : []),
      ]);
      row.when(
        js.all([
          ...typeChecks([value, best], type),
          ...(reading && type === 'string' ? [agreement(reading, value, best, context)] : []),
        ]),
        (block) => block.when(isBetter, store(value)),
        (block) =>
          block.when(
            js.binary(value, '!=', js.NULL),
            store(
              context.call(
                'extreme',
                best,
                marked(value, block, operand),
                js.literal(isMax ? 1 : -1),
                ...readingArguments(reading, context),
              ),
            ),
          ),
      );
    },
    result: (group) => (texts ? js.element(texts, js.chain('??', [extremeOf(group), js.ZERO])) : extremeOf(group)),
  };
}

/** The object that holds the rows of all the call's groups, if it has one in place of an accumulator for each. */
function sharedRows(call: AggregateCall, context: Context): js.Node | undefined {
  const { callee, orderBy } = call;
  if (orderBy.length)
    return js.construct(
      context.runtime('GroupedRows'),
      accumulatorMaker({ ...call, distinct: false }, context),
      sortOrders(orderBy),
    );
  const isQuantile = callee.implementation === aggregateFunctions.get('MEDIAN')?.implementation;
  return isQuantile && context.strategy.usesFastMaps ? js.construct(context.runtime('GroupedQuantiles')) : undefined;
}

function accumulatorState(call: AggregateCall, home: Block, newCell: NewCell): State {
  const { context } = home;
  const { callee, orderBy, reading } = call;
  const hint = `${callee.name.toLowerCase()} state`;
  const made = sharedRows(call, context);
  const shared = made && home.declare(hint, made);
  const holderOf = shared
    ? () => shared
    : newCell(hint, context.call(callee.implementation, ...readingArguments(reading, context)));
  return {
    add(row: Block, group: js.Node, [first, second]: readonly Expression[]): void {
      const value = atomFor(first, row);
      const values = [...(shared ? [group] : []), value];
      if (second || orderBy.length)
        values.push(second ? cleanValue(valueFor(second, row), context) : js.name('undefined'));
      if (orderBy.length) values.push(js.array(orderBy.map((key) => valueFor(key.expression, row))));
      if (orderBy.length || callee.holdsRows) countEntry(row, home, isBuilt(typeOf(first)) ? [value] : []);
      row.run(markedCall(js.member(holderOf(group), 'add'), values, row, first, ...(second ? [second] : [])));
    },
    result: (group) => js.method(holderOf(group), 'result', ...(shared ? [group] : [])),
  };
}

const INLINE: Readonly<Record<NonNullable<AggregateFunction['inline']>, typeof countState>> = {
  count: countState,
  sum: sumState,
  average: sumState,
  minimum: extremeState,
  maximum: extremeState,
};

export function stateFor(call: AggregateCall, home: Block, newCell: NewCell): State {
  return (call.callee.inline ? INLINE[call.callee.inline] : accumulatorState)(call, home, newCell);
}

/** The function that makes the call's accumulators, for the runtime's own loops. */
export function accumulatorMaker({ callee, reading, distinct, distinctBy }: AggregateCall, context: Context): js.Node {
  if (!reading && !distinct) return context.runtime(callee.implementation);
  const made = context.call(callee.implementation, ...readingArguments(reading, context));
  return js.arrow(
    distinct ? context.call('distinctAccumulator', made, ...readingArguments(distinctBy, context)) : made,
  );
}
