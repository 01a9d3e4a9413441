import { MAX_RECURSION_ROUNDS, MAX_RECURSION_ROWS } from '../../src/limits.js';
import { reference } from '../../src/plan/expression.js';
import type { PlanOf, Relation } from '../../src/plan/plan.js';
import type { Block } from '../block.js';
import { Buffer } from '../buffer.js';
import * as js from '../builders.js';
import type { Context } from '../context.js';
import { columnKeys, keyFor } from '../expressions/value.js';
import { Numbering } from '../keys.js';
import type { Consume } from '../pipelines.js';
import { produce } from './produce.js';

/** The rows so far of one recursion, and the code that adds to them. */
class Rounds {
  readonly buffer: Buffer;
  /** The position of the first row that the step has not read. */
  readonly first: js.Name;
  readonly #round: js.Name;
  readonly #numbering: Numbering;

  constructor(
    readonly plan: PlanOf<'recursion'>,
    home: Block,
  ) {
    this.buffer = new Buffer(home, plan.columns);
    this.#numbering = new Numbering(home, 'row');
    this.first = home.declare('first', js.ZERO, 'let');
    this.#round = home.declare('round', js.ZERO, 'let');
  }

  get hasUnread(): js.Node {
    return js.binary(this.first, '<', this.buffer.count);
  }

  #failPast(block: Block, count: js.Node, limit: js.Node, unit: string): void {
    const fail = block.context.call('failRecursion', js.literal(this.plan.source.name), limit, js.literal(unit));
    block.when(js.binary(count, '>', limit), (past) => past.run(fail));
  }

  #addRows(arm: Relation, block: Block, mostRows?: js.Node): void {
    produce(arm.plan, new Set(arm.columns), block.childScope(), (row) => {
      const keys = this.plan.all
        ? arm.columns.map((column) => keyFor(reference(column), row))
        : columnKeys(arm.columns, this.plan.columns, row);
      const add = (kept: Block): void => {
        const values = keys.map((key) => key.value);
        this.buffer.add(kept, values);
        if (mostRows) this.#failPast(kept, this.buffer.count, mostRows, 'rows');
      };
      if (this.plan.all) add(row);
      else this.#numbering.whenNew(row, keys, add);
    });
  }

  start(block: Block): void {
    this.#addRows(this.plan.arms[0], block);
  }

  /** One round. `consume` gets the newest rows before the step reads them. */
  step(block: Block, consume?: Consume): void {
    const { context } = block;
    const { maxRows, maxRecursion = MAX_RECURSION_ROUNDS } = context.settings;
    const { buffer, first, plan } = this;
    this.#failPast(block, js.step(this.#round), js.literal(maxRecursion), 'rounds');
    const end = block.declare('end', buffer.count);
    const passOn = (row: Block, at: js.Name): void => {
      buffer.bind(row, at);
      consume?.(row);
    };
    if (consume) block.loop(end, passOn, first);
    context.held.set(plan.source, { buffer, range: [first, end] });
    const mostRows = js.binary(context.inputRows(), '+', js.literal(MAX_RECURSION_ROWS));
    this.#addRows(plan.arms[1], block, maxRows === undefined ? mostRows : undefined);
    block.run(js.assign(first, end));
  }
}

/** Each round passes on the newest rows before it makes more of them, so that a LIMIT ends an endless recursion. */
export function produceRecursion(plan: PlanOf<'recursion'>, block: Block, consume: Consume): void {
  const rounds = new Rounds(plan, block);
  rounds.start(block);
  const body = block.nest((step) => rounds.step(step, consume), true);
  block.add(js.whileLoop(rounds.hasUnread, body));
}

/** A recursion that several readers share runs a round only when one of them has read every row so far. */
export function holdRecursion(plan: PlanOf<'recursion'>, context: Context): { buffer: Buffer; addMore: js.Node } {
  const { setup, names } = context;
  const rounds = new Rounds(plan, setup);
  const isStarted = setup.declare('isStarted', js.FALSE, 'let');
  const body = setup.nest((block) => {
    const start = (once: Block): void => {
      once.run(js.assign(isStarted, js.TRUE));
      rounds.start(once);
    };
    block.when(js.not(isStarted), start, (later) => later.when(rounds.hasUnread, (step) => rounds.step(step)));
    block.add(js.returnStatement(rounds.hasUnread));
  }, true);
  const name = names.issue(`extend ${plan.source.name}`);
  setup.add(js.functionDeclaration(name, [], body));
  return { buffer: rounds.buffer, addMore: js.call(name) };
}
