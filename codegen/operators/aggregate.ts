import { columnsIn } from '../../src/plan/dependencies.js';
import { type Column, type ExpressionOf, reference } from '../../src/plan/expression.js';
import type { Aggregate, AggregateCall, Plan } from '../../src/plan/plan.js';
import { expressionsOf } from '../../src/plan/traverse.js';
import { typeOf } from '../../src/types/type-of.js';
import type { Block } from '../block.js';
import { Buffer } from '../buffer.js';
import * as js from '../builders.js';
import type { Cell } from '../cells.js';
import { whereAll } from '../expressions/condition.js';
import { groupingOf, groupKeyFor } from '../expressions/value.js';
import { attempt, type ConsumeDeferring, type Failures, firstFailure, raiseFailures } from '../failures.js';
import { builtKeys, countEntry } from '../held.js';
import { hasManyKeys, type Key, Numbering, packedKeys } from '../keys.js';
import { funnel, hasPipelineFunctions, pipeline } from '../pipelines.js';
import { sourceOf } from '../roles.js';
import { storedValue } from '../stored.js';
import { type NewCell, type State, stateFor } from './aggregate-state.js';
import { carried, type Needed, produceDeferring } from './produce.js';

/** Whether the code for the plan's rows lies in the body of its pipeline, and in no function within that. */
function isOneLoop(plan: Plan): boolean {
  if (plan.kind === 'join') return plan.type !== 'full' && !plan.lateral && isOneLoop(plan.left);
  return plan.kind === 'filter' || plan.kind === 'project' ? isOneLoop(plan.input) : plan.kind === 'scan';
}

/** The groups of one grouping set. Their keys and states are arrays, indexed by the group's number. */
class Groups {
  readonly #keys?: Buffer;
  /** By position in the set, the snapshot's cell that a key is. Such a key is held as the position of its group's first row. */
  readonly #cells: readonly (Cell | undefined)[];
  readonly #isLarge: boolean;
  readonly #states: readonly State[];
  readonly #starts: [list: js.Name, start: js.Node][] = [];
  readonly #locals: [outer: js.Name, local: js.Name][] = [];
  #isFilled: boolean = false;
  /** Sparse: the first failure of each group, where the plan defers them. */
  readonly #failures?: js.Name;

