import { columnsIn } from '../../src/plan/dependencies.js';
import { type Column, reference } from '../../src/plan/expression.js';
import type { Aggregate, AggregateCall } from '../../src/plan/plan.js';
import { expressionsOf } from '../../src/plan/traverse.js';
import { typeOf } from '../../src/types/type-of.js';
import type { Block } from '../block.js';
import { Buffer } from '../buffer.js';
import * as js from '../builders.js';
import { whereAll } from '../expressions/condition.js';
import { groupingOf, groupKeyFor } from '../expressions/value.js';
import { attempt, type ConsumeDeferring, type Failures, firstFailure, raiseFailures } from '../failures.js';
import { type Key, Numbering, packedKeys } from '../keys.js';
import { funnel, hasPipelineFunctions, pipeline } from '../pipelines.js';
import { sourceOf } from '../roles.js';
import { type NewCell, type State, stateFor } from './aggregate-state.js';
import { carried, type Needed, produceDeferring } from './produce.js';

/** The groups of one grouping set. Their keys and states are arrays, indexed by the group's number. */
class Groups {
  readonly #keys?: Buffer;
  readonly #states: readonly State[];
  readonly #starts: [list: js.Name, start: js.Node][] = [];
  /** Sparse: the first failure of each group, where the plan defers them. */
  readonly #failures?: js.Name;

  constructor(
    readonly plan: Aggregate,
    readonly set: readonly number[],
    readonly home: Block,
  ) {
    // Without keys there is one group, even of no rows.
    this.#keys = set.length
      ? new Buffer(
          home,
          set.map((at) => plan.keys[at].column),
          plan.sets.length > 1 ? undefined : plan,
        )
      : undefined;
    const newCell: NewCell = (hint, start) => {
      // A pipeline's function would box each number that it stores in a variable outside it.
      if (!this.#keys && !hasPipelineFunctions(home)) {
        const variable = home.declare(hint, start, 'let');
        return () => variable;
      }
      const list = this.#keys?.newList(hint) ?? home.declare(hint, js.array([start]));
      this.#starts.push([list, start]);
      return (group) => js.element(list, group);
    };
    this.#states = plan.calls.map((call) => stateFor(call, home, newCell));
    if (plan.defersFailures) this.#failures = home.declare('groupFailures', js.array());
  }

  #lookUp(row: Block, buffer: Buffer, keys: readonly Key[], firstId?: js.Node): js.Node {
    const numbering = new Numbering(this.home, 'group');
    const group = this.#failures
      ? numbering.numberOfAny(row, keys[0])
      : numbering.numberOf(row, firstId ? keys.slice(1) : keys, firstId);
    row.when(js.binary(group, '===', buffer.count), (first) => {
      for (const [list, start] of this.#starts) buffer.append(first, list, start);
      buffer.add(
        first,
        keys.map((key) => key.value),
      );
    });
    return group;
  }

  /** The first key often determines the others, as an id does a name, so the group that it last had is tried first. */
  #tryLastGroup(row: Block, buffer: Buffer, keys: readonly Key[]): js.Node {
    const firstId = new Numbering(this.home, 'firstKey').numberOf(row, [keys[0]]);
    const last = js.element(this.home.declare('lastGroups', js.array()), firstId);
    const group = row.declare('group', js.chain('??', [last, js.literal(-1)]), 'let');
    const differs = keys
      .slice(1)
      .map((key, at) => js.binary(js.element(buffer.listOf(buffer.columns[at + 1]), group), '!==', key.value));
    row.when(js.any([js.binary(group, '<', js.ZERO), ...differs]), (other) => {
      other.run(js.assign(group, js.assign(last, this.#lookUp(other, buffer, keys, firstId))));
    });
    return group;
  }

  #groupOf(row: Block, allKeys: readonly Key[]): js.Node {
    const buffer = this.#keys;
    if (!buffer) return js.ZERO;
    const keys = this.set.map((at) => allKeys[at]);
    return packedKeys(keys).length > 1 && buffer.expectsMany
      ? this.#tryLastGroup(row, buffer, keys)
      : this.#lookUp(row, buffer, keys);
  }

  add(row: Block, keys: readonly Key[], failures: Failures): void {
    const group = this.#groupOf(row, keys);
    if (!this.#failures) return this.#update(row, group);
    const failure = row.declare('failure', firstFailure(failures), 'let');
    const update = (body: Block): js.Node => {
      this.#update(body, group);
      return js.TRUE;
    };
    attempt(row, 'isAdded', undefined, update, failure);
    const keep = js.assign(js.element(this.#failures, group), failure, '??=');
    row.when(failure, (failed) => failed.run(keep));
  }

  #update(row: Block, group: js.Node): void {
    const update = (call: AggregateCall, state: State, block: Block): void => {
      if (!call.distinct) return state.add(block, group, call.operands);
      const column: Column = { name: 'value', type: typeOf(call.operands[0]), span: call.operands[0].span };
      const key = groupKeyFor(call.operands[0], block, call.distinctBy);
      block.context.cells.noteCopy(column, [call.operands[0]]);
      const addOnce = (first: Block): void => {
        first.bind(column, key.value);
        first.countHeldRow();
        state.add(first, group, [reference(column), ...call.operands.slice(1)]);
      };
      new Numbering(this.home, 'distinct').whenNew(block, [key], addOnce, this.#keys && group);
    };
    for (const [at, call] of this.plan.calls.entries()) {
      whereAll(call.filter ? [call.filter] : [], row, (block) => update(call, this.#states[at], block));
    }
  }

  each(block: Block, consume: ConsumeDeferring): void {
    const { keys, calls, groupings } = this.plan;
    const write = (row: Block, group: js.Node): void => {
      for (const { column } of keys) row.bind(column, js.NULL);
      this.#keys?.bind(row, group);
      for (const [at, { column }] of calls.entries()) row.bind(column, this.#states[at].result(group));
      for (const grouping of groupings) {
        row.bind(
          grouping.column,
          js.literal(grouping.keys.reduce((bits, key) => bits * 2 + +!this.set.includes(key), 0)),
        );
      }
      consume(row, this.#failures ? [js.element(this.#failures, group)] : []);
    };
    if (this.#keys) block.loop(this.#keys.count, write);
    else write(block.childScope(), js.ZERO);
  }
}

export function produceAggregate(plan: Aggregate, needed: Needed, block: Block, consume: ConsumeDeferring): void {
  const sets = plan.sets.map((set) => new Groups(plan, set, block));
  pipeline(block, `aggregate ${sourceOf(plan.input)}`, (_, body) =>
    produceDeferring(plan.input, columnsIn(expressionsOf(plan)), body, (row, failures) => {
      if (!plan.defersFailures) raiseFailures(row, failures);
      const keys = plan.keys.map((key) => groupKeyFor(key.expression, row, groupingOf(key.column, row)));
      for (const groups of sets) groups.add(row, keys, failures);
    }),
  );
  if (sets.length === 1) return sets[0].each(block, consume);
  const pass = funnel(block, carried(plan, needed, block), consume);
  for (const groups of sets) groups.each(block, (row) => pass(row));
}
