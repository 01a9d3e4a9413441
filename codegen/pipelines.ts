/** Where the loops go: inline, in a function of their own, or in one that runs at most once. */
import type { Column } from '../src/plan/expression.js';
import type { Block } from './block.js';
import * as js from './builders.js';
import type { Context } from './context.js';
import { timed } from './counters.js';
import { type ConsumeDeferring, type Failures, firstFailure, raiseFailures } from './failures.js';

/** Writes the code for one row. */
export type Consume = (block: Block) => void;

/**
 * A pipeline declares its state in `home`, fills it in `body`, and completes it in `after`. `after` is separate because V8 compiles
 * a long loop while it runs, and discards the result on reaching code that has never run.
 */
export type Fill<State> = (home: Block, body: Block, after: Block) => State;

/** Declares the function and gives its call. Constants go in as arguments, as captured ones are fetched anew for each row. */
function asFunction(hint: string, body: Block, home: Block): js.Node {
  const name = home.context.names.issue(hint);
  const inputs = js.namesIn(body.statements).filter((used) => home.seesConstant(used));
  home.add(js.functionDeclaration(name, inputs, body.statements));
  return js.call(name, inputs);
}

/** Over large tables each pipeline is a function, which V8 optimizes as soon as that loop is hot. */
export function hasPipelineFunctions(block: Block): boolean {
  return block.context.strategy.splitsPipelines && !block.repeats;
}

export function pipeline<State>(block: Block, hint: string, fill: Fill<State>): State {
  const body = block.child();
  const after = block.child();
  const state = fill(block, body, after);
  if (!hasPipelineFunctions(block)) {
    block.addAll(body.statements);
  } else {
    block.run(asFunction(hint, body, block));
  }
  block.addAll(after.statements);
  return state;
}

/** State that is filled when the returned statement is first reached in a call. */
export function deferred<State>(context: Context, hint: string, fill: Fill<State>): [State, js.Statement] {
  const { setup } = context;
  const body = setup.child();
  const after = setup.child();
  const state = fill(setup, body, after);
  const work = setup.child();
  timed(context.operator, work, () => {
    work.run(asFunction(hint, body, setup));
    work.addAll(after.statements);
  });
  const task = setup.declare(`${hint} once`, js.construct(context.runtime('Once'), js.arrow(work.statements)));
  return [state, js.when(js.not(js.member(task, 'isDone')), [js.statement(js.method(task, 'run'))])];
}

/** A pipeline that reads nothing of the rows around it, and so runs once however often the block does. */
export function once<State>(block: Block, hint: string, fill: Fill<State>): State {
  if (!block.repeats) return pipeline(block, hint, fill);
  const [state, prepare] = deferred(block.context, hint, fill);
  block.add(prepare);
  return state;
}

/** Passes on the block's row, from other columns if given. One that the row lacks, as in an outer join, is NULL. */
type Pass = (row: Block, from?: readonly Column[], failures?: Failures) => void;

/** Writes the consumer once, as a function, for an operator whose rows come from several loops. */
export function funnel(
  block: Block,
  columns: readonly Column[],
  consume: ConsumeDeferring,
  mayFail: boolean = false,
): Pass {
  const { names } = block.context;
  const name = names.issue('passRow');
  const parameters = columns.map((column) => names.issue(column.name));
  const body = block.child();
  const escapes: Block['escapes'] = [];
  body.escapes = escapes;
  body.repeats = true;
  for (const [at, column] of columns.entries()) body.bind(column, parameters[at]);
  const failure = mayFail ? [names.issue('failure')] : [];
  consume(body, failure);
  block.add(js.functionDeclaration(name, [...parameters, ...failure], body.statements));
  return (caller: Block, from: readonly Column[] = columns, failures: Failures = []): void => {
    const values = from.map((column) => caller.find(column) ?? js.NULL);
    const call = js.call(name, failures.length ? [...values, firstFailure(failures)] : values);
    if (escapes.length === 0) return caller.run(call);
    const taken = caller.declare('exit', call);
    for (const [at, exit] of escapes.entries()) {
      caller.when(js.binary(taken, '===', js.literal(at + 1)), (inner) => inner.leave(exit));
    }
  };
}

/** A variable in `home` that says whether `eachRow` has a row. A failed row matters only if there is no other. */
export function hasAnyRow(
  hint: string,
  home: Block,
  body: Block,
  eachRow: (block: Block, consume: ConsumeDeferring) => void,
): js.Name {
  const found = home.declare(hint, js.FALSE, 'let');
  body.withExit('search', (search, exit) => {
    const loops = search.child();
    const stop = (row: Block): void => {
      row.run(js.assign(found, js.TRUE));
      row.leave(exit);
    };
    let first: js.Name | undefined;
    eachRow(loops, (row, failures) => {
      if (failures.length === 0) return stop(row);
      first = search.declare('firstFailure', undefined, 'let');
      const keep = js.assign(first, firstFailure(failures), '??=');
      row.when(js.any(failures), (failed) => failed.run(keep), stop);
    });
    search.addAll(loops.statements);
    raiseFailures(search, first ? [first] : []);
  });
  return found;
}