  /** `body` is that of the pipeline which fills them. */
  constructor(
    readonly plan: Aggregate,
    readonly set: readonly number[],
    readonly home: Block,
    body: Block,
  ) {
    const { cells } = home.context;
    const keys = set.map((at) => plan.keys[at]);
    this.#isLarge = hasManyKeys({ ...plan, keys, sets: [set] }, home);
    this.#cells = keys.map(({ expression: key }) =>
      this.#isLarge && key.kind === 'column' && cells.isStored(key.column) ? cells.get(key.column) : undefined,
    );
    const held = keys.map(({ column }, at) => this.#cells[at]?.position ?? column);
    // Without keys there is one group, even of no rows.
    this.#keys = set.length ? new Buffer(home, held, plan.sets.length > 1 ? undefined : plan) : undefined;
    const newCell: NewCell = (hint, start) => {
      if (!this.#keys && (!hasPipelineFunctions(home) || isOneLoop(plan.input))) {
        const outer = home.declare(hint, hasPipelineFunctions(home) ? undefined : start, 'let');
        // A pipeline's function would box each number that it stores in a variable outside it.
        const local = hasPipelineFunctions(home) ? body.declare(hint, start, 'let') : outer;
        if (local !== outer) this.#locals.push([outer, local]);
        return () => (this.#isFilled ? outer : local);
      }
      const list = this.#keys?.newList(hint) ?? home.declare(hint, js.array([start]));
      this.#starts.push([list, start]);
      return (group) => js.element(list, group);
    };
    this.#states = plan.calls.map((call) => stateFor(call, home, newCell));
    if (plan.defersFailures) this.#failures = home.declare('groupFailures', js.array());
  }

  #lookUp(row: Block, buffer: Buffer, keys: readonly Key[], firstId?: js.Node): js.Node {
    const numbering = new Numbering(this.home, 'group', this.#isLarge);
    const group = this.#failures
      ? numbering.numberOfAny(row, keys[0])
      : numbering.numberOf(row, firstId ? keys.slice(1) : keys, firstId);
    row.when(js.binary(group, '===', buffer.count), (first) => {
      for (const [list, start] of this.#starts) buffer.append(first, list, start);
      buffer.add(
        first,
        keys.map((key, at) => (this.#cells[at] ? (first.find(this.#cells[at].position) ?? js.NULL) : key.value)),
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
    const [, ...others] = packedKeys(keys);
    // A table of tuples has the same shortcut, but only after each text has been hashed.
    const isWorthTrying = this.#isLarge
      ? !this.#cells.some(Boolean) && this.plan.input.kind === 'join' && others.some(({ type }) => type !== 'number')
      : others.length > 0 && buffer.expectsMany;
    return isWorthTrying ? this.#tryLastGroup(row, buffer, keys) : this.#lookUp(row, buffer, keys);
  }

  /** Call it at the end of the pipeline's body. */
  finish(body: Block): void {
    for (const [outer, local] of this.#locals) body.run(js.assign(outer, local));
    this.#isFilled = true;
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
        countEntry(first, this.home, builtKeys([key]));
        state.add(first, group, [reference(column), ...call.operands.slice(1)]);
      };
      const pairs = [...this.set.map((at) => this.plan.keys[at]), { column, expression: call.operands[0] }];
      const isLarge = hasManyKeys({ ...this.plan, keys: pairs, sets: [[]] }, this.home);
      new Numbering(this.home, 'distinct', isLarge).whenNew(block, [key], addOnce, this.#keys && group);
    };
    for (const [at, call] of this.plan.calls.entries()) {
      whereAll(call.filter ? [call.filter] : [], row, (block) => update(call, this.#states[at], block));
    }
  }

  each(block: Block, consume: ConsumeDeferring): void {
    const { keys, calls, groupings } = this.plan;
    const write = (row: Block, group: js.Node): void => {
      for (const { column } of keys) row.bind(column, js.NULL);
      const buffer = this.#keys as Buffer;
      for (const [at, cell] of this.#cells.entries()) {
        const { column, expression } = keys[this.set[at]];
        const held = js.element(buffer.listOf(buffer.columns[at]), group);
        row.bind(column, cell ? storedValue(cell, held, row, (expression as ExpressionOf<'column'>).column) : held);
      }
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

/** Several grouping sets share the hashing of each key. */
function numbered(key: Key, home: Block, row: Block): Key {
  const isHashed = packedKeys([key])[0].type !== 'number';
  return isHashed ? { ...key, surrogate: { value: new Numbering(home, 'key').numberOf(row, [key]) } } : key;
}

export function produceAggregate(plan: Aggregate, needed: Needed, block: Block, consume: ConsumeDeferring): void {
  const sets = pipeline(block, `aggregate ${sourceOf(plan.input)}`, (_, body) => {
    const all = plan.sets.map((set) => new Groups(plan, set, block, body));
    produceDeferring(plan.input, columnsIn(expressionsOf(plan)), body, (row, failures) => {
      if (!plan.defersFailures) raiseFailures(row, failures);
      const own = plan.keys.map((key) => groupKeyFor(key.expression, row, groupingOf(key.column, row)));
      const keys = all.length > 1 ? own.map((key) => numbered(key, block, row)) : own;
      for (const groups of all) groups.add(row, keys, failures);
    });
    for (const groups of all) groups.finish(body);
    return all;
  });
  if (sets.length === 1) return sets[0].each(block, consume);
  const pass = funnel(block, carried(plan, needed, block), consume);
  for (const groups of sets) groups.each(block, (row) => pass(row));
}
